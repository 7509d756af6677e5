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

/// A player's errors, from 1 to 5. A whole number has those of that [`Level`].
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize, serde::Deserialize)]
pub struct Hand(#[serde(deserialize_with = "level")] f64);

fn level<'de, D: serde::Deserializer<'de>>(from: D) -> Result<f64, D::Error> {
    serde::Deserialize::deserialize(from).map(|level| Hand::new(level).0)
}

impl Hand {
    /// The hand of a level from 1 to 5, which may lie between two whole ones.
    pub fn of_level(level: f64) -> Option<Self> {
        Self::RANGE.contains(&level).then_some(Self(level))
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

#[ext(HandExt)]
#[doc(hidden)]
impl Hand {
    pub const RANGE: RangeInclusive<f64> = 1.0..=5.0;
    /// The accuracy that is assumed for a player of whom nothing is known.
    pub const USUAL: Self = Self(3.0);

    /// The hand of this level, or of the nearest level from 1 to 5.
    pub fn new(level: f64) -> Self {
        Self(level.clamp(*Self::RANGE.start(), *Self::RANGE.end()))
    }

    pub fn level(self) -> f64 {
        self.0
    }

    /// The whole levels that it lies between.
    pub fn nearest_levels(self) -> [Level; 2] {
        [self.0.floor(), self.0.ceil()].map(|level| Level::ALL[level as usize - 1])
    }

    pub fn errors(self, setup: &Setup) -> StrokeErrors {
        let [lower, upper] = self.nearest_levels().map(|level| level.errors(setup));
        lower.towards(&upper, self.0.fract())
    }
}
