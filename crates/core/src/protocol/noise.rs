//! The errors that a host adds to strokes.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::game::Setup;
use crate::math::Random;
use crate::noise::Level;
use crate::prelude::*;
use crate::sim::Strike;

const RANGE: &str = "the noise must be a level from 1 to 5, or 0 for none";

/// The stroke errors of a level of the computer, or none. In JSON it is the level's number, or 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "u8", into = "u8")]
pub struct Noise(Option<Level>);

impl Noise {
    pub fn level(self) -> Option<Level> {
        self.0
    }

    pub(super) fn apply(self, setup: &Setup, strike: &Strike, random: &mut Random) -> Strike {
        self.0.map_or_else(|| strike.clone(), |level| level.errors(setup).deliver(strike, random))
    }
}

impl TryFrom<u8> for Noise {
    type Error = &'static str;

    fn try_from(number: u8) -> Result<Self, &'static str> {
        let level = Level::new(number);
        if number == 0 || level.is_some() { Ok(Self(level)) } else { Err(RANGE) }
    }
}

impl From<Noise> for u8 {
    fn from(noise: Noise) -> Self {
        noise.0.map_or(0, Level::number)
    }
}

impl FromStr for Noise {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, &'static str> {
        match text.trim() {
            "none" => Ok(Self(None)),
            number => number.parse::<u8>().map_err(|_| RANGE)?.try_into(),
        }
    }
}
