//! Runs a job on each JSON object of a stream, on many threads and in constant memory, and writes one
//! line for each in the order of the input.
//!
//! A worker takes a chunk of objects, and queues a channel for its results before it lets the next
//! worker read. The writer empties those channels in turn.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use chalklight_core::text::{JsonError, Record, Records};
use indicatif::{ProgressBar, ProgressStyle};

/// A thread takes about this much work at a time: enough to hide the locks, too little to notice.
const CHUNK_TIME: Duration = Duration::from_millis(2);
const MAX_CHUNK: usize = 256;

/// The lines for a run of objects, and the errors among them.
#[derive(Default)]
struct Chunk {
    lines: Vec<u8>,
    errors: Vec<String>,
    count: usize,
}

/// The stream of objects, which one worker reads at a time.
struct Reader {
    records: Records,
    count: usize,
    /// How the stream ended, once it has.
    end: Option<io::Result<()>>,
}

/// Runs `job` on each object of `file` (`-` is stdin) and its index, with one `S` a thread. The job
/// appends its line, with no line end. An error takes the place of its line, and fails the batch at
/// the end. `what` names the objects, in the plural.
pub(super) fn run<S: Default>(
    file: &Path,
    what: &str,
    threads: Option<usize>,
    job: impl Fn(&mut S, &str, usize, &mut Vec<u8>) -> Result<(), JsonError> + Sync,
) -> anyhow::Result<()> {
    let (name, source, size) = open(file)?;
    let progress = progress_bar(size)?;
    let records = Records::new(progress.wrap_read(source));
    let reader = Mutex::new(Reader { records, count: 0, end: None });
    let threads =
        threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from));
    let written = std::thread::scope(|scope| {
        let (queue, results) = mpsc::sync_channel(5 * threads);
        for worker in 0..threads.max(1) {
            let (queue, reader, name, job) = (queue.clone(), &reader, &name, &job);
            let work = move || work(reader, &queue, name, job);
            // If the system grants fewer threads, they do the work.
            if let (Err(error), 0) = (std::thread::Builder::new().spawn_scoped(scope, work), worker)
            {
                return Err(error).context("cannot start a thread");
            }
        }
        drop(queue);
        write(results, &progress).context("cannot write the results")
    });
    progress.finish_and_clear();

    let (count, errors) = written?;
    let end = reader.into_inner().unwrap_or_else(PoisonError::into_inner).end;
    end.transpose().with_context(|| format!("{name}: cannot read"))?;
    ensure!(errors == 0, "{name}: {errors} of {count} {what} failed");
    if count == 0 {
        chalklight_core::text::log(format_args!("{name}: there are no {what} in it"));
    }
    Ok(())
}

/// The name, the bytes and any known size of `file`, where `-` is stdin.
pub(super) fn open(file: &Path) -> anyhow::Result<(String, Box<dyn Read + Send>, Option<u64>)> {
    if file == Path::new("-") {
        return Ok(("stdin".to_owned(), Box::new(io::stdin()), None));
    }
    let name = file.display().to_string();
    let file = File::open(file).with_context(|| format!("{name}: cannot open"))?;
    let size = file.metadata().ok().filter(|data| data.is_file()).map(|data| data.len());
    Ok((name, Box::new(file), size))
}

/// A progress bar on stderr. It is hidden when the results go to the terminal too.
fn progress_bar(bytes: Option<u64>) -> anyhow::Result<ProgressBar> {
    if io::stdout().is_terminal() {
        return Ok(ProgressBar::hidden());
    }
    let (bar, template) = match bytes {
        Some(bytes) => (ProgressBar::new(bytes), "{wide_bar} {percent}%  {msg} done, {eta} left"),
        None => (ProgressBar::new_spinner(), "{spinner} {msg} done in {elapsed}"),
    };
    Ok(bar.with_style(ProgressStyle::with_template(template)?).with_message("0"))
}

/// Runs `job` on chunks of objects until the input ends or the writer stops.
fn work<S: Default>(
    reader: &Mutex<Reader>,
    queue: &SyncSender<Receiver<Chunk>>,
    name: &str,
    job: &impl Fn(&mut S, &str, usize, &mut Vec<u8>) -> Result<(), JsonError>,
) -> Option<()> {
    let mut state = S::default();
    let mut size = 1;
    loop {
        let (sender, result) = mpsc::sync_channel(1);
        let mut reader = reader.lock().ok()?;
        let (first, records) = reader.take(size)?;
        queue.send(result).ok()?;
        drop(reader);

        let began = Instant::now();
        let mut chunk = Chunk { count: records.len(), ..Chunk::default() };
        for (index, Record { line, text }) in (first..).zip(records) {
            let start = chunk.lines.len();
            if let Err(error) =
                text.and_then(|text| job(&mut state, &text, index, &mut chunk.lines))
            {
                let message = error.placed(name, line);
                chunk.lines.truncate(start);
                chunk.lines.extend(serde_json::json!({ "error": message }).to_string().bytes());
                chunk.errors.push(message);
            }
            chunk.lines.push(b'\n');
        }
        size =
            if began.elapsed() < CHUNK_TIME { (2 * size).min(MAX_CHUNK) } else { size.div_ceil(2) };
        sender.send(chunk).ok()?;
    }
}

/// Writes each chunk as soon as it is ready, and gives the number of objects and of errors.
fn write(results: Receiver<Receiver<Chunk>>, progress: &ProgressBar) -> io::Result<(usize, usize)> {
    let (mut count, mut errors) = (0, 0);
    for chunk in results.into_iter().map_while(|result| result.recv().ok()) {
        let mut stdout = io::stdout().lock();
        stdout.write_all(&chunk.lines)?;
        stdout.flush()?;
        for error in &chunk.errors {
            progress.suspend(|| chalklight_core::text::log(error));
        }
        count += chunk.count;
        errors += chunk.errors.len();
        progress.set_message(count.to_string());
    }
    Ok((count, errors))
}

impl Reader {
    /// Reads up to `size` objects, and gives the index of the first. It waits only for the first, so
    /// that a slow source gets prompt answers.
    fn take(&mut self, size: usize) -> Option<(usize, Vec<Record>)> {
        let mut records = Vec::new();
        while self.end.is_none()
            && records.len() < size
            && (records.is_empty() || self.records.has_buffered_record())
        {
            match self.records.read() {
                Ok(Some(record)) => records.push(record),
                end => self.end = Some(end.map(drop)),
            }
        }
        self.count += records.len();
        (!records.is_empty()).then_some((self.count - records.len(), records))
    }
}
