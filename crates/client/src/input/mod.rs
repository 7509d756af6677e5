//! Turns the mouse, fingers, the keys and a gamepad into actions.

mod cue_drag;
mod keyboard;
pub(super) mod pad;
mod pointer;
mod swing;
mod touch;

use chalklight_core::link::Link;
use egui::{Context, Event};

use self::keyboard::{InputState, KeyEvent, Keyboard};
use self::pad::Pad;
use self::pointer::Pointer;
pub use self::swing::MotionSample;
use self::touch::Touch;
use super::action::Action;
use super::view::View;
use crate::controls;

/// What the player's hands are in the middle of. Wherever it appears, `fine` says that Shift is
/// down.
#[derive(Default)]
pub(super) struct Input {
    pub keyboard: Keyboard,
    pub pointer: Pointer,
    pub touch: Touch,
    pub pad: Pad,
}

impl Input {
    /// `key` is from [`Keyboard::identify`].
    pub(super) fn handle(
        &mut self,
        event: &Event,
        key: Option<KeyEvent>,
        fine: bool,
        context: &Context,
        view: &View,
    ) -> Vec<Action> {
        if let Some(key) = key {
            let is_typing = controls::is_typing(context);
            let has_focus = context.wants_keyboard_input();
            let input =
                InputState { fine, is_typing, has_focus, is_button_down: self.pointer.is_down() };
            return self.keyboard.handle(key, input, view);
        }
        match event {
            Event::WindowFocused(false) => vec![Action::LetGo, Action::LockPointer(false)],
            Event::Paste(text) if Link::is_in(text) && !controls::is_typing(context) => {
                vec![Action::open_link(text)]
            }
            _ if view.is_photographing() => Vec::new(),
            Event::Touch { id, phase, pos, .. } => {
                self.touch.handle(id.0, *phase, *pos, context, view)
            }
            // The first finger is also reported as a mouse, which is for the panels.
            Event::PointerMoved(_) | Event::PointerButton { .. } if view.is_touched => Vec::new(),
            _ => self.pointer.handle(event, fine, context, view),
        }
    }

    /// Sees every action before it is applied.
    pub(super) fn follow(&mut self, action: &Action) {
        if matches!(action, Action::LetGo) {
            self.keyboard.let_go();
            self.pointer.let_go();
            self.touch.let_go();
            self.pad.let_go();
        }
    }
}

/// Whether egui should see `event` too.
pub(super) fn is_for_panels(event: &Event, view: &View) -> bool {
    match event {
        // At the table, Tab and Space must not wander among the buttons.
        Event::Key { pressed: true, .. } => view.has_focus_on_controls(),
        Event::Key { .. } | Event::WindowFocused(false) => true,
        _ => !view.is_pointer_locked,
    }
}
