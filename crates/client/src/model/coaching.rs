//! The coach's slow work: going over a match, and measuring a player.

use std::sync::Arc;

use chalklight_analysis::career::participants;
use chalklight_analysis::coach::{self, ENOUGH_POTS, Progress, Review, strokes};
use chalklight_core::game::Seat;
use chalklight_core::noise::Hand;
use chalklight_core::prelude::*;
use chalklight_core::replay::Recording;

use crate::action::{Action, PreferencesAction};
use crate::effect::Effect;
use crate::job::{Answer, JobId, Pending, Task};

/// A level is measured from no more than so many of the latest matches.
const LATEST: usize = 30;

#[derive(Default)]
pub struct Coaching {
    reviewing: Option<(Pending, Arc<Progress>)>,
    /// The last match that was gone over.
    pub reviewed: Option<(Recording, Review)>,
    pub is_measuring: bool,
}

impl Coaching {
    /// While a match is gone over: the shots that are done, and all of them.
    pub(crate) fn progress(&self) -> Option<[usize; 2]> {
        self.reviewing.as_ref().map(|(_, progress)| progress.read())
    }

    /// There is nothing to do if the last review was of the same match.
    pub(super) fn review(&mut self, recording: Recording) -> Option<Effect> {
        self.reviewed.take_if(|(last, _)| {
            last.setup() != recording.setup() || last.steps() != recording.steps()
        });
        self.reviewed.is_none().then(|| {
            let progress = Arc::<Progress>::default();
            let (pending, job) = Pending::start(Task::Review(recording, Arc::clone(&progress)));
            self.reviewing = Some((pending, progress));
            Effect::Run(job)
        })
    }

    pub(super) fn awaits(&self, id: JobId) -> bool {
        self.reviewing.as_ref().is_some_and(|(job, _)| job.is(id))
    }

    pub(super) fn finish_review(&mut self, answer: Option<Answer>) -> Vec<Action> {
        self.reviewing = None;
        let refusal = |cause: &str| vec![Action::Say(format!("No review: {cause}."))];
        let Some(Answer::Review(answer)) = answer else { return refusal("the coach stopped") };
        match *answer {
            (recording, Ok(review)) => self.reviewed = Some((recording, review)),
            (_, Err(cause)) => return refusal(&cause),
        }
        Vec::new()
    }

    pub(super) fn finish_measuring(&mut self, estimate: Option<LevelEstimate>) -> Vec<Action> {
        self.is_measuring = false;
        match estimate.filter(|estimate| estimate.pots >= ENOUGH_POTS) {
            Some(LevelEstimate { name, hand, pots }) => vec![
                PreferencesAction::SetLevel(hand.level() as f32).into(),
                Action::Say(format!("{name}: level {:.1}, by {pots} direct pots.", hand.level())),
            ],
            None => vec![Action::Say(format!(
                "Play more first: it takes {ENOUGH_POTS} direct pots in matches."
            ))],
        }
    }
}

/// A player's level, and the number of direct pots that it is from.
#[derive(serde::Serialize, serde::Deserialize)]
pub struct LevelEstimate {
    name: String,
    hand: Hand,
    pots: usize,
}

impl LevelEstimate {
    /// Estimates the level of the first person at this machine in the latest match that has one.
    /// The `recordings` run from the newest.
    pub fn of(recordings: impl Iterator<Item = Recording>) -> Option<Self> {
        let matches =
            Vec::from_iter(recordings.filter(|it| !it.setup().profile().is_solo).take(LATEST));
        let people = |recording: &Recording| participants(recording.setup()).map(|it| it?.person());
        let (id, name) = matches.iter().find_map(|recording| {
            let named = |seat: Seat| Some((people(recording)[seat]?, recording.setup().name(seat)));
            Seat::BOTH.into_iter().find_map(named)
        })?;
        let (hand, pots) = coach::estimate(matches.iter().flat_map(|recording| {
            let people = people(recording);
            strokes::of(recording).filter(move |stroke| people[stroke.player] == Some(id))
        }));
        Some(Self { name: name.to_owned(), hand, pots })
    }
}
