//! How a shot gets to its ball.

use serde::Serialize;

use crate::game::Intent;
use crate::rules::Id;
use crate::sim::{Cue, Event, EventKind, Outcome, Strike};

/// A ball that meets a cushion more slowly than this, in m/s, has only brushed it.
const BRUSH: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Way {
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
}

impl Route {
    pub(super) fn of(strike: &Strike, intent: Intent, outcome: &Outcome) -> Self {
        let is_of = |event: &Event, name: &str| event.balls.iter().any(|id| id == name);
        let hit =
            outcome.events.iter().find(|it| it.kind == EventKind::Ball && is_of(it, &strike.ball));
        let other = |hit: &Event| Id::parse(hit.balls.iter().find(|id| **id != strike.ball)?);
        let first = hit.and_then(|hit| Some((other(hit)?, hit.time)));
        let rebounds = |name: &str, until: f64| {
            let early = outcome.events.iter().filter(|it| it.time < until && is_of(it, name));
            early
                .filter(|it| it.jaw.is_none())
                .any(|it| it.kind == EventKind::Cushion && it.speed > BRUSH)
        };
        let way = match (intent, first) {
            _ if strike.cue == Cue::Jump => Way::Jump,
            (_, Some((_, time))) if rebounds(&strike.ball, time) => Way::Kick,
            (Intent::Pot { ball, .. }, Some((hit, _))) if ball != hit => Way::Combination,
            (Intent::Pot { ball, .. }, _) if rebounds(ball.name(), f64::INFINITY) => Way::Bank,
            _ => Way::Direct,
        };
        Self { way, first }
    }
}
