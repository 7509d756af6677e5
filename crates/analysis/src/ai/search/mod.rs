//! Finds the stroke that does best under the player's own noise, by successive halving.

mod candidate;
mod errors;
mod trial;
mod worth;

use chalklight_core::game::Intent;
use chalklight_core::prelude::*;
use chalklight_core::rules::{Opening, State};
use chalklight_core::seats::Cancel;
use rayon::prelude::*;

use self::candidate::keep_best;
pub(super) use self::candidate::{Candidate, ShotKind};
pub(super) use self::errors::FIRST_FRESH;
use self::worth::Par;
pub use self::worth::RUN_DISCOUNT;
use super::propose::{Attempt, Proposer};
use super::value::Evaluator;

/// The rounds of halving among first tries, among variations, and at the end.
const ROUNDS: u32 = 3;
/// Plain hits are never fewer than this.
const FEWEST_HITS: usize = 24;
/// Jumps get one part in this many of the tries and rollouts that pots get.
const TRIES_PER_JUMP: usize = 3;
/// Of the strokes that are rolled out, one in so many is varied.
const VARIED_ONE_IN: usize = 10;
/// Each of the last rounds keeps one stroke in this many.
const FINALISTS_KEPT_ONE_IN: usize = 2;
/// A break takes several times as long to simulate as another shot, and a few rollouts say little
/// about one. So one is tried for this much of the budget, with this many times the usual rollouts.
const BUDGET_PER_BREAK: usize = 200;
const BREAK_ROLLOUTS: usize = 4;
/// The book's strokes are raced as if they were this many, so that the last round still has a choice.
const BOOK_WIDTH: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub evaluator: &'a Evaluator<'a>,
    pub state: &'a State,
    pub par: Par,
    /// Only strokes that score are wanted.
    pub attack: bool,
    /// Only strokes that do not score are wanted.
    pub defend: bool,
    /// Only strokes that can be advised are wanted: see [`Search::is_sound`].
    pub sound_only: bool,
    /// Shots that are not wanted again.
    pub taken: &'a [ShotKind],
    pub cancel: &'a Cancel,
}

impl<'a> Search<'a> {
    /// A search for the best stroke of any kind.
    pub fn new(evaluator: &'a Evaluator, state: &'a State, cancel: &'a Cancel) -> Self {
        let par = Par::of(evaluator, state);
        Self {
            evaluator,
            state,
            par,
            attack: false,
            defend: false,
            sound_only: false,
            taken: &[],
            cancel,
        }
    }

    pub fn is_open_break(&self) -> bool {
        self.state.position.is_break && self.evaluator.setup.profile().opening == Opening::Smash
    }

    pub fn intent(&self, idea: ShotKind) -> Intent {
        match idea {
            _ if self.is_open_break() => Intent::Break,
            _ if self.evaluator.mouths.is_empty() => Intent::Carom,
            ShotKind::Pot(ball, pocket) => Intent::Pot { ball, pocket },
            ShotKind::Hit(_) => Intent::Safety,
        }
    }

    pub fn prepare_all(&self, attempts: Vec<Attempt>) -> Vec<Candidate> {
        attempts.into_par_iter().filter_map(|attempt| self.prepare(attempt)).collect()
    }

    /// Brings each of the `candidates` up to so many rollouts.
    fn roll_out_all(&self, candidates: &mut [Candidate], rollouts: usize) {
        let widening = self.evaluator.skill.search.widening;
        candidates.par_iter_mut().for_each(|it| self.roll_out(it, it.rollouts..rollouts, widening));
    }

    /// Rolls out the best `width` of some attempts, the better half of those twice as often, and so on.
    /// It gives the last of them, the best first.
    fn race(&self, attempts: Vec<Attempt>, width: usize) -> Vec<Candidate> {
        let mut candidates = self.prepare_all(attempts);
        let mut times = self.evaluator.skill.search.first_rollouts;
        if self.is_open_break() {
            times *= BREAK_ROLLOUTS;
            candidates = candidates.into_iter().map(|it| it.afresh(self.par.worth)).collect();
        }
        for round in 0..ROUNDS {
            keep_best(&mut candidates, (width >> round).max(1));
            self.roll_out_all(&mut candidates, times << round);
            if candidates.len() == 1 {
                break;
            }
        }
        keep_best(&mut candidates, width);
        candidates
    }

