//! Ten tries at a drill, and their score.

use std::sync::Arc;

use chalklight_core::game::Played;
use chalklight_core::link::Link;
use chalklight_core::prelude::*;
use chalklight_core::rules::Set;
use chalklight_core::sim::{Ball, Strike};

use super::clearance::{Clearance, explain_miss};
use super::explain::explain;
use super::goal::Goal;
use super::list::{Drill, Play};
use super::solve::solve;
use super::task::Task;
use super::{DRILLS, LESSON};

pub const TRIES: usize = 10;

#[derive(Clone, Debug)]
enum Try {
    Shot(Box<Task>),
    Clearance(Box<Clearance>),
}

impl Try {
    fn new(drill: &Drill, index: usize) -> Option<Self> {
        Some(match &drill.play {
            Play::Shot(plan) => Self::Shot(Task::new(plan, &drill.setup(), index)?.into()),
            Play::Own(link) => Self::Shot(Task::of_link(link, &drill.setup())?.into()),
            Play::Ghost => Self::Clearance(Clearance::ghost(drill.game, index).into()),
            Play::LineUp(reds) => {
                Self::Clearance(Clearance::line_up(drill.game, *reds, index).into())
            }
        })
    }
}

/// A try, in a form that can be sent to a worker.
#[derive(serde::Serialize, serde::Deserialize)]
pub enum Source {
    Listed { drill: usize, seed: usize },
    Own(String),
}

/// What is said when a try ends.
#[derive(Clone, Debug, PartialEq)]
pub struct Remark {
    pub words: String,
    pub is_success: bool,
}

#[derive(Clone, Debug)]
pub struct Round {
    pub drill: Arc<Drill>,
    /// The index of the try that is on the table, from 0.
    index: usize,
    current: Try,
    /// The number from which that try was drawn.
    drawn_from: usize,
    /// The points of each try that has been played.
    results: Vec<u32>,
    /// Whether it is one try, which may be played until it is made.
    is_single: bool,
}

impl Round {
    /// Begins a round, or gives none if the drill's balls do not fit on its table.
    pub fn new(drill: &Arc<Drill>) -> Option<Self> {
        Some(Self {
            drill: Arc::clone(drill),
            index: 0,
            current: Try::new(drill, 0)?,
            drawn_from: 0,
            results: Vec::new(),
            is_single: false,
        })
    }

    /// A round of one try, from the position that `seed` draws. It is over once the shot is made.
    pub fn single(drill: &Arc<Drill>, seed: usize) -> Option<Self> {
        let current = Try::new(drill, seed).filter(|it| matches!(it, Try::Shot(_)))?;
        Some(Self {
            drill: Arc::clone(drill),
            index: 0,
            current,
            drawn_from: seed,
            results: Vec::new(),
            is_single: true,
        })
    }

    /// What [`Self::from_source`] draws the try that is on the table from.
    pub fn source(&self) -> Option<Source> {
        let listed = DRILLS.iter().chain(&*LESSON).position(|it| Arc::ptr_eq(it, &self.drill));
        let own = || Some(Source::Own(self.drill.link()?.url("")));
        listed.map(|drill| Source::Listed { drill, seed: self.drawn_from }).or_else(own)
    }

    /// That try, as a [`Self::single`] one.
    pub fn from_source(source: Source) -> Option<Self> {
        match source {
            Source::Listed { drill, seed } => {
                Self::single(DRILLS.iter().chain(&*LESSON).nth(drill)?, seed)
            }
            Source::Own(url) => {
                Self::single(&Arc::new(Drill::of_link(&Link::read(&url).ok()?)?), 0)
            }
        }
    }

    /// Goes on from a try that has been played, and says whether there was another.
    pub fn advance(&mut self) -> bool {
        let is_due = !self.counts() && !self.is_over();
        let next = Try::new(&self.drill, self.index + 1).filter(|_| is_due);
        let Some(next) = next else { return false };
        self.current = next;
        self.index += 1;
        self.drawn_from = self.index;
        true
    }

