//! The actions that change preferences, and those that start a celebration.

use chalklight_scene::scene::PictureEffect;

use super::Model;
use crate::action::{Action, CameraAction, CelebrationAction, PreferencesAction};
use crate::calibration::Calibration;
use crate::effect::Effect;
use crate::match_action::MatchAction;
use crate::play::CameraMode;
use crate::settings::Bindings;

impl Model {
    /// What has changed since the last call. A write that fails is not tried again until the next
    /// change.
    pub(crate) fn take_changed_preferences(&mut self) -> Option<Effect> {
        (self.preferences != self.saved_preferences).then(|| {
            let before = std::mem::replace(&mut self.saved_preferences, self.preferences.clone());
            Effect::SavePreferences(Box::new([before, self.preferences.clone()]))
        })
    }

    pub(super) fn begin_calibration(&mut self) -> Vec<Action> {
        self.calibration = Some(Calibration::default());
        let behind_the_cue = CameraAction::Choose(CameraMode::Cue);
        vec![Action::Dismiss, MatchAction::FinishPlacing.into(), behind_the_cue.into()]
    }

    pub(super) fn time_stroke(&mut self, speed: f64) -> Vec<Action> {
        let setting = &mut self.preferences.controls.counts_per_metre;
        if let Some(fitted) = self.calibration.as_mut().and_then(|it| it.time(speed, *setting)) {
            *setting = fitted;
            self.calibration = None;
            self.notices.say("The mouse stroke is calibrated. The next stroke is a real one.");
        }
        vec![MatchAction::Cancel.into()]
    }

    pub(super) fn apply_to_celebrations(&mut self, action: CelebrationAction) {
        let picture = &mut self.preferences.picture;
        match action {
            CelebrationAction::LaunchFirework => {
                picture.set(PictureEffect::Fireworks, true);
                self.celebrations.launch();
            }
            CelebrationAction::LaunchPicture(shape) => {
                picture.set(PictureEffect::Fireworks, true);
                self.celebrations.launch_picture(shape);
            }
            CelebrationAction::EndFireworks => self.celebrations.skip(),
            CelebrationAction::Flare => {
                picture.set(PictureEffect::Flame, true);
                self.celebrations.flare();
            }
            CelebrationAction::ReleaseFireflies => {
                picture.set(PictureEffect::Fireflies, true);
                self.celebrations.fireflies_paused = false;
                self.celebrations.release();
            }
            CelebrationAction::ToggleFirefliesPaused => self.celebrations.fireflies_paused ^= true,
            CelebrationAction::ClearFireflies => self.celebrations.clear_fireflies(),
        }
    }

    pub(super) fn apply_to_preferences(&mut self, action: PreferencesAction) {
        let preferences = &mut self.preferences;
        match action {
            PreferencesAction::Replace(new) => *preferences = *new,
            PreferencesAction::Bind(shortcut, key) => {
                preferences.keys.bind(shortcut, key, &self.layout);
            }
            PreferencesAction::RestoreKeys => preferences.keys = Bindings::default(),
            PreferencesAction::ToggleEffect(effect) => {
                preferences.picture.set(effect, !preferences.picture.has(effect));
            }
            PreferencesAction::SetLevel(level) => preferences.controls.level = level,
            PreferencesAction::SetPlanView(is_on) => {
                preferences.display.plan_view = is_on;
                self.has_asked_for_room |= !is_on;
                if !is_on && self.picture.lacks_room {
                    self.notices.say("The room is loading. You can play meanwhile.");
                }
            }
            PreferencesAction::SetStroke(style) => preferences.controls.stroke = style,
            PreferencesAction::ToggleGuide => preferences.controls.guide ^= true,
            PreferencesAction::ToggleFullScreen => preferences.display.full_screen ^= true,
            PreferencesAction::ToggleMute => {
                preferences.sound.muted ^= true;
                self.notices.say(if preferences.sound.muted { "Sound off" } else { "Sound on" });
            }
            PreferencesAction::ToggleFirefliesAttracted => preferences.fireflies.attract ^= true,
        }
        self.configure_celebrations();
    }

    pub(super) fn configure_celebrations(&mut self) {
        self.celebrations.options = self.preferences.effect_options();
        self.celebrations.calm = self.preferences.display.reduced_motion;
    }
}
