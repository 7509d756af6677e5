//! Everything that the player can ask for.

use std::path::PathBuf;
use std::sync::Arc;

use chalklight_analysis::drills::{Drill, LESSON, Round};
use chalklight_core::game::{Assistance, Command, Exercise, Match, Setup};
use chalklight_core::link::Link;
use chalklight_core::prelude::*;
use chalklight_core::replay::Recording;
use chalklight_core::sim::Shot;
use chalklight_core::table::Game;
use chalklight_scene::effects::Picture;
use chalklight_scene::scene::PictureEffect;
use egui::Key;
use glam::Vec3;

use super::dialog::{Confirmation, Dialog, Page};
use super::drill::DrillAction;
use super::match_action::{MatchAction, ReplayAction};
use super::online::OnlineRequest;
use super::view::PadUse;
use crate::drill::Course;
use crate::effect::Effect;
use crate::plan::Zoom;
use crate::play::{Authority, CameraMode};
use crate::settings::{Preferences, Shortcut, StrokeStyle};

pub enum Action {
    Match(MatchAction),
    Replay(ReplayAction),
    Drill(DrillAction),
    Camera(CameraAction),
    Celebration(CelebrationAction),
    Preferences(PreferencesAction),
    Link(LinkAction),
    /// Passes an effect on to the front end.
    Effect(Effect),

    /// Begins a match.
    Start(Box<Setup>),
    /// Begins a match like the last, with another rack and the other player to break.
    Rematch,
    /// Puts a match on the table, with a recording of its own.
    Play(Box<Match>),
    /// Puts a match on the table whose recording, bot or host the front end has seen to.
    Load(Box<Match>, Authority),
    /// The balls have stopped, and the verdict may be shown.
    ShotEnded,
    /// Concedes the whole match on the table, for a person at this machine.
    GiveUp,
    /// Makes the person of this name the player.
    ChoosePlayer(String),
    /// Saves the practice position, with any title, note and goal.
    SavePosition(Box<Exercise>),
    /// Hands it to the player as a file, in a browser.
    ExportPosition(Box<Exercise>),
    Review(Box<Recording>),
    ReviewThisMatch,
    /// Puts the review's shot of this index on the table, and may play it or the coach's.
    ShowReviewed(usize, Option<Whose>),
    /// A person at this machine has another name.
    Renamed {
        old: String,
        new: String,
    },
    /// Plays on from the moment that the replay shows.
    PlayOnFromReplay,
    Watch(Box<Recording>),
    WatchThisMatch,
    WatchLastShotSlowly,
    /// Saves the shot that the replay shows as a film.
    SaveClip,
    /// The camera circles, and only the scoreboard shows.
    BeginDemo,
    /// Puts a match of two computers on the table, to be played behind Home.
    BeginBackdrop,
    /// Opens Home. A match that is under way stays on the table behind it.
    GoHome,
    /// Marks the match on the table as a later one of the demonstration, which is not recorded.
    ContinueDemo,

    Open(Dialog),
    /// Shows this folder in the file chooser.
    Browse(PathBuf),
    /// Holds the actions back until the player agrees to them.
    Ask(Confirmation, Vec<Action>),
    /// Carries out the actions that [`Self::Ask`] held back.
    Agree,
    /// Goes back to the page from which this one was opened, or else to the table.
    Back,
    /// Declines a question or closes the dialog, or else ends the fireworks.
    Dismiss,
    /// Drops whatever the mouse and keys were in the middle of, with no stroke.
    LetGo,
    /// A locked pointer is hidden, and the mouse steers with no button held.
    LockPointer(bool),
    UsePad(PadUse),
    /// Lays the table out for a finger, or for a mouse.
    UseTouch(bool),
    /// Begins or gives up the calibration of the mouse stroke.
    Calibrate(bool),
    /// Notes a stroke of the calibration, at this speed in m/s.
    TimeStroke(f64),
    /// Copies text to the clipboard.
    Copy(String),
    Say(String),
    Warn(String),
}

/// Which of two shots from one position.
#[derive(Clone, Copy, PartialEq)]
pub enum Whose {
    Player,
    Coach,
}

/// What is done with a link to a position or a shot.
pub enum LinkAction {
    /// Puts its position on the table, and shows any shot.
    Open(Box<Link>),
    /// Puts the position of the open link back.
    Restart,
    /// Shows the shot of the open link.
    Watch,
    CopyPosition,
    CopyDrill(Box<Link>),
    /// Copies a link to the shot that a replay shows, or else to the last one.
    CopyShot,
}

pub enum CameraAction {
    Choose(CameraMode),
    /// Goes smoothly to its next place, in so many seconds.
    Glide(f32),
    /// Turns the camera, in degrees.
    Look {
        left: f32,
        down: f32,
    },
    /// Carries the camera round the table, in degrees.
    Orbit(f32),
    /// Moves the camera forward, left and up, in metres.
    Travel(Vec3),
    /// Zooms in by so many notches of the wheel.
    Zoom(f32),
    /// Shows a part of the plan view, enlarged.
    ZoomPlan(Zoom),
    /// Behind the cue, begins or ends the closing in on the far ball.
    Sight(bool),
}

