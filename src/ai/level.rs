//! The five levels: how true a stroke is, and how much thought goes before it.

use glam::DVec2;

use crate::game::{Setup, limits};
use crate::math::Random;
use crate::sim::{Cue, Strike};
use crate::table::Base;

/// From 1, a beginner, to 5, which is beyond any person.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Level(u8);

/// How far past the shot in hand a player looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Foresight {
    None,
    NextBall,
    /// To an angle on the next ball that leads to the one after, and to balls that are tied up.
    TwoBalls,
}

/// Standard deviations of a stroke's errors.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Noise {
    /// In degrees.
    pub aim: f64,
    /// In m/s.
    pub speed: f64,
    /// Of each tip offset, in ball radii.
    pub tip: f64,
    /// In degrees.
    pub elevation: f64,
    /// How much every error grows for each m/s past a gentle stroke.
    pub strain: f64,
    /// No error takes the tip further from the centre than this, in ball radii.
    pub reach: f64,
}

/// What a player adds to the value of a stroke, which is otherwise its chance of winning.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Taste {
    /// For any that scores, for a bank that does, and for a pot that is missed.
    pub pot: f64,
    pub bank: f64,
    pub miss: f64,
    /// A bank gets the thought of a pot that is so many times as likely.
    pub bank_appeal: f64,
    /// What is taken off for a stroke with as much spin and speed as there can be.
    pub plainness: f64,
}

impl Taste {
    pub(super) const NONE: Self =
        Self { pot: 0.0, bank: 0.0, miss: 0.0, bank_appeal: 1.0, plainness: 0.0 };
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Skill {
    pub noise: Noise,
    /// Whole shots simulated for one decision.
    pub budget: usize,
    pub foresight: Foresight,
    /// The furthest from centre that the tip goes, sideways and up or down, in ball radii.
    pub side: f64,
    pub top: f64,
    /// And in any direction, which leaves room for the tip's error before it would miscue.
    pub tip: f64,
    /// The fastest cue on a break, in m/s.
    pub power: f64,
    /// Beginners aim at the ghost ball, so their cuts come up thick.
    pub allows_for_throw: bool,
    pub plays_safe: bool,
    pub jumps: bool,
    /// Whether the best few strokes are told apart by searching the shot after each.
    pub plays_ahead: bool,
    pub taste: Taste,
}

/// One level, on any table.
struct Grade {
    /// With the tip's error in metres, and not yet in radii.
    noise: Noise,
    budget: usize,
    foresight: Foresight,
    side: f64,
    top: f64,
    power: f64,
}

const fn noise(aim: f64, speed: f64, tip: f64, elevation: f64, strain: f64) -> Noise {
    Noise { aim, speed, tip, elevation, strain, reach: limits::TIP }
}

/// Level 5 has the stroke of the computer pool tournaments.
#[rustfmt::skip]
const GRADES: [Grade; 5] = [
    Grade { noise: noise(2.2, 0.25, 0.0025, 0.5, 0.2), budget: 20, foresight: Foresight::None, side: 0.0, top: 0.1, power: 5.0 },
    Grade { noise: noise(0.62, 0.16, 0.0015, 0.4, 0.15), budget: 80, foresight: Foresight::None, side: 0.0, top: 0.3, power: 6.0 },
    Grade { noise: noise(0.36, 0.13, 0.0011, 0.3, 0.1), budget: 240, foresight: Foresight::NextBall, side: 0.0, top: 0.4, power: 7.0 },
    Grade { noise: noise(0.21, 0.1, 0.0007, 0.2, 0.05), budget: 640, foresight: Foresight::NextBall, side: 0.3, top: 0.45, power: 8.0 },
    Grade { noise: noise(0.125, 0.075, 0.0005, 0.1, 0.0), budget: 2400, foresight: Foresight::TwoBalls, side: 0.45, top: 0.48, power: 8.5 },
];

/// Level 5's, in the games that one miss can lose.
const RUN_OUT_BUDGET: usize = 4800;
/// The first level that allows for throw and plays safe.
const SEASONED: Level = Level(3);
/// The first level that jumps, and how many times larger every error is with the jump cue.
const JUMPER: Level = Level(4);
const JUMP_ERRORS: f64 = 2.0;
/// The tip is never meant to go further out than this, in ball radii, nor nearer to a miscue than
/// so many of its errors.
const SAFE_TIP: f64 = 0.48;
const ERRORS_FROM_A_MISCUE: f64 = 2.5;
/// The share of a level's errors beyond level 5's that it has in a game for points. With them whole,
/// a beginner would take hours over a frame, and lose points at straight pool faster than it won them.
const FOR_POINTS: f64 = 0.4;
/// With no pockets every shot is found by trial, and needs spin. So each level has its own budget
/// there and its own share of its errors, and all go at least so many radii off centre.
const CAROM_BUDGETS: [usize; 5] = [240, 300, 480, 720, 2400];
const CAROM_SHARES: [f64; 5] = [0.24, FOR_POINTS, FOR_POINTS, FOR_POINTS, FOR_POINTS];
const CAROM_SPIN: f64 = 0.35;
/// What each level adds for a pot on a snooker table. There a safety is nearly always the better
/// bet, but people take the pot on, and so finish their frames.
const SNOOKER_POTS: [f64; 5] = [0.0, 0.0, 0.35, 0.1, 0.0];
/// Errors grow between these speeds of the cue, in m/s.
const GENTLE: f64 = 1.5;
const STRAINED: f64 = 4.5;
/// No error makes the cue slower than this, in m/s.
const SLOWEST: f64 = 0.05;
/// Radians that the cue ball squirts, for each radius that the tip is off centre.
const SQUIRT: f64 = 0.08;

impl Level {
    /// Level 1.
    pub const BEGINNER: Self = Self(1);
    /// Level 5.
    pub const PROFESSIONAL: Self = Self(5);
    pub(super) const ALL: [Self; 5] = [Self(1), Self(2), Self(3), Self(4), Self(5)];

