//! The coach: how to play a position, and what a match was lost on. `docs/coach.md` is its manual.
//!
//! ```
//! use chalklight::ai::Hand;
//! use chalklight::coach::Question;
//! use chalklight::seats::Cancel;
//!
//! let question = Question::from_json(
//!     r#"{"game": "nine-ball", "balls": [{"id": "cue", "position": [0, 0]}, {"id": "9", "position": [0, 0.4]}]}"#,
//! )?;
//! let hand = Hand::of_level(3.5).expect("a level from 1 to 5");
//! let shots = serde_json::to_value(question.shots(hand, 1, &Cancel::default()))?;
//! assert_eq!(shots[0]["pocket"], "side-left");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod advice;
pub(crate) mod corpus;
mod error;
mod estimate;
mod fault;
#[cfg(test)]
mod fit;
mod lesson;
pub(crate) mod odds;
mod page;
mod png;
mod question;
mod review;
mod route;
pub(crate) mod strokes;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use advice::{Suggestion, advise, advise_on_practice, run_out};
pub use error::Error;
pub(crate) use estimate::{ENOUGH_POTS, estimate};
pub use page::page;
pub(crate) use png::png;
pub use question::{Answer, Question};
pub(crate) use review::{PlayerReview, ShotReview};
pub use review::{Progress, Review, review};
pub(crate) use words::percent;
