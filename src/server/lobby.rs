//! All of a host's matches. Each is a file, and is in memory only while someone is connected to it.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use tokio::sync::{Mutex, Semaphore};
use tokio::task::spawn_blocking;

use super::journal::{EXTENSION, Heading, Journal};
use super::room::{Denial, Room, host_fault, with_fresh_racks};
use super::{limits, secret};
use crate::game::Setup;
use crate::protocol::Noise;

/// None until its file has been read.
pub(super) type Place = Arc<Mutex<Option<Room>>>;

pub(super) struct Lobby {
    folder: PathBuf,
    /// Whether anyone may create a match.
    pub is_open: bool,
    /// By code, each with the count of its visits.
    places: std::sync::Mutex<BTreeMap<String, (Place, usize)>>,
    /// Tries and recordings take turns, so that they leave a core for strokes.
    pub heavy_work: Semaphore,
}

/// A connection's hold on a match, which keeps it in memory.
pub(super) struct Visit {
    lobby: Arc<Lobby>,
    code: String,
    place: Place,
}

impl Lobby {
    pub(super) fn new(folder: PathBuf, is_open: bool) -> Self {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let heavy_work = Semaphore::new((cores - 1).clamp(1, 8));
        Self { folder, is_open, places: Default::default(), heavy_work }
    }

    fn path(&self, code: &str) -> PathBuf {
        self.folder.join(code).with_extension(EXTENSION)
    }

    fn places(&self) -> std::sync::MutexGuard<'_, BTreeMap<String, (Place, usize)>> {
        self.places.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
    }

    /// Gives the token of the first seat.
    pub(super) async fn create(
        self: &Arc<Self>,
        setup: Setup,
        noise: Noise,
        clock: Option<u32>,
    ) -> Result<String, String> {
        if setup.profile().is_solo {
            return Err("Practice is for one player.".to_owned());
        }
        if clock.is_some_and(|seconds| !limits::CLOCKS.contains(&seconds)) {
            let (least, most) = limits::CLOCKS.into_inner();
            return Err(format!("The clock must have from {least} to {most} seconds."));
        }
        let lobby = Arc::clone(self);
        let create = move || {
            let game = with_fresh_racks(setup)?;
            let write = || -> anyhow::Result<String> {
                let code = secret::code()?;
                let tokens = [secret::token(&code)?, secret::token(&code)?];
                let heading =
                    Heading::new(tokens, noise, clock, game.setup().clone(), game.state().clone());
                Journal::create(&lobby.path(&code), &heading)?;
                Ok(heading.tokens[0].clone())
            };
            write().map_err(|error| host_fault(&error))
        };
        spawn_blocking(create).await.map_err(|error| error.to_string())?
    }

    /// `code` has the form of one.
    pub(super) async fn visit(self: &Arc<Self>, code: String) -> Result<Visit, Denial> {
        let place = {
            let mut places = self.places();
            if places.len() >= limits::MATCHES && !places.contains_key(&code) {
                return Err(Denial::Busy("This host has all the matches that it can.".to_owned()));
            }
            let (place, visits) = places.entry(code.clone()).or_default();
            *visits += 1;
            Arc::clone(place)
        };
        let visit = Visit { lobby: Arc::clone(self), code: code.clone(), place };
        let path = self.path(&code);
        let mut room = Arc::clone(&visit.place).lock_owned().await;
        let open = move || {
            if room.is_none() {
                *room =
                    Room::open(&path, &code).map_err(|error| Denial::Busy(host_fault(&error)))?;
            }
            room.as_ref().map(drop).ok_or(Denial::WrongGuess)
        };
        spawn_blocking(open).await.map_err(|error| Denial::Busy(error.to_string()))??;
        Ok(visit)
    }

    /// Deletes the matches that nobody has played for a long time.
    pub(super) fn sweep(&self) {
        for entry in std::fs::read_dir(&self.folder).into_iter().flatten().flatten() {
            let path = entry.path();
            let code = path.file_stem().and_then(|stem| secret::read_code(stem.to_str()?));
            let age = entry.metadata().ok().and_then(|it| it.modified().ok()?.elapsed().ok());
            let is_ours = |code: &String| self.path(code) == path;
            let is_idle = |code: String| !self.places().contains_key(&code);
            if age > Some(limits::KEPT) && code.filter(is_ours).is_some_and(is_idle) {
                let _ = std::fs::remove_file(path);
            }
        }
    }
}

impl Visit {
    /// For work that takes no time. It waits while the match is busy.
    pub(super) async fn glance<T>(&self, work: impl FnOnce(&mut Room) -> T) -> Option<T> {
        self.place.lock().await.as_mut().map(work)
    }

    /// For work that simulates, or uses the disk. It runs on a thread apart.
    pub(super) async fn work<T: Send + 'static>(
        &self,
        work: impl FnOnce(&mut Room) -> T + Send + 'static,
    ) -> Option<T> {
        let mut room = Arc::clone(&self.place).lock_owned().await;
        spawn_blocking(move || room.as_mut().map(work)).await.ok()?
    }
}

impl Drop for Visit {
    fn drop(&mut self) {
        let mut places = self.lobby.places();
        let Some((_, visits)) = places.get_mut(&self.code) else { return };
        *visits -= 1;
        if *visits == 0 {
            // Its file is closed before the next visitor can come to open it.
            drop(self.place.try_lock().map(|mut room| room.take()));
            places.remove(&self.code);
        }
    }
}