    /// The level of that number, from 1 to 5.
    pub fn new(level: u8) -> Option<Self> {
        (1..=5).contains(&level).then_some(Self(level))
    }

    /// From 1 to 5.
    pub fn number(self) -> u8 {
        self.0
    }

    /// `strike` as a player of this level might really deliver it.
    pub(crate) fn deliver(self, setup: &Setup, strike: &Strike, random: &mut Random) -> Strike {
        self.skill(setup).noise.apply(strike, [(); 5].map(|()| gaussian(random)))
    }

    pub(super) fn skill(self, setup: &Setup) -> Skill {
        let index = usize::from(self.0) - 1;
        let Grade { noise: own, mut budget, foresight, mut side, mut top, power } = GRADES[index];
        let best = GRADES[4].noise;
        let mut share = if setup.profile().counts_points() { FOR_POINTS } else { 1.0 };
        let mut taste = Taste::NONE;
        match setup.table.base {
            Base::Snooker => taste.pot = SNOOKER_POTS[index],
            Base::Carom => {
                budget = CAROM_BUDGETS[index];
                share = CAROM_SHARES[index];
                side = side.max(CAROM_SPIN);
                top = top.max(CAROM_SPIN);
            }
            _ => {}
        }
        let blend = |error: fn(&Noise) -> f64| error(&best) + share * (error(&own) - error(&best));
        let noise = Noise {
            aim: blend(|noise| noise.aim),
            speed: blend(|noise| noise.speed),
            tip: blend(|noise| noise.tip) / setup.table.ball_radius,
            elevation: blend(|noise| noise.elevation),
            strain: blend(|noise| noise.strain),
            reach: limits::tip(&setup.physics),
        };
        let plays_ahead = self == Self::PROFESSIONAL && !setup.profile().counts_points();
        if plays_ahead {
            budget = RUN_OUT_BUDGET;
        }
        let is_seasoned = self >= SEASONED;
        Skill {
            noise,
            budget,
            foresight,
            side,
            top,
            tip: (setup.physics.chalk_limit() - ERRORS_FROM_A_MISCUE * noise.tip)
                .clamp(0.0, SAFE_TIP),
            power,
            allows_for_throw: is_seasoned,
            plays_safe: is_seasoned,
            jumps: self >= JUMPER,
            plays_ahead,
            taste,
        }
    }
}

impl Noise {
    /// `strike` with errors of so many standard deviations in aim, speed, side, top and elevation,
    /// but within a player's limits.
    pub(super) fn apply(&self, strike: &Strike, errors: [f64; 5]) -> Strike {
        let scale = self.scale(strike);
        let [aim, speed, side, top, elevation] = errors.map(|error| error * scale);
        let tip = DVec2::new(strike.side, strike.top) + DVec2::new(side, top) * self.tip;
        let tip = tip.clamp_length_max(self.reach);
        let mut struck = strike.clone().with_tip(tip.x, tip.y);
        struck.aim += aim * self.aim;
        struck.speed = (strike.speed + speed * self.speed).clamp(SLOWEST, limits::SPEED);
        struck.elevation =
            (strike.elevation + elevation * self.elevation).clamp(0.0, limits::ELEVATION);
        struck
    }

