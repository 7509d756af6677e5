//! A hosted match on disk: lines of JSON that are only ever added to, and are flushed before anyone
//! hears of them. A [`Heading`] begins each match under the code. The rest are its `played` messages.

use std::fs::{File, TryLockError};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use serde::{Deserialize, Serialize};

use crate::game::Setup;
use crate::protocol::{self, LONGEST_MATCH, Noise, Played};
use crate::rules::State;
use crate::text;

pub(super) const EXTENSION: &str = "jsonl";
const FORMAT: &str = "chalklight-hosted";
const VERSION: u64 = 1;
/// How a heading's line begins.
const HEADING: &[u8] = b"{\"format\"";
/// How much of a match's history is read at a time, in bytes.
const PIECE: u64 = 64 << 10;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Heading {
    #[serde(flatten)]
    kind: Kind,
    pub tokens: [String; 2],
    /// Whether the second seat has been taken.
    pub begun: bool,
    pub round: u32,
    pub noise: Noise,
    pub clock: Option<u32>,
    pub setup: Setup,
    pub start: State,
}

#[derive(Clone, Serialize, Deserialize)]
struct Kind {
    format: String,
    version: u64,
}

impl Heading {
    pub(super) fn new(
        tokens: [String; 2],
        noise: Noise,
        clock: Option<u32>,
        setup: Setup,
        start: State,
    ) -> Self {
        let kind = Kind { format: FORMAT.to_owned(), version: VERSION };
        Self { kind, tokens, begun: false, round: 0, noise, clock, setup, start }
    }
}

/// While it is open, no other host can open the same one.
pub(super) struct Journal {
    path: PathBuf,
    file: File,
    /// Where the steps of the latest match lie. Nothing follows them.
    steps: Range<u64>,
}

/// A journal, with its last heading and any step after that.
pub(super) struct Opened {
    pub journal: Journal,
    pub heading: Heading,
    pub last: Option<Played>,
}

impl Journal {
    /// The file appears whole or not at all, and only its owner can read it.
    pub(super) fn create(path: &Path, heading: &Heading) -> anyhow::Result<()> {
        let write = || -> io::Result<()> {
            let folder = path.parent().unwrap_or(Path::new("."));
            let mut draft = tempfile::NamedTempFile::new_in(folder)?;
            writeln!(draft, "{}", protocol::line(heading))?;
            draft.as_file().sync_data()?;
            draft.persist_noclobber(path)?;
            // The name must outlast a power cut too. Windows cannot open a folder, and need not.
            File::open(folder).map_or(Ok(()), |folder| folder.sync_all())
        };
        write().with_context(|| format!("{}: cannot write", path.display()))
    }

    /// None if there is no such file. A last line that was cut short was never acknowledged, and goes.
    pub(super) fn open(path: &Path) -> anyhow::Result<Option<Opened>> {
        let name = path.display();
        let file = match File::options().read(true).write(true).open(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            file => file.with_context(|| format!("{name}: cannot open"))?,
        };
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            bail!("{name}: another host has it open");
        }
        let mut heading = (1, Vec::new());
        let mut last = None;
        let mut steps = 0..0;
        let mut reader = BufReader::new((&file).take(LONGEST_MATCH));
        for number in 1.. {
            let mut line = Vec::new();
            reader.read_until(b'\n', &mut line).with_context(|| format!("{name}: cannot read"))?;
            if !line.ends_with(b"\n") {
                break;
            }
            steps.end += line.len() as u64;
            if line.starts_with(HEADING) {
                (heading, last, steps.start) = ((number, line), None, steps.end);
            } else {
                last = Some((number, line));
            }
        }
        let Kind { format, version } = read_line(path, &heading)?;
        ensure!(format == FORMAT, "{name}: this is not a hosted match");
        ensure!(
            version == VERSION,
            "{name}: it has format version {version}, from another release"
        );
        let heading = read_line(path, &heading)?;
        let last = last.map(|last| read_line(path, &last)).transpose()?;
        let journal = Self { path: path.to_owned(), file, steps };
        Ok(Some(Opened { journal, heading, last }))
    }

    /// Begins another match, or gives one that has no steps yet a new heading.
    pub(super) fn begin(&mut self, heading: &Heading) -> anyhow::Result<()> {
        self.append(&[protocol::line(heading)])?;
        self.steps.start = self.steps.end;
        Ok(())
    }

    /// Once it returns, the lines outlast a crash. If it fails, none of them counts.
    pub(super) fn append(&mut self, lines: &[String]) -> anyhow::Result<()> {
        let text = lines.join("\n") + "\n";
        let end = self.steps.end + text.len() as u64;
        let name = self.path.display();
        ensure!(end <= LONGEST_MATCH, "{name}: it is at its limit of {} MB", LONGEST_MATCH >> 20);
        let mut write = || {
            // What a crash or a failed write left behind.
            self.file.set_len(self.steps.end)?;
            self.file.seek(SeekFrom::Start(self.steps.end))?;
            self.file.write_all(text.as_bytes())?;
            self.file.sync_data()
        };
        write().with_context(|| format!("{name}: cannot write"))?;
        self.steps.end = end;
        Ok(())
    }

    /// Where the steps of the latest match lie, for [`Self::read_some`].
    pub(super) fn steps(&self) -> Range<u64> {
        self.steps.clone()
    }

    /// The first few lines of `rest`, which then begins after them.
    pub(super) fn read_some(&mut self, rest: &mut Range<u64>) -> io::Result<Vec<String>> {
        let stop = rest.end.min(rest.start + PIECE);
        self.file.seek(SeekFrom::Start(rest.start))?;
        let mut reader = BufReader::new(&self.file);
        let mut lines = Vec::new();
        while rest.start < stop {
            let mut line = String::new();
            rest.start += reader.read_line(&mut line)? as u64;
            line.pop().ok_or(io::ErrorKind::UnexpectedEof)?;
            lines.push(line);
        }
        Ok(lines)
    }
}

fn read_line<T: serde::de::DeserializeOwned>(
    path: &Path,
    (number, bytes): &(usize, Vec<u8>),
) -> anyhow::Result<T> {
    let read = text::json(String::from_utf8_lossy(bytes).trim_end());
    read.map_err(|error| anyhow::anyhow!(error.placed(path.display(), *number)))
}
