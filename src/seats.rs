//! Who sends a seat's commands: the computer, a bot, or anything else that implements [`Player`].
//!
//! ```
//! use chalklight::ai::{Computer, Level};
//! use chalklight::game::{Match, Phase, Setup};
//! use chalklight::seats::take_turn;
//! use chalklight::table::Game;
//!
//! let mut game = Match::new(Setup::new(Game::NineBall, 1))?;
//! let mut players = [Level::BEGINNER; 2].map(Computer::new);
//! while !matches!(game.phase(), Phase::MatchOver { .. }) {
//!     let seat = game.turn();
//!     take_turn(&mut game, &mut players[seat])?;
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, TryRecvError, channel};

use crate::game::{Command, Intent, Match, Refusal};

/// A source of one seat's commands.
pub trait Player: Send {
    /// What to do next in a match that is waiting for this player: one command, or a `Place` and
    /// then a `Shoot`. To give none is to concede. Once `cancel` is raised the answer is no longer
    /// wanted, and should come soon.
    fn act(&mut self, game: &Match, cancel: &Cancel) -> Vec<Command>;

    /// As [`Player::act`], with what the stroke is for. That goes into the recording.
    fn act_and_tell(&mut self, game: &Match, cancel: &Cancel) -> (Vec<Command>, Option<Intent>) {
        (self.act(game, cancel), None)
    }
}

/// Asks `player` what the seat whose turn it is does, and applies that.
///
/// # Errors
/// At the first command that is refused. Those before it stand.
pub fn take_turn(game: &mut Match, player: &mut dyn Player) -> Result<(), Refusal> {
    let seat = game.turn();
    let (commands, intent) = player.act_and_tell(game, &Cancel::default());
    for command in or_concession(commands) {
        game.apply(seat, command)?;
    }
    game.note_intent(intent);
    Ok(())
}

/// What a player's answer comes to.
pub(crate) fn or_concession(commands: Vec<Command>) -> Vec<Command> {
    if commands.is_empty() { vec![Command::Concede] } else { commands }
}

/// A flag that one thread raises to stop another's thinking. Its copies are the same flag.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// It stays raised.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether any copy has been raised.
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Thinking on another thread, for a caller that must not wait. Dropping it cancels it.
pub(crate) struct Thinking<T> {
    answer: Receiver<T>,
    cancel: Cancel,
}

impl<T: Default + Send + 'static> Thinking<T> {
    pub(crate) fn start(
        game: &Match,
        think: impl FnOnce(&Match, &Cancel) -> T + Send + 'static,
    ) -> Self {
        let game = game.clone();
        Self::spawn(move |cancel| think(&game, cancel))
    }

    pub(crate) fn spawn(think: impl FnOnce(&Cancel) -> T + Send + 'static) -> Self {
        let (sender, answer) = channel();
        let thinking = Self { answer, cancel: Cancel::default() };
        let cancel = thinking.cancel.clone();
        std::thread::spawn(move || sender.send(think(&cancel)).is_ok());
        thinking
    }

    /// A thread that died answers with the default.
    pub(crate) fn answer(&self) -> Option<T> {
        match self.answer.try_recv() {
            Ok(answer) => Some(answer),
            Err(TryRecvError::Empty) => None,
            Err(TryRecvError::Disconnected) => Some(T::default()),
        }
    }
}

impl<T> Drop for Thinking<T> {
    fn drop(&mut self) {
        self.cancel.raise();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::{Phase, Seat, Setup};
    use crate::table::Game;

    struct Silent;

    impl Player for Silent {
        fn act(&mut self, _: &Match, _: &Cancel) -> Vec<Command> {
            Vec::new()
        }
    }

    #[test]
    fn a_player_with_no_answer_concedes() {
        let mut game = Match::new(Setup::new(Game::NineBall, 1)).unwrap();
        take_turn(&mut game, &mut Silent).unwrap();
        assert_eq!(game.phase(), Phase::MatchOver { winner: Seat::B });
    }

    #[test]
    fn thinking_that_is_dropped_is_cancelled() {
        let game = Match::new(Setup::new(Game::NineBall, 1)).unwrap();
        let (sender, flags) = channel();
        let thinking = Thinking::start(&game, move |_, cancel| sender.send(cancel.clone()).is_ok());
        let flag = flags.recv().unwrap();
        assert!(!flag.is_raised());
        drop(thinking);
        assert!(flag.is_raised());
    }
}
