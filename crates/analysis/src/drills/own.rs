//! An instructor's own drill: one position and its goal, as a link holds them.

use chalklight_core::game::{Setup, ShotGoal, shot_from};
use chalklight_core::link::Link;
use chalklight_core::prelude::*;
use chalklight_core::rules::words::{ball, capital};
use chalklight_core::sim::Cue;

use super::goal::Goal;
use super::list::{Drill, Play};
use super::task::Task;
use crate::coach::Places;
use crate::coach::words::listed;

/// What a goal asks, as a sentence.
pub fn goal_in_words(goal: &ShotGoal, setup: &Setup) -> String {
    let places = Places::of(setup);
    let plural = if goal.cushions == 1 { "" } else { "s" };
    let steps = [
        goal.first.map(|it| format!("hit {} first", ball(it))),
        goal.pot
            .zip(goal.pocket)
            .map(|(it, pocket)| format!("pot {} in the {}", ball(it), places.pocket(pocket))),
        (goal.cushions > 0).then(|| {
            format!("take the cue ball off {} {}{plural}", goal.cushions, places.cushion_word())
        }),
        goal.cannon.map(|it| format!("go on to hit {}", ball(it))),
        goal.area.map(|_| "stop the cue ball in the ring".to_owned()),
    ];
    capital(listed(&Vec::from_iter(steps.into_iter().flatten()))) + "."
}

impl Drill {
    /// The drill of a link that has a goal.
    pub fn of_link(link: &Link) -> Option<Self> {
        let (exercise, game) = (link.exercise(), link.position().ok()?);
        let goal = goal_in_words(&exercise.goal?, game.setup());
        Some(Self {
            name: if exercise.title.is_empty() {
                "A drill".to_owned()
            } else {
                exercise.title.clone()
            },
            game: game.setup().game,
            about: format!("{goal} {}", exercise.note).trim_end().to_owned(),
            play: Play::Own(Box::new(link.clone())),
        })
    }

    /// The link that it came from, if it is not one of the game's.
    pub fn link(&self) -> Option<&Link> {
        if let Play::Own(link) = &self.play { Some(link) } else { None }
    }

    /// The name under which its best score is kept.
    pub fn key(&self) -> String {
        self.link().map_or_else(|| self.name.clone(), |link| format!("Own drill {}", link.digest()))
    }
}

impl Task {
    pub(super) fn of_link(link: &Link, setup: &Setup) -> Option<Self> {
        let (stated, game) = (link.exercise().goal?, link.position().ok()?);
        let goal = Goal {
            cue_ball: game.cue_ball(),
            cue: Cue::Playing,
            first: stated.first.or(stated.pot),
            kick: 0,
            pots: Vec::from_iter(stated.pot.zip(stated.pocket)),
            cannon: stated.cannon,
            cushions: stated.cushions.into(),
            ring: stated.area.map(|area| (area.centre.into(), area.radius)),
        };
        Some(Self {
            position: shot_from(setup, &game.state().position.layout, None),
            goal,
            elevation: [0.0; 2],
        })
    }
}
