//! Jumps with the jump cue: over the balls in the way, to pot a ball or only to hit it.

use std::sync::Arc;

use chalklight_core::game::{Setup, with_simulator};
use chalklight_core::math::{direction, squared};
use chalklight_core::prelude::*;
use chalklight_core::rules::{Id, Set};
use chalklight_core::sim::{Ball, Cue, GRAVITY, Phase, Shot, Strike};
use chalklight_core::table::Pocket;
use glam::DVec2;

use super::{Attempt, Proposer};
use crate::ai::line::Line;
use crate::ai::sight::Sight;

/// The elevations that are tried, in degrees. Each is learnt from one stroke at this speed, in m/s.
const ELEVATIONS: [f64; 6] = [24.0, 30.0, 36.0, 42.0, 50.0, 58.0];
/// And so is each of these heights of the tip, in ball radii. Struck in the middle, a ball lands with
/// follow, and goes into the pocket after a straight pot.
const TIPS: [f64; 2] = [0.0, -0.3];
const TRIAL_SPEED: f64 = 3.0;
const TRIAL_TIME: f64 = 0.5;
/// A flight must clear a ball by this many metres, at this many points over it.
const HEADROOM: f64 = 0.004;
const POINTS: i32 = 8;
/// A flight is at most this many times as long as the way to the last ball that it must clear.
const LONGEST: f64 = 2.2;
/// This many flights are drawn for one stroke, before it is given up.
const DRAWS: usize = 12;
/// This many pots are tried, and a plain hit is at most this share of the way to the ball's edge.
const POTS: usize = 3;
const THINNEST_HIT: f64 = 0.6;
/// A pot from the air has this share of the chance that it would have along the cloth.
const POT_CHANCE: f64 = 0.9;

/// The first flight after a stroke at [`TRIAL_SPEED`]. Both sizes grow with the speed squared.
#[derive(Clone, Copy)]
struct JumpArc {
    elevation: f64,
    top: f64,
    length: f64,
    height: f64,
}

impl JumpArc {
    fn learn(setup: &Setup, elevation: f64, top: f64) -> Option<Self> {
        let strike =
            updated!(Strike { cue: Cue::Jump, elevation, top, ..Strike::new(TRIAL_SPEED, 0.0) });
        let balls = vec![Ball::new(strike.ball.as_str(), [setup.table.head_string(), 0.0])];
        let shot = Shot::on(setup.table, setup.physics, balls, strike);
        let outcome = with_simulator(|simulator| simulator.run_until(&shot, TRIAL_TIME)).ok()?;
        let flights = outcome.segments(0).iter().filter(|segment| segment.phase == Phase::Flying);
        let lasts = flights.map(|segment| (segment.end - segment.start, segment.velocity.length()));
        let (time, speed) = lasts.max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(Self { elevation, top, length: speed * time, height: GRAVITY * squared(time) / 8.0 })
    }

    /// Whether it clears `hurdle`, when it is stretched to `length`.
    fn clears(&self, length: f64, hurdle: &Hurdle) -> bool {
        (-POINTS..=POINTS).all(|point| {
            let past = f64::from(point) / f64::from(POINTS);
            let way = hurdle.distance + past * hurdle.radius;
            let height = 4.0 * self.height / self.length * way * (1.0 - way / length);
            height >= hurdle.radius * (1.0 - squared(past)).sqrt() + HEADROOM
        })
    }
}

/// A ball in the way, as the half circle that the cue ball must stay above.
struct Hurdle {
    distance: f64,
    radius: f64,
}

impl Proposer<'_> {
    /// Up to `count` jumps at targets that other balls hide: for `wanted` pots, and for plain hits.
    pub fn jumps(&mut self, count: usize, wanted: impl Fn((Id, Pocket)) -> bool) -> Vec<Attempt> {
        let from = self.cue_ball_place();
        let targets = self.state.targets(self.setup);
        let mut pots = self.hidden_pots(from, targets);
        pots.retain(|(line, _)| line.pot.is_some_and(&wanted));
        pots.truncate(POTS);
        let hidden = if self.sight.can_hit(from, targets) { Vec::new() } else { targets.to_vec() };
        if pots.is_empty() && hidden.is_empty() {
            return Vec::new();
        }
        let learnt = ELEVATIONS.map(|it| TIPS.map(|top| JumpArc::learn(self.setup, it, top)));
        let flights: Vec<JumpArc> = learnt.into_iter().flatten().flatten().collect();
        let attempt = |_| {
            let pick = self.random.index(pots.len() + usize::from(!hidden.is_empty()));
            if let Some((line, ghost)) = pots.get(pick) {
                let strike = self.over(&flights, line.aim, from.distance(*ghost), line.pot?.0)?;
                return Some(Attempt {
                    line: Some(Arc::clone(line)),
                    ..Attempt::plain(from, strike)
                });
            }
            let ball = hidden[self.random.index(hidden.len())];
            let offset = self.random.between(-THINNEST_HIT, THINNEST_HIT);
            let distance = from.distance(self.sight.layout.at(ball)) - self.sight.width();
            let strike = self.over(&flights, self.aim_at(from, ball, offset), distance, ball)?;
            Some(Attempt::plain(from, strike))
        };
        (0..count).filter_map(attempt).collect()
    }

    /// The direct pots that only the cue ball's way is blocked for, each with its ghost ball. The
    /// likeliest is first.
    fn hidden_pots(&self, from: DVec2, targets: Set) -> Vec<(Arc<Line>, DVec2)> {
        let bare = Sight { balls: Set::EMPTY, ..self.sight };
        let mut pots = Vec::new();
        for opening in self.sight.openings(targets).iter().filter(|it| it.blockers.is_empty()) {
            let others = self.sight.balls.without(opening.ball);
            if !self.sight.in_the_way(from, opening.ghost, others).is_empty()
                && let Some(mut line) = bare.direct(from, opening)
            {
                line.chance *= POT_CHANCE;
                pots.push((Arc::new(line), opening.ghost));
            }
        }
        pots.sort_by(|a, b| b.0.chance.total_cmp(&a.0.chance));
        pots
    }

    /// A stroke at `aim` that clears every ball but `target`, and lands within `distance`.
    fn over(&mut self, flights: &[JumpArc], aim: f64, distance: f64, target: Id) -> Option<Strike> {
        let from = self.cue_ball_place();
        let along = direction(aim);
        let others = self.sight.balls.without(target);
        let hurdle = |ball: Id| {
            let offset = self.sight.layout.at(ball) - from;
            let radius =
                (squared(self.sight.width()) - squared(along.perp_dot(offset))).max(0.0).sqrt();
            Hurdle { distance: along.dot(offset), radius }
        };
        let in_the_way = self.sight.in_the_way(from, from + along * distance, others);
        let hurdles: Vec<Hurdle> = in_the_way.iter().map(hurdle).collect();
        let shortest = hurdles.iter().map(|it| it.distance + it.radius).reduce(f64::max)?;
        let longest = distance.min(LONGEST * shortest);
        (0..DRAWS).find_map(|_| {
            let flight = flights.get(self.random.index(flights.len()))?;
            let length = self.random.between(shortest, longest);
            let speed = TRIAL_SPEED * (length / flight.length).sqrt();
            let clears = hurdles.iter().all(|hurdle| flight.clears(length, hurdle));
            (clears && speed <= self.skill.power).then(|| {
                updated!(Strike {
                    ball: self.state.position.cue.to_string(),
                    cue: Cue::Jump,
                    elevation: flight.elevation,
                    top: flight.top,
                    ..Strike::new(speed, aim)
                })
            })
        })
    }
}
