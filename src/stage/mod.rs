//! Turns a match and its effects into a scene and sounds.

pub(crate) mod director;
pub(crate) mod imports;
#[cfg(feature = "gl")]
pub(crate) mod live;
pub(crate) mod marks;
pub(crate) mod playback;
pub(crate) mod pockets;
pub(crate) mod pose;
pub(crate) mod snapshot;
pub(crate) mod sound;
