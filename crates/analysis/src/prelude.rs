//! Methods of the public types that are for the other crates alone, as in the core's own prelude.

pub use crate::ai::computer::ComputerExt as _;
pub use crate::coach::question::QuestionExt as _;
pub use crate::coach::review::{ProgressExt as _, ReviewExt as _};
pub use crate::fit::read::options::OptionsExt as _;
pub use crate::fit::tracks::{FilmExt as _, OriginExt as _};
