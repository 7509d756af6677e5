//! What an instructor adds to a position: its title, a note, and the goal that makes it a drill.

use glam::DVec2;
use serde::{Deserialize, Serialize};

use crate::prelude::*;
use crate::rules::{Id, State};
use crate::table::{Pocket, Table};
use crate::text::is_default;

/// The most characters in a title, and in a note.
pub const LONGEST_TITLE: usize = 80;
pub const LONGEST_NOTE: usize = 1000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Exercise {
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    #[serde(skip_serializing_if = "is_default")]
    pub note: String,
    #[serde(skip_serializing_if = "is_default")]
    pub goal: Option<ShotGoal>,
    #[serde(skip_serializing_if = "is_default")]
    pub puzzle: Option<Puzzle>,
}

/// What the one shot of a drill must do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(
    default,
    deny_unknown_fields,
    expecting = "a goal, with `pot` and `pocket`, `first`, `cannon`, `cushions` or `area`"
)]
pub struct ShotGoal {
    #[serde(skip_serializing_if = "is_default")]
    pub pot: Option<Id>,
    #[serde(skip_serializing_if = "is_default")]
    pub pocket: Option<Pocket>,
    /// The ball to hit first. With none, it is the one to pot.
    #[serde(skip_serializing_if = "is_default")]
    pub first: Option<Id>,
    /// A second ball for the cue ball to hit.
    #[serde(skip_serializing_if = "is_default")]
    pub cannon: Option<Id>,
    /// The cushions that the cue ball must meet before that ball, or else before it stops.
    #[serde(skip_serializing_if = "is_default")]
    pub cushions: u8,
    /// Where the cue ball's centre must stop.
    #[serde(skip_serializing_if = "is_default")]
    pub area: Option<Circle>,
}

/// A circle on the cloth, in metres.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an area, with `centre` and `radius`")]
pub struct Circle {
    #[serde(alias = "center")]
    pub centre: [f64; 2],
    pub radius: f64,
}

/// A position from a player's own match. A shot solves it by leaving a player of this `level` this
/// `chance` to win.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Puzzle {
    pub level: f64,
    pub chance: f64,
}

impl Exercise {
    /// Refuses words that are too long, and a goal that does not suit the position.
    pub(crate) fn check(&self, table: &Table, state: &State) -> Result<(), String> {
        for (field, text, most) in
            [("title", &self.title, LONGEST_TITLE), ("note", &self.note, LONGEST_NOTE)]
        {
            let count = text.chars().count();
            if count > most {
                return Err(format!("{field}: has {count} characters, but may have {most}"));
            }
        }
        self.goal.map_or(Ok(()), |goal| goal.check(table, state))
    }
}

impl ShotGoal {
    fn check(&self, table: &Table, state: &State) -> Result<(), String> {
        let position = &state.position;
        let balls = position.layout.up().without(position.cue);
        for (field, ball) in [("pot", self.pot), ("first", self.first), ("cannon", self.cannon)] {
            if let Some(ball) = ball.filter(|&ball| !balls.has(ball)) {
                return Err(format!(
                    "goal.{field}: {:?} is not an object ball on the table",
                    ball.name()
                ));
            }
        }
        let half = DVec2::new(table.length, table.width) / 2.0;
        let cause = match self.area {
            _ if *self == Self::default() => "goal: asks for nothing",
            _ if position.cue
                != table.base.games().next().unwrap_or_default().profile().cue_ball =>
            {
                "goal: a drill is played with the table's usual cue ball"
            }
            _ if self.pot.is_some() != self.pocket.is_some() => {
                "goal: `pot` and `pocket` go together"
            }
            _ if self.pocket.is_some() && !table.has_pockets() => {
                "goal.pocket: the table has no pockets"
            }
            Some(area) if !DVec2::from(area.centre).abs().cmple(half).all() => {
                "goal.area.centre: is off the table"
            }
            Some(area) if !(area.radius > 0.0 && area.radius <= table.length) => {
                "goal.area.radius: must be more than 0, and no more than the table's length"
            }
            _ => return Ok(()),
        };
        Err(cause.to_owned())
    }
}
