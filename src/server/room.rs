//! One hosted match: its players' messages in, and what everyone is told out. It may take as long as
//! a stroke or the disk does, so it is called from a thread apart.

use std::ops::Range;
use std::path::Path;
use std::time::{Duration, Instant};

use serde_json::value::RawValue;
use tokio::sync::mpsc::Receiver;

use super::audience::{Audience, Member, Outgoing};
use super::journal::{Heading, Journal, Opened};
use super::{limits, secret};
use crate::game::{Command, Match, Phase, Seat, Setup};
use crate::math::Random;
use crate::protocol::{self, Aiming, Clock, FromHost, FromPlayer, LONGEST_CHAT, Noise};
use crate::protocol::{Order, Over, Played, Players, Recorded, Said, Seated};
use crate::replay::Recording;
use crate::sim::Strike;
use crate::text;

/// A window takes so long to show a stroke, beyond the balls' motion, and the end of a rack.
const SHOWING_A_STROKE: Duration = Duration::from_secs(3);
const SHOWING_A_WIN: Duration = Duration::from_secs(8);

/// What a connection asks to be.
pub(super) enum Claim {
    /// The second player, of this name.
    Newcomer(String),
    /// The player who has this token.
    Token(String),
    Spectator,
}

pub(super) enum Denial {
    WrongGuess,
    /// It may pass.
    Busy(String),
    /// It will not.
    Final(String),
}

pub(super) struct Room {
    code: String,
    journal: Journal,
    heading: Heading,
    /// With no steps: those are in the journal.
    game: Match,
    steps: usize,
    /// Why the host gave the last step for a player.
    reason: Option<String>,
    audience: Audience,
    wants_rematch: [bool; 2],
    /// When the player at the table runs out of time.
    deadline: Option<Instant>,
    /// How many times in a row each player has.
    lapses: [u8; 2],
}

/// The cause is the operator's business, and names their files.
pub(super) fn host_fault(error: &anyhow::Error) -> String {
    text::log(format_args!("{error:#}"));
    "The host cannot keep this match on its disk.".to_owned()
}

/// No stroke's errors say anything of another's, or of the racks.
fn fresh_errors() -> Result<Random, String> {
    secret::seed().map(Random::new).map_err(|error| host_fault(&error))
}

/// `setup` with a secret seed, if a match can be played with it.
pub(super) fn with_fresh_racks(mut setup: Setup) -> Result<Match, String> {
    setup.seed = secret::seed().map_err(|error| host_fault(&error))?;
    for (name, usual) in setup.names.iter_mut().zip(["Player 1", "Player 2"]) {
        if name.trim().is_empty() {
            usual.clone_into(name);
        }
    }
    Match::new(setup).map_err(|error| error.to_string())
}

/// Coming and going.
impl Room {
    /// None if there is no such journal.
    pub(super) fn open(path: &Path, code: &str) -> anyhow::Result<Option<Self>> {
        let Some(Opened { journal, heading, last }) = Journal::open(path)? else { return Ok(None) };
        let (state, steps, reason) = match last {
            Some(last) => (last.state, last.step.saturating_add(1), last.reason),
            None => (heading.start.clone(), 0, None),
        };
        let game = Match::standing_at(heading.setup.clone(), state);
        let mut room = Self {
            code: code.to_owned(),
            game: game.map_err(|cause| anyhow::anyhow!("{}: {cause}", path.display()))?,
            journal,
            heading,
            steps,
            reason,
            audience: Audience::default(),
            wants_rematch: [false; 2],
            deadline: None,
            lapses: [0; 2],
        };
        room.start_clock(Duration::ZERO);
        // A crash can fall between the end of a rack and the start of the next.
        if let Phase::RackOver { .. } = room.game.phase() {
            room.obey(room.game.turn(), Command::NextRack, None).map_err(anyhow::Error::msg)?;
        }
        Ok(Some(room))
    }

