//! What goes wrong with a shot, and the drills that mend it.

use std::sync::Arc;

use chalklight_core::game::Intent;
use chalklight_core::prelude::*;
use chalklight_core::rules::geometry;
use chalklight_core::table::{Base, TableKind};
use glam::DVec2;
use serde::{Deserialize, Serialize};

use crate::coach::route::Way;
use crate::coach::strokes::Stroke;
use crate::drills::{DRILLS, Drill};

/// A cut is thin when its cosine is under this, and a pot is long when the balls go this many table lengths.
const THIN: f64 = 0.7;
const LONG: f64 = 0.65;
/// A ball within this many metres of a cushion is on it.
const ON_THE_RAIL: f64 = 0.015;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Fault {
    PlainPot,
    ThinCut,
    LongPot,
    RailShot,
    Combination,
    Bank,
    Escape,
    Jump,
    InOff,
    Position,
    Safety,
    Carom,
}

impl Fault {
    /// The fault in a stroke that went badly. `is_made` says whether its pot went in all the same.
    pub(super) fn of(stroke: &Stroke, intent: Intent, way: Way, is_made: bool) -> Option<Self> {
        let cue = stroke.before.cue_ball();
        Some(match (intent, way) {
            (Intent::Break, _) => return None,
            (Intent::Carom, _) => Self::Carom,
            _ if stroke.verdict.potted_set().has(cue) => Self::InOff,
            _ if is_made => Self::Position,
            (_, Way::Jump) => Self::Jump,
            (_, Way::Kick) => Self::Escape,
            (_, Way::Bank) => Self::Bank,
            (_, Way::Combination) => Self::Combination,
            (Intent::Pot { ball, pocket }, Way::Direct) => {
                let table = &stroke.before.setup().table;
                let [from, at] = [cue, ball].map(|id| stroke.before.place_of(id).map(DVec2::from));
                let hole = table.outline().holes.into_iter().find(|hole| hole.pocket == pocket)?;
                let [approach, onward] = [at? - from?, hole.mouth - at?];
                if (geometry::reach(table) - at?.abs()).min_element() < ON_THE_RAIL {
                    Self::RailShot
                } else if approach.normalize_or_zero().dot(onward.normalize_or_zero()) < THIN {
                    Self::ThinCut
                } else if approach.length() + onward.length() > LONG * table.length {
                    Self::LongPot
                } else {
                    Self::PlainPot
                }
            }
            _ if stroke.verdict.is_foul() => Self::Escape,
            _ => Self::Safety,
        })
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::PlainPot => "missing plain pots",
            Self::ThinCut => "missing thin cuts",
            Self::LongPot => "missing long pots",
            Self::RailShot => "missing balls on the rail",
            Self::Combination => "missing combinations",
            Self::Bank => "missing banks",
            Self::Escape => "failing kicks and escapes",
            Self::Jump => "failing jumps",
            Self::InOff => "losing the cue ball",
            Self::Position => "losing position",
            Self::Safety => "loose safeties",
            Self::Carom => "missing caroms",
        }
    }

    /// What an instructor would tell a pupil who has this fault.
    pub(super) fn cure(self) -> &'static str {
        match self {
            Self::PlainPot => {
                "Aim at where the cue ball must be as the two touch, and use no more pace than you need."
            }
            Self::ThinCut => {
                "A thin cut needs more pace than it seems to, and is most often missed thick."
            }
            Self::LongPot => {
                "Keep to the middle of the cue ball on a long pot, since side sends it off line."
            }
            Self::RailShot => "Play a ball on the cushion softly, so that the pocket takes it.",
            Self::Combination => "Find where the first ball must go, and aim to pot it there.",
            Self::Bank => {
                "Keep your pace the same on every bank, since a harder one comes off shorter."
            }
            Self::Escape => "Choose the way with the fewest cushions, and play it at an even pace.",
            Self::Jump => "Jump only as far as you must, and look for a way off a cushion first.",
            Self::InOff => {
                "Before each shot, follow the cue ball's line to see whether it leads to a pocket."
            }
            Self::Position => {
                "Choose where the cue ball is to stop before you get down to the shot."
            }
            Self::Safety => {
                "Think of one ball in a safety: hide the cue ball, or put the other out of reach."
            }
            Self::Carom => {
                "Take the natural angle with running side, at no more pace than it needs."
            }
        }
    }

    /// The drills that help with this fault on this kind of table, easiest first.
    pub fn drills(self, base: Base) -> Vec<&'static Arc<Drill>> {
        let is_snooker = match base.standard().kind {
            TableKind::Snooker => true,
            TableKind::Pool | TableKind::English | TableKind::Carom => false,
        };
        let names: &[&str] = match (self, is_snooker) {
            (Self::Carom, _) => &["Natural angle", "One cushion", "Round the table"],
            (Self::PlainPot, false) => &["Straight in", "Side pocket", "Spot shot"],
            (Self::ThinCut, false) => &["Spot shot", "Thin cut"],
            (Self::LongPot, false) => &["Straight in", "Long pot"],
            (Self::InOff, false) => &["Stop shot", "Draw", "Stun"],
            (Self::Position, false) => &["Pace", "One rail for position", "Two rails for position"],
            (Self::Safety, false) => &["Pace", "Hide the cue ball"],
            (Self::Escape, false) => &["Kick shot", "Two-rail kick"],
            (Self::PlainPot | Self::ThinCut, true) => &["Blue off its spot", "Black off its spot"],
            (Self::LongPot, true) => &["Blue off its spot", "Long red"],
            (Self::InOff | Self::Position, true) => &["Screw back", "Red, and on the black"],
            (Self::Safety, true) => &["Roll up", "Back to baulk"],
            (Self::Escape, true) => &["Escape"],
            (Self::RailShot, _) => &["Rail shot"],
            (Self::Combination, _) => &["Combination"],
            (Self::Bank, _) => &["Cross-side bank", "Cross-corner bank"],
            (Self::Jump, _) => &["Jump and hit", "Jump and pot"],
        };
        names.iter().filter_map(|name| DRILLS.iter().find(|drill| drill.name == *name)).collect()
    }
}