    /// The best stroke that the budget finds.
    pub fn best(&self, proposer: &mut Proposer) -> Option<Candidate> {
        let skill = self.evaluator.skill;
        let (book, is_as_booked) = proposer.book_strokes();
        let mut best = self.race(book, BOOK_WIDTH);
        if is_as_booked && !best.is_empty() {
            return self.finish(best, BOOK_WIDTH);
        }
        if self.is_open_break() {
            let (breaks, width) = self.breaks(proposer);
            best.extend(breaks);
            return self.finish(best, width);
        }
        let width = (skill.search.budget / skill.search.budget_per_candidate).max(2);
        if !self.defend {
            best.extend(self.pots(proposer, width));
        }
        keep_best(&mut best, width);
        let may_play_safe = skill.plays_safe && !self.attack;
        let is_enough =
            |pot: &Candidate| if may_play_safe { self.is_sure(pot) } else { pot.scores };
        if !best.first().is_some_and(is_enough) {
            let count = (skill.search.hit_tries * skill.search.budget as f64) as usize;
            best.extend(self.race(proposer.hits(count.max(FEWEST_HITS), may_play_safe), width));
        }
        self.refine(best, width, proposer)
    }

    /// The best of some hard breaks, and how many there were.
    fn breaks(&self, proposer: &mut Proposer) -> (Vec<Candidate>, usize) {
        let width = (self.evaluator.skill.search.budget / BUDGET_PER_BREAK).max(1);
        (self.race((0..width).map(|_| proposer.open_break()).collect(), width), width)
    }

    /// The best hard break, with variations, which only a very large budget can tell apart.
    pub fn refined_break(&self, proposer: &mut Proposer) -> Option<Candidate> {
        let (breaks, width) = self.breaks(proposer);
        self.refine(breaks, width / BREAK_ROLLOUTS, proposer)
    }

    /// The best pots, and any jumps that may be better.
    fn pots(&self, proposer: &mut Proposer, width: usize) -> Vec<Candidate> {
        let parameters = &self.evaluator.skill.search;
        let count = (parameters.pot_tries * parameters.budget as f64) as usize;
        let is_new = |(ball, pocket)| !self.taken.contains(&ShotKind::Pot(ball, pocket));
        let lines = proposer.lines(is_new);
        let mut best = self.race(proposer.pots(&lines, count), width);
        // A kick may be good enough, and a jump still better.
        let is_settled = |pot: &Candidate| {
            self.is_sure(pot) && pot.attempt.line.as_ref().is_some_and(|it| it.is_direct())
        };
        if proposer.may_jump && !best.first().is_some_and(is_settled) {
            let jumps = proposer.jumps(count / TRIES_PER_JUMP, is_new);
            best.extend(self.race(jumps, width / TRIES_PER_JUMP));
        }
        best
    }

    /// Whether a pot is so good that nothing else need be thought of.
    fn is_sure(&self, pot: &Candidate) -> bool {
        let parameters = &self.evaluator.skill.search;
        pot.chance() > parameters.sure_pot
            && pot.value() > self.par.worth - parameters.sure_margin
            && !self.par.is_underdog()
    }

    /// Varies the `best` by ever smaller steps, and gives the best of all.
    pub fn refine(
        &self,
        mut best: Vec<Candidate>,
        width: usize,
        proposer: &mut Proposer,
    ) -> Option<Candidate> {
        let parameters = &self.evaluator.skill.search;
        let parents = (width / VARIED_ONE_IN).max(1);
        let mut step = 1.0;
        let mut rollouts = parameters.first_rollouts << (ROUNDS - 1);
        for _ in 0..parameters.generations {
            if parameters.parent_rollouts > 0 {
                rollouts += parameters.parent_rollouts;
                keep_best(&mut best, 2 * parents);
                self.roll_out_all(&mut best, rollouts);
            }
            keep_best(&mut best, parents);
            let varied = best.iter().cycle().take(3 * width / 2);
            let varied = varied.map(|it| proposer.vary(&it.attempt, step)).collect();
            best.extend(self.race(varied, 2 * width / 3));
            step *= parameters.shrinking;
        }
        keep_best(&mut best, 3 * parents / 2 + 1);
        self.finish(best, width)
    }

    /// Rolls out the `best` of `width` strokes down to one.
    fn finish(&self, mut best: Vec<Candidate>, width: usize) -> Option<Candidate> {
        let times = self.evaluator.skill.search.final_rollouts;
        for round in 0..width.ilog2().min(ROUNDS) {
            if best.len() > 1 {
                self.roll_out_all(&mut best, times << round);
                let count = best.len().div_ceil(FINALISTS_KEPT_ONE_IN);
                keep_best(&mut best, count);
            }
        }
        keep_best(&mut best, 1);
        best.pop()
    }

    /// Rolls out afresh, since the rollouts that chose a stroke overestimate it.
    pub fn confirm(&self, candidate: Candidate, count: usize) -> Candidate {
        let start = candidate.rollouts.next_multiple_of(2);
        let guess = candidate.value();
        let mut fresh = candidate.afresh(guess);
        self.roll_out(&mut fresh, start..start + count, 1.0);
        fresh
    }
}