    /// With `history`, the steps so far follow `seated`.
    pub(super) fn enter(
        &mut self,
        claim: Claim,
        history: bool,
    ) -> Result<(Member, Receiver<Outgoing>), Denial> {
        let is_beginning = matches!(claim, Claim::Newcomer(_));
        let seat = match claim {
            Claim::Newcomer(name) => Some(self.seat_newcomer(name).map_err(Denial::Final)?),
            Claim::Token(token) => {
                let fits = |seat: &Seat| secret::is_same(&self.heading.tokens[*seat], &token);
                Some(Seat::BOTH.into_iter().find(fits).ok_or(Denial::WrongGuess)?)
            }
            Claim::Spectator if self.audience.watching() >= limits::SPECTATORS => {
                return Err(Denial::Busy("This match has all the spectators it can.".to_owned()));
            }
            Claim::Spectator => None,
        };
        let (member, outbox) = self.audience.admit(seat);
        self.audience.tell(member, &self.seated(seat));
        if history {
            self.audience.tell(member, Outgoing::History(self.journal.steps()));
        }
        self.tell_who_is_here();
        if is_beginning {
            self.start_clock(Duration::ZERO);
            self.go_on();
        } else {
            self.brief(member);
        }
        Ok((member, outbox))
    }

    fn seat_newcomer(&mut self, name: String) -> Result<Seat, String> {
        if self.heading.begun {
            return Err("Both seats are taken. You can watch.".to_owned());
        }
        let mut setup = self.heading.setup.clone();
        if !name.trim().is_empty() {
            setup.names[1] = name;
        }
        let game = Match::new(setup).map_err(|error| error.to_string())?;
        self.begin(game, self.heading.round).map(|()| Seat::B)
    }

    fn begin(&mut self, game: Match, round: u32) -> Result<(), String> {
        let mut heading = self.heading.clone();
        heading.setup = game.setup().clone();
        heading.start = game.state().clone();
        heading.begun = true;
        heading.round = round;
        self.journal.begin(&heading).map_err(|error| host_fault(&error))?;
        self.heading = heading;
        self.game = game;
        self.steps = 0;
        self.reason = None;
        self.wants_rematch = [false; 2];
        self.lapses = [0; 2];
        Ok(())
    }

    pub(super) fn leave(&mut self, member: Member) {
        self.audience.remove(member);
        if let Some(seat) = member.seat.filter(|&seat| self.audience.in_seat(seat).is_none()) {
            self.wants_rematch[seat] = false;
        }
        self.tell_who_is_here();
    }

    /// The first few lines of `rest`, which then begins after them.
    pub(super) fn history(&mut self, rest: &mut Range<u64>) -> std::io::Result<Vec<String>> {
        self.journal.read_some(rest)
    }
}

/// Telling.
impl Room {
    fn seated(&self, seat: Option<Seat>) -> FromHost {
        let Heading { tokens, round, noise, clock, start, .. } = &self.heading;
        let mut seated = Seated::new(&self.game, seat, *noise, clock.map(f64::from));
        seated.code = Some(self.code.clone());
        seated.token = seat.map(|seat| tokens[seat].clone());
        seated.round = *round;
        seated.steps = self.steps;
        seated.start = start.clone();
        FromHost::Seated(Box::new(seated))
    }

    fn tell_who_is_here(&mut self) {
        let players = Players {
            names: self.game.setup().names.clone(),
            begun: self.heading.begun,
            connected: Seat::BOTH.map(|seat| self.audience.in_seat(seat).is_some()),
            rematch: self.wants_rematch,
            watching: self.audience.watching(),
        };
        self.audience.tell_all(&FromHost::Players(players));
    }

    /// Tells everyone what comes next.
    fn go_on(&mut self) {
        for member in self.audience.members().collect::<Vec<_>>() {
            self.brief(member);
        }
    }

    fn brief(&mut self, member: Member) {
        if let Some(winner) = self.game.winner() {
            let seed = Some(self.game.setup().seed);
            let over = Over { winner: Some(winner), reason: self.reason.clone(), seed };
            return self.audience.tell(member, &FromHost::Over(over));
        }
        if let Some(seconds) = self.seconds_left() {
            self.audience.tell(member, &FromHost::Clock(Clock { seat: self.game.turn(), seconds }));
        }
        self.ask(member);
    }

    /// Sends `turn`, if it is this member's.
    fn ask(&mut self, member: Member) {
        if self.is_at_the_table(member) {
            self.audience
                .tell(member, &FromHost::turn(&self.game, self.steps, self.seconds_left()));
        }
    }

