//! Whether a shot cost enough to answer for, and whether by its choice or by its stroke.

use chalklight_core::game::Intent;
use serde::{Deserialize, Serialize};

use crate::ai::ShotPlan;
use crate::coach::words::{percent, times};

/// The evaluator's own error in comparing two shots, as a chance to win. A loss must pass it, and
/// twice the error of sampling too.
const MODEL_ERROR: f64 = 0.05;
/// A shot that did its job is blamed only for this many times that.
const BENEFIT_OF_SUCCESS: f64 = 2.0;
/// A stroke is never blamed for failing at a shot that is less likely than this.
const LONG_SHOT: f64 = 0.2;
/// Such a try is blamed beside a pot that is likelier by this much, and wins more often.
const MUCH_LIKELIER: f64 = 0.4;
/// A try with less than this chance is hopeless, and is allowed only this much of the evaluator's error.
const HOPELESS: f64 = 0.1;
const HOPELESS_ERROR: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Blame {
    /// Another shot was clearly better.
    Choice,
    /// The shot was sound, and went worse than it usually would.
    Stroke,
}

/// A shot that was played, beside the coach's.
pub(super) struct Trial<'a> {
    pub meant: &'a ShotPlan,
    /// The coach's shots, the best first.
    pub advised: &'a [ShotPlan],
    /// The player's chance to win after the shot, whether it did its job, and whether it was a foul.
    pub result: f64,
    pub is_done: bool,
    pub is_foul: bool,
}

impl Trial<'_> {
    /// How much less the shot left than the coach's leaves on average.
    pub fn loss(&self) -> f64 {
        self.advised.first().map_or(0.0, |best| best.win_chance() - self.result).max(0.0)
    }

    /// Any blame, with its reason in a sentence.
    pub fn blame(&self) -> Option<(Blame, String)> {
        let (meant, best) = (self.meant, self.advised.first()?);
        let expected = meant.win_chance();
        let noise = MODEL_ERROR + 2.0 * meant.sampling_error(best);
        let [by_choice, by_stroke] = [best.win_chance() - expected, expected - self.result];
        let is_the_same_pot = meant.intent == best.intent && meant.intent != Intent::Safety;
        let [own, coachs, left] = [expected, best.win_chance(), self.result].map(percent);
        let is_sound = meant.chance() > if by_choice > noise { 0.5 } else { LONG_SHOT };
        if meant.intent == Intent::Break && !self.is_foul {
            None
        } else if let Some(easy) = self.much_likelier_pot() {
            let [own, other] = [meant.chance(), easy.chance()].map(times);
            Some((
                Blame::Choice,
                format!("It comes off {own}, and there was a shot that does so {other}."),
            ))
        } else if self.is_hopeless() && by_choice > noise - MODEL_ERROR + HOPELESS_ERROR {
            Some((
                Blame::Choice,
                format!(
                    "It comes off {}, and wins {own} where the coach's shot wins {coachs}.",
                    times(meant.chance())
                ),
            ))
        } else if self.is_done && self.loss() <= BENEFIT_OF_SUCCESS * noise {
            None
        } else if self.is_done && is_the_same_pot {
            Some((
                Blame::Stroke,
                format!(
                    "It was the right shot, but its position wins {left}, and the coach's {coachs}."
                ),
            ))
        } else if by_stroke > by_choice.max(noise) && is_sound {
            let fault = if self.is_done { "the cue ball's finish" } else { "this stroke" };
            Some((
                Blame::Stroke,
                format!(
                    "The choice was sound, and wins {own} on average, but {fault} left {left}."
                ),
            ))
        } else if by_choice > noise && is_the_same_pot {
            Some((
                Blame::Stroke,
                format!(
                    "It was the right shot, but with that pace and spin it wins {own}, and with the coach's {coachs}."
                ),
            ))
        } else {
            (by_choice > noise).then(|| {
                (Blame::Choice, format!("That choice wins {own}, and the coach's {coachs}."))
            })
        }
    }

    /// Whether it is a try at scoring that has next to no chance, and has failed.
    fn is_hopeless(&self) -> bool {
        self.meant.intent != Intent::Safety && self.meant.chance() < HOPELESS && !self.is_done
    }

    fn much_likelier_pot(&self) -> Option<&ShotPlan> {
        let meant = self.meant;
        let is_much_better = |other: &&ShotPlan| {
            other.intent != Intent::Safety
                && other.chance() > meant.chance() + MUCH_LIKELIER
                && other.win_chance() > meant.win_chance() + 2.0 * meant.sampling_error(other)
        };
        let is_a_long_shot = meant.intent != Intent::Safety && meant.chance() < LONG_SHOT;
        self.advised.iter().find(is_much_better).filter(|_| is_a_long_shot)
    }
}
