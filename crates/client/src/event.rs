//! What a front end tells the client.

use std::path::PathBuf;
use std::time::SystemTime;

use chalklight_analysis::career::Career;
use chalklight_core::identity::Uid;
use chalklight_core::protocol::Update;
use chalklight_scene::scene::Quality;

use crate::action::Action;
use crate::drill::BestScores;
use crate::input::MotionSample;
use crate::input::pad::PadState;
use crate::job::{Answer, JobId};
use crate::library::{Folder, SavedFile, VacantSeat};
use crate::model::LevelEstimate;
use crate::online::{Connection, LinkState, NearbyMatch};
use crate::settings::Layout;

pub enum Event {
    /// A batch of input, after `seconds` of play. Its answer has one [`crate::Effect::Paint`].
    Frame {
        input: Box<egui::RawInput>,
        seconds: f64,
        date: SystemTime,
    },
    /// The mouse's own reports, during a mouse stroke.
    Swing(Vec<MotionSample>),
    Pad(PadState),
    /// What the system says is printed on the keys.
    Keyboard(Layout),
    /// What a command line, or a file that was opened, calls for.
    Do(Action),
    /// What the player has asked for outside the panels. The client first asks about any action
    /// that cannot be undone.
    Propose(Vec<Action>),
    /// A job has ended. One that failed has no answer.
    Done(JobId, Option<Answer>),
    Picture(PictureStatus),

    /// The front end is a page in a browser.
    InBrowser(Site),
    /// The name and the file of a font for the letters that the earlier ones lack.
    Font(&'static str, &'static [u8]),

    /// Where the front end keeps the settings.
    SettingsFile(PathBuf),
    Saved(SaveStatus),
    /// The id of the match on the table, and its file.
    Recording(Option<Uid>, Option<PathBuf>),
    /// The answer to [`crate::Effect::List`].
    Listed {
        positions: Vec<SavedFile>,
        puzzles: Vec<SavedFile>,
        tickets: Vec<SavedFile>,
    },
    /// The best scores of the person of this name.
    Scores(String, BestScores),
    /// The recordings that some window is playing.
    InPlay(Vec<PathBuf>),
    /// The answer to [`crate::Effect::ReadCareer`], unless the reading failed.
    Career(Option<Box<Career>>),
    /// The answer to [`crate::Effect::MeasureLevel`].
    Measured(Option<LevelEstimate>),
    /// The answer to [`crate::Effect::Browse`].
    Folder(Folder),
    /// A match that was to be continued had a bot, whose seat must be filled first.
    Vacancy(VacantSeat),

    /// A host has admitted this player. The match comes with the next [`Update::Seated`].
    Admitted,
    /// The connection has been made again, and the host will repeat the chat.
    Reconnected,
    HostUpdate(Box<Update>),
    /// The connection to a host that has yet to give a place, and that of the match on the table.
    Connections {
        connecting: Option<LinkState>,
        room: Option<Connection>,
    },
    /// The matches on the local network.
    Nearby(Vec<NearbyMatch>),
}

/// Where the page was loaded from.
#[derive(Clone, Debug, Default)]
pub struct Site {
    pub address: String,
    /// Whether matches can be created at that address.
    pub is_server: bool,
}

/// What the renderer is doing.
#[derive(Clone, Debug, Default)]
pub struct PictureStatus {
    /// The minimum, mean and maximum of recent frames a second.
    pub frame_rate: Option<[f32; 3]>,
    /// The quality that is in use.
    pub quality: Option<Quality>,
    /// The samples a pixel that the path tracer has taken, and that it will.
    pub samples: [u32; 2],
    /// What the front end is busy with.
    pub work: Option<Work>,
    /// Whether the light of the room is still being worked out.
    pub is_lighting: bool,
    pub has_models: bool,
    /// Whether the front end cannot draw the room yet, so that the table is drawn flat.
    pub lacks_room: bool,
}

/// Work of the front end's that the player waits for.
#[derive(Clone, Copy, Debug)]
pub struct Work {
    /// Such as "Loading the model".
    pub title: &'static str,
    /// How much of it is done, from 0 to 1.
    pub share: f32,
}

/// How the saving of matches stands.
pub struct SaveStatus {
    /// Why something that was to be saved is not.
    pub failure: Option<String>,
    /// Whether a finished match may have been written.
    pub has_result: bool,
}
