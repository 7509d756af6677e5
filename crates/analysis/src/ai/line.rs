//! Lines of play that geometry suggests, and the aim that makes one true on this cloth.

use chalklight_core::game::with_simulator;
use chalklight_core::math::heading;
use chalklight_core::prelude::*;
use chalklight_core::rules::{Id, Set, geometry};
use chalklight_core::sim::{Cue, EventKind, Outcome, Shot};
use chalklight_core::table::Pocket;
use glam::DVec2;

use super::sight::{Opening, Sight, within};

/// A bank or a kick meets the cushion at least this many metres from a pocket, and within this
/// share of its whole way.
const CLEAR_OF_POCKET: f64 = 0.09;
const BOUNCE_WITHIN: std::ops::Range<f64> = 0.01..0.95;
/// The cue ball must be able to roll this many metres for each that a ball goes after a full hit,
/// after a second contact, and after its own bounce off a cushion.
const EFFORT_OF_HIT: f64 = 2.2;
const EFFORT_OF_SECOND_CONTACT: f64 = 7.0;
const EFFORT_OF_KICK: f64 = 3.0;
/// And this many metres more on a kick, to get a ball to a cushion after it.
const EFFORT_AFTER_KICK: f64 = 1.0;
/// The share of a pocket's tolerance that is left after a second ball, and after a cushion.
const COMBINATION_TOLERANCE: f64 = 0.8;
const CUSHION_TOLERANCE: f64 = 0.7;
/// A ball's heading is read this many seconds after a cushion, which makes it curve, and after a ball.
const SETTLES_OFF_CUSHION: f64 = 0.15;
const SETTLES_OFF_BALL: f64 = 1e-4;
/// Or, if that is sooner, this share of the way to its next contact.
const BEFORE_NEXT_CONTACT: f64 = 0.7;
/// The aim is corrected so many times for each gate, each time by at most this many radians.
const CORRECTIONS: usize = 3;
const LARGEST_CORRECTION: f64 = 0.2;
/// One correction leaves about a tenth of what it mends, so after mending this many radians it stops.
const SMALL_ERROR: f64 = 0.02;
/// Seconds that a trial runs on past the contact that it is expected to have.
const TRIAL_MARGIN: f64 = 0.05;
/// A jump goes along the table at no less than this share of a level stroke's pace.
const JUMP_PACE: f64 = 0.25;

/// After its first contact of this `kind`, `ball` must be heading for `target`.
#[derive(Clone, Copy, Debug)]
struct Gate {
    ball: Id,
    kind: EventKind,
    target: DVec2,
    /// Radians that it then points past the target, for each radian of aim.
    gain: f64,
}

/// A way to pot a ball, or to hit one off a cushion.
#[derive(Clone, Debug)]
pub(super) struct Line {
    /// Where the cue ball starts.
    pub from: DVec2,
    /// The aim that geometry alone gives, in degrees.
    pub aim: f64,
    pub pot: Option<(Id, Pocket)>,
    pub chance: f64,
    /// How far a ball would roll by itself at the least speed that does the job, in metres.
    pub effort: f64,
    gates: Vec<Gate>,
}

/// A cushion's line for the centre of a ball: which coordinate is constant, and its value.
type Rail = (usize, f64);

pub(super) fn mirrored(mut point: DVec2, (axis, line): Rail) -> DVec2 {
    point[axis] = 2.0 * line - point[axis];
    point
}

