//! A question to the coach, and its answer.

use chalklight_analysis::ai::Wanted;
use chalklight_analysis::coach::{self, Suggestion};
use chalklight_core::game::Match;
use chalklight_core::noise::Hand;
use chalklight_core::seats::Cancel;

use crate::job::Deferred;

/// How many shots the coach gives.
const OFFERED: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum AdviceKind {
    /// The best few shots that differ from each other.
    Shots,
    RunOut,
}

/// A question about the position on the table, and its answer once there is one.
pub struct AdviceRequest {
    pub kind: AdviceKind,
    pub shots: Vec<Suggestion>,
    /// The index of the shot that is marked on the table.
    pub chosen: usize,
    pub(super) search: Option<Deferred<Vec<Suggestion>>>,
}

impl AdviceRequest {
    pub(crate) fn is_searching(&self) -> bool {
        self.search.is_some()
    }
}

impl AdviceKind {
    pub(crate) fn answer(self, game: &Match, hand: Hand, cancel: &Cancel) -> Vec<Suggestion> {
        coach::advise_on_practice(game, |game| match self {
            Self::Shots => {
                coach::advise(game, hand, Wanted { count: OFFERED, ..Wanted::default() }, cancel)
            }
            Self::RunOut => coach::run_out(game, hand, None, cancel),
        })
    }
}
