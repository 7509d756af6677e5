//! This window's place in one hosted match.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use super::tickets;
use crate::app::library::{Claim, Library};
use crate::game::{Match, Seat};
use crate::protocol::{FromPlayer, Players, Update};
use crate::remote::{Announcement, Heard, Invitation, Link, Ticket, reachable};
use crate::server::Server;
use crate::text::log;
use crate::ui::{Line, Remark, RoomFacts};

/// How many lines of chat are remembered, and for how long each shows unasked.
const REMARKS: usize = 30;
const RECENT: Duration = Duration::from_secs(20);

/// What the rest of the game must act on.
pub(in crate::app) enum Tiding {
    /// A match goes on the table. With no seat, it is only watched.
    Seated(Box<Match>, Option<Seat>),
    /// For the session.
    Update(Box<Update>),
    /// A whole match, to be kept, and whether this player had a seat in it.
    Finished(Box<Match>, bool),
    Warning(String),
}

/// Fields drop in order, and the link goes before the server that it may be to.
pub(super) struct Room {
    link: Link,
    announcement: Option<Announcement>,
    /// The title that the local network was last told.
    announced: String,
    server: Option<Server>,
    line: Line,
    /// Empty until the host has given a place.
    invitation: String,
    /// As it should be, and as its file has it.
    ticket: Ticket,
    saved: Option<Ticket>,
    claim: Option<Claim>,
    /// None until the host has given a place.
    standing: Option<Standing>,
    /// Whether the player has asked for a match that is yet to be kept. A host that tells of one
    /// match after another cannot fill the disk with them.
    is_owed_a_match: bool,
    chat: VecDeque<(Seat, String, Instant)>,
}

/// Of the present match.
struct Standing {
    seat: Option<Seat>,
    game: &'static str,
    players: Option<Players>,
    /// The shot clock's seconds, and when they run out.
    clock: Option<f64>,
    deadline: Option<Instant>,
    is_over: bool,
}

impl Room {
    /// `first` asks for the place. `claim` is of the file that `ticket` came from.
    pub(super) fn enter(
        ticket: Ticket,
        first: FromPlayer,
        server: Option<Server>,
        claim: Option<Claim>,
    ) -> anyhow::Result<Self> {
        Ok(Self {
            link: Link::open(ticket.url.clone(), first)?,
            announcement: None,
            announced: String::new(),
            server,
            line: Line::Up,
            invitation: String::new(),
            saved: claim.as_ref().map(|_| ticket.clone()),
            ticket,
            claim,
            standing: None,
            is_owed_a_match: true,
            chat: VecDeque::new(),
        })
    }

    pub(super) fn code(&self) -> &String {
        &self.ticket.code
    }

    pub(super) fn has_a_match(&self) -> bool {
        self.standing.is_some()
    }

    pub(super) fn is_closed(&self) -> bool {
        matches!(self.line, Line::Closed(_))
    }

    pub(super) fn facts(&self) -> RoomFacts {
        let standing = self.standing.as_ref();
        let seconds_left = |it: &Standing| {
            // The host allows for the showing of the last stroke.
            let left = it.deadline?.saturating_duration_since(Instant::now()).as_secs_f64();
            Some(left.min(it.clock?))
        };
        let remark = |(seat, text, time): &(Seat, String, Instant)| Remark {
            seat: *seat,
            text: text.clone(),
            is_recent: time.elapsed() < RECENT,
        };
        RoomFacts {
            line: self.line.clone(),
            invitation: self.invitation.clone(),
            seat: standing.and_then(|it| it.seat),
            players: standing.and_then(|it| it.players.clone()),
            seconds_left: standing.and_then(seconds_left),
            chat: self.chat.iter().map(remark).collect(),
        }
    }

    pub(super) fn send(&mut self, message: FromPlayer) {
        self.is_owed_a_match |= message == FromPlayer::Rematch;
        self.link.send(message);
    }

    /// The player has gone to another match. One that nobody joined is not worth coming back to.
    pub(super) fn leave(mut self) {
        if self.standing.as_ref().and_then(|it| it.players.as_ref()).is_some_and(|it| !it.begun) {
            self.tear_up_the_ticket();
        }
    }

