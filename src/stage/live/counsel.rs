//! A question to the coach, and its answer.

use crate::ai::{Hand, Wanted};
use crate::coach::{self, Suggestion};
use crate::game::Match;
use crate::seats::{Cancel, Thinking};

/// How many shots the coach gives.
const OFFERED: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Question {
    /// The best few that differ.
    Shots,
    RunOut,
}

/// A question about the position on the table, and its answer once there is one.
pub(crate) struct Counsel {
    pub question: Question,
    pub shots: Vec<Suggestion>,
    /// The one of them that is marked on the table.
    pub chosen: usize,
    pub(super) search: Option<Thinking<Vec<Suggestion>>>,
}

impl Counsel {
    pub(crate) fn is_searching(&self) -> bool {
        self.search.is_some()
    }
}

impl Question {
    pub(super) fn answer(self, game: &Match, hand: Hand, cancel: &Cancel) -> Vec<Suggestion> {
        coach::advise_on_practice(game, |game| match self {
            Self::Shots => {
                coach::advise(game, hand, Wanted { count: OFFERED, ..Wanted::default() }, cancel)
            }
            Self::RunOut => coach::run_out(game, hand, None, cancel),
        })
    }
}
