//! The page in a browser. The scripts in `web/page` pass it events, and store, fetch and run workers
//! for it.

mod browser;
mod canvas;
mod file_lock;
mod game;
mod hosting;
mod input;
mod room;
mod work;

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::anyhow;
use chalklight_analysis::career::{Career, MATCHES};
use chalklight_client::{Action, Client, Effect, Event, Site};
use chalklight_core::files;
pub(super) use chalklight_core::files::create_folder as make_private_folder;
use chalklight_core::game::{Match, Setup};
use chalklight_core::identity::Uid;
use chalklight_core::replay::{self, Recording};
use chalklight_core::table::Game;
use chalklight_net::secret;

pub(super) use self::file_lock::FileLock;
pub(super) use self::hosting::{Nearby, Network, OwnHost};
use self::work::{Request, Waiting};
use super::front_end::{FrontEnd, open_json};
use super::settings_file;

/// The folder of all that is stored.
const DATA: &str = "data";

/// A number that tells this tab's files from those of another.
pub(super) fn instance() -> u32 {
    secret::bits().unwrap_or_default() as u32
}

#[derive(Default)]
pub(super) struct Platform {
    /// What waits for each worker's answer, by the number of its request.
    waiting: BTreeMap<u32, Waiting>,
    requests: u32,
    /// Why the browser is not storing the files.
    storage_fault: Option<String>,
}

impl Platform {
    pub(super) fn after_saving(&mut self, _: &Match, _: Option<Uid>) -> anyhow::Result<()> {
        self.storage_state()
    }

    pub(super) fn change_match(&mut self) {}

    fn storage_state(&self) -> anyhow::Result<()> {
        self.storage_fault.as_ref().map_or(Ok(()), |fault| Err(anyhow!("{fault}")))
    }
}

impl FrontEnd {
    fn in_a_page(site: Site) -> anyhow::Result<Self> {
        let mut warnings = Vec::new();
        let settings = Path::new(DATA).join("settings.toml");
        let mut preferences = settings_file::read(&settings, &mut warnings);
        // A browser allows full screen only in answer to a gesture.
        preferences.display.full_screen = false;
        let client =
            Client::new(Match::new(Setup::new(Game::default(), secret::seed()?))?, preferences);
        let mut page =
            Self::new(client, Platform::default(), Network, settings, DATA.into(), warnings);
        page.tell(Event::InBrowser(site));
        page.act(Action::BeginBackdrop);
        Ok(page)
    }

    pub(super) fn carry_out_on_this_platform(&mut self, effect: Effect) -> anyhow::Result<()> {
        match effect {
            Effect::Run(job) => match job.question() {
                Some(question) => self.platform.ask(&Request::Job(question), Waiting::Job(job)),
                None => self.tell(Event::Done(job.id, None)),
            },
            Effect::MeasureLevel => {
                let paths = self.library.files(MATCHES).into_iter().take(work::MOST_MEASURED);
                let texts = paths.filter_map(|(_, path)| files::read(&path, replay::LIMIT).ok());
                self.platform.ask(&Request::Level(texts.collect()), Waiting::Level);
            }
            Effect::ReadCareer => {
                self.tell(Event::InPlay(
                    self.library.match_path().into_iter().map(Into::into).collect(),
                ));
                self.tell(Event::Career(Some(Box::new(Career::open(self.library.root())))));
            }
            Effect::Open(path) => self.tell(open_json(&path)?),
            Effect::Review(path) => self.act(Action::Review(Box::new(Recording::load(path)?))),
            Effect::ChooseFile => browser::get().choose_file(),
            Effect::Export(recording) => {
                browser::get()
                    .download(&format!("{}.json", recording.setup().game), &recording.to_json()?);
            }
            Effect::ExportPosition(position) => {
                browser::get().download("drill.json", &format!("{position:#}\n"))
            }
            Effect::SaveReview(page) => browser::get().download("review.html", &page),
            _ => anyhow::bail!("That needs the installed game."),
        }
        Ok(())
    }

    pub(super) fn say_saved(&mut self, _: &Path) {
        let saved = self
            .platform
            .storage_state()
            .map(|()| self.act(Action::Say("It is saved in this browser.".to_owned())));
        self.warn_of(saved);
    }
}
