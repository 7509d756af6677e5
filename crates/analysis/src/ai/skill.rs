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
/// At pool, a seasoned amateur takes this off for a missed pot, and so plays safe rather than try a long shot.
const CAUTION: f64 = 0.02;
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
/// With no pockets every shot needs spin, so all levels go at least this many radii off centre.
const CAROM_SPIN: f64 = 0.35;
/// What each level below 5 adds for a pot on a snooker table. There a safety is nearly always the better
/// bet, but people take the pot on, and so finish their frames.
const SNOOKER_POTS: [f64; 4] = [0.0, 0.0, 0.35, 0.1];

impl Skill {
    /// The coach's own search, with the errors of `hand`.
    pub(super) fn of_coach(hand: Hand, setup: &Setup) -> Self {
        let [lower, upper] = hand.nearest_levels().map(|level| Self::of(level, setup));
        let best = Self::of(Level::PROFESSIONAL, setup);
        let search = search_of(&["coach"], setup);
        Self { search, tip: lower.tip, power: upper.power, ..best.with_hand(hand, setup) }
    }

    pub(super) fn of(level: Level, setup: &Setup) -> Self {
        let index = usize::from(level.number()) - 1;
        let Grade { foresight, mut side, mut top, power } = GRADES[index];
        let mut style_bias = StyleBias::NONE;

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
        let own = format!("level-{}", level.number());
        let search = match setup.table.has_pockets() {
            _ if level == Level::PROFESSIONAL => Parameters::of(setup.game),
            true => search_of(&["amateur", &own], setup),
            false => search_of(&["amateur", &own, &format!("{own}-carom")], setup),
        };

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

/// Level 5's search, as these `sections` of the parameters change it. Nobody cares less about a long visit.
fn search_of(sections: &[&str], setup: &Setup) -> Parameters {
    let professional = Parameters::of(setup.game);
    let own = sections.iter().fold(professional, |it, section| it.changed_by(section));
    Parameters { run_weight: own.run_weight.max(professional.run_weight), ..own }
}

fn safe_tip(noise: &StrokeErrors, setup: &Setup) -> f64 {
    (setup.physics.chalk_limit() - ERRORS_FROM_A_MISCUE * noise.tip).clamp(0.0, SAFE_TIP)
}
