//! A match of any game, with its referee. People, the computer and programs all play it through
//! [`Match::apply`].
//!
//! A stroke is simulated and judged at once. Showing it at the speed of life is up to the caller.
//!
//! ```
//! use chalklight::game::{Command, Match, Refusal, Seat, Setup};
//! use chalklight::sim::Strike;
//! use chalklight::table::Game;
//!
//! let mut game = Match::new(Setup::new(Game::NineBall, 7))?;
//! let smash = Command::shoot(game.raised(Strike::new(7.0, 0.0)));
//! assert_eq!(game.apply(Seat::B, smash.clone()), Err(Refusal::OutOfTurn));
//!
//! let step = game.apply(Seat::A, smash)?;
//! let verdict = step.verdict().expect("a stroke has a verdict");
//! assert!(verdict.reason_about("Ann").starts_with("Ann"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod calls;
mod check;
mod command;
mod edits;
mod intent;
pub(crate) mod limits;
mod play;
mod refusal;
mod simulator;
mod step;
#[cfg(test)]
mod tests;
pub(crate) mod trust;
mod view;

pub use crate::rules::{
    Area, Assistance, Call, Choice, Foul, Id as BallId, Phase, Seat, Setup, SetupError,
    UnknownBall, Verdict,
};
pub use command::Command;
pub use intent::Intent;
pub use play::Match;
pub use refusal::Refusal;
pub(crate) use simulator::{check_layout, shot_from, with_simulator};
pub use step::Step;
pub(crate) use step::{Played, Ruled};
