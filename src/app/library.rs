//! The data folder: a recording of every match, practice positions, puzzles and photographs.
//!
//! Each match has a file of its own, which is replaced whole after every command.

pub(super) mod puzzles;
mod saving;

use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use anyhow::Context;
use chalklight_analysis::career::MATCHES;
use chalklight_client::{Diagram, SavedFile, age};
use chalklight_core::files;
use chalklight_core::files::set_aside;
use chalklight_core::replay::{self, Recording};
use chalklight_core::sim::{Conditions, parse_shot};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

use super::match_file::Saving;
use super::platform;
use crate::app::platform::FileLock;

/// The time between tries to write what has failed.
pub(super) const RETRIES: std::time::Duration = std::time::Duration::from_secs(1);
/// How many saved positions are listed.
const LISTED: usize = 20;

/// What is spelt out in a file's name, since some system may not take it.
const UNSAFE: &AsciiSet = &NON_ALPHANUMERIC.remove(b' ').remove(b'-').remove(b'_').remove(b',');

pub(super) struct Library {
    root: PathBuf,
    saving: Saving,
}

impl Library {
    pub(super) fn new(root: PathBuf) -> Self {
        Self { root, saving: Saving::default() }
    }

    pub(super) fn root(&self) -> &Path {
        &self.root
    }

    /// A path in `folder` that nothing has, named by `stem`, the time and this process.
    pub(super) fn unused_path(
        &self,
        folder: &str,
        stem: &str,
        extension: &str,
    ) -> anyhow::Result<PathBuf> {
        self.unused_path_ending(folder, stem, &format!("{}.{extension}", platform::instance()))
    }

    /// A path in `folder` that nothing has, named by `stem`, the time and `ending`.
    fn unused_path_ending(
        &self,
        folder: &str,
        stem: &str,
        ending: &str,
    ) -> anyhow::Result<PathBuf> {
        let folder = self.root.join(folder);
        files::create_folder(&folder)?;
        let now = files::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs();
        let name = |time: u64| folder.join(format!("{stem}-{time}-{ending}"));
        (now..).map(name).find(|path| !files::exists(path)).context("no name is free")
    }

    /// A path for a practice position, from which [`title_of`] gives `name` back.
    pub(super) fn position_path(&self, name: &str) -> anyhow::Result<PathBuf> {
        let spelt = |sign: char| match u8::try_from(sign).ok().filter(u8::is_ascii) {
            Some(byte) => percent_encode(&[byte], UNSAFE).to_string(),
            None => sign.to_string(),
        };
        let stem: String = name.trim().chars().map(spelt).collect();
        self.unused_path("positions", if stem.is_empty() { "position" } else { &stem }, "json")
    }

    /// Sets the newest match aside if it is damaged, since that is the one that a crash could have cut short.
    pub(super) fn check_newest(&self, warnings: &mut Vec<String>) {
        let Some((_, path)) =
            self.files(MATCHES).into_iter().find(|(_, path)| !FileLock::is_held(path))
        else {
            return;
        };
        warnings.extend(Recording::load(&path).err().map(|error| match error {
            replay::Error::Damaged(cause) => set_aside(&path).map_or_else(
                |error| format!("{error:#}"),
                |aside| format!("{cause}. It was moved to {}.", aside.display()),
            ),
            error => error.to_string(),
        }));
    }

    pub(super) fn positions(&self) -> Vec<SavedFile> {
        let entry = |(time, path): (SystemTime, PathBuf)| SavedFile {
            title: title_of(&path),
            picture: picture_of(&path),
            path,
            detail: age(time, files::now()),
            modified: time,
        };
        self.files("positions").into_iter().take(LISTED).map(entry).collect()
    }

    /// The JSON files of a folder, from the newest.
    pub(super) fn files(&self, folder: &str) -> Vec<(SystemTime, PathBuf)> {
        let dated = |path: PathBuf| Some((files::size_and_date(&path)?.1, path));
        let mut files =
            Vec::from_iter(files::json_in(&self.root.join(folder)).into_iter().filter_map(dated));
        files.sort_by(|one, other| other.cmp(one));
        files
    }
}

/// The name of a file, less the time and the process that [`Library::unused_path`] adds.
fn title_of(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let is_number = |digits: &str| digits.parse::<u64>().is_ok();
    match stem.rsplitn(3, '-').collect::<Vec<_>>()[..] {
        [process, time, name] if is_number(process) && is_number(time) && time.len() >= 10 => {
            percent_decode_str(name).decode_utf8_lossy().into_owned()
        }
        _ => stem.into_owned(),
    }
}

fn picture_of(path: &Path) -> Option<Diagram> {
    let shot = parse_shot(&files::read(path, 1 << 20).ok()?, &Conditions::default()).ok()?;
    Some(Diagram::of_position(shot.table, shot.balls))
}