impl Sight<'_> {
    pub(super) fn rails(&self) -> [Rail; 4] {
        let reach = geometry::reach(self.table);
        [(0, reach.x), (0, -reach.x), (1, reach.y), (1, -reach.y)]
    }

    /// Where a ball meets `rail` on a clear way from `from` to `to`, by the mirror rule.
    fn bounce(&self, from: DVec2, to: DVec2, rail: Rail, among: Set) -> Option<DVec2> {
        let image = mirrored(to, rail);
        let share = (rail.1 - from[rail.0]) / (image - from)[rail.0];
        let point = from.lerp(image, share);
        let clear = |from, to| self.in_the_way(from, to, among).is_empty();
        let solid = self.mouths.iter().all(|mouth| mouth.mark.distance(point) > CLEAR_OF_POCKET);
        (BOUNCE_WITHIN.contains(&share) && solid && clear(from, point) && clear(point, to))
            .then_some(point)
    }

    /// Sends `ball` at `target` from a cue ball at `from`, as the first gate of a line.
    fn cut(&self, from: DVec2, ball: Id, target: DVec2) -> Option<Line> {
        let place = self.layout.at(ball);
        let along = (target - place).normalize_or_zero();
        let ghost = place - along * self.width();
        let gain = self.gain(from, ghost, along)?;
        let distance = from.distance(ghost);
        let thinness = gain * self.width() / distance.max(1e-4);
        self.is_clear(from, ghost, self.balls.without(ball)).then(|| Line {
            from,
            aim: heading(ghost - from),
            pot: None,
            chance: 0.0,
            effort: distance + EFFORT_OF_HIT * place.distance(target) * thinness * thinness,
            gates: vec![Gate { ball, kind: EventKind::Ball, target, gain: -gain }],
        })
    }

    /// Finishes a line with a pot whose last gate has this tolerance.
    fn potting(&self, line: Line, ball: Id, pocket: Pocket, tolerance: f64) -> Option<Line> {
        let chance = within(self.margin(tolerance, line.gates.last()?.gain));
        Some(Line { pot: Some((ball, pocket)), chance, ..line })
    }

    pub(super) fn direct(&self, from: DVec2, opening: &Opening) -> Option<Line> {
        let line = self.cut(from, opening.ball, opening.target)?;
        self.potting(line, opening.ball, opening.pocket, opening.tolerance)
    }

    /// `first` is played on to the ball of `opening`.
    pub(super) fn combination(&self, from: DVec2, first: Id, opening: &Opening) -> Option<Line> {
        let place = self.layout.at(first);
        let gain = self.gain(place, opening.ghost, opening.along)?;
        let others = self.balls.without(first).without(opening.ball);
        if opening.blockers.intersects(others)
            || !self.in_the_way(place, opening.ghost, others).is_empty()
        {
            return None;
        }
        let mut line = self.cut(from, first, opening.ghost)?;
        let Opening { ball, target, .. } = *opening;
        let gain = -gain * line.gates[0].gain;
        line.gates.push(Gate { ball, kind: EventKind::Ball, target, gain });
        line.effort += EFFORT_OF_SECOND_CONTACT * target.distance(opening.ghost);
        self.potting(line, ball, opening.pocket, COMBINATION_TOLERANCE * opening.tolerance)
    }

    /// `ball` goes off one cushion into a pocket.
    pub(super) fn banks(&self, from: DVec2, ball: Id) -> Vec<Line> {
        let place = self.layout.at(ball);
        let bank = |rail: Rail, mouth: &super::pockets::Mouth| {
            let way = (mirrored(mouth.mark, rail) - place).normalize_or_zero();
            // The cut is quick to rule out, and the balls in the way are not.
            self.gain(from, place - way * self.width(), way)?;
            let point = self.bounce(place, mouth.mark, rail, self.balls.without(ball))?;
            let window = mouth.window(point)?;
            let mut line = self.cut(from, ball, point)?;
            let lever = 1.0 + place.distance(point) / point.distance(window.target);
            let gain = -lever * line.gates[0].gain;
            line.gates.push(Gate { ball, kind: EventKind::Cushion, target: window.target, gain });
            line.effort += EFFORT_OF_SECOND_CONTACT * point.distance(window.target);
            self.potting(line, ball, mouth.pocket, CUSHION_TOLERANCE * window.tolerance)
        };
        let pairs =
            self.rails().into_iter().flat_map(|it| self.scoring_mouths().map(move |m| (it, m)));
        pairs.filter_map(|(rail, mouth)| bank(rail, mouth)).collect()
    }

    /// The cue ball goes off one cushion to `ball`: to pot it, if there is an `opening`.
    pub(super) fn kicks(&self, from: DVec2, ball: Id, opening: Option<&Opening>) -> Vec<Line> {
        let target = opening.map_or(self.layout.at(ball), |opening| opening.ghost);
        let kick = |rail: Rail| {
            let point = self.bounce(from, target, rail, self.balls.without(ball))?;
            let out = from.distance(point);
            let back = point.distance(target);
            let gain = -(1.0 + out / back);
            let gates = vec![Gate { ball: self.cue, kind: EventKind::Cushion, target, gain }];
            let aim = heading(point - from);
            let effort = out + EFFORT_OF_KICK * back + EFFORT_AFTER_KICK;
            let mut line = Line { from, aim, pot: None, chance: 0.0, effort, gates };
            let Some(opening) = opening else { return Some(line) };
            let gain = -gain * self.gain(point, target, opening.along)?;
            line.gates.push(Gate { ball, kind: EventKind::Ball, target: opening.target, gain });
            line.effort += EFFORT_OF_SECOND_CONTACT * target.distance(opening.target);
            self.potting(line, ball, opening.pocket, CUSHION_TOLERANCE * opening.tolerance)
        };
        self.rails().into_iter().filter_map(kick).collect()
    }
}

