//! The chance of winning a match, from the chance of winning a rack.

use chalklight_core::game::{Seat, Setup};
use chalklight_core::noise::Hand;
use chalklight_core::prelude::*;
use chalklight_core::rules::{Race, State};

use super::StaticEvaluator;

pub struct Odds {
    setup: Setup,
    pub(crate) evaluator: StaticEvaluator,
}

impl Odds {
    /// `hands` are by seat.
    pub fn new(setup: &Setup, hands: [Hand; 2]) -> Self {
        Self { setup: setup.clone(), evaluator: StaticEvaluator::between(setup, hands) }
    }

    /// The chance that `seat` wins the rack, the frame or the game.
    pub fn rack(&self, state: &State, seat: Seat) -> f64 {
        self.evaluator.win_chance(state, seat)
    }

    /// The chance that the first seat wins a fresh rack, whoever breaks.
    pub(crate) fn fresh_rack(&self) -> f64 {
        let opening =
            |first| State::new(&updated!(Setup { first, lag: false, ..self.setup.clone() }));
        Seat::BOTH.iter().map(|&first| self.rack(&opening(first), Seat::A)).sum::<f64>() / 2.0
    }

    /// The chance that the first seat wins the match, if it wins each rack after this one with the
    /// chance `later`.
    pub(crate) fn whole_match(&self, state: &State, later: f64) -> f64 {
        let now = self.rack(state, Seat::A);
        if self.setup.profile().race != Race::Units {
            return now;
        }
        let [own, other] =
            state.position.score.racks.map(|won| self.setup.race.saturating_sub(won));
        if state.position.winner.is_some() {
            return race(own, other, later);
        }
        now * race(own.saturating_sub(1), other, later)
            + (1.0 - now) * race(own, other.saturating_sub(1), later)
    }
}

/// The chance of winning `own` racks before losing `other`, with this `chance` of each.
pub(crate) fn race(own: u32, other: u32, chance: f64) -> f64 {
    if own == 0 {
        return 1.0;
    }
    let wins = f64::from(own);
    let with_losses = |lost: f64| {
        let ways = libm::lgamma(wins + lost) - libm::lgamma(wins) - libm::lgamma(lost + 1.0);
        libm::exp(ways + wins * libm::log(chance) + lost * libm::log1p(-chance.min(1.0 - 1e-12)))
    };
    (0..other).map(|lost| with_losses(lost.into())).sum::<f64>().min(1.0)
}
