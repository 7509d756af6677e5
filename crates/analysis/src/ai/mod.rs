//! The computer player. It sees the table as a person does, and sends the same commands.
//!
//! Geometry proposes strokes, the real physics plays them under the player's own stroke noise, and
//! the real referee judges them. The budget is counted in simulations, so a seed repeats.

mod aim;
mod analysis;
pub mod book;
pub(crate) mod computer;
mod intent;
mod lag;
mod line;
pub mod odds;
mod parameters;
mod plan;
mod pockets;
mod propose;
mod rivals;
mod search;
mod sight;
mod skill;
mod static_evaluator;
mod style;
#[cfg(test)]
mod tests;
pub mod training;
pub mod trial;
mod value;

pub use aim::{aim_for_cut, aim_for_pocket};
pub use analysis::Wanted;
pub(crate) use analysis::{appraise, as_given, plans};
#[cfg(test)]
pub(crate) use computer::show_me;
pub use computer::{Advice, Computer, Guest};
pub use intent::{InferredIntent, infer_intent, spread};
pub use parameters::{Parameters, Setting, parse_setting};
pub(crate) use plan::ShotPlan;
pub(crate) use rivals::RIVALS;
pub use rivals::Rival;
pub(crate) use static_evaluator::DirectPot;
pub use static_evaluator::StaticEvaluator;