    fn is_under_way(&self) -> bool {
        self.heading.begun && self.game.winner().is_none()
    }

    fn is_at_the_table(&self, member: Member) -> bool {
        self.is_under_way() && member.seat == Some(self.game.turn())
    }

    pub(super) fn refuse(&mut self, member: Member, reason: &str) {
        self.audience.tell(member, &FromHost::refused(reason));
        self.ask(member);
    }
}

/// Players' messages.
impl Room {
    /// An error is the reason for a refusal.
    pub(super) fn hear(&mut self, member: Member, message: FromPlayer) -> Result<(), String> {
        if !self.audience.members().any(|present| present == member) {
            return Err("This connection has been let go.".to_owned());
        }
        match (message, member.seat) {
            (FromPlayer::Recording, _) => {
                let recording = self.recording()?;
                self.audience.tell(member, &FromHost::Recording(Recorded { recording }));
            }
            (FromPlayer::Command(order), Some(seat)) => self.command(seat, order)?,
            (FromPlayer::Try(request), Some(seat)) => {
                self.check_begun()?;
                let noise = self.heading.noise;
                let tried =
                    protocol::tried(&self.game, seat, &request, noise, &mut fresh_errors()?);
                self.audience.tell(member, &tried?);
            }
            // One that comes just after the turn has passed is no fault.
            (FromPlayer::Aim(aiming), Some(seat)) => {
                if self.is_at_the_table(member) {
                    self.audience.show_others(member, &FromHost::Aim(Aiming { seat, ..aiming }));
                }
            }
            (FromPlayer::Chat(chat), Some(seat)) => {
                if chat.text.chars().count() > LONGEST_CHAT {
                    return Err(format!("A line of chat may have {LONGEST_CHAT} characters."));
                }
                let name = self.game.setup().names[seat].clone();
                self.audience.tell_all(&FromHost::Chat(Said { seat, name, text: chat.text }));
            }
            (FromPlayer::Rematch, Some(seat)) => self.rematch(seat)?,
            (_, Some(_)) => return Err("This connection is in a match already.".to_owned()),
            (_, None) => return Err("A spectator can only watch.".to_owned()),
        }
        Ok(())
    }

