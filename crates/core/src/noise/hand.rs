//! A player's errors, as a place on the scale of levels.

use std::ops::RangeInclusive;

use easy_ext::ext;
use serde::Serialize;

use super::{Level, StrokeErrors};
use crate::game::check::require;
use crate::game::{Refusal, Setup, limits};
use crate::math::Random;
use crate::prelude::*;
use crate::sim::Strike;

/// A player's errors, from 1 to 5. A whole number has those of that [`Level`]. It serialises as its level.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize, serde::Deserialize)]
#[serde(transparent)]
pub struct Hand {
    #[serde(deserialize_with = "level")]
    level: f64,
    /// Errors of the player's own, in place of the level's, as [`Hand::of_errors`] takes them.
    #[serde(skip)]
    own: Option<[f64; 4]>,
}

/// The name of each error that a caller may give, and the most that it may be.
const LARGEST: [(&str, f64); 4] =
    [("aim", 30.0), ("speed", 5.0), ("tip", 0.5), ("elevation", 30.0)];

fn level<'de, D: serde::Deserializer<'de>>(from: D) -> Result<f64, D::Error> {
    serde::Deserialize::deserialize(from).map(|level| Hand::new(level).level)
}

impl Hand {
    /// The hand of a level from 1 to 5, which may lie between two whole ones.
    pub fn of_level(level: f64) -> Option<Self> {
        Self::RANGE.contains(&level).then(|| Self::new(level))
    }

    /// Says whether a player could mean to play `strike` in such a match. [`Hand::play`] keeps to
    /// those limits, so it would give errors about another stroke than one that is beyond them.
    ///
    /// # Errors
    /// If the cue's speed, its slope or the tip's offset is beyond a player's limits, or is no number.
    pub fn check(setup: &Setup, strike: &Strike) -> Result<(), Refusal> {
        let tip = limits::tip(&setup.physics);
        require(limits::within(strike.speed, limits::SPEED), Refusal::Speed)?;
        require(limits::within(libm::hypot(strike.side, strike.top), tip), Refusal::Tip(tip))?;
        require(limits::within(strike.elevation, limits::ELEVATION), Refusal::Elevation)
    }

    /// `strike` as this hand might really deliver it in such a match. The seed decides its errors.
    pub fn play(self, setup: &Setup, strike: &Strike, seed: u64) -> Strike {
        self.errors(setup).deliver(strike, &mut Random::new(seed))
    }
}

impl From<Level> for Hand {
    fn from(level: Level) -> Self {
        Self::new(level.number().into())
    }
}

#[ext(HandExt)]
#[doc(hidden)]
impl Hand {
    pub const RANGE: RangeInclusive<f64> = 1.0..=5.0;
    /// The accuracy that is assumed for a player of whom nothing is known.
    pub const USUAL: Self = Self { level: 3.0, own: None };

    /// The hand of this level, or of the nearest level from 1 to 5.
    pub fn new(level: f64) -> Self {
        Self { level: level.clamp(*Self::RANGE.start(), *Self::RANGE.end()), own: None }
    }

    /// A hand with these standard deviations on every stroke: of the aim in degrees, the speed in m/s, the
    /// tip in ball radii and the elevation in degrees. Its level is the one that aims as well.
    pub fn of_errors(errors: [f64; 4]) -> Result<Hand, String> {
        for (error, (name, most)) in errors.into_iter().zip(LARGEST) {
            if !(0.0..=most).contains(&error) {
                return Err(format!("{name}: is {error}, but must be from 0 to {most}"));
            }
        }
        Ok(Self { own: Some(errors), ..Self::new(super::level::of_aim(errors[0])) })
    }

    pub fn level(self) -> f64 {
        self.level
    }

    /// The whole levels that it lies between.
    pub fn nearest_levels(self) -> [Level; 2] {
        [self.level.floor(), self.level.ceil()].map(|level| Level::ALL[level as usize - 1])
    }

    pub fn errors(self, setup: &Setup) -> StrokeErrors {
        let [lower, upper] = self.nearest_levels().map(|level| level.errors(setup));
        let usual = lower.towards(&upper, self.level.fract());
        self.own.map_or(usual, |[aim, speed, tip, elevation]| StrokeErrors {
            aim,
            speed,
            tip,
            elevation,
            strain: 0.0,
            ..usual
        })
    }
}