impl Gate {
    /// By how many radians the ball is heading to the left of the target.
    fn error(&self, outcome: &Outcome) -> Option<f64> {
        let name = self.ball.name();
        let index = self.ball.index_in(outcome)?;
        let mut own = outcome.events.iter().filter(|event| event.balls.iter().any(|id| id == name));
        let time = own.find(|event| event.kind == self.kind)?.time;
        let settle =
            if self.kind == EventKind::Cushion { SETTLES_OFF_CUSHION } else { SETTLES_OFF_BALL };
        let later = time
            + own
                .next()
                .map_or(settle, |next| settle.min(BEFORE_NEXT_CONTACT * (next.time - time)));
        let state = outcome.state_at(index, later);
        let way = self.target - DVec2::from(state.position);
        let velocity = DVec2::from(state.velocity);
        (velocity != DVec2::ZERO).then(|| libm::atan2(way.perp_dot(velocity), way.dot(velocity)))
    }
}

impl Line {
    /// Whether the cue ball meets a cushion first.
    pub(super) fn is_kick(&self) -> bool {
        self.gates[0].kind == EventKind::Cushion
    }

    pub(super) fn is_direct(&self) -> bool {
        self.pot.is_some() && self.gates.len() == 1
    }

    pub(super) fn is_bank(&self) -> bool {
        self.gates.last().is_some_and(|gate| gate.kind == EventKind::Cushion) && self.pot.is_some()
    }

    /// Corrects the aim of `shot` for squirt, swerve, throw and the cushions, by Newton's method on
    /// short simulations of the line's own balls. Fails if a ball misses its contact altogether.
    pub(super) fn steer(&self, shot: &Shot) -> Option<f64> {
        let strike = shot.strike.as_ref()?;
        let needed =
            |id: &str| id == strike.ball || self.gates.iter().any(|it| it.ball.name() == id);
        let balls = shot.balls.iter().filter(|ball| needed(&ball.id)).cloned().collect();
        let mut trial = Shot::on(shot.table, shot.physics, balls, strike.clone());
        let mut aim = self.aim - heading(strike.squirt(&shot.table, &shot.physics));
        let mut from = self.from;
        let mut length = 0.0;
        for (index, gate) in self.gates.iter().enumerate() {
            let start =
                trial.balls.iter().find(|ball| ball.id == gate.ball.name())?.position.into();
            length += from.distance(start);
            if gate.kind == EventKind::Cushion {
                length += 2.0 * shot.table.length;
            }
            from = start;
            let speed = strike.speed * if strike.cue == Cue::Jump { JUMP_PACE } else { 1.0 };
            let limit = (1.0 + index as f64) * 2.0 * length / speed + TRIAL_MARGIN;
            for _ in 0..CORRECTIONS {
                trial.strike.as_mut()?.aim = aim;
                let outcome =
                    with_simulator(|simulator| simulator.run_until(&trial, limit)).ok()?;
                let error = gate.error(&outcome)?;
                aim -=
                    (error / gate.gain).clamp(-LARGEST_CORRECTION, LARGEST_CORRECTION).to_degrees();
                if error.abs() < SMALL_ERROR {
                    break;
                }
            }
        }
        Some(aim)
    }
}
