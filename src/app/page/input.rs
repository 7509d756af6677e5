//! The browser's events, as `web/page/input.js` describes them, turned into egui's.

use chalklight_client::MotionSample;
use egui::{
    Event, Key, Modifiers, MouseWheelUnit, PointerButton, TouchDeviceId, TouchId, TouchPhase,
};
use glam::DVec2;
use serde::Deserialize;

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Phase {
    Down,
    Move,
    Up,
    Cancel,
}

/// Places are in CSS pixels, and times in seconds.
#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(super) enum BrowserEvent {
    Mouse { phase: Phase, at: [f32; 2], by: [f32; 2], button: i16, time: f64 },
    Touch { phase: Phase, at: [f32; 2], id: u64 },
    Wheel { by: [f32; 2] },
    Key { key: String, code: String, pressed: bool, repeat: bool },
    Modifiers { shift: bool, control: bool, alt: bool },
    Text { text: String },
    Paste { text: String },
    Blur,
}

impl BrowserEvent {
    /// Whether it is a press or a release, which gets a step of its own.
    pub(super) fn is_edge(&self) -> bool {
        match self {
            Self::Mouse { phase, .. } | Self::Touch { phase, .. } => *phase != Phase::Move,
            Self::Wheel { .. } => false,
            _ => true,
        }
    }
}

/// The input since the last step.
#[derive(Default)]
pub(super) struct Input {
    pub events: Vec<Event>,
    pub modifiers: Modifiers,
    /// The mouse's reports since its button went down, for the mouse stroke.
    pub swing: Vec<MotionSample>,
    /// The mouse's movement since then, while the button is down.
    travel: Option<DVec2>,
    /// The finger that the panels take for a mouse.
    first_finger: Option<u64>,
}

impl Input {
    /// `zoom` is the CSS pixels to a point.
    pub(super) fn add(&mut self, event: BrowserEvent, zoom: f32) {
        let modifiers = self.modifiers;
        let point = |at: [f32; 2]| egui::Pos2::from(at) / zoom;
        match event {
            BrowserEvent::Mouse { phase, at, by, button, time } => {
                self.trace(phase, by, time);
                self.events.extend(
                    (phase == Phase::Move).then(|| Event::MouseMoved(egui::Vec2::from(by))),
                );
                let button = match button {
                    1 => PointerButton::Middle,
                    2 => PointerButton::Secondary,
                    _ => PointerButton::Primary,
                };
                self.point(phase, point(at), button);
            }
            BrowserEvent::Touch { phase, at, id } => self.touch(phase, point(at), id),
            BrowserEvent::Wheel { by } => {
                self.events.push(Event::MouseWheel {
                    unit: MouseWheelUnit::Point,
                    delta: -egui::Vec2::from(by) / zoom,
                    modifiers,
                });
            }
            BrowserEvent::Key { key, code, pressed, repeat } => {
                let physical_key = Key::from_name(match code.as_str() {
                    "BracketLeft" => "[",
                    "BracketRight" => "]",
                    "Backquote" => "`",
                    code => code.trim_start_matches("Key"),
                });
                let event = |key| Event::Key { key, physical_key, pressed, repeat, modifiers };
                self.events.extend(Key::from_name(&key).or(physical_key).map(event));
            }
            BrowserEvent::Modifiers { shift, control, alt } => {
                self.modifiers =
                    Modifiers { shift, alt, ctrl: control, command: control, mac_cmd: false };
            }
            BrowserEvent::Text { text } => self.events.push(Event::Text(text)),
            BrowserEvent::Paste { text } => self.events.push(Event::Paste(text)),
            BrowserEvent::Blur => self.events.push(Event::WindowFocused(false)),
        }
    }

    fn trace(&mut self, phase: Phase, by: [f32; 2], time: f64) {
        match (phase, &mut self.travel) {
            (Phase::Down, _) => (self.travel, self.swing) = (Some(DVec2::ZERO), Vec::new()),
            (Phase::Move, Some(place)) => {
                *place += glam::Vec2::from(by).as_dvec2();
                self.swing.push(MotionSample { time, place: *place });
            }
            _ => self.travel = None,
        }
    }

    fn point(&mut self, phase: Phase, pos: egui::Pos2, button: PointerButton) {
        let press = Event::PointerButton {
            pos,
            button,
            pressed: phase == Phase::Down,
            modifiers: self.modifiers,
        };
        self.events.extend(match phase {
            Phase::Move => vec![Event::PointerMoved(pos)],
            Phase::Down | Phase::Up => vec![Event::PointerMoved(pos), press],
            Phase::Cancel => vec![Event::PointerGone],
        });
    }

    fn touch(&mut self, phase: Phase, pos: egui::Pos2, id: u64) {
        let touch_phase = match phase {
            Phase::Down => TouchPhase::Start,
            Phase::Move => TouchPhase::Move,
            Phase::Up => TouchPhase::End,
            Phase::Cancel => TouchPhase::Cancel,
        };
        self.events.push(Event::Touch {
            device_id: TouchDeviceId(0),
            id: TouchId(id),
            phase: touch_phase,
            pos,
            force: None,
        });
        if phase == Phase::Down {
            self.first_finger.get_or_insert(id);
        }
        if self.first_finger == Some(id) {
            self.point(phase, pos, PointerButton::Primary);
            self.events.extend((phase == Phase::Up).then_some(Event::PointerGone));
            self.first_finger.take_if(|_| matches!(phase, Phase::Up | Phase::Cancel));
        }
    }
}
