//! A shot, and what becomes of it under a hand's errors.

use chalklight_core::game::{Call, Intent};
use chalklight_core::math::squared;

use chalklight_core::rules::{Contact, State, Verdict};
use chalklight_core::sim::{Cue, Outcome, Shot, Strike};
use chalklight_core::table::Pocket;
use glam::DVec2;
use rayon::prelude::*;

use super::propose::Attempt;
use super::search::{FIRST_FRESH, Search};
use super::static_evaluator::is_safe;

/// The rollouts behind a stated chance. They are fresh, since those that chose a stroke overestimate it.
const ROLLOUTS: usize = 400;

#[derive(Clone, Debug)]
pub(crate) struct ShotPlan {
    pub intent: Intent,
    pub call: Option<Call>,
    /// Where the cue ball stands for it.
    pub from: DVec2,
    /// The stroke with no error. The next four are its simulation, and what the referee makes of that.
    pub strike: Strike,
    pub shot: Shot,
    pub outcome: Outcome,
    pub verdict: Verdict,
    pub after: State,
    /// Whether it is a foul on purpose, which follows a ball into the opponent's pocket.
    pub follows_in: bool,
    /// Whether it is a pot with no cushion, jump or second ball.
    pub is_direct: bool,
    pub endings: Vec<Rollout>,
}

/// The result of one rollout.
#[derive(Clone, Debug)]
pub(crate) struct Rollout {
    pub state: State,
    /// Whether the stroke did its job, with no foul.
    pub is_done: bool,
    pub is_foul: bool,
    /// Whether it passed the turn with no foul, and left no likely pot.
    pub is_safe: bool,
    /// The pocket that the cue ball went into.
    pub scratch: Option<Pocket>,
    /// The shooter's chance to win afterwards.
    win: f64,
}

impl ShotPlan {
    pub(super) fn new(search: &Search, attempt: Attempt, intent: Intent) -> Option<Self> {
        let (shot, outcome, (after, _, verdict)) = search.play_exactly(&attempt)?;
        let follows_in = search.follows_in(&attempt, &verdict);
        let roll_out = |index| Rollout::new(search, &attempt, index, intent, follows_in);
        let endings = (FIRST_FRESH..FIRST_FRESH + ROLLOUTS).into_par_iter().filter_map(roll_out);
        let (endings, strike) = (endings.collect(), shot.strike.clone()?);
        let is_direct =
            attempt.line.is_some_and(|line| line.is_direct()) && attempt.strike.cue == Cue::Playing;
        let Attempt { call, from, .. } = attempt;
        Some(Self {
            intent,
            call,
            from,
            strike,
            shot,
            outcome,
            verdict,
            after,
            follows_in,
            is_direct,
            endings,
        })
    }

    /// The chance that it does its job.
    pub fn chance(&self) -> f64 {
        self.share(|ending| ending.is_done)
    }

    /// The shooter's chance to win the rack, the frame or the game against an equal, having chosen it.
    pub fn win_chance(&self) -> f64 {
        self.mean(|ending| ending.win)
    }

    /// The standard error of the difference between its chance to win and that of `other`.
    pub fn sampling_error(&self, other: &Self) -> f64 {
        let variance = |plan: &Self| {
            let mean = plan.win_chance();
            plan.mean(|ending| squared(ending.win - mean)) / plan.endings.len().max(1) as f64
        };
        (variance(self) + variance(other)).sqrt()
    }

    pub fn share(&self, is_so: impl Fn(&Rollout) -> bool) -> f64 {
        self.mean(|ending| f64::from(is_so(ending)))
    }

    fn mean(&self, measure: impl Fn(&Rollout) -> f64) -> f64 {
        self.endings.iter().map(measure).sum::<f64>() / self.endings.len().max(1) as f64
    }
}

impl Rollout {
    fn new(
        search: &Search,
        attempt: &Attempt,
        index: usize,
        intent: Intent,
        follows_in: bool,
    ) -> Option<Self> {
        let (state, summary, verdict) = search.play_with_errors(attempt, index)?;
        let has_scored = state.rules().succeeded(&verdict);
        let is_foul = verdict.is_foul();
        let is_safe = !has_scored && !is_foul && is_safe(search.evaluator, &state);
        let pots = || summary.events.iter().filter_map(Contact::pot);
        let is_done = match (intent, state.position.winner) {
            (_, Some(winner)) if winner != verdict.shooter() => false,
            _ if follows_in => search.follows_in(attempt, &verdict),
            (Intent::Pot { ball, pocket }, _) => {
                has_scored && pots().any(|it| it == (ball, pocket))
            }
            (Intent::Safety, winner) => winner.is_some() || has_scored || is_safe,
            _ => has_scored,
        };
        let scratch = pots().find(|pot| pot.0 == search.state.position.cue).map(|pot| pot.1);
        let win = search.evaluator.value(&state, verdict.shooter());
        Some(Self { state, is_done, is_foul, is_safe, scratch, win })
    }
}