/// Controls the fireworks, flame and fireflies. Starting one also turns its setting on.
pub enum CelebrationAction {
    LaunchFirework,
    LaunchPicture(Picture),
    EndFireworks,
    Flare,
    ReleaseFireflies,
    ToggleFirefliesPaused,
    ClearFireflies,
}

pub enum PreferencesAction {
    Replace(Box<Preferences>),
    Bind(Shortcut, Key),
    RestoreKeys,
    ToggleEffect(PictureEffect),
    SetLevel(f32),
    ToggleGuide,
    SetPlanView(bool),
    SetStroke(StrokeStyle),
    ToggleFullScreen,
    ToggleMute,
    ToggleFirefliesAttracted,
}

impl CameraAction {
    /// The camera's glide after the aim has jumped to a ball.
    pub(super) const GLIDE_TO_AIM: Self = Self::Glide(0.35);
}

impl Action {
    /// Lets `panel` change a copy of the `preferences`, and puts any change before its other
    /// actions.
    pub(super) fn editing(
        preferences: &Preferences,
        panel: impl FnOnce(&mut Preferences) -> Vec<Self>,
    ) -> Vec<Self> {
        let mut edited = preferences.clone();
        let mut actions = panel(&mut edited);
        if edited != *preferences {
            actions.insert(0, PreferencesAction::Replace(Box::new(edited)).into());
        }
        actions
    }

    /// The actions that set `shot` up on the practice table, with its stroke. The coach there keeps to the rules
    /// of any game that it is `from`.
    pub fn practise(shot: Shot, from: Option<Game>) -> anyhow::Result<Vec<Self>> {
        let mut setup = Setup::new(Game::Practice, 0);
        setup.play_on(shot.table, shot.physics);
        let mut game = Match::new(setup)?;
        if let Some(from) = from.filter(|&from| game.allows(game.turn(), &Command::Rack(from))) {
            game.apply(game.turn(), Command::Rack(from))?;
        }
        game.apply(game.turn(), Command::Arrange { balls: shot.balls })?;
        let aim = shot.strike.map(|strike| MatchAction::AimLike(strike).into());
        Ok([Self::Play(Box::new(game))].into_iter().chain(aim).collect())
    }

    /// The actions that begin a `round` on its own table.
    pub(super) fn exercise(round: Round, course: Course) -> Vec<Self> {
        let (mut setup, mut camera) = (round.drill.setup(), CameraMode::Overhead);
        if let Course::Lesson(_) = course {
            (setup, camera) =
                (setup.with_each([Assistance::Full; 2], Setup::set_guide), CameraMode::Cue);
        }
        vec![
            Self::Start(Box::new(setup)),
            DrillAction::Begin(Box::new(round), course).into(),
            CameraAction::Choose(camera).into(),
        ]
    }

    pub(super) fn drill(drill: &Arc<Drill>) -> Vec<Self> {
        Round::new(drill).map_or(Vec::new(), |round| Self::exercise(round, Course::Drill))
    }

    /// The actions that begin this step of the lesson, counted from 0.
    pub(super) fn lesson(step: usize) -> Vec<Self> {
        let round = LESSON.get(step).and_then(|drill| Round::single(drill, 0));
        round.map_or(Vec::new(), |round| Self::exercise(round, Course::Lesson(step)))
    }

    pub(super) fn warning(error: anyhow::Error) -> Vec<Self> {
        vec![Self::Warn(error.to_string())]
    }

    pub(super) fn copy_invitation(invitation: &str) -> Vec<Self> {
        vec![Self::Copy(invitation.to_owned()), Self::Say("The invitation is copied.".to_owned())]
    }

    /// Opens a link to a position or a shot, or says what is wrong with it.
    pub fn open_link(text: &str) -> Self {
        Link::read(text).map_or_else(Self::Warn, |link| LinkAction::Open(Box::new(link)).into())
    }

    pub(super) fn admit_phones() -> Vec<Self> {
        vec![OnlineRequest::AdmitBrowsers(true).into(), Self::menu(Page::Phones)]
    }

    pub fn menu(page: Page) -> Self {
        Self::Open(Dialog::Menu(page))
    }
}

impl From<OnlineRequest> for Action {
    fn from(request: OnlineRequest) -> Self {
        Self::Effect(Effect::Online(request))
    }
}

/// Lets each kind of action be written as `kind.into()`.
macro_rules! kinds {
    ($($variant:ident($kind:ty)),+) => {$(
        impl From<$kind> for Action {
            fn from(action: $kind) -> Self {
                Self::$variant(action)
            }
        }
    )+};
}

kinds!(
    Match(MatchAction),
    Replay(ReplayAction),
    Drill(DrillAction),
    Camera(CameraAction),
    Celebration(CelebrationAction),
    Preferences(PreferencesAction),
    Link(LinkAction),
    Effect(Effect)
);
