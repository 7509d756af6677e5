//! A stroke that is being considered, and how its rollouts went.

use chalklight_core::rules::Id;
use chalklight_core::table::Pocket;

use crate::ai::propose::Attempt;

/// The first guess counts as this many rollouts.
const GUESS_WEIGHT: f64 = 2.0;

/// What makes two shots really differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::ai) enum ShotKind {
    Pot(Id, Pocket),
    /// Anything else, by the ball that is hit first.
    Hit(Option<Id>),
}

#[derive(Clone, Debug)]
pub(in crate::ai) struct Candidate {
    pub attempt: Attempt,
    pub idea: ShotKind,
    /// Whether it scores when it is played with no error.
    pub scores: bool,
    /// A first guess at its value, from that one stroke.
    guess: f64,
    pub rollouts: usize,
    /// The sums over its rollouts of their weights, of their weighted values, and of the weights of those
    /// that scored.
    weight: f64,
    total: f64,
    made: f64,
}

impl Candidate {
    pub fn new(attempt: Attempt, idea: ShotKind, scores: bool, guess: f64) -> Self {
        Self { attempt, idea, scores, guess, rollouts: 0, weight: 0.0, total: 0.0, made: 0.0 }
    }

    /// The same stroke with no rollouts, and another `guess`.
    pub fn afresh(self, guess: f64) -> Self {
        Self::new(self.attempt, self.idea, self.scores, guess)
    }

    pub fn add(&mut self, (value, made): (f64, bool), weight: f64) {
        self.rollouts += 1;
        self.weight += weight;
        self.total += weight * value;
        self.made += weight * f64::from(made);
    }

    pub fn value(&self) -> f64 {
        let count = self.rollouts as f64;
        let mean = self.total / self.weight.max(f64::MIN_POSITIVE);
        (count * mean + GUESS_WEIGHT * self.guess) / (count + GUESS_WEIGHT)
    }

    /// The share of its rollouts that scored.
    pub fn chance(&self) -> f64 {
        self.made / self.weight.max(f64::MIN_POSITIVE)
    }
}

pub(super) fn keep_best(candidates: &mut Vec<Candidate>, count: usize) {
    candidates.sort_by(|a, b| b.value().total_cmp(&a.value()));
    candidates.truncate(count);
}
