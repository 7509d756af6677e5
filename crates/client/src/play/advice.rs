//! A question to the coach, and its answer.

use chalklight_analysis::ai::Wanted;
use chalklight_analysis::coach::{self, Suggestion};
use chalklight_core::game::{Call, Command, Match};
use chalklight_core::noise::Hand;
use chalklight_core::seats::Cancel;
use chalklight_core::sim::Strike;

use crate::job::Deferred;

/// How many shots the coach gives.
const OFFERED: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum AdviceKind {
    /// The best few shots that differ from each other.
    Shots,
    /// Those shots, and last the player's own.
    OwnShot,
    RunOut,
}

/// A stroke that the player has set up, and where the cue ball stands for it.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub struct OwnStroke {
    pub place: [f64; 2],
    pub strike: Strike,
    pub call: Option<Call>,
}

/// A question about the position on the table, and its answer once there is one.
pub struct AdviceRequest {
    pub kind: AdviceKind,
    pub shots: Vec<Suggestion>,
    /// The index of the shot that is marked on the table.
    pub chosen: usize,
    pub hand: Hand,
    /// The stroke that the player had set up before the coach changed it.
    pub(super) own: OwnStroke,
    /// The stroke as the coach last set it up.
    pub(super) set_up: Option<Strike>,
    pub(super) search: Option<Deferred<Vec<Suggestion>>>,
}

impl AdviceRequest {
    /// Whether the shot of this index is the player's own.
    pub(crate) fn is_own(&self, index: usize) -> bool {
        self.kind == AdviceKind::OwnShot && index + 1 == self.shots.len()
    }

    pub(crate) fn is_searching(&self) -> bool {
        self.search.is_some()
    }
}

impl AdviceKind {
    pub(crate) fn answer(
        self,
        game: &Match,
        hand: Hand,
        own: Option<OwnStroke>,
        cancel: &Cancel,
    ) -> Vec<Suggestion> {
        coach::advise_on_practice(game, |game| {
            if self == Self::RunOut {
                return coach::run_out(game, hand, None, cancel);
            }
            let shots =
                coach::advise(game, hand, Wanted { count: OFFERED, ..Wanted::default() }, cancel);
            match own {
                Some(own) => own
                    .judged(game, hand, cancel)
                    .map_or(Vec::new(), |own| [shots, vec![own]].concat()),
                None => shots,
            }
        })
    }
}

impl OwnStroke {
    fn judged(self, game: &Match, hand: Hand, cancel: &Cancel) -> Option<Suggestion> {
        let (mut game, ball) = (game.clone(), game.cue_ball());
        if game.place_of(ball) != Some(self.place) {
            game.apply(game.turn(), Command::Place { ball, position: self.place }).ok()?;
        }
        coach::judge(&game, hand, (self.strike, self.call), cancel)
    }
}
