//! What the front end has stored, as the menus show it.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use chalklight_core::identity::Uid;

use crate::drill::BestScores;
use crate::plan::Diagram;

#[derive(Debug, Default)]
pub struct LibraryView {
    /// The recordings that some window is playing.
    pub in_play: Vec<PathBuf>,
    /// The match with a bot that was last asked for, while its seat has to be filled.
    pub vacancy: Option<VacantSeat>,

    pub positions: Vec<SavedFile>,
    /// The player's own mistakes that are yet to be solved.
    pub puzzles: Vec<SavedFile>,
    /// The unfinished hosted matches in which this player has a seat.
    pub tickets: Vec<SavedFile>,
    /// The player's best scores.
    pub best_scores: BestScores,
    /// The id of the match on the table, and its file.
    pub match_id: Option<Uid>,
    pub recording: Option<PathBuf>,
    /// Whether the last save failed.
    pub unsaved: bool,
    /// The folder that was last read, and whether another is being read.
    pub folder: Folder,
    pub browsing: bool,
    pub settings_file: PathBuf,
}

/// What the game can open.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FileKind {
    Recording,
    Shot,
    /// A 3D model or a scene file.
    Model,
    Picture,
}

impl FileKind {
    pub(super) fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Recording | Self::Shot => &["json"],
            Self::Model => &["obj", "gltf", "glb", "toml"],
            Self::Picture => &["png", "jpg", "jpeg"],
        }
    }

    /// Whether `path` has the name of such a file.
    pub fn fits(self, path: &Path) -> bool {
        let extension = path.extension().unwrap_or_default();
        self.extensions().iter().any(|known| extension.eq_ignore_ascii_case(known))
    }
}

/// What the file chooser shows.
#[derive(Debug, Default)]
pub struct Folder {
    pub path: PathBuf,
    /// The folders and files in this folder, each sorted by name.
    pub folders: Vec<PathBuf>,
    pub files: Vec<PathBuf>,
    /// Why the folder could not be read.
    pub fault: Option<String>,
    /// The home, the downloads, the drives and their like, by name.
    pub shortcuts: Vec<(String, PathBuf)>,
}

impl Folder {
    pub fn home(&self) -> Option<&Path> {
        self.shortcuts.first().map(|(_, path)| path.as_path())
    }
}

/// A file that a menu offers.
#[derive(Clone, Debug)]
pub struct SavedFile {
    pub path: PathBuf,
    pub title: String,
    pub detail: String,
    pub modified: SystemTime,
    /// The balls of a saved position.
    pub picture: Option<Diagram>,
}

/// A saved match that was played against the bot of this name.
#[derive(Clone, Debug)]
pub struct VacantSeat {
    pub path: PathBuf,
    pub name: String,
}

/// How long before `now` something happened, in words.
pub fn age(time: SystemTime, now: SystemTime) -> String {
    match now.duration_since(time).unwrap_or_default().as_secs() / 60 {
        0..2 => "just now".to_owned(),
        minutes @ 2..120 => format!("{minutes} minutes ago"),
        minutes @ 120..2880 => format!("{} hours ago", minutes / 60),
        minutes => format!("{} days ago", minutes / 1440),
    }
}

/// The name under which the solving of the puzzle with this digest is stored among the best scores.
pub fn puzzle_key(digest: &str) -> String {
    format!("Puzzle {digest}")
}
