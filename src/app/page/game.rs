//! The game as the page's scripts see it.

mod loading;
mod scripting;
mod stored;

use std::time::{Duration, SystemTime};

use chalklight_client::{Action, Event, Lettering, OnlineRequest, Site};
use chalklight_core::link::Link;
use chalklight_core::prelude::*;
use chalklight_core::{files, link};
use chalklight_net::remote::Invitation;
use egui::{OutputCommand, RawInput, Rect, ViewportId};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::WebGl2RenderingContext;
use web_time::Instant;

use super::browser::{self, Browser};
use super::canvas::Canvas;
use super::input::{BrowserEvent, Input};
use super::room;
use crate::app::front_end::FrontEnd;
use crate::audio::Audio;

/// How often a host is listened to, and how often anything else is looked at.
const EAGER: Duration = Duration::from_millis(40);
const LAZY: Duration = Duration::from_secs(1);
/// A frame that takes longer than this slows the game, in seconds, so that no shot is missed.
const LONGEST_STEP: f64 = 0.5;
/// A new panel takes so many steps to be laid out and to give a field the focus.
const STEPS_TO_SETTLE: usize = 3;
/// After a longer time out of sight, a connection may be dead.
const LONGEST_SAFE_SLEEP: Duration = Duration::from_secs(20);

#[wasm_bindgen]
pub struct Game {
    page: FrontEnd,
    canvas: Canvas,
    audio: Audio,
    input: Input,
    lettering: Lettering,
    /// The page's size in CSS pixels, and the canvas's pixels to each of them.
    size: egui::Vec2,
    density: f32,
    started: Instant,
    /// When the last step was taken, if the game has been moving since.
    moving_since: Option<Instant>,
    hidden_since: Option<SystemTime>,
    was_shot_showing: bool,
    wishes: Wishes,
}

/// How the game wants the page to be. `web/page/main.js` makes it so.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct Wishes {
    /// The milliseconds until the next frame is due.
    delay: u128,
    cursor: &'static str,
    /// The left, top, width and height of the field that is being typed in, in CSS pixels.
    field: Option<[f32; 4]>,
    is_full_screen: bool,
    is_pointer_locked: bool,
    /// Whether the position of a link is on the table.
    is_at_link: bool,
    /// The recording or the ticket that a reload should take up.
    place: Option<String>,
}

fn failure(error: anyhow::Error) -> JsError {
    JsError::new(&format!("{error:#}"))
}

#[wasm_bindgen]
impl Game {
    /// The stored files must have been restored. `address` is that of the page, with no fragment.
    #[wasm_bindgen(constructor)]
    pub fn new(
        gl: WebGl2RenderingContext,
        browser: Browser,
        address: String,
        is_server: bool,
        is_touched: bool,
    ) -> Result<Self, JsError> {
        browser::set(browser);
        let mut page = FrontEnd::in_a_page(Site { address, is_server }).map_err(failure)?;
        page.act(Action::UseTouch(is_touched));
        Ok(Self {
            page,
            canvas: Canvas::new(gl).map_err(failure)?,
            audio: Audio::default(),
            input: Input::default(),
            lettering: Lettering::default(),
            size: egui::Vec2::ZERO,
            density: 1.0,
            started: Instant::now(),
            moving_since: None,
            hidden_since: None,
            was_shot_showing: false,
            wishes: Wishes::default(),
        })
    }

    pub fn resize(&mut self, width: f32, height: f32, density: f32) {
        (self.size, self.density) = (egui::vec2(width, height), density);
        self.canvas.invalidate();
    }

    /// Opens the page's own address, which has a position, a shot or an invitation after its `#`. It
    /// says whether that was a position or a shot.
    pub fn open(&mut self, url: String) -> bool {
        let (name, is_link) =
            (self.page.client.model().preferences.player.name.clone(), Link::is_in(&url));
        let action = match url.parse::<Invitation>() {
            Ok(_) if !is_link => OnlineRequest::Join { invitation: url, name }.into(),
            Err(_) if !is_link => Action::Warn(link::DAMAGED.to_owned()),
            _ => Action::open_link(&url),
        };
        self.page.update(Event::Propose(vec![action]));
        is_link
    }

    pub fn warn(&mut self, text: String) {
        self.page.update(Event::Do(Action::Warn(text)));
    }

    /// Takes one event as JSON.
    pub fn input(&mut self, event: &str) -> Result<(), JsError> {
        let event: BrowserEvent = serde_json::from_str(event)?;
        // A press, a drag and a release can all arrive within one slow frame. Each gets a step of its
        // own. A browser also opens a keyboard or the clipboard only while it is reporting a gesture.
        let is_edge = event.is_edge();
        if is_edge {
            self.settle();
        }
        self.input.add(event, self.page.client.context().zoom_factor());
        if is_edge {
            self.settle();
        }
        Ok(())
    }

    /// Moves the game on, and draws it.
    pub fn frame(&mut self) {
        self.step();
        if let Err(error) = self.canvas.draw(&mut self.page.client, &mut self.audio) {
            self.lose_the_room(&format!("{error:#}"));
        }
        let is_loading = self.load_the_room();
        if is_loading || self.canvas.is_animated(&self.page.client) {
            self.wishes.delay = 0;
        }
    }

    /// The [`Wishes`], as JSON.
    pub fn wishes(&self) -> Result<String, JsError> {
        Ok(serde_json::to_string(&self.wishes)?)
    }

