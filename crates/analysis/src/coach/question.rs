//! What a caller asks the coach about a position, and the answer.

use chalklight_core::game::{Call, Exercise, Match, PositionFile, Stated};
use chalklight_core::noise::Hand;
use chalklight_core::prelude::*;
use chalklight_core::rules::Id;
use chalklight_core::seats::Cancel;
use chalklight_core::sim::{Conditions, Strike};
use chalklight_core::text::{self, JsonError};
use easy_ext::ext;
use serde::{Serialize, Serializer};

use super::advice::{self, Suggestion};
use super::error::Error;
use super::lesson;
use super::picture::Picture;
use crate::ai::Wanted;

/// A position under a game's rules.
#[derive(Clone, Debug)]
pub struct Question {
    game: Match,
    /// A ball that the player has nominated.
    only: Option<Id>,
    /// The player's own stroke, to be judged.
    stroke: Option<(Strike, Option<Call>)>,
    exercise: Exercise,
}

/// Shots of the coach's. It serialises as the `shots` of `chalklight advise`.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(super) game: Match,
    pub(super) exercise: Exercise,
    hand: Hand,
    shots: Vec<Suggestion>,
    asked: Option<Suggestion>,
    is_run_out: bool,
}

impl Question {
    /// The match as it stands.
    pub fn of(game: &Match) -> Self {
        Self { game: game.clone(), only: None, stroke: None, exercise: Exercise::default() }
    }

    /// One position, as `chalklight advise` reads it.
    ///
    /// # Errors
    /// If a field is unknown or out of range, or the position cannot arise in its game.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        Self::parse(json, &Conditions::default()).map_err(|error| Error(error.without_its_line()))
    }

    /// Up to `count` shots that differ: the one to play, then the best pot or safety beside it, and then others.
    /// There are none when no stroke is due.
    pub fn shots(&self, hand: Hand, count: usize, cancel: &Cancel) -> Answer {
        let wanted = Wanted { count, attack: false, only: self.only };
        let shots = advice::advise(&self.game, hand, wanted, cancel);
        let asked =
            self.stroke.clone().and_then(|stroke| advice::judge(&self.game, hand, stroke, cancel));
        Answer { asked, ..self.answer(hand, shots) }
    }

    /// Pots in order, each from where the one before leaves the cue ball.
    pub fn run_out(&self, hand: Hand, cancel: &Cancel) -> Answer {
        let shots = advice::run_out(&self.game, hand, self.only, cancel);
        Answer { is_run_out: true, ..self.answer(hand, shots) }
    }

    fn answer(&self, hand: Hand, shots: Vec<Suggestion>) -> Answer {
        let Self { game, exercise, .. } = self.clone();
        Answer { game, exercise, hand, shots, asked: None, is_run_out: false }
    }
}

#[ext(QuestionExt)]
#[doc(hidden)]
impl Question {
    /// What the position leaves out of its table and physics comes from `conditions`.
    pub fn parse(json: &str, conditions: &Conditions) -> Result<Question, JsonError> {
        let stated = text::json::<PositionFile>(json)?.read(conditions).map_err(JsonError::new)?;
        stated.check_stroke().map_err(JsonError::new)?;
        let Stated { game, nominated, stroke, exercise } = stated;
        Ok(Self { game, only: nominated, stroke, exercise })
    }

    /// The same question, about this stroke on its cue ball too.
    pub fn with_stroke(self, mut strike: Strike, call: Option<Call>) -> Result<Question, String> {
        let Self { game, only, exercise, .. } = self;
        strike.ball = game.cue_ball().to_string();
        let stated = Stated { game, nominated: only, stroke: Some((strike, call)), exercise };
        stated.check_stroke()?;
        Ok(Self { game: stated.game, only, stroke: stated.stroke, exercise: stated.exercise })
    }
}

/// Says whose errors the coach's chances are for.
pub fn assumption(hand: Hand) -> String {
    format!(
        "The chances are those of a player of level {}, against an equal.",
        (10.0 * hand.level()).round() / 10.0
    )
}

impl Answer {
    /// The position's own stroke, judged as the coach's shots are. It serialises as `asked` of `chalklight advise`.
    pub fn asked(&self) -> Option<&impl Serialize> {
        self.asked.as_ref()
    }

    /// Draws each shot on a table of its own with its words, as one SVG document. The default title is the
    /// position's, or else the game's.
    pub fn diagram(&self, title: Option<&str>) -> String {
        let Exercise { title: own, note, .. } = &self.exercise;
        let usual = if own.is_empty() { self.game.setup().profile().title } else { own };
        let situation = format!("{} {}", self.situation(), assumption(self.hand));
        lesson::svg(
            title.unwrap_or(usual),
            &[note, &situation],
            &Picture::of(&self.game),
            &self.headed(),
        )
    }

    /// What the player must do, and any score.
    pub(super) fn situation(&self) -> String {
        let game = &self.game;
        let points = game.points(game.turn()).zip(game.points(game.turn().other()));
        let score = points
            .filter(|&it| it != (0, 0))
            .map(|(own, other)| format!("You have {own}, and they have {other}. "));
        score.unwrap_or_default() + &game.prompt()
    }

    /// Each shot with its heading.
    pub(super) fn headed(&self) -> Vec<(String, &Suggestion)> {
        let heading = |(index, shot): (usize, &Suggestion)| match index {
            _ if self.is_run_out => format!("Shot {}", index + 1),
            0 => "The coach's shot".to_owned(),
            _ if self.shots[..index].iter().all(|it| it.label() != shot.label()) => {
                format!("The best {}", shot.label().to_lowercase())
            }
            _ => "Another way".to_owned(),
        };
        let asked = self.asked.iter().map(|it| ("The stroke that was given".to_owned(), it));
        self.shots.iter().enumerate().map(heading).zip(&self.shots).chain(asked).collect()
    }
}

impl Serialize for Answer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.shots.serialize(serializer)
    }
}
