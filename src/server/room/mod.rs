//! One hosted match: its players' messages in, and what everyone is told out. It may take as long as
//! a stroke or the disk does, so it is called from a thread apart.

mod clock;
mod messages;

use std::ops::Range;
use std::path::Path;
use std::time::{Duration, Instant};

use tokio::sync::mpsc::Receiver;

use super::audience::{Audience, Member, Outgoing};
use super::journal::{Heading, Journal, Opened};
use super::{limits, secret};
use crate::game::{Command, Match, Phase, Seat, Setup};
use crate::protocol::{Clock, FromHost, Over, Players, Seated};
use crate::text;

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
