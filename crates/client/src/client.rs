//! The client: the model, with the input and the panels that act on it.

use chalklight_core::game::Match;
use chalklight_scene::scene::Scene;
use chalklight_scene::stage::sound::Sounds;
use egui::{Context, RawInput};

use crate::action::Action;
use crate::dialog::Dialog;
use crate::effect::Effect;
use crate::event::Event;
use crate::input::pad::PadOutput;
use crate::input::{self, Input};
use crate::match_action::MatchAction;
use crate::model::Model;
use crate::panels::{self, Panels};
use crate::settings::Preferences;
use crate::view::PadUse;
use crate::{confirm, controls, status, theme, widgets};

/// The whole game but for its storage, network and drawing, which a front end provides.
pub struct Client {
    model: Model,
    input: Input,
    panels: Panels,
    context: Context,
    effects: Vec<Effect>,
    /// Key events from a gamepad, for the panels' controls in the next frame.
    pad_events: Vec<egui::Event>,
    /// A gamepad's actions that wait until the controls have had those events.
    pad_actions: Vec<Action>,
}

/// Taking events.
impl Client {
    pub fn new(game: Match, preferences: Preferences) -> Self {
        let context = Context::default();
        theme::install(&context);
        Self {
            panels: Panels::default(),
            model: Model::new(game, preferences),
            input: Input::default(),
            context,
            effects: Vec::new(),
            pad_events: Vec::new(),
            pad_actions: Vec::new(),
        }
    }

    /// Takes one event. The effects are to be carried out in their order.
    pub fn update(&mut self, event: Event) -> Vec<Effect> {
        match event {
            Event::Frame { input, seconds, date } => {
                self.model.begin_frame(&input, date);
                widgets::set_date(&self.context, date);

                self.frame(*input, seconds);
            }
            Event::Swing(reports) => {
                let action = self.input.pointer.swing(&reports, &self.model.view());
                self.apply_all(Vec::from_iter(action));
            }
            Event::Pad(reading) => {
                let outputs = self.input.pad.read(&reading, &self.context, &self.model.view());
                self.apply_pad(outputs);
            }
            Event::Font(name, bytes) => {
                theme::add_font(&self.context, name, egui::FontData::from_static(bytes))
            }
            Event::Do(action) => self.apply(action),
            Event::Propose(actions) => self.propose(actions),
            event => {
                let actions = self.model.receive(event);
                self.apply_all(actions);
            }
        }
        let due = self.model.take_due();
        self.apply_all(due);
        std::mem::take(&mut self.effects)
    }

    /// Adds the fireworks, flame and fireflies to the `scene` of a frame that is being drawn, and
    /// gives that frame's sounds. They move on by `seconds`, or with none are left out.
    pub fn animate(&mut self, scene: &mut Scene, seconds: Option<f32>) -> Sounds {
        self.model.animate(scene, seconds)
    }

    /// The sounds of a frame that has no scene.
    pub fn take_sounds(&mut self) -> Sounds {
        self.model.take_sounds()
    }

    fn frame(&mut self, mut raw: RawInput, seconds: f64) {
        let dropped = Vec::from_iter(raw.dropped_files.iter().filter_map(|file| file.path.clone()));
        if !dropped.is_empty() {
            self.apply(Effect::OpenAll(dropped).into());
        }
        self.take_input(&mut raw, seconds);
        let reactions = self.model.advance(seconds);
        self.apply_all(reactions);
        self.model.celebrate();
        self.model.move_camera(seconds);

        let view = self.model.view();
        let mut actions = Vec::new();
        panels::fit(&self.context, &view);
        let output = self.context.run(raw, |context| {
            let hover = self.input.pointer.hover(context, &view);
            actions.extend(self.panels.show(context, &view, &hover));
        });
        // The keys go back to the table once they have pressed a button that opens nothing more.
        let is_done = |action: &Action| {
            !matches!(
                action,
                Action::Open(Dialog::Tip)
                    | Action::Replay(_)
                    | Action::Match(
                        MatchAction::SetTip(_)
                            | MatchAction::SetPower(_)
                            | MatchAction::SetElevation(_)
                    )
            )
        };
        if view.pad == PadUse::Keys && actions.iter().any(is_done) {
            actions.insert(0, Action::UsePad(PadUse::None));
        }
        actions.append(&mut self.pad_actions);
        self.propose(actions);
        // A slider is saved once it is let go.
        if self.context.dragged_id().is_none() {
            self.effects.extend(self.model.take_changed_preferences());
        }
        self.effects.push(Effect::Paint(Box::new(output)));
    }

