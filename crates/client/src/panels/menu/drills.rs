//! The drills, each with a picture and any medal that it has earned.

use chalklight_analysis::drills::{DRILLS, Drill, Medal, Round};
use chalklight_core::table::Game;
use egui::{Painter, Rect, Ui, vec2};

use crate::action::Action;
use crate::drill::control_id;
use crate::plan::Diagram;
use crate::view::View;
use crate::widgets::{emblem, grid, heading, pick, tile};

const GAMES: [(Game, &str); 3] =
    [(Game::NineBall, "Pool"), (Game::Snooker, "Snooker"), (Game::ThreeCushion, "Carom")];

#[derive(Default)]
pub(super) struct DrillList {
    /// The game whose drills are listed, once they have been shown.
    game: Option<Game>,
    /// A picture of each drill's first try.
    pictures: Vec<Option<Diagram>>,
}

impl DrillList {
    pub(super) fn show(&mut self, ui: &mut Ui, view: &View) -> Vec<Action> {
        if self.pictures.is_empty() {
            self.pictures.extend(
                DRILLS.iter().map(|drill| Round::new(drill).as_ref().map(Diagram::of_round)),
            );
        }
        let best = |drill: &Drill| view.library.best_scores.get(&drill.name).copied();
        let medal = |drill: &Drill| drill.medal(best(drill)?);
        heading(
            ui,
            &format!(
                "Drills: {} of {} medals",
                DRILLS.iter().filter_map(|it| medal(it)).count(),
                DRILLS.len()
            ),
        );
        let game = self.game.get_or_insert(GAMES[0].0);
        pick(ui, "drills", game, &GAMES);
        let listed = Vec::from_iter(
            DRILLS.iter().zip(&self.pictures).filter(|(drill, _)| drill.game == *game),
        );
        let mut actions = Vec::new();
        for (rect, (drill, picture)) in
            grid(ui, listed.len(), vec2(172.0, 152.0)).into_iter().zip(listed)
        {
            let next = Medal::ALL.into_iter().find(|&it| Some(it) > medal(drill));
            let target = next.map(|it| format!("{} for {}", drill.score_for(it), it.name()));
            let detail = Vec::from_iter(
                best(drill).map(|it| format!("Best {it}")).into_iter().chain(target),
            )
            .join(" · ");
            let paint = |painter: &Painter, room: Rect| {
                picture.iter().for_each(|picture| picture.paint(painter, room, view.look()));
                if let Some(medal) = medal(drill) {
                    emblem::medal(painter, room.left_top() + vec2(11.0, 11.0), 14.0, medal);
                }
            };
            if tile(&control_id(drill), &drill.name, &detail)
                .picture_above(96.0)
                .at_with(ui, rect, paint)
            {
                actions = Action::drill(drill);
            }
        }
        actions
    }
}
