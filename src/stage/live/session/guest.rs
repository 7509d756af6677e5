//! A bot in the window's match.

use std::sync::{Arc, Mutex};

use super::{News, Session};
use crate::bot::Bot;
use crate::game::Seat;

/// The seat that a bot takes.
pub(crate) const BOTS_SEAT: Seat = Seat::B;

impl Session {
    /// It was started for this match, in [`BOTS_SEAT`].
    pub(crate) fn seat_bot(&mut self, bot: Bot) {
        let bot = Arc::new(Mutex::new(bot));
        self.players[BOTS_SEAT] = Some(bot.clone());
        self.bot = Some(bot);
        self.begin_turn(None);
    }

    /// Tells the bot what it has missed, unless it is busy with its turn.
    pub(super) fn keep_the_bot_told(&self) {
        let Some(mut bot) = self.bot.as_ref().and_then(|bot| bot.try_lock().ok()) else { return };
        match self.game.winner() {
            Some(_) => bot.finish(&self.game, None),
            None => bot.catch_up(&self.game),
        }
    }

    pub(super) fn tell_of_a_forfeit(&mut self) {
        let fault =
            self.bot.as_ref().and_then(|bot| Some(bot.try_lock().ok()?.fault()?.to_owned()));
        let name = &self.game.setup().names[BOTS_SEAT];
        self.news.extend(fault.map(|fault| News::Warned(format!("{name} forfeits: it {fault}"))));
    }
}
