//! A match as it is played: the stroke being set up, the shot that is rolling, and the camera.
//!
//! Nothing here knows of keys, panels or windows. The interface calls a [`Session`], moves it on by
//! the clock, and draws what it describes.

mod address;
mod aim;
mod awaited;
mod counsel;
mod cue;
mod guide;
mod hand;
mod hosted;
mod lineup;
mod mode;
mod opponent;
pub(crate) mod praise;
mod rig;
mod roll;
mod session;
mod viewer;
pub(crate) mod visit;

pub(crate) use aim::Aim;
pub(crate) use counsel::{Counsel, Question};
pub(crate) use guide::{Guide, Path, paths};
pub(crate) use hand::Carried;
pub(crate) use mode::{Activity, Restraint};
pub(crate) use rig::{Rig, Stance, Subject};
pub(crate) use session::{BOTS_SEAT, News, Session};
pub(crate) use viewer::Viewer;
