//! Billiards with exact, repeatable physics: the simulator under the Chalklight game.
//!
//! - [`sim`] plays shots, and draws them as SVG.
//! - [`table`] has the tables and the names of games and pockets.
//! - [`fit`] measures a real table from filmed tracks.
//! - [`game`] is a match with its referee, and [`replay`] saves and opens one.
//! - [`seats`] lets any program play, and [`ai`] is the computer player.
//! - [`coach`] advises on a position, and reviews a match.
//!
//! With `default-features = false` it needs no OpenGL, no sound and no system package.
//!
//! ```
//! use chalklight::sim::{Shot, Simulator, Strike};
//! use chalklight::table::{Game, Table};
//!
//! let mut shot = Shot::racked(Table::default(), Game::NineBall, 7);
//! shot.strike = Some(Strike::new(7.0, 0.1));
//!
//! let outcome = Simulator::new().run(&shot)?;
//! assert_eq!(outcome.events[0].balls, ["cue", "1"]);
//! assert_eq!(outcome.hash, Simulator::new().run(&shot)?.hash);
//! # Ok::<(), chalklight::sim::Error>(())
//! ```

#![warn(missing_docs)]

/// Every public name is listed in one of these files. The crates under `crates/` share much more
/// with each other, and none of that is promised to users.
mod api {
    pub mod ai;
    pub mod coach;
    pub mod fit;
    pub mod game;
    pub mod replay;
    pub mod seats;
    pub mod sim;
    pub mod table;
}
#[cfg(feature = "gl")]
mod app;
#[cfg(feature = "gl")]
mod audio;
#[cfg(not(target_family = "wasm"))]
#[doc(hidden)]
pub mod cli;
#[cfg(not(target_family = "wasm"))]
mod folders;
#[cfg(feature = "gl")]
mod render;

pub use api::{ai, coach, fit, game, replay, seats, sim, table};
