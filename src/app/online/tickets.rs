//! The folder of tickets: one for each match in which this player has a seat, until its result is
//! safe.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use chalklight_client::{SavedFile, age};
use chalklight_core::files;
use chalklight_net::remote::{Invitation, Ticket};
use web_time::Instant;

use crate::app::library::{Library, RETRIES};
use crate::app::platform;
use crate::app::platform::FileLock;

const FOLDER: &str = "tickets";

/// The file of a ticket that this window is using.
#[derive(Default)]
pub(super) struct TicketFile {
    lock: Option<FileLock>,
    /// The ticket that the file holds.
    written: Option<Ticket>,
    last_failure: Option<Instant>,
}

impl TicketFile {
    pub(super) fn open(path: &Path) -> anyhow::Result<(Self, Ticket)> {
        let lock = Some(FileLock::take(path)?);
        let ticket = Ticket::load(path)?;
        Ok((Self { lock, written: Some(ticket.clone()), last_failure: None }, ticket))
    }

    #[cfg(target_family = "wasm")]
    pub(super) fn path(&self) -> Option<&Path> {
        self.lock.as_ref().map(FileLock::path)
    }

    /// Has the file hold `ticket`.
    pub(super) fn write(&mut self, ticket: &Ticket, library: &Library) -> anyhow::Result<()> {
        if self.written.as_ref() == Some(ticket) {
            return Ok(());
        }
        self.last_failure = Some(Instant::now());
        platform::make_private_folder(&library.root().join(FOLDER))?;
        let new = || FileLock::take(&library.unused_path(FOLDER, "seat", "json")?);
        let lock = self.lock.take().map_or_else(new, Ok)?;
        ticket.save(self.lock.insert(lock).path())?;
        (self.written, self.last_failure) = (Some(ticket.clone()), None);
        Ok(())
    }

    /// As [`Self::write`], for every frame. It tries again now and then, and fails only at first.
    pub(super) fn keep(&mut self, ticket: &Ticket, library: &Library) -> anyhow::Result<()> {
        match self.last_failure {
            None => self.write(ticket, library),
            Some(failure) if failure.elapsed() < RETRIES => Ok(()),
            Some(_) => self.write(ticket, library).or(Ok(())),
        }
    }

    /// Deletes the file. If that fails, the next call tries again.
    pub(super) fn delete(&mut self) {
        self.written = None;
        let is_gone = |path: &Path| files::remove(path).is_ok() || !files::exists(path);
        self.lock.take_if(|lock| is_gone(lock.path()));
    }
}

pub(in crate::app) fn is_ticket(path: &Path, library: &Library) -> bool {
    path.parent() == Some(&library.root().join(FOLDER))
}

/// Keeps other users out of the tickets and the hosted matches, whoever made them.
#[cfg(not(target_family = "wasm"))]
pub(in crate::app) fn protect(library: &Library, warnings: &mut Vec<String>) {
    use chalklight_net::server::{self, private};
    let folders = [FOLDER, server::FOLDER].map(|name| library.root().join(name));
    let tickets = library.files(FOLDER).into_iter().map(|(_, path)| path);
    for path in folders.into_iter().filter(|folder| folder.is_dir()).chain(tickets) {
        if let Err(error) = private::close(&path) {
            warnings.push(format!("{}: cannot keep other users out: {error}", path.display()));
        }
    }
}

/// The tickets that no window is using, from the newest.
fn free(library: &Library) -> impl Iterator<Item = (SystemTime, PathBuf)> {
    library.files(FOLDER).into_iter().filter(|(_, path)| !FileLock::is_held(path))
}

pub(in crate::app) fn list(library: &Library, warnings: &mut Vec<String>) -> Vec<SavedFile> {
    let read = |(time, path): (SystemTime, PathBuf)| {
        let ticket =
            Ticket::load(&path).map_err(|error| warnings.push(format!("{error:#}"))).ok()?;
        let detail = match ticket.hosted {
            _ if ticket.awaits_the_guest => {
                "Over, and your guest has yet to get the result".to_owned()
            }
            Some(_) => format!("Hosted on this machine, {}", age(time, files::now())),
            None => format!("Hosted on {}, {}", ticket.host().url, age(time, files::now())),
        };
        Some(SavedFile { path, title: ticket.title, detail, modified: time, picture: None })
    };
    free(library).filter_map(read).collect()
}

/// The ticket for a guest's seat in the match of `invitation`, if its host gave one.
pub(super) fn find(library: &Library, invitation: &Invitation) -> Option<PathBuf> {
    let fits = |path: &PathBuf| Ticket::load(path).is_ok_and(|ticket| ticket.is_for(invitation));
    free(library).map(|(_, path)| path).find(fits)
}
