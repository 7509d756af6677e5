//! A review's shots on the table, and the puzzles that come of them.

use chalklight_analysis::coach::{ShotReview, puzzle};
use chalklight_analysis::prelude::*;
use chalklight_core::prelude::*;
use chalklight_core::replay::Recording;

use super::Model;
use crate::action::{Action, Whose};
use crate::dialog::Page;
use crate::effect::Effect;
use crate::library::puzzle_key;
use crate::match_action::ReplayAction;
use crate::play::paths;

/// The match up to `shot`, with the coach's shot in its place.
fn with_the_coachs(recording: &Recording, shot: &ShotReview) -> Option<Recording> {
    let before = recording.before_shot(shot.number - 1).ok()?;
    Some(Recording::of(&shot.best.as_ref()?.played_in(&before)?))
}

impl Model {
    /// Whether the table shows a shot of the review.
    pub(crate) fn is_reviewing(&self) -> bool {
        self.coaching.paths.is_some() && self.page_in_use() == Some(Page::Review)
    }

    pub(super) fn show_reviewed(&mut self, index: usize, played: Option<Whose>) {
        let Some((recording, review)) = &self.coaching.reviewed else { return };
        let Some(shot) = review.shots().get(index) else { return };
        let own =
            recording.after_shot(shot.number - 1).ok().and_then(|game| game.last_shot().cloned());
        let own = own.map(|it| paths(&it.shot, &it.outcome, it.outcome.duration));
        let coachs = shot.best.as_ref().map(|it| paths(&it.shot, &it.outcome, it.outcome.duration));
        let shown =
            (played == Some(Whose::Coach)).then(|| with_the_coachs(recording, shot)).flatten();
        self.session.study(
            shown.unwrap_or_else(|| recording.clone()),
            shot.number - 1,
            played.is_some(),
        );
        self.coaching.open_shot = Some(index);
        self.coaching.paths = Some([own, coachs].map(Option::unwrap_or_default));
        self.before_replay.clear();
        self.celebrations.skip();
    }

    /// The table shows the review exactly while its page is open. It begins with what is most worth learning.
    pub(super) fn follow_the_review(&mut self) -> Option<Action> {
        if self.page_in_use() != Some(Page::Review) {
            self.coaching.paths.take()?;
            self.session.control_replay(ReplayAction::Close);
            return None;
        }
        let (_, review) =
            self.coaching.reviewed.as_ref().filter(|_| self.coaching.paths.is_none())?;
        let first = review
            .takeaways()
            .first()
            .and_then(|it| it.shots.first())
            .or(review.turning_points().first());
        let first = review
            .shots()
            .iter()
            .position(|shot| first.is_none_or(|&first| shot.number == first))?;
        Some(Action::ShowReviewed(self.coaching.open_shot.unwrap_or(first), None))
    }

    /// Judges the first shot from a puzzle, and keeps the record of one that is solved.
    pub(super) fn judge_puzzle(&mut self) -> Option<Action> {
        let game = self.session.game();
        let link = self.link().filter(|_| game.shots() == 1);
        let key = link.map(|link| puzzle_key(&link.digest()));
        self.coaching.puzzle_result =
            link.and_then(|link| puzzle::solves(game, link.exercise().puzzle?));
        self.coaching.puzzle_result.as_ref().filter(|(is_solved, _)| *is_solved)?;
        self.celebrations.flare();
        Some(
            Effect::KeepScore { person: self.player_name().to_owned(), drill: key?, score: 1 }
                .into(),
        )
    }
}
