//! Tests that drive the client through its events.
#![allow(clippy::disallowed_methods, reason = "the tests keep samples and snapshots in files")]

mod captions;
mod control_ids;
mod headless;
mod layout;
mod links;
mod matches;
mod navigation;
mod raster;
pub(crate) mod screens;
mod snapshots;
mod touch;