    /// How many times larger every error is on this stroke than on a gentle one.
    pub(super) fn scale(&self, strike: &Strike) -> f64 {
        let scale = 1.0 + self.strain * (strike.speed.clamp(GENTLE, STRAINED) - GENTLE);
        if strike.cue == Cue::Jump { JUMP_ERRORS * scale } else { scale }
    }

    /// The spread of the cue ball's direction, in radians, with the squirt of a stray tip.
    pub(super) fn direction(&self) -> f64 {
        libm::hypot(self.aim.to_radians(), SQUIRT * self.tip)
    }
}

/// A standard normal deviate, by Box and Muller.
pub(super) fn gaussian(random: &mut Random) -> f64 {
    let radius = (-2.0 * libm::log(1.0 - random.between(0.0, 1.0))).sqrt();
    radius * libm::cos(random.between(0.0, std::f64::consts::TAU))
}

/// The errors of rehearsal number `index`. Every stroke is rehearsed with the same ones, in opposite
/// pairs from Halton's sequence, so that a few rehearsals already compare strokes fairly.
pub(super) fn rehearsal(index: usize) -> [f64; 5] {
    let sign = if index.is_multiple_of(2) { 1.0 } else { -1.0 };
    let deviate = |base: usize, shift: f64| {
        let mut rest = index / 2;
        let mut unit = 1.0;
        let mut share = shift;
        while rest > 0 {
            unit /= base as f64;
            share += unit * (rest % base) as f64;
            rest /= base;
        }
        share.fract()
    };
    // Tukey's approximation to the normal quantile.
    let quantile = |share: f64| 4.91 * (libm::pow(share, 0.14) - libm::pow(1.0 - share, 0.14));
    let aim = 0.5 + 0.5 * deviate(2, 0.37);
    let [speed, side, top, elevation] =
        [(3, 0.81), (5, 0.27), (7, 0.59), (11, 0.43)].map(|(base, shift)| deviate(base, shift));
    [aim, speed, side, top, elevation].map(|share| sign * quantile(share))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spread(values: impl Iterator<Item = f64>) -> f64 {
        let squares: Vec<f64> = values.map(|value| value * value).collect();
        (squares.iter().sum::<f64>() / squares.len() as f64).sqrt()
    }

    #[test]
    fn level_five_strikes_with_the_tournament_noise() {
        let (setup, random) = (Setup::new(crate::table::Game::EightBall, 1), &mut Random::new(1));
        let mut meant = Strike::new(4.0, 10.0);
        meant.elevation = 5.0;
        let noise = Level::PROFESSIONAL.skill(&setup).noise;
        let struck: Vec<Strike> =
            (0..20_000).map(|_| noise.apply(&meant, [(); 5].map(|()| gaussian(random)))).collect();
        let errors = |it: &Strike| {
            let [side, top] = [it.side, it.top].map(|offset| offset * setup.table.ball_radius);
            [it.aim - 10.0, it.speed - 4.0, side, top, it.elevation - 5.0]
        };
        for (axis, wanted) in [0.125, 0.075, 0.0005, 0.0005, 0.1].into_iter().enumerate() {
            assert!((spread(struck.iter().map(|it| errors(it)[axis])) / wanted - 1.0).abs() < 0.02);
        }
    }

    #[test]
    fn rehearsals_have_a_standard_spread() {
        for axis in 0..5 {
            assert!((spread((0..128).map(|index| rehearsal(index)[axis])) - 1.0).abs() < 0.1);
        }
    }
}
