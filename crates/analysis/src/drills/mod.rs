//! Scored practice: the drills, what each try asks, and why a shot missed.
//!
//! A [`Drill`] is played as a [`Round`] of ten tries on a practice table. A try is either one shot at
//! a goal, or a clearance that the game's own referee judges. No stroke is stored: one is searched
//! for when it is wanted, so the drills hold on any physics.

mod clearance;
pub mod daily;
mod explain;
mod goal;
mod list;
mod own;
mod place;
mod round;
mod solve;
mod task;
#[cfg(test)]
mod tests;

pub use list::{DRILLS, Drill, LESSON, Medal};
pub use own::goal_in_words;
pub use round::{Remark, Round, Source, TRIES};