    fn check_begun(&self) -> Result<(), &'static str> {
        if self.heading.begun { Ok(()) } else { Err("The second player has not come yet.") }
    }

    fn command(&mut self, seat: Seat, order: Order) -> Result<(), String> {
        self.check_begun()?;
        if let Some(step) = order.step.filter(|&step| step != self.steps) {
            return Err(format!("That was for step {step}, and the match is at {}.", self.steps));
        }
        let random = &mut fresh_errors()?;
        let command =
            protocol::delivered(&self.game, seat, order.command, self.heading.noise, random);
        let command = command.map_err(|refusal| refusal.to_string())?;
        let has_played = !matches!(command, Command::Place { .. });
        self.obey(seat, command, None)?;
        if has_played {
            self.lapses[seat] = 0;
        }
        Ok(())
    }

    fn obey(&mut self, seat: Seat, command: Command, reason: Option<String>) -> Result<(), String> {
        let mut game = self.game.clone();
        let played = protocol::obey(&mut game, seat, command, self.steps);
        self.commit(game, played.map_err(|refusal| refusal.to_string())?, reason)
    }

    /// Writes down the steps that led to `game`, and only then tells of them.
    fn commit(
        &mut self,
        mut game: Match,
        mut played: Vec<Played>,
        reason: Option<String>,
    ) -> Result<(), String> {
        let is_placing = played.iter().all(|it| matches!(it.command, Command::Place { .. }));
        let has_new_rack = played.iter().any(|it| it.command == Command::NextRack);
        for step in played.iter_mut().filter(|it| it.command != Command::NextRack) {
            step.reason.clone_from(&reason);
        }
        let line = |step: Played| protocol::line(&FromHost::Played(Box::new(step)));
        let lines: Vec<String> = played.into_iter().map(line).collect();
        self.journal.append(&lines).map_err(|error| host_fault(&error))?;

        let rolling = game.last_shot().map(|shot| Duration::from_secs_f64(shot.outcome.duration));
        game.forget_steps();
        self.game = game;
        self.steps += lines.len();
        self.reason = reason;
        if !is_placing {
            let showing = rolling.map_or(Duration::ZERO, |rolling| rolling + SHOWING_A_STROKE);
            self.start_clock(showing + SHOWING_A_WIN * u32::from(has_new_rack));
        }
        lines.into_iter().for_each(|line| self.audience.tell_all(Outgoing::Text(line.into())));
        self.go_on();
        Ok(())
    }

    fn rematch(&mut self, seat: Seat) -> Result<(), String> {
        self.game.winner().ok_or("The match is not over.")?;
        self.wants_rematch[seat] = true;
        if self.wants_rematch != [true; 2] {
            self.tell_who_is_here();
            return Ok(());
        }
        let last = self.game.setup();
        let game = with_fresh_racks(Setup { first: last.first.other(), ..last.clone() })?;
        self.begin(game, self.heading.round.saturating_add(1))?;
        self.start_clock(Duration::ZERO);
        for member in self.audience.members().collect::<Vec<_>>() {
            self.audience.tell(member, &self.seated(member.seat));
        }
        self.tell_who_is_here();
        self.go_on();
        Ok(())
    }

    fn recording(&mut self) -> Result<Box<RawValue>, String> {
        self.game.winner().ok_or("The recording holds the seed, and waits for the match's end.")?;
        let mut read = || -> anyhow::Result<_> {
            let Heading { setup, start, .. } = self.heading.clone();
            let mut game = Match::standing_at(setup, start).map_err(anyhow::Error::msg)?;
            let mut rest = self.journal.steps();
            while !rest.is_empty() {
                for line in self.journal.read_some(&mut rest)? {
                    text::json::<Played>(&line)?.apply_to(&mut game).map_err(anyhow::Error::msg)?;
                }
            }
            Ok(RawValue::from_string(Recording::of(&game).text()?.replace('\n', ""))?)
        };
        read().map_err(|error| host_fault(&error.context(format!("the match {}", self.code))))
    }
}

/// The shot clock.
impl Room {
    pub(super) fn has_clock(&self) -> bool {
        self.heading.clock.is_some()
    }

    /// It runs once the last step has had so long for its `showing`.
    fn start_clock(&mut self, showing: Duration) {
        let seconds = self.heading.clock.filter(|_| self.is_under_way());
        self.deadline = seconds.map(|it| Instant::now() + showing + Duration::from_secs(it.into()));
    }

    fn seconds_left(&self) -> Option<f64> {
        Some(self.deadline?.saturating_duration_since(Instant::now()).as_secs_f64())
    }

    pub(super) fn is_out_of_time(&self, now: Instant) -> bool {
        self.deadline.is_some_and(|deadline| deadline <= now)
    }

    /// A player who is out of time takes the first option, or fouls with a stroke that moves nothing.
    pub(super) fn call_time(&mut self, now: Instant) {
        if !self.is_out_of_time(now) {
            return;
        }
        // If the disk fails, it is tried again after another period.
        self.start_clock(Duration::ZERO);
        let seat = self.game.turn();
        let name = self.game.setup().names[seat].clone();
        self.lapses[seat] = self.lapses[seat].saturating_add(1);
        let _ = match self.idle_command(seat).filter(|_| self.lapses[seat] < limits::LAPSES) {
            Some(command) => self.obey(seat, command, Some(format!("{name} ran out of time."))),
            None => {
                let mut game = self.game.clone();
                let played = protocol::forfeit(&mut game, seat, self.steps);
                self.commit(game, played, Some(format!("{name} ran out of time, and forfeits.")))
            }
        };
    }

    fn idle_command(&self, seat: Seat) -> Option<Command> {
        let choices = self.game.choices().iter().map(|&choice| Command::Choose(choice));
        let strokes = [0.0, 90.0, 180.0, 270.0].map(|aim| Command::shoot(Strike::new(0.0, aim)));
        let random = &mut Random::new(0);
        let allowed = |it| protocol::delivered(&self.game, seat, it, Noise::default(), random).ok();
        choices.chain(strokes).find_map(allowed)
    }
}
