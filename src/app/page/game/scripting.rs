//! What `window.chalklight` gives to scripts. `docs/reference/page.md` describes it.

use chalklight_client::{Action, Event, PreferencesAction};
use chalklight_core::game::with_simulator;
use chalklight_core::sim::{Conditions, Outcome, Shot, parse_shot, write_report};
use chalklight_core::text::JsonError;
use chalklight_scene::effects::Effects;
use chalklight_scene::scene::{Settings, View};
use chalklight_scene::stage::snapshot::ShotSnapshots;
use wasm_bindgen::prelude::*;

use super::Game;

fn played(json: &str) -> Result<(Shot, Outcome), JsonError> {
    let shot = parse_shot(json, &Conditions::default())?;
    let outcome = with_simulator(|simulator| simulator.run(&shot))?;
    Ok((shot, outcome))
}

fn refusal(error: JsonError) -> JsError {
    JsError::new(&error.placed("the shot", 1))
}

/// The line that `chalklight simulate` writes for a shot.
#[wasm_bindgen]
pub fn simulate(shot: &str) -> Result<String, JsError> {
    let mut line = Vec::new();
    played(shot)
        .and_then(|(_, outcome)| write_report(&mut line, &outcome, None, false))
        .map_err(refusal)?;
    Ok(String::from_utf8(line)?)
}

#[wasm_bindgen]
impl Game {
    /// What `play --status` writes, in CSS pixels.
    pub fn status(&mut self) -> String {
        self.settle();
        let client = &self.page.client;
        let mut status = client.status_at(client.context().zoom_factor());
        status["settled"] = client.is_settled().into();
        status["room"] = match self.canvas.room.is_shown() {
            true => "ready",
            false if client.model().preferences.display.plan_view => "left-out",
            false => "loading",
        }
        .into();
        status.to_string()
    }

    /// Shows the start of a shot as `chalklight render` draws it, in place of the game. It is to be
    /// called again until it says that the picture is finished.
    pub fn pose(
        &mut self,
        shot: &str,
        view: &str,
        settings: &str,
        is_new: bool,
    ) -> Result<bool, JsError> {
        let (shot, outcome) = played(shot).map_err(refusal)?;
        let view: View = serde_json::from_value(view.into())?;
        let settings: Settings = serde_json::from_str(settings)?;
        let canvas = &mut self.canvas;
        if is_new {
            (canvas.pose, canvas.room.is_asked_for) = (None, true);
            self.page.update(Event::Do(Action::from(PreferencesAction::SetPlanView(false))));
        } else if !canvas.room.is_asked_for {
            return Err(JsError::new("The room cannot be shown."));
        }
        if canvas.pose.is_none() && canvas.room.is_shown() {
            let mut snapshot = ShotSnapshots::new(shot, outcome).at(0.0);
            snapshot.frame(view, self.size.x / self.size.y);
            let mut scene = canvas.room.scenes.build(&snapshot, &settings);
            Effects::new(0).pose(&mut scene, Effects::FINALE);
            (canvas.pose, canvas.progress) = (Some((snapshot.table, scene)), None);
            canvas.invalidate();
        }
        Ok(canvas.pose.is_some() && canvas.progress.is_some_and(|it| it.converged))
    }
}