    /// Takes the sounds, and the fonts for arrows and emoji.
    #[wasm_bindgen(js_name = provideExtras)]
    pub fn provide_extras(&mut self, bytes: Vec<u8>) -> Result<(), JsError> {
        let pack = room::unpack(bytes)?;
        let within = |folder| {
            pack.iter().filter_map(move |(path, bytes)| Some((path.strip_prefix(folder)?, *bytes)))
        };
        within("fonts/").for_each(|(name, bytes)| self.page.update(Event::Font(name, bytes)));
        Audio::provide(within("sounds/").collect());
        Ok(())
    }

    /// The next `count` pairs of samples, left and right in turn, or none while the game is silent.
    pub fn mix(&mut self, rate: u32, count: usize) -> Option<Vec<f32>> {
        self.audio.mix(rate, count)
    }

    /// The page has been hidden. The match waits, in silence, for the player to come back.
    pub fn sleep(&mut self) {
        self.moving_since = None;
        self.canvas.invalidate();
        self.audio.stop();
        self.hidden_since = Some(files::now());
    }

    pub fn wake(&mut self) {
        // A phone's other clock stops while it is locked.
        let slept =
            self.hidden_since.take().and_then(|then| files::now().duration_since(then).ok());
        if slept > Some(LONGEST_SAFE_SLEEP) {
            self.reconnect();
        }
    }

    /// A connection to a host may have died unnoticed.
    pub fn reconnect(&mut self) {
        self.page.online.renew();
    }

    /// The browser has ended full screen or freed the pointer, as it does for Esc.
    #[wasm_bindgen(js_name = followBrowser)]
    pub fn follow_browser(&mut self, is_full_screen: bool, is_pointer_locked: bool) {
        if self.page.client.model().preferences.display.full_screen != is_full_screen {
            self.page.act(chalklight_client::PreferencesAction::ToggleFullScreen.into());
        }
        self.page.update(Event::Do(Action::LockPointer(is_pointer_locked)));
    }

    #[wasm_bindgen(js_name = finishWork)]
    pub fn finish_work(&mut self, number: u32, answer: Option<Vec<u8>>) {
        if let Some(event) = self.page.platform.receive(number, answer.as_deref()) {
            self.page.update(event);
        }
    }

    #[wasm_bindgen(js_name = noteProgress)]
    pub fn note_progress(&mut self, number: u32, done: usize, all: usize) {
        self.page.platform.note_progress(number, [done, all]);
    }
}

impl Game {
    /// Takes steps until the input is used up and the panels are laid out.
    fn settle(&mut self) {
        for _ in 0..STEPS_TO_SETTLE {
            if !self.input.events.is_empty() || self.page.client.context().has_requested_repaint() {
                self.step();
            }
        }
    }

    /// Hands the input over, and moves the game on to the present.
    fn step(&mut self) {
        let now = Instant::now();
        let seconds = self.moving_since.map_or(0.0, |then| (now - then).as_secs_f64());
        if self.page.client.is_swinging() {
            self.page.update(Event::Swing(std::mem::take(&mut self.input.swing)));
        }
        let mut input = RawInput {
            screen_rect: Some(Rect::from_min_size(
                egui::Pos2::ZERO,
                self.size / self.page.client.context().zoom_factor(),
            )),
            max_texture_side: Some(self.canvas.painter.longest_side()),
            time: Some((now - self.started).as_secs_f64()),
            modifiers: self.input.modifiers,
            events: std::mem::take(&mut self.input.events),
            ..RawInput::default()
        };
        input.viewports.entry(ViewportId::ROOT).or_default().native_pixels_per_point =
            Some(self.density);

        let output = self.page.frame(input, seconds.min(LONGEST_STEP), self.canvas.status());
        self.page.platform.stop_unwanted_work();
        stored::store_changes();
        for command in &output.platform_output.commands {
            if let OutputCommand::CopyText(text) = command {
                browser::get().copy(text);
            }
        }
        self.wishes = self.wishes_after(&output);
        self.canvas.shapes = output.shapes;
        self.canvas.textures.append(output.textures_delta);

        let client = &self.page.client;
        self.lettering.redraw(client.context(), &mut self.canvas.shapes);
        self.canvas.textures.append(client.context().tex_manager().write().take_delta());
        self.canvas.room.is_asked_for |=
            client.model().has_asked_for_room && !client.model().preferences.display.plan_view;
        self.moving_since = client.is_moving().then_some(now);
        self.audio.set_volumes(client.model().preferences.sound);
    }

    fn wishes_after(&self, output: &egui::FullOutput) -> Wishes {
        use egui::CursorIcon::{Grab, Grabbing, PointingHand, Text};
        let FrontEnd { client, online, library, .. } = &self.page;
        let (model, zoom) = (client.model(), client.context().zoom_factor());
        let is_awaited = online.is_listening() || client.context().has_requested_repaint();
        let wanted = output.viewport_output.get(&ViewportId::ROOT).map(|root| root.repaint_delay);
        let field = output.platform_output.ime.map(|ime| ime.rect * zoom);
        let local = library.match_path().filter(|_| model.session.game().winner().is_none());
        let place =
            online.ticket().or(local).filter(|_| !model.is_at_home() || online.is_listening());
        Wishes {
            delay: wanted.unwrap_or(LAZY).min(if is_awaited { EAGER } else { LAZY }).as_millis(),
            cursor: match output.platform_output.cursor_icon {
                Grab => "grab",
                Grabbing => "grabbing",
                PointingHand => "pointer",
                Text => "text",
                _ => "default",
            },
            field: field.map(|rect| [rect.left(), rect.top(), rect.width(), rect.height()]),
            is_full_screen: model.preferences.display.full_screen,
            is_pointer_locked: model.is_pointer_locked,
            is_at_link: model.link().is_some(),
            place: place.map(|path| path.display().to_string()),
        }
    }
}
