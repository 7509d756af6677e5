//! A position as the network sees it: numbers of about unit size, for the player at the table.
//!
//! They come in three blocks: the match, the next shot, and what comes after it. A player who sees
//! less has zeros in the later blocks. Any change here needs the networks to be trained again.

use chalklight_core::game::Area;
use chalklight_core::prelude::*;
use chalklight_core::rules::{Situation, State};

use super::next_shot::NextShot;
use super::spread::Spread;
use super::{Evaluator, carom};
use crate::ai::sight::Sight;
use crate::ai::skill::Foresight;

/// Where the second and third blocks begin, and where they end.
pub const NEAR: usize = 32;
pub const FAR: usize = 56;
pub const INPUTS: usize = 104;

pub type Features = [f32; INPUTS];

/// No player is taken to need less than this, since there is always the next shot to make.
const LEAST_NEED: f64 = 0.5;
/// A longer race counts as this one, with a lead that is as safe.
const LONGEST_RACE: f64 = 150.0;

/// Takes a quantity from 0 upwards to between 0 and 1, where `half` gives a half.
pub(super) fn saturated(quantity: f64, half: f64) -> f64 {
    quantity / (quantity + half)
}

/// Is 1 at no distance, and falls to a half at `half`.
pub(super) fn nearness(distance: f64, half: f64) -> f64 {
    half / (distance.max(0.0) + half)
}

/// Fills a block with `parts`, one after another.
fn fill(block: &mut [f32], parts: &[&[f64]]) {
    debug_assert!(parts.iter().map(|part| part.len()).sum::<usize>() <= block.len());
    let values = parts.iter().copied().flatten();
    block.iter_mut().zip(values).for_each(|(input, value)| *input = *value as f32);
}

impl Evaluator<'_> {
    pub(in crate::ai) fn features(&self, state: &State) -> Features {
        let mut features = [0.0; INPUTS];
        let situation = state.situation(self.setup);
        let race = self.race(state, &situation);
        fill(&mut features[..NEAR], &[&[1.0], &race, &standing(state, &situation)]);
        let foresight = self.skill.foresight;
        if foresight == Foresight::None {
            return features;
        }
        let sight = self.sight(state);
        if self.mouths.is_empty() {
            let [near, far] = carom::features(&sight);
            fill(&mut features[NEAR..FAR], &[&[1.0], &near]);
            if foresight == Foresight::TwoBalls {
                fill(&mut features[FAR..], &[&[1.0], &far]);
            }
            return features;
        }
        let other = situation.shooter.other();
        let theirs = Sight {
            own_pocket: state.standing(other).pocket,
            spread: self.hands[other].spread,
            ..sight
        };
        let counts =
            |it| [&sight, &theirs].iter().any(|side| side.own_pocket.is_none_or(|own| own == it));
        let openings = self.survey.openings(&sight, counts);
        let next = NextShot::new(state.rules(), situation, sight, &openings);
        fill(&mut features[NEAR..FAR], &[&[1.0], &next.pots(), &next.obstacles()]);
        if foresight == Foresight::TwoBalls {
            let own = Spread::new(state, &situation, situation.shooter, sight, &openings);
            let opponents = Spread::new(state, &situation, other, theirs, &openings);
            let is_shared = opponents.balls == own.balls && theirs.own_pocket == sight.own_pocket;
            let second = if is_shared { own.other_balls() } else { opponents.threat(next.cue) };
            let (breaks, break_ball) = own.break_balls(self.setup.profile().is_continuous);
            let onward = next.position_play(own.tied, break_ball);
            fill(&mut features[FAR..], &[&[1.0], &onward, &own.features(), &breaks, &second]);
        }
        features
    }

    /// What each player needs, and how well each plays.
    fn race(&self, state: &State, situation: &Situation) -> [f64; 17] {
        let rules = state.rules();
        let seats = [situation.shooter, situation.shooter.other()];
        let needs = seats.map(|seat| rules.left_to_win(situation, seat).max(LEAST_NEED));
        // Luck has more say the less there is left to play, and grows as the root of that.
        let lead = (needs[1] - needs[0]) / (needs[0] + needs[1]).sqrt();
        let shrinking = (LONGEST_RACE / needs[0].max(needs[1])).min(1.0);
        let [own, other] = needs.map(|need| (need * shrinking).max(LEAST_NEED));
        let length = (own + other).sqrt();
        let levels = seats.map(|seat| (self.hands[seat].level - 4.0) / 2.0);
        let edge = levels[0] - levels[1];
        let snookers = seats.map(|seat| f64::from(rules.snookers_needed(situation, seat)));
        [
            lead.clamp(-12.0, 12.0) / 3.0,
            lead.clamp(-12.0, 12.0) / 3.0 * (levels[0] + levels[1]) / 2.0,
            (other - own) / (own + other),
            1.0 / length,
            1.0 / own.max(1.0),
            1.0 / other.max(1.0),
            saturated(own, 4.0),
            saturated(other, 4.0),
            saturated(own, 30.0),
            saturated(other, 30.0),
            levels[0],
            levels[1],
            edge * length / 5.0,
            saturated(snookers[0], 1.0),
            saturated(snookers[1], 1.0),
            2.0 * saturated(snookers[0], 10.0),
            2.0 * saturated(snookers[1], 10.0),
        ]
    }
}

/// The state of the rules.
fn standing(state: &State, situation: &Situation) -> [f64; 14] {
    let [own, other] = [situation.shooter, situation.shooter.other()].map(|it| state.standing(it));
    let calls = state.rules().calls(situation);
    let balls = situation.balls.len() as f64;
    [
        f64::from(own.fouls == 1),
        f64::from(own.fouls > 1),
        f64::from(other.fouls == 1),
        f64::from(other.fouls > 1),
        f64::from(situation.is_break),
        f64::from(situation.in_hand == Some(Area::Table)),
        f64::from(situation.in_hand.is_some_and(|area| area != Area::Table)),
        f64::from(calls.push_out || !calls.nominate.is_empty()),
        f64::from(own.group.is_none() && calls.pot.is_empty()),
        f64::from(situation.casual && situation.is_break),
        balls / 15.0,
        f64::from(balls == 1.0),
        f64::from(balls == 2.0),
        1.0 / balls.max(1.0),
    ]
}
