//! Tables, physics, rules, matches, recordings and the match protocol.
//!
//! Nothing here uses a thread, a clock or a socket, and only [`files`] uses the disk.

#![cfg_attr(test, allow(clippy::disallowed_methods))]

pub mod files;
pub mod game;
pub mod identity;
pub mod link;
pub mod math;
pub mod noise;
pub mod prelude;
pub mod protocol;
pub mod replay;
pub mod rules;
pub mod seats;
pub mod sim;
pub mod table;
pub mod text;