    /// Scores a shot, and says whether it ends the try. A try that is played again scores nothing.
    pub fn take(&mut self, played: &Played) -> bool {
        let points = match &mut self.current {
            Try::Shot(task) => task.goal.fault(&played.shot, &played.outcome).is_none().into(),
            Try::Clearance(clearance) => {
                clearance.take(played);
                if !clearance.is_over {
                    return false;
                }
                clearance.points
            }
        };
        if self.counts() && (points > 0 || !self.is_single) {
            self.results.push(points);
        }
        true
    }

    /// The remark on a shot that ends the try. Call it before [`Self::take`].
    /// A miss costs some hundreds of simulations.
    pub fn remark(&self, played: &Played) -> Remark {
        let success = |words: &str| Remark { words: words.to_owned(), is_success: true };
        let words = match &self.current {
            Try::Shot(task) => {
                let fault = task.goal.fault(&played.shot, &played.outcome);
                match fault.zip(played.shot.strike.as_ref()) {
                    Some((fault, strike)) => explain(task, strike, fault),
                    None => return success("That's it."),
                }
            }
            Try::Clearance(clearance) => match Clearance::clone(clearance).take(played) {
                verdict if verdict.keeps_table() => return success("That's the last ball."),
                verdict if verdict.is_foul() => verdict.reason(),
                verdict => explain_miss(played).unwrap_or_else(|| verdict.reason()),
            },
        };
        Remark { words, is_success: false }
    }
}

/// Scoring a round.
impl Round {
    pub fn index(&self) -> usize {
        self.index
    }

    pub fn results(&self) -> &[u32] {
        &self.results
    }

    /// Whether the try on the table is yet to be scored.
    pub fn counts(&self) -> bool {
        self.results.len() == self.index
    }

    pub fn is_over(&self) -> bool {
        self.results.len() == if self.is_single { 1 } else { TRIES }
    }

    /// The score so far. It never falls, so it can be saved after every shot.
    pub fn score(&self) -> u32 {
        match &self.current {
            Try::Clearance(clearance) if self.drill.scores_a_break() => {
                self.results.iter().copied().fold(clearance.points, u32::max)
            }
            _ => self.results.iter().sum(),
        }
    }
}

/// The next shot.
impl Round {
    pub fn balls(&self) -> Vec<Ball> {
        match &self.current {
            Try::Shot(task) => task.position.balls.clone(),
            Try::Clearance(clearance) => clearance.layout().balls(),
        }
    }

    /// The goal, if the try is a single shot. Only such a try can be played again.
    pub fn goal(&self) -> Option<&Goal> {
        match &self.current {
            Try::Shot(task) => Some(&task.goal),
            Try::Clearance(_) => None,
        }
    }

    /// The balls that may be hit first.
    pub fn targets(&self) -> Set {
        match &self.current {
            Try::Shot(task) => task.goal.targets(),
            Try::Clearance(clearance) => clearance.targets(),
        }
    }

    pub fn has_ball_in_hand(&self) -> bool {
        matches!(&self.current, Try::Clearance(clearance) if clearance.has_ball_in_hand())
    }

    /// What to do.
    pub fn prompt(&self) -> String {
        match &self.current {
            Try::Clearance(clearance) if clearance.has_begun => clearance.prompt(),
            _ => self.drill.about.clone(),
        }
    }

    /// The stroke that the player finds set up.
    pub fn opening(&self) -> Strike {
        match &self.current {
            Try::Shot(task) if self.is_single => task.full_opening(),
            Try::Shot(task) => task.opening(),
            Try::Clearance(clearance) => clearance.opening(),
        }
    }

    /// A stroke that meets the goal.
    pub fn answer(&self) -> Option<Strike> {
        match &self.current {
            Try::Shot(task) => solve(task),
            Try::Clearance(_) => None,
        }
    }
}
