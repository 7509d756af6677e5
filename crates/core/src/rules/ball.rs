//! The balls of every game, and sets of them.

use std::str::FromStr;
use std::{fmt, ops};

use easy_ext::ext;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::sim::Outcome;

#[rustfmt::skip]
const NAMES: [&str; 46] = [
    "cue", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13", "14", "15",
    "red-1", "red-2", "red-3", "red-4", "red-5", "red-6", "red-7", "red-8", "red-9", "red-10",
    "red-11", "red-12", "red-13", "red-14", "red-15",
    "yellow", "green", "brown", "blue", "pink", "black", "white", "red",
    "yellow-1", "yellow-2", "yellow-3", "yellow-4", "yellow-5", "yellow-6", "yellow-7",
];

/// One of the games' balls, named as in files: `"cue"`, `"9"`, `"red-3"`, `"pink"`.
/// Pool balls sort by number, and snooker's by value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(u8);

/// A name that no game has a ball for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no ball called {0:?}")]
pub struct UnknownBall(String);

impl Id {
    pub(crate) const COUNT: usize = NAMES.len();
    pub(crate) const EIGHT: Self = Self(8);
    pub(crate) const TEN: Self = Self(10);
    pub(crate) const YELLOW: Self = Self(31);
    pub(crate) const RED: Self = Self(38);

    /// The ball's name in files.
    pub fn name(self) -> &'static str {
        NAMES[self.index()]
    }

    /// The points that the ball scores at snooker.
    pub(crate) fn value(self) -> i32 {
        if Set::COLOURS.has(self) { i32::from(self.0 - Self::YELLOW.0) + 2 } else { 1 }
    }
}

#[ext(IdExt)]
#[doc(hidden)]
impl Id {
    pub const CUE: Self = Self(0);
    pub const NINE: Self = Self(9);
    pub const BLACK: Self = Self(36);
    pub const WHITE: Self = Self(37);

    pub fn parse(name: &str) -> Option<Id> {
        let number = |digits: &[u8]| match *digits {
            [units @ b'1'..=b'9'] => Some(units - b'0'),
            [b'1', units @ b'0'..=b'5'] => Some(10 + units - b'0'),
            _ => None,
        };
        // A search reads the name of every ball after every shot, and most of them are numbered.
        let index = match name.as_bytes() {
            [b'r', b'e', b'd', b'-', digits @ ..] => number(digits)? + 15,
            digits @ [b'1'..=b'9', ..] => number(digits)?,
            b"cue" => 0,
            _ => Self::YELLOW.0 + NAMES[31..].iter().position(|known| *known == name)? as u8,
        };
        Some(Self(index))
    }

    /// A number for the ball, below [`Self::COUNT`].
    pub fn index(self) -> usize {
        usize::from(self.0)
    }

    /// Its place among the balls of `outcome`.
    pub fn index_in(self, outcome: &Outcome) -> Option<usize> {
        outcome.balls.iter().position(|rest| rest.id == self.name())
    }
}

impl FromStr for Id {
    type Err = UnknownBall;

    fn from_str(name: &str) -> Result<Self, UnknownBall> {
        Self::parse(name).ok_or_else(|| UnknownBall(name.to_owned()))
    }
}

impl PartialEq<&str> for Id {
    fn eq(&self, name: &&str) -> bool {
        self.name() == *name
    }
}

impl fmt::Display for Id {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl fmt::Debug for Id {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl Serialize for Id {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> Deserialize<'de> for Id {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // People write pool balls' numbers with and without quotes.
        let name = match serde_json::Value::deserialize(deserializer)? {
            serde_json::Value::String(name) => name,
            other => other.to_string(),
        };
        Self::parse(&name).ok_or_else(|| serde::de::Error::custom(format!("unknown ball {name:?}")))
    }
}

/// A set of balls, in the order of [`Id`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Set(u64);

impl Set {
    pub const EMPTY: Self = Self(0);
    pub(crate) const SOLIDS: Self = Self::span(1, 7);
    pub(crate) const STRIPES: Self = Self::span(9, 15);
    pub(crate) const NUMBERS: Self = Self::span(1, 15);
    pub const REDS: Self = Self::span(16, 30);
    pub(crate) const COLOURS: Self = Self::span(31, 36);
    pub(crate) const YELLOWS: Self = Self::span(39, 45);
    pub const ALL: Self = Self::span(0, 45);

    const fn span(first: u8, last: u8) -> Self {
        Self((1 << (last + 1)) - (1 << first))
    }

    /// The lowest `count` balls of a set that has no gaps.
    pub const fn first(self, count: u8) -> Self {
        let lowest = self.0.trailing_zeros() as u8;
        Self::span(lowest, lowest + count - 1)
    }

    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn has(self, ball: Id) -> bool {
        self.0 >> ball.0 & 1 == 1
    }

    pub const fn with(self, ball: Id) -> Self {
        Self(self.0 | 1 << ball.0)
    }

    pub fn without(self, ball: Id) -> Self {
        Self(self.0 & !(1 << ball.0))
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn intersects(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn lowest(self) -> Option<Id> {
        (!self.is_empty()).then(|| Id(self.0.trailing_zeros() as u8))
    }

    pub(crate) fn highest(self) -> Option<Id> {
        self.0.checked_ilog2().map(|bit| Id(bit as u8))
    }

    pub fn iter(mut self) -> impl Iterator<Item = Id> + Clone {
        std::iter::from_fn(move || self.lowest().inspect(|&ball| self = self.without(ball)))
    }

    pub fn filter(self, keep: impl Fn(Id) -> bool) -> Self {
        self.iter().filter(|&ball| keep(ball)).collect()
    }

    pub fn to_vec(self) -> Vec<Id> {
        self.iter().collect()
    }
}

impl Serialize for Set {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl<'de> Deserialize<'de> for Set {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Vec::<Id>::deserialize(deserializer)?.into_iter().collect())
    }
}

impl FromIterator<Id> for Set {
    fn from_iter<I: IntoIterator<Item = Id>>(balls: I) -> Self {
        balls.into_iter().fold(Self::EMPTY, Self::with)
    }
}

impl From<Id> for Set {
    fn from(ball: Id) -> Self {
        Self::EMPTY.with(ball)
    }
}

impl ops::BitAnd for Set {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl ops::BitOr for Set {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.union(other)
    }
}

impl ops::Sub for Set {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_is_read_as_its_ball_and_no_other_text_is() {
        assert!(Set::ALL.iter().all(|ball| Id::parse(ball.name()) == Some(ball)));
        for name in ["", "0", "01", "16", "100", "1 ", "red-", "red-0", "red-16", "yellow-8", "Cue"]
        {
            assert_eq!(Id::parse(name), None, "{name}");
        }
    }
}
