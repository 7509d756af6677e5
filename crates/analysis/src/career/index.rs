//! The entries of all the recordings, and the file that saves reading those again.
//!
//! A row of the index is believed only while its recording has the same size and time. An index that
//! is missing, damaged or of another version is not believed at all.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use chalklight_core::files;
use chalklight_core::replay::{self, Recording};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::entry::{Entry, StoredEntry, without_copies};

/// These three are within the data folder.
pub const MATCHES: &str = "matches";
/// The ties that two computers played.
pub const PLAYED_OUT: &str = "tournaments/matches";
pub const INDEX: &str = "index.json";

const FORMAT: &str = "chalklight-index";
/// Raise it when an entry is worked out in another way.
const VERSION: u64 = 2;

#[derive(Serialize, Deserialize)]
struct IndexFile {
    format: String,
    version: u64,
    /// The CRC-32 of the text of `recordings`.
    checksum: u32,
    recordings: Box<RawValue>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Row {
    bytes: u64,
    /// When the recording was last changed, as the time since 1970.
    modified: Duration,
    pub entry: Option<Entry>,
}

/// The rows of the index, by the recording's path within the data folder.
type Rows = BTreeMap<String, Row>;

/// Every match in the data folder `root`, once, from the first to begin. A recording that does not open
/// adds to the `faults`.
pub(super) fn matches(root: &Path, faults: &mut Vec<String>) -> Vec<StoredEntry> {
    let known = read(&root.join(INDEX)).unwrap_or_default();
    let files = [MATCHES, PLAYED_OUT].into_iter().flat_map(|folder| {
        let name = move |path: &Path| {
            format!("{folder}/{}", path.file_name().unwrap_or_default().display())
        };
        files::json_in(&root.join(folder)).into_iter().map(move |path| (name(&path), path))
    });
    let mut rows = Rows::new();
    let mut matches = Vec::new();
    // One at a time, since the computer player and the lighting would wait for rayon's threads.
    for (name, path) in files {
        match row(&path, known.get(&name)) {
            Ok(row) => {
                let modified = UNIX_EPOCH + row.modified;
                let began = time_in_name(&path).unwrap_or(modified);
                matches.extend(row.entry.clone().map(|entry| StoredEntry {
                    path,
                    began,
                    modified,
                    entry,
                }));
                rows.insert(name, row);
            }
            Err(error) => faults.push(format!("{error:#}")),
        }
    }
    if rows != known {
        // Without it the next reading is only slower.
        let _ = write(&root.join(INDEX), &rows);
    }
    matches.sort_by_key(|filed| (filed.began, filed.modified));
    without_copies(matches)
}

fn row(path: &Path, known: Option<&Row>) -> anyhow::Result<Row> {
    // Taken before the reading, so that a save in between leaves a row that is out of date.
    let (bytes, date) = files::size_and_date(path).unwrap_or((0, UNIX_EPOCH));
    let modified = date.duration_since(UNIX_EPOCH).unwrap_or_default();
    match known {
        Some(row) if (row.bytes, row.modified) == (bytes, modified) => Ok(row.clone()),
        _ => Ok(Row { bytes, modified, entry: Entry::of(&Recording::load(path)?) }),
    }
}

/// The game names a recording `GAME-TIME-TAG`. Unlike the file's own time, that one survives a copy.
fn time_in_name(path: &Path) -> Option<SystemTime> {
    let digits = path.file_stem()?.to_str()?.rsplit('-').nth(1).filter(|it| it.len() == 10)?;
    Some(UNIX_EPOCH + Duration::from_secs(digits.parse().ok()?))
}

pub(super) fn read(path: &Path) -> Option<Rows> {
    let file: IndexFile = serde_json::from_str(&files::read(path, replay::LIMIT).ok()?).ok()?;
    let rows = file.recordings.get();
    let is_whole = file.checksum == crc32fast::hash(rows.as_bytes());
    let is_usable = file.format == FORMAT && file.version == VERSION && is_whole;
    is_usable.then(|| serde_json::from_str(rows).ok())?
}

fn write(path: &Path, rows: &Rows) -> anyhow::Result<()> {
    let recordings = serde_json::value::to_raw_value(rows)?;
    let checksum = crc32fast::hash(recordings.get().as_bytes());
    let file = IndexFile { format: FORMAT.to_owned(), version: VERSION, checksum, recordings };
    files::write(path, (serde_json::to_string(&file)? + "\n").as_bytes())
}
