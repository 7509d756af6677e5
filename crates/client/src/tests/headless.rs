//! A front end for the tests, with no display, file or thread.

use std::rc::Rc;
use std::time::{Duration, SystemTime};

use chalklight_analysis::career::Career;
use chalklight_core::game::{Match, Phase, Setup};
use chalklight_core::protocol::FromPlayer;
use egui::{Key, Modifiers, RawInput};

use crate::controls::{self, Control};
use crate::settings::Preferences;
use crate::{Action, Client, Effect, Event, Job, OnlineRequest};

/// A front end that keeps everything in memory.
pub struct Headless {
    pub client: Client,
    pub saved: Vec<Match>,
    pub sent: Vec<FromPlayer>,
    /// The last text that was put on the clipboard.
    pub copied: String,
    pub jobs: Vec<Job>,
    /// The window's size, in pixels.
    pub size: egui::Vec2,
    /// The shapes of the last frame, and every change to the textures.
    pub shapes: Vec<egui::epaint::ClippedShape>,
    pub textures: egui::TexturesDelta,
    /// The data folder that the record is read from. With none, the record is empty.
    pub home: Option<Rc<tempfile::TempDir>>,
    time: f64,
}

/// The date in every test.
pub fn today() -> SystemTime {
    SystemTime::UNIX_EPOCH + Duration::from_secs(20_000 * 86_400)
}

impl Headless {
    pub fn new(setup: Setup) -> Self {
        let client = Client::new(Match::new(setup).unwrap(), Preferences::default());
        Self {
            client,
            saved: Vec::new(),
            sent: Vec::new(),
            copied: String::new(),
            jobs: Vec::new(),
            size: egui::vec2(800.0, 600.0),
            shapes: Vec::new(),
            textures: Default::default(),
            home: None,
            time: 0.0,
        }
    }

    pub fn update(&mut self, event: Event) {
        for effect in self.client.update(event) {
            match effect {
                Effect::Save(game) | Effect::SaveCopy(game) => self.saved.push(*game),
                Effect::Run(job) => self.jobs.push(job),
                Effect::Online(OnlineRequest::Send(message)) => self.sent.push(message),
                Effect::Paint(output) => {
                    for command in output.platform_output.commands {
                        if let egui::OutputCommand::CopyText(text) = command {
                            self.copied = text;
                        }
                    }
                    self.shapes = output.shapes;
                    self.textures.append(output.textures_delta);
                }
                Effect::ReadCareer => {
                    let career = self.home.as_ref().map(|home| Career::open(home.path()));
                    self.update(Event::Career(Some(career.unwrap_or_default().into())));
                }
                _ => {}
            }
        }
    }

    pub fn frame(&mut self, events: Vec<egui::Event>, seconds: f64) {
        self.time += seconds;
        let screen_rect = Some(egui::Rect::from_min_size(
            egui::Pos2::ZERO,
            self.size / self.client.context().zoom_factor(),
        ));
        let input = Box::new(RawInput {
            events,
            screen_rect,
            time: Some(self.time),
            ..RawInput::default()
        });
        self.update(Event::Frame { input, seconds, date: today() });
    }

    pub fn run_jobs(&mut self) {
        for job in std::mem::take(&mut self.jobs) {
            self.update(Event::Done(job.id, job.run()));
        }
    }

    pub fn tap(&mut self, key: Key) {
        let modifiers = Modifiers::NONE;
        let event = |pressed| egui::Event::Key {
            key,
            physical_key: None,
            pressed,
            repeat: false,
            modifiers,
        };
        self.frame(vec![event(true), event(false)], 0.0);
    }

    pub fn act(&mut self, action: impl Into<Action>) {
        self.update(Event::Do(action.into()));
    }

    pub fn act_all(&mut self, actions: Vec<Action>) {
        actions.into_iter().for_each(|action| self.act(action));
    }

    /// Lays the panels out, and gives their controls.
    pub fn controls(&mut self) -> Vec<Control> {
        (0..4).for_each(|_| self.frame(Vec::new(), 0.0));
        controls::all(self.client.context())
    }

    pub fn control(&mut self, id: &str) -> Control {
        let found = self.controls().into_iter().find(|control| control.id == id);
        found.unwrap_or_else(|| panic!("no {id} in {}", self.client.status()["control_ids"]))
    }

    /// Clicks the pixel that the status gives for `id`.
    pub fn click(&mut self, id: &str) {
        self.control(id);
        let pixel: [f32; 2] =
            serde_json::from_value(self.client.status()["control_ids"][id].clone()).expect(id);
        let pos = egui::Pos2::from(pixel) / self.client.context().pixels_per_point();
        self.frame(vec![egui::Event::PointerMoved(pos)], 0.0);
        for pressed in [true, false] {
            let (button, modifiers) = (egui::PointerButton::Primary, Modifiers::NONE);
            self.frame(vec![egui::Event::PointerButton { pos, button, pressed, modifiers }], 0.0);
        }
        self.frame(vec![egui::Event::PointerGone], 0.0);
    }

    /// Plays the stroke that is set up, and waits for the balls to stop.
    pub fn shoot(&mut self) {
        self.tap(Key::Space);
        (0..2).for_each(|_| self.frame(Vec::new(), 60.0));
    }

    /// One field of the status, once the panels are laid out.
    pub fn status(&mut self, field: &str) -> serde_json::Value {
        self.controls();
        self.client.status()[field].clone()
    }

    pub fn game(&self) -> &Match {
        self.client.model().session.game()
    }

    /// Lets a minute pass, and then plays the stroke that is set up or takes the first offer.
    pub fn play_on(&mut self) {
        self.run_jobs();
        self.frame(Vec::new(), 60.0);
        if self.client.status()["activity"] == "waiting" && !self.is_over() {
            self.tap(if self.game().phase() == Phase::Choose { Key::Num1 } else { Key::Space });
        }
    }

    pub fn is_over(&self) -> bool {
        self.client.status()["phase"] == "match-over"
    }
}
