//! The player's preferences, and the TOML file that keeps them.

mod keys;
mod layout;
mod picture;
mod stored;

use std::ops::RangeInclusive;

use chalklight_core::game::MAX_NAME;
use chalklight_core::protocol::one_line;
use chalklight_scene::effects::{FireflyOptions, FireworkOptions, FlameOptions, Options};
use chalklight_scene::scene;
use chalklight_scene::stage::sound::Volumes;
pub(crate) use keys::Bindings;
pub use keys::Shortcut;
pub use layout::Layout;
use serde::{Deserialize, Serialize};
pub use stored::Stored;

/// Everything that is kept from one run to the next, but for matches.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Preferences {
    pub player: Player,
    pub controls: Controls,
    pub display: Display,
    #[serde(with = "picture")]
    pub picture: scene::Settings,
    pub sound: Volumes,
    pub fireworks: FireworkOptions,
    pub flame: FlameOptions,
    pub fireflies: FireflyOptions,
    pub links: Links,
    pub keys: Bindings,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Links {
    /// The address of the page that a link to a position or a shot opens.
    pub base: String,
}

impl Default for Links {
    fn default() -> Self {
        Self { base: chalklight_core::link::USUAL_BASE.to_owned() }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Player {
    /// The name of the profile that is in use. With none, it is whoever played last.
    #[serde(deserialize_with = "name")]
    pub name: String,
}

fn name<'de, D: serde::Deserializer<'de>>(from: D) -> Result<String, D::Error> {
    let name = one_line(String::deserialize(from)?.trim());
    if name.chars().count() > MAX_NAME {
        return Err(serde::de::Error::custom(format!("a name has at most {MAX_NAME} characters")));
    }
    Ok(name)
}

impl Preferences {
    pub(crate) fn effect_options(&self) -> Options {
        let Self { fireworks, flame, fireflies, .. } = *self;
        Options { never_rest: self.display.never_rest, fireworks, flame, fireflies }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Controls {
    /// The mouse's speed, as a multiple of the usual one.
    pub mouse_speed: f32,
    pub invert_look: bool,
    pub guide: bool,
    pub hints: bool,
    pub stroke: StrokeStyle,
    /// How far the mouse goes, in its own counts, to move the cue a metre in a mouse stroke.
    pub counts_per_metre: f32,
    /// The computer's level whose errors the coach takes the player to have.
    pub level: f32,
}

/// How a drag along the cue plays a stroke.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum StrokeStyle {
    /// The length of the pull sets the speed, and letting go strikes.
    Release,
    /// The cue follows the mouse back and through the ball.
    Push,
}

impl Default for Controls {
    fn default() -> Self {
        Self {
            mouse_speed: 1.0,
            invert_look: false,
            guide: true,
            hints: true,
            stroke: StrokeStyle::Release,
            counts_per_metre: 2000.0,
            level: 3.0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Display {
    /// The vertical field of view, in degrees.
    pub field_of_view: f32,
    pub full_screen: bool,
    /// The scale of the panels and their text.
    pub scale: f32,
    pub reduced_motion: bool,
    pub frame_rate: bool,
    /// Whether flames and fireflies go on at a still table.
    pub never_rest: bool,
    /// Whether replays and the computer's turn are cut as a broadcast is.
    pub director: bool,
    /// Whether the table is drawn flat, from above.
    pub plan_view: bool,
}

impl Default for Display {
    fn default() -> Self {
        Self {
            field_of_view: 45.0,
            full_screen: false,
            scale: 1.0,
            reduced_motion: false,
            frame_rate: false,
            never_rest: false,
            director: true,
            plan_view: false,
        }
    }
}

pub(crate) const LEVEL: RangeInclusive<f32> = 1.0..=5.0;
pub(crate) const MOUSE_SPEED: RangeInclusive<f32> = 0.2..=4.0;
pub(crate) const COUNTS_PER_METRE: RangeInclusive<f32> = 200.0..=40_000.0;
pub(crate) const FIELD_OF_VIEW: RangeInclusive<f32> = 30.0..=90.0;
pub const SCALE: RangeInclusive<f32> = 0.75..=2.5;
pub(crate) const APERTURE: RangeInclusive<f32> = 0.0..=0.03;
pub(crate) const FOCUS: RangeInclusive<f32> = 0.1..=10.0;
pub(crate) const EXPOSURE: RangeInclusive<f32> = -3.0..=3.0;
pub(crate) const BURST_SIZE: RangeInclusive<f32> = 0.4..=2.0;
pub(crate) const BURST_HEIGHT: RangeInclusive<f32> = 10.0..=40.0;
pub(crate) const SHELLS: RangeInclusive<u32> = 1..=20;
pub(crate) const FLAME_HEIGHT: RangeInclusive<f32> = 0.5..=2.0;
pub(crate) const PARTICLES: RangeInclusive<u32> = 1000..=18_000;
pub(crate) const FIREFLIES: RangeInclusive<u32> = 1..=1000;
pub(crate) const SWARM_RADIUS: RangeInclusive<f32> = 1.0..=8.0;
pub(crate) const VOLUME: RangeInclusive<f32> = 0.0..=1.0;

/// The numbers that the file may give for `name` in `section`.
fn range(section: &str, name: &str) -> Option<RangeInclusive<f32>> {
    let whole = |range: RangeInclusive<u32>| *range.start() as f32..=*range.end() as f32;
    Some(match (section, name) {
        ("controls", "mouse_speed") => MOUSE_SPEED,
        ("controls", "counts_per_metre") => COUNTS_PER_METRE,
        ("controls", "level") => LEVEL,
        ("display", "field_of_view") => FIELD_OF_VIEW,
        ("display", "scale") => SCALE,
        ("picture", "aperture") => APERTURE,
        ("picture", "focus") => FOCUS,
        ("picture", "exposure") => EXPOSURE,
        ("fireworks", "size") => BURST_SIZE,
        ("fireworks", "height") => BURST_HEIGHT,
        ("fireworks", "count") => whole(SHELLS),
        ("flame", "height") => FLAME_HEIGHT,
        ("flame", "particles") => whole(PARTICLES),
        ("fireflies", "count") => whole(FIREFLIES),
        ("fireflies", "radius") => SWARM_RADIUS,
        ("sound", _) => VOLUME,
        _ => return None,
    })
}
