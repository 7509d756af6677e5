//! The coach: how to play a position, and what a match was lost on. `docs/internals/computer-player.md`
//! gives its methods.

mod advice;
pub mod corpus;
mod error;
mod estimate;
mod fault;
mod lesson;
mod page;
pub(crate) mod question;
pub(crate) mod review;
mod route;
pub mod strokes;
#[cfg(test)]
mod tests;
pub mod transfer;
mod words;

pub use advice::{Suggestion, advise, advise_on_practice, run_out};
pub use error::Error;
pub use estimate::{ENOUGH_POTS, estimate};
pub use page::page;
pub use question::{Answer, Question};
pub use review::{PlayerReview, Progress, Review, ShotReview, review};
pub use words::{TIP, percent, stroke};
