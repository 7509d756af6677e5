//! What a player says to a host, and makes of its answers, over one connection after another. It uses
//! no socket, so a window and a browser share it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use chalklight_core::protocol::{
    self, Enter, Follower, FromPlayer, Order, PROTOCOL, Refused, Resume, Update,
};

use super::Host;

/// A connection that owes an answer for so long is taken to be cut.
pub(super) const SILENCE: Duration = Duration::from_secs(8);
/// The cue's movement is sent so often.
pub(super) const AIMS: Duration = Duration::from_millis(66);
/// The wait before connecting again doubles from the first to the last.
const FIRST_RETRY: Duration = Duration::from_millis(125);
const LAST_RETRY: Duration = Duration::from_secs(1);
/// The longest message that is accepted from a host, in bytes.
pub(super) const LONGEST_MESSAGE: usize = 4 << 20;

pub enum Heard {
    /// The host has given a place, or given it back. A spectator has no token.
    Admitted {
        code: String,
        token: Option<String>,
        /// Whether the host serves the game's page.
        has_page: bool,
    },
    Update(Update),
    /// It is being mended, and was cut for this reason.
    Cut(String),
    /// The connection is closed for good. It says whether the player has been turned out.
    Closed {
        reason: String,
        is_out: bool,
    },
}

/// Why a connection has ended.
pub(super) enum End {
    /// The connection was lost, and trying again may help.
    Cut(String),
    Refused(Refused),
    Nonsense(String),
}

pub(super) fn cut(cause: impl ToString) -> End {
    End::Cut(cause.to_string())
}

pub(super) struct Conversation {
    pub host: Host,
    first: FromPlayer,
    /// It is false only if it is certain that the host has given no place.
    pub may_have_a_place: Arc<AtomicBool>,
    /// What that was before the present connection.
    had_asked: bool,
    follower: Follower,
    /// Commands that may have been lost on the way. Each names its step, so none is applied twice.
    pub unanswered: Vec<Order>,
    pause: Duration,
}

impl Conversation {
    /// `first` asks for a place. If it `is_repeated`, the host may have given one already.
    pub(super) fn new(host: Host, first: FromPlayer, is_repeated: bool) -> Self {
        Self {
            host,
            first,
            may_have_a_place: Arc::new(is_repeated.into()),
            had_asked: is_repeated,
            follower: Follower::default(),
            unanswered: Vec::new(),
            pause: FIRST_RETRY,
        }
    }

    /// Begins a connection, and gives its first message. That asks for the place that this player has,
    /// or else for the first one.
    pub(super) fn greet(&mut self) -> String {
        if let FromPlayer::Join(_) = self.first {
            self.may_have_a_place.store(true, Ordering::SeqCst);
        }
        self.follower.start_again();
        let place = self.follower.seated().map(|it| (it.token.clone(), it.code.clone()));
        let message = match place {
            Some((Some(token), _)) => FromPlayer::Resume(Resume {
                token,
                history: true,
                receipt: self.host.pin.is_some(),
            }),
            Some((None, code @ Some(_))) => {
                let name = if let FromPlayer::Watch(it) = &self.first { &*it.name } else { "" };
                let name = name.to_owned();
                FromPlayer::Watch(Enter { code, name, history: true, ..Enter::default() })
            }
            _ => self.first.clone(),
        };
        let mut greeting = serde_json::json!(message);
        greeting["protocol"] = PROTOCOL.into();
        greeting.to_string()
    }

    /// Whether this connection has brought `seated`, and the steps that have been played so far.
    pub(super) fn is_seated(&self) -> bool {
        self.follower.has_caught_up()
    }

    /// Once it is seated: what the player is told, and the commands to send again.
    pub(super) fn admitted(&self) -> (Heard, Vec<String>) {
        self.may_have_a_place.store(true, Ordering::SeqCst);
        let place = self.follower.seated().map(|it| (it.code.clone(), it.token.clone(), it.page));
        let (code, token, has_page) = place.unwrap_or_default();
        let line = |order: &Order| protocol::line(&FromPlayer::Command(order.clone()));
        (
            Heard::Admitted { code: code.unwrap_or_default(), token, has_page },
            self.unanswered.iter().map(line).collect(),
        )
    }

    pub(super) fn hear(&mut self, message: &str) -> Result<Option<Update>, End> {
        let update = self.follower.read(message).map_err(End::Nonsense)?;
        match &update {
            Some(Update::Refused(it)) if it.is_final => {
                return Err(End::Refused(it.clone()));
            }
            Some(Update::Refused(it)) if !self.follower.has_caught_up() => {
                return Err(cut(format!("it says, “{}”", it.reason.trim_end_matches('.'))));
            }
            Some(Update::Refused(_) | Update::Seated { .. }) => self.unanswered.clear(),
            Some(Update::Step { .. }) => {
                self.unanswered.retain(|order| order.step >= Some(self.follower.steps()));
            }
            _ => {}
        }
        Ok(update)
    }

    /// What the player is told of the `end` of a connection that `lasted` so long, and the pause before
    /// the next, if there is to be one.
    pub(super) fn end(&mut self, end: End, lasted: Duration) -> (Heard, Option<Duration>) {
        let may_have_a_place = self.may_have_a_place.load(Ordering::SeqCst);
        let (reason, is_out) = match end {
            End::Cut(cause) if may_have_a_place => {
                self.had_asked = true;
                let pause = if lasted > LAST_RETRY { FIRST_RETRY } else { self.pause };
                self.pause = LAST_RETRY.min(2 * pause);
                return (Heard::Cut(cause), Some(pause));
            }
            End::Cut(cause) => (format!("{} cannot be reached: {cause}.", self.host.url), false),
            End::Refused(Refused { reason, is_out, .. }) => {
                // If a `join` has been sent before, that one may have been given the seat.
                if self.follower.seated().is_none() && !self.had_asked {
                    self.may_have_a_place.store(false, Ordering::SeqCst);
                }
                (format!("The host says: {reason}"), is_out)
            }
            End::Nonsense(cause) => (format!("The host cannot be followed: {cause}."), false),
        };
        (Heard::Closed { reason, is_out }, None)
    }
}
