//! The choices of the command line.

use std::path::PathBuf;
use std::time::Duration;

use chalklight_client::OnlineRequest;
use chalklight_core::replay::Recording;
use chalklight_core::seats::Program;
use chalklight_scene::scene::Quality;

use super::Network;

/// How the game is started. What is chosen here holds for this run, and is not saved.
#[derive(Debug, Default)]
pub(crate) struct Launch {
    /// The window's size, in pixels.
    pub size: Option<[u32; 2]>,
    pub quality: Option<Quality>,
    /// A file that holds a copy of the match's recording.
    pub record: Option<PathBuf>,
    /// Model or scene files to load.
    pub models: Vec<PathBuf>,
    pub mute: bool,
    pub demo: bool,
    /// The player's name. With none, it is that of the profile in use.
    pub name: Option<String>,
    /// Whether nothing about the match was chosen, so that the game opens at Home.
    pub is_plain: bool,
    /// Whether to write the window's state to stdout when it changes.
    pub status: bool,
    /// A recording to watch first.
    pub watch: Option<Recording>,
    /// A match to host, join or watch first.
    pub request: Option<OnlineRequest>,
    pub network: Network,
    /// A bot for the second seat.
    pub bot: Option<Program>,
    /// The time that any bot has for a stroke.
    pub bot_clock: Option<Duration>,
}
