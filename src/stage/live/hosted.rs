//! What a session has heard from its host, and has yet to tell it.

use std::collections::VecDeque;

use crate::game::{Match, Phase, Seat};
use crate::protocol::{Aiming, FromPlayer};

pub(super) struct Hosted {
    /// With none, this window only watches.
    pub seat: Option<Seat>,
    pub has_begun: bool,
    /// After the last step that the host has confirmed and the window has shown. The session's own
    /// match is ahead of it only by this player's placings.
    pub confirmed: Match,
    /// The match after each later step, with the host's reason for it.
    pub waiting: VecDeque<(Box<Match>, Option<String>)>,
    /// The other player's cue, and this one's as it was last sent.
    pub heard: Option<Aiming>,
    pub sent: Option<Aiming>,
    pub outgoing: Vec<FromPlayer>,
}

impl Hosted {
    pub(super) fn new(game: Match, seat: Option<Seat>) -> Self {
        Self {
            seat,
            has_begun: false,
            confirmed: game,
            waiting: VecDeque::new(),
            heard: None,
            sent: None,
            outgoing: Vec::new(),
        }
    }

    /// Whether the next move is up to the person at this window.
    pub(super) fn is_up_to_us(&self, game: &Match) -> bool {
        match game.phase() {
            Phase::MatchOver { .. } => true,
            Phase::RackOver { .. } => false,
            _ => self.has_begun && self.seat == Some(game.turn()),
        }
    }
}
