//! The game as a player meets it, for any front end.
//!
//! A front end gives the [`Client`] each [`Event`], carries out the [`Effect`]s that it returns,
//! and reports their results as further events. Nothing here uses a file, a thread, a clock, a
//! socket or OpenGL.
//!
//! Inside, everything goes one way round. The `model` gives a read-only `view`. From that view,
//! `input` and the `panels` make [`Action`]s, and the model applies them.

mod action;
mod calibration;
mod client;
mod confirm;
mod controls;
mod dialog;
mod drill;
mod effect;
mod event;
mod input;
mod job;
mod lettering;
mod library;
mod match_action;
mod model;
mod notices;
mod online;
mod panels;
mod plan;
pub mod play;
mod regions;
mod rewards;
mod screen;
pub mod settings;
mod shortcuts;
mod status;
#[cfg(test)]
mod tests;
mod theme;
mod view;
mod widgets;
mod wording;

pub use self::action::{Action, CelebrationAction, LinkAction, PreferencesAction};
pub use self::client::Client;
pub use self::drill::BestScores;
pub use self::effect::Effect;
pub use self::event::{Event, PictureStatus, SaveStatus, Site, Work};
pub use self::input::MotionSample;
pub use self::input::pad::{Button, PadState};
pub use self::job::{Answer, Decision, Job, JobId};
pub use self::lettering::Lettering;
pub use self::library::{FileKind, Folder, LibraryView, SavedFile, VacantSeat, age, puzzle_key};
pub use self::match_action::MatchAction;
pub use self::model::{LevelEstimate, Model};
pub use self::online::{Connection, Hosting, LinkState, NearbyMatch, OnlineRequest, Venue};
pub use self::plan::Diagram;
