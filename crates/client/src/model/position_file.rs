//! The practice table as a position's file, which `simulate`, `judge` and `advise` read too.

use chalklight_analysis::coach;
use chalklight_core::game::{Exercise, PositionFile};
use chalklight_core::sim::Conditions;
use chalklight_core::table::Game;
use serde::Deserialize;
use serde_json::{Value, json};

use super::Model;

impl Model {
    /// It is of the game that was last racked, if that game could come to these balls.
    pub(super) fn position_file(&self, exercise: &Exercise) -> Value {
        let game = self.session.game();
        let mut file = json!(game.shot(self.session.stroke().strike(game.cue_ball().name())));
        for (field, value) in json!(exercise).as_object().into_iter().flatten() {
            file[field] = value.clone();
        }
        file["game"] = json!(coach::under_its_rules(game).map(|ruled| ruled.setup().game));
        if !PositionFile::deserialize(&file).is_ok_and(|it| it.read(&Conditions::default()).is_ok())
        {
            file["game"] = json!(Game::Practice);
        }
        file
    }
}
