//! The client with its storage and its connections, and with no window: it carries out the client's
//! effects, and tells the client what came of them. Slow work, and files that a player chooses or
//! takes away, are left to the platform.

mod saves;

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow};
use chalklight_analysis::career::Profiles;
use chalklight_client::{Action, Client, Effect, Event, LinkAction, PictureStatus};
use chalklight_core::files;
use chalklight_core::game::PositionFile;
use chalklight_core::link::Link;
use chalklight_core::prelude::*;
use chalklight_core::replay::{self, Recording};
use chalklight_core::sim::{self, Conditions};
use chalklight_core::table::Game;
use chalklight_core::text::{self, JsonError, log};

use super::best_scores::ScoreFile;
use super::library::{Library, puzzles};
use super::online::{self, Connections, RoomEvent};
use super::platform::{Network, Platform};
use super::settings_file;

pub(super) struct FrontEnd {
    pub client: Client,
    pub platform: Platform,
    pub library: Library,
    pub online: Connections,
    /// Warnings that are yet to be shown.
    pub warnings: Vec<String>,
    /// The effects that are yet to be carried out, in order.
    effects: VecDeque<Effect>,
    painted: egui::FullOutput,
    settings_file: PathBuf,
    scores: ScoreFile,
}

impl FrontEnd {
    /// `data` is the folder of the matches. The `warnings` are shown first.
    pub(super) fn new(
        client: Client,
        platform: Platform,
        network: Network,
        settings_file: PathBuf,
        data: PathBuf,
        mut warnings: Vec<String>,
    ) -> Self {
        let scores = ScoreFile::open(data.join("drills.json"), &mut warnings);
        let library = Library::new(data);
        library.check_newest(&mut warnings);
        let started = Event::SettingsFile(settings_file.clone());
        let mut front_end = Self {
            client,
            platform,
            library,
            online: Connections::new(network),
            warnings,
            effects: VecDeque::new(),
            painted: egui::FullOutput::default(),
            settings_file,
            scores,
        };
        front_end.tell(started);
        front_end
    }

    /// Takes what the hosts have said and one batch of input, and moves on by `seconds`.
    pub(super) fn frame(
        &mut self,
        input: egui::RawInput,
        seconds: f64,
        picture: PictureStatus,
    ) -> egui::FullOutput {
        self.poll_hosts();
        self.tell(Event::Picture(picture));
        self.update(Event::Frame { input: Box::new(input), seconds, date: files::now() });
        std::mem::take(&mut self.painted)
    }

    /// Gives the client an event, and carries out all that follows from it.
    pub(super) fn update(&mut self, event: Event) {
        self.tell(event);
        self.carry_out_effects();
    }

    pub(super) fn tell(&mut self, event: Event) {
        self.effects.extend(self.client.update(event));
    }

    pub(super) fn act(&mut self, action: Action) {
        self.tell(Event::Do(action));
    }

    pub(super) fn warn_of(&mut self, result: anyhow::Result<()>) {
        self.warnings.extend(result.err().map(|error| format!("{error:#}")));
    }

    pub(super) fn carry_out_effects(&mut self) {
        while let Some(effect) = self.effects.pop_front() {
            let result = self.carry_out(effect);
            self.warn_of(result);
        }
        for warning in std::mem::take(&mut self.warnings) {
            self.update(Event::Do(Action::Warn(warning)));
        }
    }

