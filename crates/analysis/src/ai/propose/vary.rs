//! Strokes near one that has done well.

use chalklight_core::math::{direction, heading};
use chalklight_core::noise::gaussian;
use chalklight_core::prelude::*;
use chalklight_core::sim::Strike;
use glam::DVec2;

use super::{Attempt, Proposer};

/// A variation's standard deviations: of the speed as a share, of the tip in radii, and of the aim in
/// the player's own errors.
const SPEED: f64 = 0.14;
const TIP: f64 = 0.11;
const AIM_OFF_A_LINE: f64 = 0.5;
const AIM: f64 = 2.0;
/// With no line to steer by, each variation has its own size, between these shares of those.
const SIZES_WITHOUT_LINE: [f64; 2] = [0.2, 1.2];
/// A ball in hand is moved across the table by this many metres.
const PLACE: f64 = 0.04;
/// The slowest speed that a varied stroke may have, in m/s.
const SLOWEST: f64 = 0.1;

impl Proposer<'_> {
    /// `step` is the size of the changes, where 1 is the usual.
    pub fn vary(&mut self, attempt: &Attempt, mut step: f64) -> Attempt {
        if attempt.line.as_ref().is_none_or(|line| line.is_kick()) {
            step *= self.speed(SIZES_WITHOUT_LINE);
        }
        let [speed, side, top, aim, across] = [(); 5].map(|()| step * gaussian(&mut self.random));
        let skill = self.skill;
        let mut strike = attempt.strike.clone();
        strike.speed = (strike.speed * (1.0 + SPEED * speed)).clamp(SLOWEST, skill.power);
        strike.side = (strike.side + TIP * side).clamp(-skill.side, skill.side);
        strike.top = (strike.top + TIP * top).clamp(-skill.tip, skill.tip);
        let mut varied = Attempt { strike: self.chalked(strike), ..attempt.clone() };
        if let Some(line) = &attempt.line {
            let errors = if line.pot.is_some() { AIM_OFF_A_LINE } else { AIM };
            varied.off_line += errors * skill.noise.aim * aim;
            return varied;
        }
        let squirt = |it: &Strike| heading(it.squirt(self.sight.table, &self.setup.physics));
        varied.strike.aim +=
            AIM * skill.noise.aim * aim + squirt(&attempt.strike) - squirt(&varied.strike);
        let from = attempt.from + DVec2::Y * PLACE * across;
        if self.area.is_some() && self.fits(from) {
            varied.strike.aim += self.turn_to_keep_the_hit(attempt, from);
            varied.from = from;
        }
        varied
    }

    /// The change of aim with which an attempt hits its first ball as fully `from` another place.
    fn turn_to_keep_the_hit(&self, attempt: &Attempt, from: DVec2) -> f64 {
        let far = attempt.from + self.sight.table.length * direction(attempt.strike.aim);
        let met = self.sight.in_the_way(attempt.from, far, self.sight.balls);
        let distance = |place: &DVec2| place.distance_squared(attempt.from);
        let places = met.iter().map(|ball| self.sight.layout.at(ball));
        let first = places.min_by(|a, b| distance(a).total_cmp(&distance(b)));
        first.map_or(0.0, |ball| heading(ball - from) - heading(ball - attempt.from))
    }
}
