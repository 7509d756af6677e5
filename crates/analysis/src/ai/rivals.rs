//! The computer's named players.

use chalklight_core::game::Style;
use chalklight_core::noise::Level;
use chalklight_core::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rival {
    pub name: &'static str,
    pub level: Level,
    pub style: Style,
    /// A description of the player in one line.
    pub description: &'static str,
    /// On the scale of Elo and Glicko, from the self-play that `docs/measurements.md` describes.
    pub rating: f64,
}

const fn rival(
    name: &'static str,
    level: u8,
    style: Style,
    rating: f64,
    description: &'static str,
) -> Rival {
    Rival { name, level: Level::ALL[level as usize - 1], style, description, rating }
}

/// The named players, the lowest level first. A person's place on the ladder depends on this order.
#[rustfmt::skip]
pub(crate) const RIVALS: [Rival; 8] = [
    rival("The Newcomer", 1, Style::Plain, 1180.0, "Pots the easy ones, and hopes for the rest."),
    rival("The Tortoise", 2, Style::Careful, 1420.0, "Pots little, and leaves you less."),
    rival("The Slugger", 2, Style::Bold, 1360.0, "Goes for everything, and never looks at the next ball."),
    rival("The Banker", 3, Style::Banker, 1470.0, "Would rather bank a ball than cut it."),
    rival("The Captain", 3, Style::Plain, 1500.0, "A sound league player, who plays the percentages."),
    rival("The Locksmith", 4, Style::Careful, 1710.0, "Hides the cue ball until the run is certain."),
    rival("The Gunslinger", 4, Style::Bold, 1660.0, "Takes on any pot, and will jump to get at it."),
    rival("The Machine", 5, Style::Plain, 1940.0, "Beyond any person."),
];