    /// Acts on the input, and leaves in `raw` what the panels should see.
    fn take_input(&mut self, raw: &mut RawInput, seconds: f64) {
        use egui::Event::{Key, PointerButton};
        let fine = raw.modifiers.shift || self.input.pad.is_fine();
        let has_key = raw.events.iter().any(|event| matches!(event, Key { .. }));
        let has_click = raw.events.iter().any(|event| matches!(event, PointerButton { .. }));
        if has_click || has_key && self.model.pad != PadUse::Keys {
            self.apply(Action::UsePad(PadUse::None));
        }
        if has_click || has_key || self.model.pad != PadUse::None {
            controls::show_focus(&self.context, !has_click);
        }
        if let Some(is_touched) =
            self.input.touch.is_in_use(&raw.events).filter(|it| *it != self.model.is_touched)
        {
            self.apply(Action::UseTouch(is_touched));
        }
        raw.events.retain(|event| {
            self.handle(event, fine) && !controls::is_slip_in_a_click(&self.context, event)
        });
        if self.input.pad.is_busy() {
            let outputs = self.input.pad.hold(seconds, &self.context, &self.model.view());
            self.apply_pad(outputs);
        }
        raw.events.append(&mut self.pad_events);
        if self.input.keyboard.has_keys_down() {
            let actions = self.input.keyboard.repeat(seconds, fine, &self.model.view());
            self.apply_all(actions);
        }
    }

    fn apply_pad(&mut self, outputs: Vec<PadOutput>) {
        for output in outputs {
            match output {
                PadOutput::Action(action) => self.apply(action),
                PadOutput::Key(event) => _ = self.handle(&event, self.input.pad.is_fine()),
                PadOutput::Control(event) => self.pad_events.push(event),
                PadOutput::Afterwards(action) => self.pad_actions.push(action),
            }
        }
    }

    /// Acts on an event, and says whether the panels should see it too.
    fn handle(&mut self, event: &egui::Event, fine: bool) -> bool {
        let key = self.input.keyboard.identify(event, &mut self.model.layout);
        let view = self.model.view();
        let is_for_panels = input::is_for_panels(event, &view);
        let actions = self.input.handle(event, key, fine, &self.context, &view);
        self.propose(actions);
        is_for_panels
    }

    /// Applies actions of the player's, but first asks about any that cannot be undone.
    fn propose(&mut self, actions: Vec<Action>) {
        if !actions.is_empty() {
            let actions = confirm::guard(actions, &self.model.view());
            self.apply_all(actions);
        }
    }

    fn apply(&mut self, action: Action) {
        // The panels were laid out for the model as it was.
        self.context.request_repaint();
        self.input.follow(&action);
        self.panels.follow(&action);
        match action {
            Action::Copy(text) => self.context.copy_text(text),
            action => {
                let next = self.model.apply(action, &mut self.effects);
                self.apply_all(next);
            }
        }
    }

    fn apply_all(&mut self, actions: Vec<Action>) {
        actions.into_iter().for_each(|action| self.apply(action));
    }
}

/// Queries for the front end.
impl Client {
    pub fn model(&self) -> &Model {
        &self.model
    }

    pub fn context(&self) -> &Context {
        &self.context
    }

    /// Whether a mouse stroke is under way, and wants the mouse's reports.
    pub fn is_swinging(&self) -> bool {
        self.input.pointer.is_swinging()
    }

    /// Whether the next frame will differ, even with no input.
    pub fn is_moving(&self) -> bool {
        self.model.is_moving() || self.input.keyboard.has_keys_down() || self.input.pad.is_busy()
    }

    /// Whether a finger or a mouse button is down, on the table or on a control.
    pub fn is_held(&self) -> bool {
        self.context.input(|input| input.pointer.any_down() || input.any_touches())
    }

    /// Whether the status is worth reporting. The table behind Home never comes to rest.
    pub fn is_settled(&self) -> bool {
        !self.is_moving() || self.model.is_at_home()
    }

    /// The state as JSON, for scripts that drive the game.
    pub fn status(&self) -> serde_json::Value {
        self.status_at(self.context.pixels_per_point())
    }

    /// The status, with so many of its pixels to a point.
    pub fn status_at(&self, scale: f32) -> serde_json::Value {
        status::of(&self.context, &self.model.view(), scale)
    }
}
