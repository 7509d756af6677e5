//! The computer player. It sees the table as a person does, and sends the same commands.
//!
//! Geometry proposes strokes, the real physics plays them under the player's own stroke noise, and
//! the real referee judges them. The budget is counted in simulations, so a seed repeats.
//!
//! ```
//! use chalklight::ai::{Computer, Level};
//! use chalklight::game::{Command, Match, Seat, Setup};
//! use chalklight::seats::Cancel;
//! use chalklight::sim::Ball;
//! use chalklight::table::{Game, Pocket};
//!
//! let mut game = Match::new(Setup::new(Game::Practice, 0))?;
//! let balls = vec![Ball::new("cue", [0.0, 0.0]), Ball::new("1", [0.0, 0.4])];
//! game.apply(Seat::A, Command::Arrange { balls })?;
//!
//! let shots = Computer::new(Level::PROFESSIONAL).rank(&game, 2, &Cancel::default());
//! assert_eq!(shots[0].pot, Some(("1".parse()?, Pocket::SideLeft)));
//! assert!(shots[0].chance > shots[1].chance);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod ahead;
mod aim;
mod breaks;
mod computer;
mod hand;
mod jump;
mod lag;
mod level;
mod line;
mod pockets;
mod propose;
mod reading;
mod rivals;
mod run;
mod search;
mod sight;
mod study;
mod style;
#[cfg(test)]
mod tests;
mod value;

pub use aim::{aim_for_cut, aim_for_pocket};
pub(crate) use computer::Yardstick;
#[cfg(test)]
pub(crate) use computer::show_me;
pub use computer::{Advice, Computer};
pub use hand::Hand;
pub use level::Level;
pub(crate) use reading::{Reading, read};
pub(crate) use rivals::{RIVALS, Rival};
pub(crate) use study::{Eye, Plan, Wanted, appraise, plans};
