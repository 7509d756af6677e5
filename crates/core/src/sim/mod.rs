//! The physics: a [`Shot`] goes in, and its [`Outcome`] comes out, the same bit for bit every time.
//!
//! Units are SI, but for angles, which are in degrees. The origin is the centre of the bed, x runs
//! from the head to the foot, left is +y and up is +z. `docs/internals/physics.md` gives the model.

mod air;
mod approach;
mod boxes;
mod check;
mod cloth;
mod cluster;
mod conditions;
mod cushion;
mod error;
mod event_log;
mod fall;
mod file;
mod follow;
mod impact;
pub(crate) mod outcome;
mod path;
pub(crate) mod physics;
mod prediction;
pub(crate) mod query;
mod reconstruct;
mod report;
mod resolve;
mod rim;
mod run;
mod schedule;
mod segment;
pub(crate) mod shot;
pub(crate) mod simulator;
pub(crate) mod stroke;
mod table_solid;
mod units;
mod walls;
mod world;

pub use conditions::Conditions;
pub use error::Error;
pub use fall::Fall;
pub use file::parse_shot;
pub(crate) use file::{check_rack, parse_shot_of};
pub use outcome::{Event, EventKind, Landing, Outcome, Rest, State, Transition, TransitionKind};
pub use physics::{Cloth, CushionModel, Physics};
pub use report::write_report;
pub use segment::{GRAVITY, Phase, Segment};
pub use shot::{Ball, Cue, Shot, Strike};
pub use simulator::Simulator;
pub(crate) use units::Units;

/// The revision of the physics, which a recording names for each shot. It goes up by one in every
/// release that changes the result of any shot.
pub const REVISION: u32 = 2;