    pub(super) fn advance(&mut self, library: &Library) -> Vec<Tiding> {
        let mut tidings = Vec::new();
        for heard in self.link.take() {
            match heard {
                Heard::Admitted { code, token } => self.be_admitted(code, token),
                Heard::Update(update) => tidings.extend(self.hear(update)),
                Heard::Cut => self.line = Line::Cut,
                Heard::Closed { reason, is_refusal } => {
                    // A seat that another connection has taken up is still this player's.
                    if is_refusal && !self.has_a_match() {
                        self.tear_up_the_ticket();
                    }
                    tidings.extend((!self.has_a_match()).then(|| Tiding::Warning(reason.clone())));
                    self.line = Line::Closed(reason);
                }
            }
        }
        if let Err(error) = self.keep_the_ticket(library) {
            tidings.push(Tiding::Warning(format!("Your seat is lost if you quit. {error:#}")));
        }
        tidings.extend(self.announce().err().map(|error| {
            Tiding::Warning(format!("The match cannot be listed on the local network: {error}"))
        }));
        tidings
    }

    fn be_admitted(&mut self, code: String, token: Option<String>) {
        self.line = Line::Up;
        self.ticket.token = token.unwrap_or_default();
        self.ticket.code.clone_from(&code);
        let address = self.server.as_ref().map(|server| reachable(server.address()));
        let url = address.map_or_else(|| self.ticket.url.clone(), |it| format!("ws://{it}"));
        let invitation = Invitation { url, code }.to_string();
        let is_first_seat = self.standing.as_ref().is_some_and(|it| it.seat == Some(Seat::A));
        if is_first_seat && self.invitation.is_empty() {
            log(format_args!("The invitation is {invitation}"));
        }
        self.invitation = invitation;
    }

    fn hear(&mut self, update: Update) -> Option<Tiding> {
        if let Update::Seated { game, seat, clock } = update {
            let title = game.setup().profile().title;
            self.standing = Some(Standing {
                seat,
                game: title,
                players: None,
                clock,
                deadline: None,
                is_over: false,
            });
            return Some(Tiding::Seated(game, seat));
        }
        let standing = self.standing.as_mut()?;
        match update {
            Update::Over(game) => {
                standing.is_over = true;
                let has_played = standing.seat.is_some();
                let is_owed = std::mem::take(&mut self.is_owed_a_match);
                return is_owed.then_some(Tiding::Finished(game, has_played));
            }
            Update::Clock(seconds) => {
                standing.deadline = Some(Instant::now() + Duration::from_secs_f64(seconds));
                return None;
            }
            Update::Chat { seat, text } => {
                self.chat.push_back((seat, text, Instant::now()));
                self.chat.drain(..self.chat.len().saturating_sub(REMARKS));
                return None;
            }
            Update::Players(ref players) => {
                let [first, second] = &players.names;
                self.ticket.title = match players.begun {
                    true => format!("{}: {first} v {second}", standing.game),
                    false => format!("{}: {first} waits for a player", standing.game),
                };
                standing.players = Some(players.clone());
            }
            _ => {}
        }
        Some(Tiding::Update(Box::new(update)))
    }

    /// Has a file hold the ticket for as long as the match is unfinished. A failure is told once.
    fn keep_the_ticket(&mut self, library: &Library) -> anyhow::Result<()> {
        let Some(standing) = &self.standing else { return Ok(()) };
        if standing.is_over {
            self.tear_up_the_ticket();
        } else if !self.ticket.token.is_empty() && self.saved.as_ref() != Some(&self.ticket) {
            self.saved = Some(self.ticket.clone());
            let claim = self.claim.take().map_or_else(|| tickets::claim(library), Ok)?;
            self.ticket.save(self.claim.insert(claim).path())?;
        }
        Ok(())
    }

    fn tear_up_the_ticket(&mut self) {
        self.saved = None;
        if let Some(claim) = self.claim.take() {
            let _ = std::fs::remove_file(claim.path());
        }
    }

    /// Lists the match on the local network under its present title, if that is wanted.
    fn announce(&mut self) -> anyhow::Result<()> {
        let Ticket { title, code, hosted, .. } = &self.ticket;
        let Some(listening) = hosted.filter(|it| it.listed && !code.is_empty()) else {
            return Ok(());
        };
        if self.announced != *title {
            self.announced.clone_from(title);
            self.announcement = None;
            self.announcement = Some(Announcement::start(code, title, listening.address)?);
        }
        Ok(())
    }
}
