//! All that the client knows. Actions and events change it, and a view shows it.

mod apply;
mod camera;
mod career;
mod coaching;
mod confirmation;
mod daily;
mod drill_runner;
mod links;
mod navigation;
mod player;
mod position_file;
mod preferences;
mod queries;
mod reactions;
mod receive;
mod study;
mod summary;

use std::time::SystemTime;

use chalklight_core::game::{Match, Setup};
use chalklight_core::link::Link;
use chalklight_core::prelude::*;
use chalklight_scene::effects::Effects;
use chalklight_scene::scene::{PictureEffect, Scene};
use chalklight_scene::stage::sound::Sounds;
use egui::{Pos2, RawInput, Rect};

use self::camera::CameraControl;
use self::career::CareerModel;
use self::coaching::Coaching;
pub use self::coaching::LevelEstimate;
use self::confirmation::PendingConfirmation;
use self::daily::Daily;
pub(crate) use self::drill_runner::DrillRunner;
pub(crate) use self::player::FIRST_LEVEL;
use self::player::PlayerMemory;
use self::reactions::Reactions;
pub(crate) use self::reactions::rack_winner;
pub(crate) use self::summary::MatchSummary;
use crate::action::Action;
use crate::calibration::Calibration;
use crate::dialog::{Dialog, Page};
use crate::event::{PictureStatus, Site};
use crate::library::LibraryView;
use crate::notices::Notices;
use crate::online::Online;
use crate::play::{Authority, Session};
use crate::settings::{Layout, Preferences};
use crate::view::PadUse;

/// Only the client holds it mutably. The panels, the input and a front end can only read it.
pub struct Model {
    pub session: Session,
    play: TableUse,
    pub(crate) camera: CameraControl,
    /// The fireworks, flame and fireflies.
    pub celebrations: Effects,
    reactions: Reactions,
    pub library: LibraryView,
    pub career: CareerModel,
    pub coaching: Coaching,
    pub(crate) daily: Daily,
    memory: PlayerMemory,
    /// The statistics of the match on the table, once it is seen to be over.
    pub(crate) summary: Option<MatchSummary>,
    pub(crate) online: Online,
    pub(crate) picture: PictureStatus,
    pub preferences: Preferences,
    /// The preferences as they were last written, with the command line's choices for this run.
    saved_preferences: Preferences,
    /// The keyboard's layout. The front end reads it from the system, and key presses add to it.
    pub layout: Layout,
    pub(crate) dialog: Option<Dialog>,
    /// The pages from which the open one was reached, in order.
    trail: Vec<Page>,
    /// The pages to go back to when the replay is closed.
    before_replay: Vec<Page>,
    /// The actions that await an answer, exactly while the dialog is [`Dialog::Confirm`].
    confirmation: Option<PendingConfirmation>,
    pub(crate) calibration: Option<Calibration>,
    pub(crate) notices: Notices,
    pub(crate) pad: PadUse,
    /// Whether the screen was last used with a finger, and not with a mouse.
    pub(crate) is_touched: bool,
    /// The site of the page, if the front end is a browser.
    pub(crate) site: Option<Site>,
    pub is_pointer_locked: bool,
    /// Whether the player has chosen a view of the room since the game started.
    pub has_asked_for_room: bool,
    /// The window's rectangle, in points.
    window: Rect,
    /// The front end's date, and the seconds of play since the last input.
    pub(crate) date: SystemTime,
    idle: f64,
    /// How many shots have ended with a person at this window as their player.
    pub(crate) strokes_played: usize,
}

/// What the table is being used for.
enum TableUse {
    /// A match, or free practice.
    Match,
    Drill(Box<DrillRunner>),
    /// The position of a link. Nothing that is played from it is recorded.
    Linked(Box<Link>),
    /// Two computers play one match after another. Only the first can be recorded.
    Demo {
        is_first: bool,
    },
    /// Two computers play behind Home, and nothing is recorded.
    Backdrop,
}

