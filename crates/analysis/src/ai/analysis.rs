//! The search as the coach uses it: shots for a given hand, each with how it tends to end.

use std::sync::Arc;

use chalklight_core::game::{Call, Intent, Match, Phase, Seat, Setup};
use chalklight_core::noise::{Hand, Level};
use chalklight_core::prelude::*;
use chalklight_core::rules::{Contact, Id, State};
use chalklight_core::seats::Cancel;
use chalklight_core::sim::{EventKind, Outcome, Shot, Strike};
use glam::DVec2;
use rayon::prelude::*;

use super::computer::think;

use super::pockets::{self, Mouth};
use super::propose::Attempt;
use super::search::{Search, ShotKind};
use super::skill::{Accuracy, Skill};
use super::value::network::Network;
use super::value::{Evaluator, Survey};

/// The rollouts behind a stated chance. They are fresh, since those that chose a stroke overestimate it.
const ROLLOUTS: usize = 400;
const FIRST_FRESH: usize = 1024;
/// A safety has done its job if it leaves no pot this likely.
const LEFT_ON: f64 = 0.5;
/// A shot that does its job less often than this is listed after the others, whatever it leaves.
const LONG_SHOT: f64 = 0.1;
/// This many strokes near a safety are rolled out, for the one that was meant.
const NEAR_STROKES: usize = 8;

/// A shot, and what becomes of it under a hand's errors.
#[derive(Clone, Debug)]
pub(crate) struct ShotPlan {
    pub intent: Intent,
    pub call: Option<Call>,
    /// Where the cue ball stands for it.
    pub from: DVec2,
    /// The stroke with no error. `shot` and `outcome` are its simulation.
    pub strike: Strike,
    pub shot: Shot,
    pub outcome: Outcome,
    /// Whether it is a foul even with no error.
    pub is_foul: bool,
    /// Whether it is a foul on purpose, which follows a ball into the opponent's pocket.
    pub follows_in: bool,
    pub endings: Vec<Rollout>,
}

/// The result of one rollout.
#[derive(Clone, Debug)]
pub(crate) struct Rollout {
    pub state: State,
    /// Whether the stroke did its job, with no foul.
    pub is_done: bool,
    value: f64,
}

impl ShotPlan {
    pub fn chance(&self) -> f64 {
        self.mean(|ending| f64::from(ending.is_done))
    }

    fn mean(&self, measure: impl Fn(&Rollout) -> f64) -> f64 {
        self.endings.iter().map(measure).sum::<f64>() / self.endings.len().max(1) as f64
    }
}

/// Which shots to look for.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wanted {
    pub count: usize,
    /// Only strokes that score.
    pub attack: bool,
    /// A ball that has been nominated, and so must be played.
    pub only: Option<Id>,
}

/// The shots that are `wanted`, the best first. No two pot one ball in one pocket, or are safeties off one ball. Each is legal
/// with no error, unless the best follows a ball in. Where no such shot is found there is just one, the least bad, which may be a foul.
pub(crate) fn plans(game: &Match, hand: Hand, wanted: Wanted, cancel: &Cancel) -> Vec<ShotPlan> {
    if game.phase() != Phase::Shoot || game.targets().is_empty() {
        return Vec::new();
    }
    // With no opponent there is no safety.
    let attack = wanted.attack || game.is_practice();
    let mut plans = Vec::new();
    let mut taken = ideas_ruled_out(game, wanted.only);
    let skill = Skill::of_coach(hand, game.setup());
    think(game, &skill, game.in_hand(), cancel, |search, proposer| {
        for _ in 0..wanted.count {
            let search = Search { taken: &taken, attack, sound_only: true, ..*search };
            let Some(best) = search.best(proposer) else { break };
            plans.extend(with_rollouts(&search, best.attempt, search.intent(best.idea)));
            taken.push(best.idea);
        }
        if plans.is_empty() && wanted.count > 0 && !attack {
            let search = Search { taken: &taken, ..*search };
            let best = search.best(proposer);
            let plan =
                best.and_then(|it| with_rollouts(&search, it.attempt, search.intent(it.idea)));
            let hits =
                |plan: &ShotPlan| plan.outcome.events.iter().any(|it| it.kind == EventKind::Ball);
            plans.extend(plan.filter(|plan| plan.is_foul || hits(plan)));
        }
    });
    plans.retain(|_| !cancel.is_raised());
    plans.sort_by(|a, b| b.mean(|it| it.value).total_cmp(&a.mean(|it| it.value)));
    plans.sort_by_key(|plan| plan.chance() < LONG_SHOT);
    // A foul, or a shot that never does its job, is given only for want of a better one.
    let is_worth_giving = |plan: &ShotPlan| plan.chance() > 0.0 && !plan.follows_in;
    let ranked = plans.into_iter().enumerate();
    ranked
        .filter(|(rank, plan)| *rank == 0 || is_worth_giving(plan))
        .map(|(_, plan)| plan)
        .collect()
}

