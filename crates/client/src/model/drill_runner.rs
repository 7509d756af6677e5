//! Takes the player through a drill, the shot of the day or a step of the lesson. It sets each try
//! up on the session's table, and scores it.

use chalklight_analysis::drills::{LESSON, Remark, Round, daily};
use chalklight_core::game::Command;
use chalklight_core::prelude::*;
use chalklight_core::rules::Set;
use chalklight_core::sim::Strike;

use crate::action::Action;
use crate::drill::{BestScores, Course, DrillAction, LESSON_KEY, score_words};
use crate::effect::Effect;
use crate::job::{Answer, JobId, Pending, Task};
use crate::play::{Activity, DrillLimits, Path, Session, paths};

pub(crate) struct DrillRunner {
    pub round: Round,
    pub course: Course,
    /// The best score before this round.
    pub best: Option<u32>,
    /// The comment on the last shot at this try, and that shot's paths.
    pub remark: Option<Remark>,
    pub paths: Vec<Path>,
    /// The search for a stroke to show, while it goes on.
    search: Option<Pending>,
    /// Whether the stroke that is set up is the one that was found.
    pub is_showing_answer: bool,
}

impl DrillRunner {
    pub(super) fn begin(
        round: Round,
        course: Course,
        scores: &BestScores,
        session: &mut Session,
    ) -> Self {
        let (remark, search) = (None, None);
        let mut runner = Self {
            round,
            course,
            best: None,
            remark,
            paths: Vec::new(),
            search,
            is_showing_answer: false,
        };
        runner.best = scores.get(&runner.key()).copied();
        runner.set_up(&runner.round.opening(), session);
        runner
    }

    /// The name under which its score is stored.
    fn key(&self) -> String {
        match self.course {
            Course::Drill => self.round.drill.key(),
            Course::Daily(day) => daily::key(day),
            Course::Lesson(_) => LESSON_KEY.to_owned(),
        }
    }

    fn set_up(&mut self, strike: &Strike, session: &mut Session) {
        let balls = self.round.balls();
        if balls != session.game().balls() {
            session.command(Command::Arrange { balls });
        }
        let is_in_hand = self.round.has_ball_in_hand();
        let movable = if is_in_hand { session.game().cue_ball().into() } else { Set::EMPTY };
        session.limits = DrillLimits { movable, may_shoot: true };
        session.set_up(strike);
        session.set_placing(is_in_hand);
        (self.search, self.is_showing_answer) = (None, false);
    }

    /// Carries `action` out. An action that does not suit the moment does nothing.
    pub(super) fn apply(&mut self, action: DrillAction, session: &mut Session) -> Vec<Action> {
        let played = session.game().last_shot().and_then(|it| it.shot.strike.clone());
        let strike = match (action, self.course) {
            (DrillAction::Again, _) if self.can_try_again(session) => played,
            (DrillAction::ShowMe, _) if self.can_show_answer(session) => {
                let (pending, job) = Pending::start(Task::Solve(self.round.clone()));
                self.search = Some(pending);
                return vec![Effect::Run(job).into()];
            }
            (DrillAction::NextTry, _) if !self.can_move_on(session) => None,
            (DrillAction::NextTry, Course::Drill) => self.round.advance().then(|| {
                self.remark = None;
                self.paths.clear();
                self.round.opening()
            }),
            (DrillAction::NextTry, Course::Lesson(step)) if self.round.is_over() => {
                return Action::lesson(step + 1);
            }
            (DrillAction::NextTry, _) => played.filter(|_| !self.round.is_over()),
            _ => None,
        };
        if let Some(strike) = strike {
            self.set_up(&strike, session);
        }
        Vec::new()
    }

    pub(crate) fn is_searching(&self) -> bool {
        self.search.is_some()
    }

    pub(super) fn awaits(&self, id: JobId) -> bool {
        self.search.as_ref().is_some_and(|job| job.is(id))
    }

    pub(super) fn receive(&mut self, answer: Option<Answer>, session: &mut Session) {
        self.search = None;
        if let Some(Answer::Solution(strike)) = answer.filter(|_| self.can_show_answer(session)) {
            self.set_up(&strike, session);
            self.is_showing_answer = true;
        }
    }

    /// The effect that stores a new best score of `person`. It is due as the ball is struck, before
    /// the player has seen the result.
    pub(super) fn score_to_keep(&self, session: &Session, person: &str) -> Option<Effect> {
        let played =
            session.game().last_shot().filter(|_| session.activity() == Activity::Rolling)?;
        let mut round = self.round.clone();
        round.take(played);
        let score = match self.course {
            Course::Lesson(step) if round.is_over() => step as u32 + 1,
            _ => round.score(),
        };
        let is_best = self.best.map_or(score > 0 || round.is_over(), |best| score > best);
        is_best.then(|| Effect::KeepScore { person: person.to_owned(), drill: self.key(), score })
    }

    /// Scores a shot whose balls have stopped, and says whether a try has ended in success.
    pub(super) fn after_shot(&mut self, session: &mut Session) -> bool {
        let Some(played) = session.game().last_shot().cloned() else { return false };
        let before = self.round.clone();
        if !self.round.take(&played) {
            self.set_up(&self.round.opening(), session);
            return false;
        }
        session.limits = DrillLimits { movable: Set::EMPTY, may_shoot: false };
        self.paths = paths(&played.shot, &played.outcome, played.outcome.duration);
        self.is_showing_answer = false;
        self.remark.insert(before.remark(&played)).is_success
    }

    /// Whether the try has been played, and no ball is rolling.
    pub(crate) fn can_move_on(&self, session: &Session) -> bool {
        let is_played = !self.round.counts() || !session.can_shoot();
        is_played && session.activity() == Activity::Waiting
    }

    pub(crate) fn can_try_again(&self, session: &Session) -> bool {
        self.can_move_on(session) && self.round.goal().is_some()
    }

    /// A stroke is shown only where it can earn nothing, or in the lesson.
    pub(crate) fn can_show_answer(&self, session: &Session) -> bool {
        match self.course {
            Course::Lesson(_) => session.activity() == Activity::Waiting,
            Course::Drill | Course::Daily(_) => self.can_try_again(session) && !self.round.counts(),
        }
    }

    /// Whether it is the step of the lesson that teaches the mouse stroke.
    pub(crate) fn teaches_mouse_stroke(&self) -> bool {
        self.course == Course::Lesson(LESSON.len() - 1)
    }

    /// One line that says what comes next.
    pub(crate) fn prompt(&self, session: &Session) -> String {
        match (self.round.counts(), session.can_shoot()) {
            (true, true) => self.round.prompt(),
            (false, true) => "This shot is not scored.".to_owned(),
            (false, false) if self.round.is_over() && self.course == Course::Drill => self.result(),
            (_, false) => String::new(),
        }
    }

    fn result(&self) -> String {
        let score = self.round.score();
        let record = match self.best {
            Some(best) if score > best => ", your best yet".to_owned(),
            Some(best) => format!(". Your best is {best}"),
            None => String::new(),
        };
        format!("You scored {}{record}.", score_words(&self.round.drill, score))
    }
}
