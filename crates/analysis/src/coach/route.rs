//! How a shot gets to its ball.

use chalklight_core::game::{Intent, Match};
use chalklight_core::prelude::*;
use chalklight_core::rules::{INSTANT, Id, geometry};
use chalklight_core::sim::{Cue, Event, EventKind, Outcome, Strike};
use serde::{Deserialize, Serialize};

use crate::ai::ShotPlan;

/// A ball that meets a cushion more slowly than this, in m/s, has only brushed it.
const BRUSH: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Way {
    Direct,
    /// The ball that is potted is not the one that is hit.
    Combination,
    /// The ball that is potted comes off a cushion.
    Bank,
    /// The cue ball comes off a cushion first.
    Kick,
    Jump,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Route {
    pub way: Way,
    /// The ball that is hit first, and when.
    pub first: Option<(Id, f64)>,
    /// A ball that is on and touches the cue ball, so that playing away from it is a hit.
    pub touching: Option<Id>,
}

pub(super) fn is_of(event: &Event, name: &str) -> bool {
    event.balls.iter().any(|id| id == name)
}

/// Each ball that the struck ball hits, and when.
pub(super) fn hits(strike: &Strike, outcome: &Outcome) -> impl Iterator<Item = (Id, f64)> {
    let own =
        outcome.events.iter().filter(|it| it.kind == EventKind::Ball && is_of(it, &strike.ball));
    own.filter_map(|hit| {
        Some((Id::parse(hit.balls.iter().find(|id| **id != strike.ball)?)?, hit.time))
    })
}

impl Route {
    /// `game` is the match that `plan` is for.
    pub(super) fn of(game: &Match, plan: &ShotPlan) -> Self {
        let ShotPlan { ref strike, intent, ref outcome, .. } = *plan;
        let mut hits = hits(strike, outcome);
        let targets = game.state().targets(game.setup());
        // Of balls that are hit together, the referee takes a legal one as the first.
        let first = hits.next().map(|first| {
            let mut together =
                [first].into_iter().chain(hits.take_while(|it| it.1 - first.1 <= INSTANT));
            together.find(|hit| targets.has(hit.0)).unwrap_or(first)
        });
        let is_hit = first.is_some_and(|first| targets.has(first.0));
        let touching = game.state().situation(game.setup()).touching & targets;
        let touching = touching.lowest().filter(|_| !is_hit && !plan.verdict.is_foul());
        let rebounds = |name: &str, until: f64| {
            let early = outcome.events.iter().filter(|it| it.time < until && is_of(it, name));
            // A ball that comes off the rail that it runs along to its pocket is not banked.
            let is_on_its_rail = |event: &Event| match (intent, event.cushion) {
                (Intent::Pot { ball, pocket }, Some(cushion)) => {
                    ball == name && geometry::runs_to(cushion, pocket)
                }
                _ => false,
            };
            early
                .filter(|it| it.jaw.is_none() && !is_on_its_rail(it))
                .any(|it| it.kind == EventKind::Cushion && it.speed > BRUSH)
        };
        let way = match (intent, first) {
            _ if strike.cue == Cue::Jump => Way::Jump,
            (_, Some((_, time))) if rebounds(&strike.ball, time) => Way::Kick,
            (Intent::Pot { ball, .. }, Some((hit, _))) if ball != hit => Way::Combination,
            (Intent::Pot { ball, .. }, _) if rebounds(ball.name(), f64::INFINITY) => Way::Bank,
            _ => Way::Direct,
        };
        Self { way, first, touching }
    }
}
