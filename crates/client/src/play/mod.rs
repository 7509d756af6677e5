//! A match as it is played: the stroke being set up, the shot that is rolling, and the camera.
//!
//! Nothing here knows of keys, panels or windows. The model calls a [`Session`], moves it on by
//! the clock, and draws what it describes.

mod address;
mod advice;
mod aim;
mod aiming;
mod authority;
mod ball_in_hand;
mod camera_rig;
mod cue;
mod guide;
pub(crate) mod highlights;
mod host_wait;
mod mode;
mod opponent;
mod roll;
mod session;
mod viewer;
pub(crate) mod visit;

pub(crate) use advice::{AdviceKind, AdviceRequest, OwnStroke};
pub(crate) use aim::Aim;
pub use authority::{Authority, BOTS_SEAT};
pub(crate) use ball_in_hand::Carried;
pub(crate) use camera_rig::{CameraMode, CameraRig, Subject};
pub use guide::Guide;
pub(crate) use guide::{Path, paths};
pub use mode::Activity;
pub(crate) use mode::DrillLimits;
pub use session::Session;
pub(crate) use viewer::Viewer;
