//! The little of a recording that ratings, statistics and tournaments need.

use std::path::PathBuf;
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use super::Tally;
use crate::game::{Assistance, Phase, Seat};
use crate::replay::Recording;
use crate::rules::{HeadStart, Occasion, Race, Style};
use crate::table::Game;

/// Pairs are by seat, and a field that a setup also has means the same.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Entry {
    pub game: Game,
    pub names: [String; 2],
    pub computer: [Option<u8>; 2],
    pub styles: [Style; 2],
    pub guides: [Assistance; 2],
    pub head_start: Option<HeadStart>,
    pub occasion: Option<Occasion>,
    pub retaken: bool,
    #[serde(default)]
    pub advised: bool,
    /// None while the match is unfinished.
    pub winner: Option<Seat>,
    /// In whatever the match is a race to.
    pub score: [i64; 2],
    pub tallies: [Tally; 2],
}

/// An entry, and the recording that it is from.
#[derive(Debug, PartialEq)]
pub(crate) struct Filed {
    pub path: PathBuf,
    pub began: SystemTime,
    pub entry: Entry,
}

impl Entry {
    /// Practice has none.
    pub(super) fn of(recording: &Recording) -> Option<Self> {
        let setup = recording.setup();
        if setup.profile().is_solo {
            return None;
        }
        let end = recording.state_after(recording.steps().len());
        Some(Self {
            game: setup.game,
            names: setup.names.clone(),
            computer: setup.computer,
            styles: setup.styles,
            guides: setup.guides,
            head_start: setup.head_start,
            occasion: setup.occasion,
            retaken: setup.retaken,
            advised: setup.advised,
            winner: match end.phase(setup) {
                Phase::MatchOver { winner } => Some(winner),
                _ => None,
            },
            score: match setup.profile().race {
                Race::Units => end.position.score.racks.map(i64::from),
                Race::Points { .. } => end.position.score.points.map(i64::from),
            },
            tallies: Tally::of(recording),
        })
    }
}