    fn carry_out(&mut self, effect: Effect) -> anyhow::Result<()> {
        match effect {
            Effect::Paint(output) => self.painted = *output,
            Effect::Online(request) => self.online.run(request, &self.library)?,
            Effect::Log(warning) => log(warning),
            Effect::Save(game) => self.save(&game),
            Effect::SaveCopy(game) => self.finish_saving(&game, None, Ok(())),
            Effect::NewRecording => self.leave_the_match(),
            Effect::Resume(path) if online::is_ticket(&path, &self.library) => {
                self.online.return_to(&path, None, &self.library)?;
            }
            Effect::Resume(path) => self.resume(path)?,
            Effect::GiveUp(path) => {
                self.load_saved(&path, None)?;
                self.act(Action::GiveUp);
            }
            Effect::List => {
                let tickets = online::tickets(&self.library, &mut self.warnings);
                let person = self.library.id_of(self.client.model().player_name());
                let puzzles = self.library.puzzles(person, &self.scores.owned_by(person));
                self.tell(Event::Listed { positions: self.library.positions(), puzzles, tickets });
            }
            Effect::SavePreferences(change) => {
                let [before, after] = &*change;
                settings_file::write(&self.settings_file, before, after, &mut self.warnings)
                    .map_err(|error| anyhow!("The settings were not saved. {error:#}"))?;
            }
            Effect::SavePuzzles(links) => {
                self.library.save_puzzles(
                    self.library.person_called(self.client.model().player_name()),
                    &links,
                )?;
            }
            Effect::SavePosition(name, position) => {
                let path = self.library.position_path(&name)?;
                files::write_json(&path, &position)?;
                self.say_saved(&path);
            }
            Effect::ReadScores(person) => self.tell_scores(person),
            Effect::KeepScore { person, drill, score } => {
                let kept = self.scores.keep(
                    self.library.person_called(&person),
                    drill,
                    score,
                    &mut self.warnings,
                );
                self.tell_scores(person);
                kept?;
            }
            Effect::SaveDraw(draw) => draw.save(self.library.root())?,
            Effect::SaveTie(game) => {
                self.save_tie(&game).map_err(|error| anyhow!("The tournament waits. {error:#}"))?;
            }
            Effect::AddProfile(name) => _ = Profiles::open(self.library.root())?.identify(&name)?,
            Effect::Rename(id, old, new) => {
                Profiles::open(self.library.root())?.rename(id, &new)?;
                self.act(Action::Renamed { old, new });
            }

            Effect::Run(_)
            | Effect::AskBot(_)
            | Effect::Quit
            | Effect::FillSeat(..)
            | Effect::PlayBot(..)
            | Effect::Open(_)
            | Effect::OpenAll(_)
            | Effect::ChooseFile
            | Effect::Browse(_)
            | Effect::Review(_)
            | Effect::ClearModels
            | Effect::SaveClip { .. }
            | Effect::SavePhoto
            | Effect::Export(_)
            | Effect::ExportPosition(_)
            | Effect::SaveReview(_)
            | Effect::ReadCareer
            | Effect::MeasureLevel => self.carry_out_on_this_platform(effect)?,
        }
        Ok(())
    }

    fn poll_hosts(&mut self) {
        let nearby =
            self.online.nearby(self.client.model().is_looking_for_matches(), &mut self.warnings);
        self.tell(Event::Nearby(nearby));
        for event in self.online.advance(&mut self.library) {
            match event {
                RoomEvent::Tell(event) => self.tell(event),
                RoomEvent::Seated(update) => {
                    self.platform.change_match();
                    self.tell(Event::HostUpdate(update));
                }
                RoomEvent::Finished(game, kept) => {
                    self.finish_saving(&game, game.setup().info().id, kept)
                }
                RoomEvent::Warning(warning) => self.warnings.push(warning),
            }
        }
        let (connecting, room) = self.online.connections();
        self.tell(Event::Connections { connecting, room });
    }

    fn tell_scores(&mut self, person: String) {
        let scores = self.scores.of(self.library.id_of(&person), &mut self.warnings);
        self.tell(Event::Scores(person, scores));
    }
}

/// What tells one kind of file from another.
#[derive(Default, serde::Deserialize)]
struct Beside {
    format: Option<String>,
    game: Option<Game>,
    goal: Option<serde::de::IgnoredAny>,
}

/// A recording is watched, a puzzle or a drill is begun, and any other position is set up on the practice table.
pub(super) fn open_json(path: &Path) -> anyhow::Result<Event> {
    let name = path.display();
    let source = files::read(path, replay::LIMIT)?;
    anyhow::ensure!(
        source.trim_start().starts_with(['{', '[']),
        "{name}: this is not a recording, a shot, a model (OBJ or glTF), a scene file or a picture"
    );
    let placed = |error: JsonError| anyhow!(error.placed(&name, 1));
    let Beside { format, game, goal } = text::json_with_nan(&source).unwrap_or_default();
    if game.is_none() && source.contains("chalklight-recording") {
        return Ok(Event::Do(Action::Watch(Box::new(Recording::load(path)?))));
    }
    let open = |link| Ok(Event::Propose(vec![LinkAction::Open(Box::new(link)).into()]));
    if format.as_deref() == Some(puzzles::FORMAT) {
        return open(puzzles::read(path)?);
    }
    let mut shot = sim::parse_shot(&source, &Conditions::default()).map_err(placed)?;
    let stated = text::json::<PositionFile>(&source).map_err(placed).and_then(|file| {
        file.read(&Conditions::default()).map_err(|cause| anyhow!("{name}: {cause}"))
    });
    if goal.is_some() {
        return open(Link::of_stated(stated?).map_err(|cause| anyhow!("{name}: {cause}"))?);
    }
    // A position may leave out a cue ball that is in hand. The practice table needs no more than a shot.
    if let Ok(stated) = stated {
        shot.balls = stated.game.balls();
    }
    Ok(Event::Propose(Action::practise(shot, game).with_context(|| name.to_string())?))
}
