//! The five levels: how much each one searches, and which strokes it knows.

use chalklight_core::game::Setup;
use chalklight_core::noise::{Hand, Level, StrokeErrors};
use chalklight_core::prelude::*;
use chalklight_core::table::TableKind;

use super::parameters::Parameters;

/// How far past the shot in hand a player looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Foresight {
    None,
    NextBall,
    /// To an angle on the next ball that leads to the one after, and to balls that are tied up.
    TwoBalls,
}

/// What a player adds to the value of a stroke, which is otherwise its chance of winning.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct StyleBias {
    /// The values that are added for any stroke that scores, for a bank that does, and for a pot that
    /// is missed.
    pub pot: f64,
    pub bank: f64,
    pub miss: f64,
    /// A bank gets the thought of a pot that is so many times as likely.
    pub bank_appeal: f64,
}

impl StyleBias {
    pub(super) const NONE: Self = Self { pot: 0.0, bank: 0.0, miss: 0.0, bank_appeal: 1.0 };
}

/// How truly a player strikes, as far as the evaluator knows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Accuracy {
    /// On the scale of levels, which a steadied hand goes beyond.
    pub level: f64,
    /// The standard deviation of the cue ball's direction, in radians.
    pub spread: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Skill {
    pub noise: StrokeErrors,
    /// Where those errors lie on the scale of levels.
    pub level: f64,
    pub search: Parameters,
    pub foresight: Foresight,
    /// The furthest from centre that the tip goes, sideways and up or down, in ball radii.
    pub side: f64,
    pub top: f64,
    /// And in any direction, which leaves room for the tip's error before it would miscue.
    pub tip: f64,
    /// The fastest cue on a break, in m/s.
    pub power: f64,
    /// Beginners aim at the ghost ball, so their cuts come up thick.
    pub allows_for_throw: bool,
    pub plays_safe: bool,
    pub jumps: bool,
    pub knows_the_book: bool,

    pub style_bias: StyleBias,
}

/// One level, on any table.
struct Grade {
    foresight: Foresight,
    side: f64,
    top: f64,
    power: f64,
}

/// The budgets of the levels below 5.
const BUDGETS: [usize; 4] = [20, 80, 240, 640];

#[rustfmt::skip]
const GRADES: [Grade; 5] = [
    Grade { foresight: Foresight::None, side: 0.0, top: 0.1, power: 5.0 },
    Grade { foresight: Foresight::None, side: 0.0, top: 0.3, power: 6.0 },
    Grade { foresight: Foresight::NextBall, side: 0.0, top: 0.4, power: 7.0 },
    Grade { foresight: Foresight::NextBall, side: 0.3, top: 0.45, power: 8.0 },
    Grade { foresight: Foresight::TwoBalls, side: 0.45, top: 0.48, power: 8.5 },
];

/// Level 5's errors are too large for snooker. There it has this share of them, which counts as this level.
const STEADIED: f64 = 0.8;
const STEADIED_LEVEL: f64 = 5.35;
/// What staying at the table is worth to a beginner, who thinks of little else, and to a seasoned amateur.
const AMATEUR_RUN_WEIGHTS: [f64; 2] = [0.6, 0.15];
/// At pool, a seasoned amateur takes this off for a missed pot, and so plays safe rather than try a long shot.
const CAUTION: f64 = 0.02;
/// Both dislike a foul by this much.
const AMATEUR_FOUL_AVERSION: f64 = 0.05;
/// They think of no safety with a pot this likely, and tell their last few strokes apart by so many rollouts.
const AMATEUR_SURE_POT: f64 = 0.75;
const AMATEUR_FINAL_ROLLOUTS: usize = 16;
/// They roll out one stroke for this much of their budget, and try this many times it at three-cushion.
const AMATEUR_BUDGET_PER_CANDIDATE: usize = 50;
const AMATEUR_CAROM_TRIES: f64 = 1.2;
/// The first level that allows for throw and plays safe.
const SEASONED: u8 = 3;
/// The first level that jumps.
const JUMPER: u8 = 4;
/// The first level that has studied the book of openings.
const STUDIOUS: u8 = 4;
/// The tip is never meant to go further out than this, in ball radii, nor nearer to a miscue than
/// this many of its errors.
const SAFE_TIP: f64 = 0.48;
const ERRORS_FROM_A_MISCUE: f64 = 2.5;
/// With no pockets every shot is found by trial, and needs spin. So each level has its own budget
/// there, and all go at least this many radii off centre.
const CAROM_BUDGETS: [usize; 4] = [240, 300, 480, 720];
const CAROM_SPIN: f64 = 0.35;
/// What each level below 5 adds for a pot on a snooker table. There a safety is nearly always the better
/// bet, but people take the pot on, and so finish their frames.
const SNOOKER_POTS: [f64; 4] = [0.0, 0.0, 0.35, 0.1];
/// Whole shots that the coach simulates for one idea.
const COACH_BUDGET: usize = 1500;
/// Of strokes that do about as well, a person should be shown the plainest.
const PLAINNESS: f64 = 0.03;
/// And of a pot and a safety that win about as often, the pot.
const COACH_RUN_WEIGHT: f64 = 0.2;

