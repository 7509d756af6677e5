//! What the client asks a front end to do. One that fails is reported with [`crate::Action::Warn`].

use std::path::PathBuf;

use chalklight_analysis::career::Draw;
use chalklight_core::game::{Match, Setup};
use chalklight_core::identity::Uid;
use chalklight_core::link::Link;
use chalklight_core::replay::Recording;
use chalklight_core::seats::Program;

use chalklight_scene::scene::Dye;

use crate::job::Job;
use crate::online::OnlineRequest;
use crate::settings::Preferences;

pub enum Effect {
    /// Draw the panels over the scene.
    Paint(Box<egui::FullOutput>),
    /// Run the job without holding up the frames, and answer with [`crate::Event::Done`].
    Run(Job),
    /// Have the bot decide the job's move with [`Job::ask`], and answer as for [`Self::Run`].
    AskBot(Job),
    Online(OnlineRequest),
    /// Write a warning that the player is being shown to the log too.
    Log(String),
    Quit,

    /// Record the match as it stands, and tell any bot in it.
    Save(Box<Match>),
    /// Record a demonstration or a drill where the command line asked for a copy, and nowhere else.
    SaveCopy(Box<Match>),
    /// Another match is on the table. It has no host or bot, and needs a recording of its own.
    NewRecording,
    /// Take up a recording, or the seat that a ticket holds.
    Resume(PathBuf),
    /// Take up a recording, and follow that with [`crate::Action::GiveUp`].
    GiveUp(PathBuf),
    /// Take up the recording of a [`crate::VacantSeat`], with this bot in its seat or else a
    /// person.
    FillSeat(PathBuf, Option<Program>),
    /// Begin a match in which this program has the second seat.
    PlayBot(Box<Setup>, Program),

    /// Open a file of any [`crate::FileKind`], or show a folder in the chooser.
    Open(PathBuf),
    /// Open several files. The models among them are shown together.
    OpenAll(Vec<PathBuf>),
    /// Have the player choose a file in the browser's own dialog, and open it.
    ChooseFile,
    /// Read a folder. An empty path means the home.
    Browse(PathBuf),
    /// Open this recording for a review.
    Review(PathBuf),
    ClearModels,
    /// List the saved positions, the player's unsolved puzzles and the tickets.
    List,

    /// Write each setting that differs between the first and the second.
    SavePreferences(Box<[Preferences; 2]>),
    /// Save a position's JSON under this name, which may be empty.
    SavePosition(String, serde_json::Value),
    /// Keep these puzzles for the player.
    SavePuzzles(Vec<Link>),
    /// Answer with the [`crate::Event::Scores`] of the person of this name.
    ReadScores(String),
    /// Store a person's score at a drill, if it is their best.
    KeepScore {
        person: String,
        drill: String,
        score: u32,
    },
    /// Film a shot of a recording, counted from 0, and save the film.
    SaveClip {
        recording: Box<Recording>,
        shot: usize,
        cloth: Dye,
    },
    SavePhoto,
    /// Hand a recording to the player, as a file.
    Export(Box<Recording>),
    /// Hand a position's JSON to the player, as a file.
    ExportPosition(serde_json::Value),
    /// Save this web page, which is a review.
    SaveReview(String),

    ReadCareer,
    /// Estimate the player's level from their latest matches.
    MeasureLevel,
    /// Begin a tournament.
    SaveDraw(Box<Draw>),
    /// Save a tournament's tie that two computers have played.
    SaveTie(Box<Match>),
    /// Make a profile with this name.
    AddProfile(String),
    /// Change the name of the person with this id, from the first to the second.
    Rename(Uid, String, String),
}
