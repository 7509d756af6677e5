//! The five levels of play, and how accurate each one is.

use easy_ext::ext;

use super::StrokeErrors;
use crate::game::{Setup, limits};
use crate::prelude::*;
use crate::table::TableKind;

/// From 1, a beginner, to 5, which is beyond any person.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Level(u8);

const fn errors(aim: f64, speed: f64, tip: f64, elevation: f64, strain: f64) -> StrokeErrors {
    StrokeErrors { aim, speed, tip, elevation, strain, reach: limits::TIP }
}

/// The errors of each level, with the tip's in metres and not yet in radii. Level 5's are those of
/// the computer pool tournaments.
const ERRORS: [StrokeErrors; 5] = [
    errors(2.2, 0.25, 0.0025, 0.5, 0.2),
    errors(0.62, 0.16, 0.0015, 0.4, 0.15),
    errors(0.36, 0.13, 0.0011, 0.3, 0.1),
    errors(0.21, 0.1, 0.0007, 0.2, 0.05),
    errors(0.125, 0.075, 0.0005, 0.1, 0.0),
];
/// The share of a level's errors beyond level 5's that it has in a game for points. With them whole,
/// a beginner would take hours over a frame, and lose points at straight pool faster than it won them.
const FOR_POINTS: f64 = 0.4;
/// The same for each level on a table with no pockets.
const CAROM_SHARES: [f64; 5] = [0.24, FOR_POINTS, FOR_POINTS, FOR_POINTS, FOR_POINTS];

/// The place on the scale of levels of a player whose aim has this error at pool, in degrees.
pub(super) fn of_aim(aim: f64) -> f64 {
    let share =
        |pair: &[StrokeErrors]| ((pair[0].aim - aim) / (pair[0].aim - pair[1].aim)).clamp(0.0, 1.0);
    1.0 + ERRORS.windows(2).map(share).sum::<f64>()
}

impl Level {
    /// Level 1, the weakest.
    pub const BEGINNER: Self = Self(1);
    /// Level 5, the strongest.
    pub const PROFESSIONAL: Self = Self(5);

    /// The level of that number, from 1 to 5.
    pub fn new(level: u8) -> Option<Self> {
        (1..=5).contains(&level).then_some(Self(level))
    }

    /// The level's number, from 1 to 5.
    pub fn number(self) -> u8 {
        self.0
    }
}

#[ext(LevelExt)]
#[doc(hidden)]
impl Level {
    pub const ALL: [Level; 5] = [Level(1), Level(2), Level(3), Level(4), Level(5)];

    pub fn errors(self, setup: &Setup) -> StrokeErrors {
        let index = usize::from(self.0) - 1;
        let share = match setup.table.kind() {
            TableKind::Carom => CAROM_SHARES[index],
            _ if setup.profile().counts_points() => FOR_POINTS,
            TableKind::Pool | TableKind::Snooker | TableKind::English => 1.0,
        };
        let errors = ERRORS[4].towards(&ERRORS[index], share);
        StrokeErrors {
            tip: errors.tip / setup.table.ball_radius,
            reach: limits::tip(&setup.physics),
            ..errors
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::Random;
    use crate::sim::Strike;

    fn spread(values: impl Iterator<Item = f64>) -> f64 {
        let squares: Vec<f64> = values.map(|value| value * value).collect();
        (squares.iter().sum::<f64>() / squares.len() as f64).sqrt()
    }

    #[test]
    fn level_five_strikes_with_the_tournament_noise() {
        let (setup, random) = (Setup::new(crate::table::Game::EightBall, 1), &mut Random::new(1));
        let mut meant = Strike::new(4.0, 10.0);
        meant.elevation = 5.0;
        let noise = Level::PROFESSIONAL.errors(&setup);
        let struck: Vec<Strike> = (0..20_000).map(|_| noise.deliver(&meant, random)).collect();
        let errors = |it: &Strike| {
            let [side, top] = [it.side, it.top].map(|offset| offset * setup.table.ball_radius);
            [it.aim - 10.0, it.speed - 4.0, side, top, it.elevation - 5.0]
        };
        for (axis, wanted) in [0.125, 0.075, 0.0005, 0.0005, 0.1].into_iter().enumerate() {
            assert!((spread(struck.iter().map(|it| errors(it)[axis])) / wanted - 1.0).abs() < 0.02);
        }
    }
}