impl Model {
    pub(crate) fn new(game: Match, preferences: Preferences) -> Self {
        let mut model = Self {
            celebrations: Effects::new(game.setup().seed),
            reactions: Reactions::new(&game),
            memory: PlayerMemory::new(game.setup().seed),
            daily: Daily::default(),
            summary: None,
            trail: Vec::new(),
            before_replay: Vec::new(),
            date: SystemTime::UNIX_EPOCH,
            idle: 0.0,
            strokes_played: 0,
            session: Session::new(game, Authority::default()),
            play: TableUse::Match,
            camera: CameraControl::default(),
            library: LibraryView::default(),
            career: CareerModel::default(),
            coaching: Coaching::default(),
            online: Online::default(),
            picture: PictureStatus::default(),
            saved_preferences: preferences.clone(),
            preferences,
            layout: Layout::default(),
            dialog: None,
            confirmation: None,
            calibration: None,
            notices: Notices::default(),
            pad: PadUse::None,
            is_touched: false,
            site: None,
            is_pointer_locked: false,
            has_asked_for_room: false,
            window: Rect::from_min_size(Pos2::ZERO, egui::vec2(1280.0, 720.0)),
        };
        model.configure_celebrations();
        model
    }

    pub(crate) fn begin_frame(&mut self, input: &RawInput, date: SystemTime) {
        let now = input.time.unwrap_or_default();
        self.window = input.screen_rect.filter(Rect::is_positive).unwrap_or(self.window);
        self.date = date;
        self.notices.set_time(now);
        self.online.room.iter_mut().for_each(|room| room.set_time(now));
        if !input.events.is_empty() {
            self.idle = 0.0;
        }
    }

    /// Moves the match on by `seconds`, and gives the actions that follow.
    pub(crate) fn advance(&mut self, seconds: f64) -> Vec<Action> {
        if self.is_photographing() {
            return Vec::new();
        }
        self.idle += seconds;
        self.session.advance(if self.is_paused() { 0.0 } else { seconds });
        self.calibration.take_if(|_| !self.session.can_shoot());
        if self.confirmation.as_ref().is_some_and(|asked| asked.is_overtaken(&self.session)) {
            self.close_confirmation();
        }
        let mut next = self.session.take_actions();
        let is_over = self.session.viewer().is_none() && self.session.shown().winner().is_some();
        match self.play {
            TableUse::Demo { .. } if is_over => next.extend(self.next_demo()),
            TableUse::Backdrop if is_over => next.push(Action::BeginBackdrop),
            TableUse::Match if is_over && self.summary.is_none() => {
                self.summary = Some(MatchSummary::of(self.session.game()))
            }
            _ => {}
        }
        next
    }

    /// The next match is loaded by an action, so that the last one's actions are applied before it.
    fn next_demo(&self) -> Vec<Action> {
        let last = self.session.game().setup();
        let game = Match::new(updated!(Setup { seed: last.seed.wrapping_add(1), ..last.clone() }));
        let load =
            |game| vec![Action::Load(Box::new(game), Authority::default()), Action::ContinueDemo];
        game.map(load).unwrap_or_default()
    }

    /// Starts the fireworks when a person here has just won the match.
    pub(crate) fn celebrate(&mut self) {
        // A win is not shown before its last ball drops.
        if !self.is_demo() && !self.is_photographing() && self.session.shot_time().is_none() {
            let wanted =
                self.preferences.picture.has(PictureEffect::Fireworks) && !self.picture.lacks_room;
            self.reactions.celebrate(&self.session, &mut self.celebrations, wanted);
        }
    }

    pub(crate) fn move_camera(&mut self, seconds: f64) {
        if !self.is_photographing() {
            let free = self.regions().table;
            self.camera.advance(seconds, &self.session, self.camera_rules(), self.window, free);
        }
    }

    /// What the last event has left to be done.
    pub(crate) fn take_due(&mut self) -> Vec<Action> {
        let mut actions = self.session.take_actions();
        actions.extend(self.career.take_due());
        actions.extend(self.read_scores_if_due());
        actions.extend(self.follow_the_review());
        actions.extend(self.keep_home_open());
        if matches!(self.page(), Some(Page::Home | Page::Practice)) {
            actions.extend(self.daily.search(self.date));
        }
        actions
    }

    pub(crate) fn animate(&mut self, scene: &mut Scene, seconds: Option<f32>) -> Sounds {
        let mut sounds = self.take_sounds();
        if let Some(seconds) = seconds {
            self.celebrations.advance(seconds, scene);
            sounds.hear(&self.celebrations, scene);
        }
        sounds
    }

    pub(crate) fn take_sounds(&mut self) -> Sounds {
        let mut sounds = self.session.take_sounds();
        sounds.daytime = self.preferences.picture.has(PictureEffect::Daylight);
        sounds
    }
}