fn ideas_ruled_out(game: &Match, only: Option<Id>) -> Vec<ShotKind> {
    let holes = game.setup().table.outline().holes;
    let others = game.targets().into_iter().filter(|&ball| only.is_some_and(|only| only != ball));
    let ideas = |ball| holes.iter().map(move |hole| ShotKind::Pot(ball, hole.pocket));
    others.flat_map(|ball| ideas(ball).chain([ShotKind::Hit(Some(ball))])).collect()
}

/// A player's own stroke as a plan. A pot is taken as it is given. Anything else has no right aim to
/// be told by, so the best stroke near it stands for the one that was meant.
pub(crate) fn appraise(
    game: &Match,
    hand: Hand,
    (strike, call): (Strike, Option<Call>),
    intent: Intent,
    cancel: &Cancel,
) -> Option<ShotPlan> {
    think(game, &Skill::of_coach(hand, game.setup()), None, cancel, |search, proposer| {
        let played = Attempt { call, ..Attempt::plain(proposer.cue_ball_place(), strike) };
        let near = match intent {
            Intent::Pot { .. } | Intent::Break => None,
            _ => search.prepare(played.clone()),
        };
        let best = near.and_then(|near| search.refine(vec![near], NEAR_STROKES, proposer));
        with_rollouts(search, best.map_or(played, |best| Attempt { call, ..best.attempt }), intent)
    })
}

fn with_rollouts(search: &Search, attempt: Attempt, intent: Intent) -> Option<ShotPlan> {
    let evaluator = search.evaluator;
    let (shot, outcome, (_, _, verdict)) = search.play_exactly(&attempt)?;
    let follows_in = search.follows_in(&attempt, &verdict);
    let roll_out = |index: usize| {
        let (state, summary, verdict) = search.play_with_errors(&attempt, index)?;
        let (value, has_scored) = search.worth(&attempt, &state, &verdict);
        let is_done = match (intent, state.position.winner) {
            (_, Some(winner)) if winner != verdict.shooter() => false,
            _ if follows_in => search.follows_in(&attempt, &verdict),
            (Intent::Pot { ball, pocket }, _) => {
                has_scored
                    && summary.events.iter().filter_map(Contact::pot).any(|it| it == (ball, pocket))
            }
            (Intent::Safety, Some(_)) => true,
            (Intent::Safety, None) if !has_scored => {
                !verdict.is_foul() && is_safe(evaluator, &state)
            }
            _ => has_scored,
        };
        Some(Rollout { state, is_done, value })
    };
    let endings = (FIRST_FRESH..FIRST_FRESH + ROLLOUTS).into_par_iter().filter_map(roll_out);
    let endings = endings.collect();
    let Attempt { call, from, .. } = attempt;
    let strike = shot.strike.clone()?;
    Some(ShotPlan {
        intent,
        call,
        from,
        strike,
        shot,
        outcome,
        is_foul: verdict.is_foul(),
        follows_in,
        endings,
    })
}

fn is_safe(evaluator: &Evaluator, state: &State) -> bool {
    evaluator.best_pot(state).is_none_or(|pot| pot.1 < LEFT_ON)
}

/// Evaluates positions with no search, for a player of a given accuracy. Unlike [`Evaluator`], it owns
/// its data.
pub struct StaticEvaluator {
    setup: Setup,
    skill: Skill,
    hands: [Accuracy; 2],
    mouths: Arc<[Mouth]>,
}

impl StaticEvaluator {
    pub fn new(setup: &Setup, hand: Hand) -> Self {
        Self::between(setup, [hand; 2])
    }

    /// For two players, by seat. The computer has its own hand, if it is given its own level.
    pub fn between(setup: &Setup, hands: [Hand; 2]) -> Self {
        let mouths = pockets::mouths(&setup.table, &setup.physics);
        let accuracy = |seat: Seat| {
            let level = setup.level(seat).filter(|&it| f64::from(it) == hands[seat].level());
            let own = level.and_then(Level::new).map(|level| Skill::of(level, setup));
            own.unwrap_or_else(|| Skill::of_coach(hands[seat], setup)).accuracy()
        };
        let skill = Skill::of_coach(hands[0], setup);
        Self { setup: setup.clone(), skill, hands: Seat::BOTH.map(accuracy), mouths }
    }

    fn evaluator(&self) -> Evaluator<'_> {
        let Self { setup, skill, hands, mouths } = self;
        let network = Network::of(setup.game);
        Evaluator { setup, skill, hands: *hands, mouths, network, survey: Survey::none() }
    }

    /// The chance that `seat` wins the rack, the frame or the game.
    pub fn win_chance(&self, state: &State, seat: Seat) -> f64 {
        self.evaluator().value(state, seat)
    }

    /// Whether the player at the table has no pot that is likely.
    pub fn is_safe(&self, state: &State) -> bool {
        is_safe(&self.evaluator(), state)
    }

    /// The ball that the player at the table is likeliest to pot, if any goes directly.
    pub(crate) fn next_ball(&self, state: &State) -> Option<Id> {
        self.evaluator().best_pot(state).map(|(ball, _)| ball)
    }
}
