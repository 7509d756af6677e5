//! A job and its answer as text, for a worker that shares no memory with the client.

use std::sync::Arc;

use chalklight_analysis::coach::{Progress, transfer};
use chalklight_analysis::drills::{Round, Source};
use chalklight_analysis::prelude::*;
use chalklight_core::game::Match;
use chalklight_core::noise::Hand;
use chalklight_core::replay::Recording;
use serde::{Deserialize, Serialize};
use serde_json::{from_str, json};

use super::{Answer, Job, Pending, Task};
use crate::play::{AdviceKind, OwnStroke};

/// A [`Task`], with each match as the text of its recording.
#[derive(Serialize, Deserialize)]
enum Question {
    Move(String),
    Advise(String, AdviceKind, Hand, Option<OwnStroke>),
    Review(String, Hand),
    PlayOut(String),
    Solve(Source),
    Daily(u64),
}

fn text_of(game: &Match) -> Option<String> {
    Recording::of(game).to_json().ok()
}

fn match_in(text: &str) -> Option<Match> {
    Recording::from_json(text).ok()?.resume().ok()
}

impl Job {
    /// What a worker passes to [`Self::answer_question`].
    pub fn question(&self) -> Option<String> {
        let question = match &*self.task {
            Task::Move(game) => Question::Move(text_of(game)?),
            Task::Advise(game, kind, hand, own) => {
                Question::Advise(text_of(game)?, *kind, *hand, own.clone())
            }
            Task::Review(recording, hand, _) => Question::Review(recording.to_json().ok()?, *hand),
            Task::PlayOut(game) => Question::PlayOut(text_of(game)?),
            Task::Solve(round) => Question::Solve(round.source()?),
            Task::Daily(day) => Question::Daily(*day),
        };
        serde_json::to_string(&question).ok()
    }

    /// Does the work, and gives the text for [`Self::read_answer`]. A review calls `report` with
    /// what [`Self::set_progress`] takes.
    pub fn answer_question(question: &str, report: fn([usize; 2])) -> Option<String> {
        let task = match from_str(question).ok()? {
            Question::Move(game) => Task::Move(match_in(&game)?),
            Question::Advise(game, kind, hand, own) => {
                Task::Advise(match_in(&game)?, kind, hand, own)
            }
            Question::Review(text, hand) => Task::Review(
                Recording::from_json(&text).ok()?,
                hand,
                Arc::new(Progress::observed_by(report)),
            ),
            Question::PlayOut(game) => Task::PlayOut(match_in(&game)?),
            Question::Solve(source) => Task::Solve(Round::from_source(source)?),
            Question::Daily(day) => Task::Daily(day),
        };
        let (_wanted, job) = Pending::start(task);
        let answer = match job.run()? {
            Answer::Move(decision) => json!(decision),
            Answer::Advice(shots) => shots.iter().map(transfer::suggestion).collect(),
            Answer::Review(review) => json!(review.1.as_ref().map(transfer::review)),
            Answer::PlayedOut(game) => return text_of(&game),
            Answer::Solution(strike) => json!(strike),
            Answer::Daily(round) => json!(round.source()?),
        };
        Some(answer.to_string())
    }

    pub fn set_progress(&self, counts: [usize; 2]) {
        if let Task::Review(.., progress) = &*self.task {
            progress.set(counts);
        }
    }

    pub fn read_answer(self, text: &str) -> Option<Answer> {
        Some(match *self.task {
            Task::Move(_) => Answer::Move(from_str(text).ok()?),
            Task::Advise(..) => Answer::Advice(from_str(text).ok()?),
            Task::Review(recording, ..) => {
                Answer::Review(Box::new((recording, from_str(text).ok()?)))
            }
            Task::PlayOut(_) => Answer::PlayedOut(Box::new(match_in(text)?)),
            Task::Solve(_) => Answer::Solution(from_str(text).ok()?),
            Task::Daily(_) => Answer::Daily(Box::new(Round::from_source(from_str(text).ok()?)?)),
        })
    }
}

#[cfg(test)]
mod tests {
    use chalklight_analysis::coach;
    use chalklight_analysis::drills::DRILLS;
    use chalklight_core::game::{Seat, Setup};
    use chalklight_core::prelude::*;
    use chalklight_core::table::Game;

    use super::*;
    use crate::tests::screens::{ladder_match, played};

    /// All that the client can learn from an answer.
    fn described(answer: Answer) -> String {
        match answer {
            Answer::Move(decision) => format!("{:?} {:?}", decision.commands, decision.intent),
            Answer::Advice(shots) => format!("{shots:?}"),
            Answer::Review(review) => {
                format!("{:?} {}", review.1, coach::page(review.1.as_ref().unwrap()))
            }
            Answer::PlayedOut(game) => text_of(&game).unwrap(),
            Answer::Solution(strike) => format!("{strike:?}"),
            Answer::Daily(round) => format!("{round:?}"),
        }
    }

    #[test]
    fn every_kind_of_job_has_the_same_answer_by_way_of_text() {
        let game =
            played(ladder_match(Game::NineBall, 0), |it| it.shots() > 2 && it.turn() == Seat::B);
        let computers = Setup::new(Game::NineBall, 2).with_each([Some(2); 2], Setup::set_level);
        let mut round = Round::new(&DRILLS[4]).unwrap();
        assert!(round.take(game.last_shot().unwrap()) && round.advance());
        let own = OwnStroke {
            place: game.place_of(game.cue_ball()).unwrap(),
            strike: chalklight_core::sim::Strike::new(2.0, 10.0),
            call: None,
        };
        let tasks = || {
            [
                Task::Move(game.clone()),
                Task::Advise(game.clone(), AdviceKind::Shots, Hand::new(2.5), Some(own.clone())),
                Task::Review(Recording::of(&game), Hand::USUAL, Arc::default()),
                Task::PlayOut(Match::new(computers.clone()).unwrap()),
                Task::Solve(round.clone()),
                Task::Daily(20_000),
            ]
            .map(Pending::start)
        };
        for ((_one, direct), (_other, sent)) in tasks().into_iter().zip(tasks()) {
            let text = Job::answer_question(&sent.question().unwrap(), |_| ()).unwrap();
            let [sent, direct] =
                [sent.read_answer(&text), direct.run()].map(|it| described(it.unwrap()));
            assert!(sent == direct, "{sent:.200}");
        }
    }
}
