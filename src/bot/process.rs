//! A bot's process. A thread tends each of its pipes, so that a bot which neither reads nor writes
//! holds nothing up.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, SyncSender, channel, sync_channel};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Context;

use super::program::Program;
use crate::protocol::{self, FromHost, LONGEST_MESSAGE};

/// How long a bot has to end by itself, once its stdin is closed or it has closed its stdout.
const GRACE: Duration = Duration::from_secs(1);

pub(super) enum Heard {
    Line(String),
    Nothing,
    /// It will say no more. This is why, in words that follow its name.
    End(String),
}

pub(super) struct Process {
    child: Child,
    /// To drop it closes the bot's stdin.
    input: Option<Sender<String>>,
    output: Receiver<Heard>,
}

impl Process {
    /// Its stderr is ours, so that its author sees what it prints there.
    pub(super) fn start(program: &Program) -> anyhow::Result<Self> {
        let mut command = Command::new(&program.file);
        command.args(&program.arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().with_context(|| format!("`{program}`: cannot start"))?;
        let (mut stdin, stdout) =
            child.stdin.take().zip(child.stdout.take()).context("no pipes")?;

        let (input, lines) = channel::<String>();
        thread::spawn(move || lines.iter().try_for_each(|line| stdin.write_all(line.as_bytes())));
        let (heard, output) = sync_channel(1);
        thread::spawn(move || read_lines(stdout, &heard));
        Ok(Self { child, input: Some(input), output })
    }

    /// A bot that has gone is found out when it must answer.
    pub(super) fn send(&self, message: &FromHost) {
        if let Some(input) = &self.input {
            let _ = input.send(protocol::line(message) + "\n");
        }
    }

    pub(super) fn listen(&mut self, patience: Duration) -> Heard {
        match self.output.recv_timeout(patience) {
            Ok(heard) => heard,
            Err(RecvTimeoutError::Timeout) => Heard::Nothing,
            Err(RecvTimeoutError::Disconnected) => Heard::End(match self.wait_a_little() {
                Some(status) => format!("ended before the match did ({status})"),
                None => "closed its stdout".to_owned(),
            }),
        }
    }

    fn wait_a_little(&mut self) -> Option<ExitStatus> {
        let began = Instant::now();
        loop {
            match self.child.try_wait() {
                Ok(None) if began.elapsed() < GRACE => thread::sleep(Duration::from_millis(2)),
                status => return status.ok().flatten(),
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.input = None;
        if self.wait_a_little().is_none() {
            let _ = self.child.kill();
            let _ = self.child.wait();
        }
    }
}

/// Passes on each line that is not blank, until there are no more or nobody listens.
fn read_lines(stdout: ChildStdout, heard: &SyncSender<Heard>) -> Option<()> {
    let mut reader = BufReader::new(stdout);
    loop {
        let mut bytes = Vec::new();
        let mut limited = reader.by_ref().take(LONGEST_MESSAGE as u64 + 1);
        limited.read_until(b'\n', &mut bytes).ok().filter(|&length| length > 0)?;
        if bytes.len() > LONGEST_MESSAGE {
            let fault = format!("wrote a line of more than {} kB", LONGEST_MESSAGE >> 10);
            return heard.send(Heard::End(fault)).ok();
        }
        let line = crate::text::decode(bytes);
        if !line.trim().is_empty() {
            heard.send(Heard::Line(line.trim().to_owned())).ok()?;
        }
    }
}