impl Skill {
    /// The coach's own search, with the errors of `hand`.
    pub(super) fn of_coach(hand: Hand, setup: &Setup) -> Self {
        let [lower, upper] = hand.nearest_levels().map(|level| Self::of(level, setup));
        let best = Self::of(Level::PROFESSIONAL, setup);
        let search = Parameters {
            budget: COACH_BUDGET,
            widening: 1.0,
            plainness: PLAINNESS,
            run_weight: best.search.run_weight.max(COACH_RUN_WEIGHT),
            ..best.search
        };
        Self { search, tip: lower.tip, power: upper.power, ..best.with_hand(hand, setup) }
    }

    pub(super) fn of(level: Level, setup: &Setup) -> Self {
        let index = usize::from(level.number()) - 1;
        let Grade { foresight, mut side, mut top, power } = GRADES[index];
        let mut style_bias = StyleBias::NONE;
        let mut budgets = BUDGETS;
        let mut noise = level.errors(setup);
        let mut rating = f64::from(level.number());
        match setup.table.kind() {
            TableKind::Snooker if level == Level::PROFESSIONAL => {
                let [aim, speed, tip, elevation] =
                    [noise.aim, noise.speed, noise.tip, noise.elevation].map(|it| STEADIED * it);
                noise = StrokeErrors { aim, speed, tip, elevation, ..noise };
                rating = STEADIED_LEVEL;
            }
            TableKind::Snooker => style_bias.pot = SNOOKER_POTS[index],
            TableKind::Carom => {
                budgets = CAROM_BUDGETS;
                side = side.max(CAROM_SPIN);
                top = top.max(CAROM_SPIN);
            }
            TableKind::Pool | TableKind::English
                if (SEASONED..Level::PROFESSIONAL.number()).contains(&level.number()) =>
            {
                style_bias.miss = -CAUTION;
            }
            TableKind::Pool | TableKind::English => {}
        }
        let is_seasoned = level.number() >= SEASONED;
        let professional = Parameters::of(setup.game);
        let search = budgets.get(index).map_or(professional, |&budget| Parameters {
            budget,
            hit_tries: if setup.table.has_pockets() {
                professional.pot_tries
            } else {
                AMATEUR_CAROM_TRIES
            },
            budget_per_candidate: AMATEUR_BUDGET_PER_CANDIDATE,
            generations: 1,
            parent_rollouts: 0,
            final_rollouts: AMATEUR_FINAL_ROLLOUTS,
            widening: 1.0,
            sure_pot: AMATEUR_SURE_POT,
            sure_margin: 1.0,
            run_weight: AMATEUR_RUN_WEIGHTS[usize::from(is_seasoned)].max(professional.run_weight),
            foul_aversion: AMATEUR_FOUL_AVERSION,
            ..professional
        });

        Self {
            noise,
            level: rating,
            search,
            foresight,
            side,
            top,
            tip: safe_tip(&noise, setup),
            power,
            allows_for_throw: is_seasoned,
            plays_safe: is_seasoned,
            jumps: level.number() >= JUMPER,
            knows_the_book: level.number() >= STUDIOUS,
            style_bias,
        }
    }

    /// This skill, with the errors of `hand` in place of its own.
    pub(super) fn with_hand(self, hand: Hand, setup: &Setup) -> Self {
        let noise = hand.errors(setup);
        Self { noise, level: hand.level(), tip: safe_tip(&noise, setup), ..self }
    }

    /// Whether the player strikes as truly as the one for whom the book of openings was made.
    pub(super) fn is_professional(&self) -> bool {
        self.level >= f64::from(Level::PROFESSIONAL.number())
    }

    pub(super) fn accuracy(&self) -> Accuracy {
        Accuracy { level: self.level, spread: self.noise.direction() }
    }
}

fn safe_tip(noise: &StrokeErrors, setup: &Setup) -> f64 {
    (setup.physics.chalk_limit() - ERRORS_FROM_A_MISCUE * noise.tip).clamp(0.0, SAFE_TIP)
}
