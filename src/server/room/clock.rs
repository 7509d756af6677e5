//! A match's shot clock.

use std::time::{Duration, Instant};

use super::Room;
use crate::game::{Choice, Command, Seat};
use crate::math::Random;
use crate::protocol::{self, Noise};
use crate::server::limits;
use crate::sim::Strike;

impl Room {
    pub(in crate::server) fn has_clock(&self) -> bool {
        self.heading.clock.is_some()
    }

    /// It runs once the last step has had so long for its `showing`.
    pub(super) fn start_clock(&mut self, showing: Duration) {
        let seconds = self.heading.clock.filter(|_| self.is_under_way());
        self.deadline = seconds.map(|it| Instant::now() + showing + Duration::from_secs(it.into()));
    }

    pub(super) fn seconds_left(&self) -> Option<f64> {
        Some(self.deadline?.saturating_duration_since(Instant::now()).as_secs_f64())
    }

    pub(in crate::server) fn is_out_of_time(&self, now: Instant) -> bool {
        self.deadline.is_some_and(|deadline| deadline <= now)
    }

    /// A player who is out of time plays the balls as they lie, or else takes the first option, or fouls with a stroke that moves nothing.
    pub(in crate::server) fn call_time(&mut self, now: Instant) {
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
        let choices = [Choice::Play].iter().chain(self.game.choices());
        let choices = choices.map(|&choice| Command::Choose(choice));
        let strokes = [0.0, 90.0, 180.0, 270.0].map(|aim| Command::shoot(Strike::new(0.0, aim)));
        let random = &mut Random::new(0);
        let allowed = |it| protocol::delivered(&self.game, seat, it, Noise::default(), random).ok();
        choices.chain(strokes).find_map(allowed)
    }
}
