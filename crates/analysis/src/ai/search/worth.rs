//! What the result of a stroke is worth to the player who is choosing one.

use chalklight_core::prelude::*;
use chalklight_core::rules::{State, Verdict};
use chalklight_core::sim::Strike;

use super::Search;
use crate::ai::propose::Attempt;
use crate::ai::skill::{Foresight, Skill};
use crate::ai::value::{Evaluator, Prospects};

/// In the length of a visit, each shot counts for this share of the one before it.
pub const RUN_DISCOUNT: f64 = 0.8;
/// A pot counts for this much less in it, for each point that a better ball would have scored.
const POINT_FORGONE: f64 = 0.12;
/// The opponent's visit counts against the player at this share of the player's own.
const OPPONENTS_RUN: f64 = 0.5;
/// In practice a pot is worth this, and position the rest.
const PRACTICE_POT: f64 = 0.8;
/// A player whose chance to win is below this has little to lose, so that chance is magnified, by no
/// more than this. Otherwise a few pots would outweigh the snookers that can still win.
const UNDERDOG: f64 = 0.3;
const GREATEST_MAGNIFICATION: f64 = 30.0;
/// A player who needs snookers adds this for laying one, since so small a chance is mostly the network's error.
const SNOOKER: f64 = 0.25;

/// A radius of follow or draw, and a metre a second, are as much trouble as this many radii of side.
const TOP_DIFFICULTY: f64 = 0.4;
const SPEED_DIFFICULTY: f64 = 0.07;

/// What a position is worth before its stroke is chosen.
#[derive(Clone, Copy)]
pub(in crate::ai) struct Par {
    pub prospects: Prospects,
    /// What a chance to win is multiplied by in a worth.
    pub magnification: f64,
    /// What the length of a visit is multiplied by.
    run_weight: f64,
    /// Whether the player needs snookers, and sees far enough to play for nothing else.
    is_set_on_snookers: bool,
    /// On the scale of [`Search::worth`].
    pub(super) worth: f64,
    /// A first guess at the worth of a stroke that fails.
    pub(super) failure: f64,
}

impl Par {
    pub fn of(evaluator: &Evaluator, state: &State) -> Self {
        let prospects = evaluator.outlook(state, state.position.turn);
        let magnification = (UNDERDOG / prospects.win).clamp(1.0, GREATEST_MAGNIFICATION);
        let win = magnification * prospects.win;
        // Pots cannot win a frame that needs snookers, and they use up the balls to hide behind.
        let situation = state.situation(evaluator.setup);
        let needs_snookers = state.rules().snookers_needed(&situation, situation.shooter) > 0;
        let is_set_on_snookers = needs_snookers && evaluator.skill.foresight == Foresight::TwoBalls;
        let run_weight = if is_set_on_snookers { 0.0 } else { evaluator.skill.search.run_weight };
        let missed = after_a_miss(evaluator, state);
        let failure = magnification * missed.win + run_weight * OPPONENTS_RUN * missed.run;
        let failure = if evaluator.setup.profile().is_solo { 0.0 } else { failure };
        Self {
            prospects,
            magnification,
            run_weight,
            is_set_on_snookers,
            worth: win + run_weight * prospects.run,
            failure,
        }
    }

    pub fn is_underdog(&self) -> bool {
        self.magnification > 1.0
    }
}

/// The prospects of the player at the table if the opponent were there instead, wherever the balls lay.
fn after_a_miss(evaluator: &Evaluator, state: &State) -> Prospects {
    let seat = state.position.turn;
    let mut passed = state.clone();
    let position = &mut passed.position;
    (position.turn, position.in_hand, position.is_break) = (seat.other(), None, false);
    position.choices.clear();
    let skill = &Skill { foresight: Foresight::None, ..*evaluator.skill };
    Evaluator { skill, ..*evaluator }.outlook(&passed, seat)
}

impl Search<'_> {
    /// What a stroke adds to the length of the visit, before the discount. It is none if it does not score.
    pub fn reward(&self, verdict: &Verdict) -> f64 {
        let rules = self.state.rules();
        let forgone = verdict.potted_set().iter().map(|ball| rules.points_forgone(ball)).min();
        f64::from(rules.succeeded(verdict))
            * (1.0 - POINT_FORGONE * f64::from(forgone.unwrap_or(0)))
    }

    /// The worth of the `state` that an attempt has left, and whether it scored.
    pub fn worth(&self, attempt: &Attempt, state: &State, verdict: &Verdict) -> (f64, bool) {
        let made = state.rules().succeeded(verdict);
        if self.evaluator.setup.profile().is_solo {
            let next = || self.evaluator.best_pot(state).map_or(0.0, |pot| pot.1);
            let value = if made { PRACTICE_POT + (1.0 - PRACTICE_POT) * next() } else { 0.0 };
            return (value + self.bias(attempt, made), made);
        }
        let Prospects { win, run } = self.evaluator.outlook(state, verdict.shooter());
        let run = if made {
            let rest = if state.position.winner.is_some() { win } else { run.max(0.0) };
            (1.0 - RUN_DISCOUNT) * self.reward(verdict) + RUN_DISCOUNT * rest
        } else {
            OPPONENTS_RUN * run.min(0.0)
        };
        let parameters = &self.evaluator.skill.search;
        let foul = parameters.foul_aversion * f64::from(verdict.is_foul());
        let worth = self.par.magnification * win + self.par.run_weight * run;
        let is_laid = || {
            let cue = state.position.layout.at(state.position.cue);
            !made
                && !verdict.is_foul()
                && !self.evaluator.sight(state).can_hit(cue, state.targets(self.evaluator.setup))
        };
        let snooker = SNOOKER * f64::from(self.par.is_set_on_snookers && is_laid());
        (worth + snooker - foul + self.bias(attempt, made), made)
    }

    /// What the player's style adds to the value of an attempt.
    fn bias(&self, attempt: &Attempt, made: bool) -> f64 {
        let style_bias = &self.evaluator.skill.style_bias;

        let bias = match &attempt.line {
            Some(line) if made && line.is_bank() => style_bias.pot + style_bias.bank,
            _ if made => style_bias.pot,
            Some(line) if line.pot.is_some() => style_bias.miss,
            _ => 0.0,
        };
        bias - self.fuss(attempt)
    }

    /// What is taken off for an attempt's spin and speed.
    pub fn fuss(&self, attempt: &Attempt) -> f64 {
        let Strike { side, top, speed, .. } = attempt.strike;
        self.evaluator.skill.search.plainness
            * (side.abs() + TOP_DIFFICULTY * top.abs() + SPEED_DIFFICULTY * speed)
    }
}
