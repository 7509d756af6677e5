//! The physics: a [`Shot`] goes in, and its [`Outcome`] comes out, the same bit for bit every time.
//!
//! Units are SI, but for angles, which are in degrees. The origin is the centre of the bed, x runs
//! from the head to the foot, left is +y and up is +z. `docs/physics.md` gives the model.
//!
//! ```
//! use chalklight::sim::{Ball, Shot, Simulator, Strike};
//! use chalklight::table::{Base, Pocket, Table};
//!
//! let mut shot = Shot::new(Table::new(Base::Pool9));
//! shot.balls = vec![Ball::new("cue", [0.0, -0.2]), Ball::new("1", [0.0, 0.3])];
//! shot.strike = Some(Strike::new(2.5, 90.0).with_tip(0.0, -0.4));
//!
//! let outcome = Simulator::new().run(&shot)?;
//! assert_eq!(outcome.balls[1].pocket, Some(Pocket::SideLeft));
//! assert!(outcome.balls[0].position[1] < 0.0, "draw brings the cue ball back");
//! # Ok::<(), chalklight::sim::Error>(())
//! ```

mod air;
mod approach;
mod boxes;
mod check;
mod cloth;
mod cluster;
mod conditions;
mod cushion;
mod diagram;
mod error;
mod fall;
mod file;
mod follow;
mod impact;
mod journal;
mod leg;
mod meet;
mod meeting;
mod outcome;
mod path;
mod physics;
mod query;
mod rim;
mod run;
mod schedule;
mod shot;
mod simulator;
mod stroke;
mod surround;
pub(crate) mod svg;
mod walls;
mod world;

pub(crate) use conditions::Conditions;
pub use diagram::diagram;
pub(crate) use diagram::diagram_with_tracks;
pub use error::Error;
pub(crate) use fall::Fall;
pub(crate) use file::{check_rack, parse_shot};
pub use outcome::{Event, EventKind, Landing, Outcome, Rest, State, Transition, TransitionKind};
pub use physics::{CushionModel, Physics};
pub use shot::{Ball, Cue, Shot, Strike};
pub use simulator::Simulator;
pub(crate) use {leg::GRAVITY, leg::Phase, physics::Cloth};
