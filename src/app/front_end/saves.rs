//! Saving the match on the table, and taking a saved one up.

use std::path::{Path, PathBuf};

use chalklight_analysis::career::PLAYED_OUT;
use chalklight_client::play::Authority;
use chalklight_client::{Action, Event, SaveStatus, VacantSeat};
use chalklight_core::game::{Match, Seat};
use chalklight_core::identity::{Participant, Uid};
use chalklight_core::prelude::*;
use chalklight_core::replay::Recording;
use chalklight_core::seats::Program;

use super::FrontEnd;

impl FrontEnd {
    pub(in crate::app) fn save(&mut self, game: &Match) {
        let kept = self.library.save(game);
        self.finish_saving(game, self.library.match_id(), kept);
    }

    /// Lets the platform do its part, and reports on that and on how the library `kept` the match.
    pub(super) fn finish_saving(
        &mut self,
        game: &Match,
        id: Option<Uid>,
        kept: anyhow::Result<()>,
    ) {
        let copied = self.platform.after_saving(game, id);
        self.report_saving(kept.and(copied), game.winner().is_some());
    }

    pub(in crate::app) fn report_saving(&mut self, saved: anyhow::Result<()>, has_result: bool) {
        let failure = saved.err().map(|error| format!("{error:#}"));
        self.report_the_recording();
        self.tell(Event::Saved(SaveStatus { failure, has_result }));
    }

    fn report_the_recording(&mut self) {
        let path = self.library.match_path().map(Into::into);
        self.tell(Event::Recording(self.library.match_id(), path));
    }

    pub(super) fn save_tie(&self, game: &Match) -> anyhow::Result<()> {
        let path = self.library.unused_path(PLAYED_OUT, game.setup().game.name(), "json")?;
        Ok(Recording::of(game).save(path)?)
    }

    /// A match with a bot waits until the player has said who is to have its seat.
    pub(super) fn resume(&mut self, path: PathBuf) -> anyhow::Result<()> {
        let game = Recording::load(&path)?.resume()?;
        let is_bots =
            |&seat: &Seat| game.setup().player(seat).participant == Some(Participant::Bot);
        let Some(seat) = Seat::BOTH.into_iter().find(is_bots).filter(|_| game.winner().is_none())
        else {
            return self.load_saved(&path, None);
        };
        self.tell(Event::Vacancy(VacantSeat { path, name: game.setup().name(seat).to_owned() }));
        Ok(())
    }

    /// Loads a saved match. It is read under its lock, since another window may have played on.
    pub(in crate::app) fn load_saved(
        &mut self,
        path: &Path,
        bot: Option<Program>,
    ) -> anyhow::Result<()> {
        let game = self.library.resume(path, &mut self.warnings)?;
        self.online.leave();
        self.platform.change_match();
        self.act(Action::Load(Box::new(game), Authority::Local { bot }));
        self.report_the_recording();
        Ok(())
    }

    /// Leaves any host and the last match's file, before a new match with no host.
    pub(in crate::app) fn leave_the_match(&mut self) {
        self.online.leave();
        self.library.release_match();
        self.platform.change_match();
        // A save of the last match may have been reported after the client left it.
        self.report_the_recording();
    }
}
