//! The folder of tickets: one for each unfinished match in which this player has a seat.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::app::library::{Claim, LISTED, Library};
use crate::career::MATCHES;
use crate::remote::Ticket;
use crate::text::age;
use crate::ui::Saved;

const FOLDER: &str = "tickets";

pub(in crate::app) fn is_ticket(path: &Path, library: &Library) -> bool {
    path.parent() == Some(&library.root().join(FOLDER))
}

/// A file for a new ticket.
pub(super) fn claim(library: &Library) -> anyhow::Result<Claim> {
    Claim::take(&library.unused_path(FOLDER, "seat", "json")?)
}

/// Those that no window is using, from the newest.
fn free(library: &Library) -> impl Iterator<Item = (SystemTime, PathBuf)> {
    library.files(FOLDER).into_iter().filter(|(_, path)| !Claim::is_held(path))
}

pub(super) fn list(library: &Library, warnings: &mut Vec<String>) -> Vec<Saved> {
    let read = |(time, path): (SystemTime, PathBuf)| {
        let ticket =
            Ticket::load(&path).map_err(|error| warnings.push(format!("{error:#}"))).ok()?;
        let host = if ticket.hosted.is_some() { "this machine" } else { &ticket.url };
        let detail = format!("Hosted on {host}, {}", age(time));
        Some(Saved { path, title: ticket.title, detail, unfinished: true })
    };
    free(library).take(LISTED).filter_map(read).collect()
}

/// The newest, unless a match with no host has been played since.
pub(in crate::app) fn left_last(library: &Library, warnings: &mut Vec<String>) -> Option<Saved> {
    let played = library.files(MATCHES).first().map(|(time, _)| *time);
    free(library).next().filter(|(time, _)| Some(*time) > played)?;
    list(library, warnings).into_iter().next()
}

/// That of a guest's seat in the match with this code.
pub(super) fn find(library: &Library, code: &str) -> Option<PathBuf> {
    let fits = |ticket: Ticket| ticket.code == code && ticket.hosted.is_none();
    free(library).map(|(_, path)| path).find(|path| Ticket::load(path).is_ok_and(fits))
}
