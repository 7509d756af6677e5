//! What a position is worth: the chance of winning from it, as learnt by self-play.

mod carom;
pub mod features;
pub mod network;
mod next_shot;
mod spread;
mod survey;

use chalklight_core::game::{Choice, Seat, Setup};

use chalklight_core::rules::{Id, State};

use self::network::{Network, logistic};
pub(super) use self::survey::Survey;
use super::pockets::Mouth;
use super::sight::Sight;
use super::skill::{Accuracy, Skill};

/// A position that is worth no more than this is no advantage to give up for a re-rack.
const SLIGHT_EDGE: f64 = 0.6;

/// What the player at the table can expect.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Prospects {
    /// The chance to win the rack, the frame or the game.
    pub win: f64,
    /// How far the visit will go, from 0 to 1. Each shot counts for a share of the one before it.
    pub run: f64,
}

impl Prospects {
    pub fn of(network: &Network, features: &features::Features) -> Self {
        let [win, run] = network.run(features).logits.map(logistic);
        Self { win, run }
    }
}

/// Evaluates positions, as a player of a given skill sees them.
#[derive(Clone, Copy)]
pub(super) struct Evaluator<'a> {
    pub setup: &'a Setup,
    pub skill: &'a Skill,
    /// How accurate each seat is taken to be.
    pub hands: [Accuracy; 2],
    pub mouths: &'a [Mouth],
    pub network: &'a Network,
    /// Of a position like those that will be evaluated. It only saves time.
    pub survey: &'a Survey,
}

impl<'a> Evaluator<'a> {
    pub(super) fn sight(&self, state: &'a State) -> Sight<'a> {
        let position = &state.position;
        Sight {
            table: &self.setup.table,
            layout: &position.layout,
            cue: position.cue,
            balls: position.layout.up().without(position.cue),
            mouths: self.mouths,
            own_pocket: state.standing(position.turn).pocket,
            spread: self.hands[position.turn].spread,
        }
    }

    /// The likeliest direct pot for the player at the table, from where the cue ball lies.
    pub(super) fn best_pot(&self, state: &'a State) -> Option<(Id, f64)> {
        let sight = self.sight(state);
        let cue = state.position.layout.at(state.position.cue);
        let mut openings = sight.openings(state.targets(self.setup));
        openings.retain(|opening| opening.blockers.is_empty());
        let pots = openings.iter().filter_map(|it| Some((it.ball, sight.chance(cue, it, 0.0)?)));
        pots.max_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// The chance that `seat` wins from `state`.
    pub(super) fn value(&self, state: &State, seat: Seat) -> f64 {
        self.outlook(state, seat).win
    }

    /// The prospects of `seat`, after the best of any choices. The opponent's run counts as less than none.
    pub(super) fn outlook(&self, state: &State, seat: Seat) -> Prospects {
        if let Some(winner) = state.position.winner {
            return Prospects { win: f64::from(winner == seat), run: 0.0 };
        }
        let Prospects { win, run } = match self.best_choice(state) {
            Some((_, prospects)) => prospects,
            None => Prospects::of(self.network, &self.features(state)),
        };
        if state.position.turn == seat {
            Prospects { win, run }
        } else {
            Prospects { win: 1.0 - win, run: -run }
        }
    }

    /// The pending choice that is best for the player who has it, and what it leads to.
    pub(super) fn best_choice(&self, state: &State) -> Option<(Choice, Prospects)> {
        let choices = &state.position.choices;
        if choices.contains(&Choice::Rerack) {
            return Some(self.weigh_rerack(state));
        }
        let weigh = |&choice: &Choice| {
            let mut after = state.clone();
            after.choose(self.setup, choice);
            (choice, self.outlook(&after, state.position.turn))
        };

        // Of equal choices the first is taken.
        choices.iter().rev().map(weigh).max_by(|a, b| a.1.win.total_cmp(&b.1.win))
    }

    /// A re-rack is asked for, or agreed to, only if it gives up neither a lead nor a good position.
    /// The prospects are those of playing on, since the opponent may refuse.
    fn weigh_rerack(&self, state: &State) -> (Choice, Prospects) {
        let seat = state.position.turn;
        let [mut played_on, mut racked] = [state.clone(), state.clone()];
        played_on.choose(self.setup, Choice::Play);
        racked.choose(self.setup, Choice::Rerack);
        if racked.awaits_consent() {
            racked.choose(self.setup, Choice::Rerack);
        }
        let lead = |state: &State| {
            let left = |seat| state.rules().left_to_win(&state.situation(self.setup), seat);
            left(seat.other()) - left(seat)
        };
        let prospects = self.outlook(&played_on, seat);
        let loses = lead(&racked) < lead(&played_on) || prospects.win > SLIGHT_EDGE;
        (if loses { Choice::Play } else { Choice::Rerack }, prospects)
    }
}
