//! A shot in a player's words: what to play, how, and why.

mod how;
mod places;
#[cfg(test)]
mod tests;
mod why;

use chalklight_core::game::{Call, Intent, Match};
use chalklight_core::prelude::*;
use chalklight_core::rules::Vocabulary;
use chalklight_core::rules::words::{ball, capital};
use chalklight_core::sim::{Cue, Strike};

use self::how::Told;
pub use self::places::Places;
use self::why::Purpose;
pub(super) use self::why::times;
use super::route::{Route, Way};
use crate::ai::{DirectPot, ShotPlan, StaticEvaluator};

/// How far "a tip" of spin is from the centre, in ball radii: half a tip's width on a pool ball.
pub const TIP: f64 = 0.22;
const TIPS: [&str; 5] =
    ["half a tip", "a tip", "a tip and a half", "two tips", "two and a half tips"];
/// Each pace, and the cue's speed in m/s up to which it goes.
const PACES: [(f64, &str); 5] =
    [(0.8, "very softly"), (1.3, "softly"), (2.2, "medium pace"), (3.3, "firmly"), (5.0, "hard")];
/// A playing cue that is raised by more than this many degrees is worth a word.
const RAISED: f64 = 15.0;

/// Such as "half a tip of draw, medium pace".
pub fn stroke(strike: &Strike, words: &Vocabulary) -> String {
    let spin = |offset: f64, [less, more]: [&str; 2]| {
        let halves = ((2.0 * offset.abs() / TIP).round() as usize).min(TIPS.len());
        let amount = TIPS[halves.checked_sub(1)?];
        Some(format!("{amount} of {}", if offset < 0.0 { less } else { more }))
    };
    let spins =
        [spin(strike.top, [words.draw, words.follow]), spin(strike.side, ["left", "right"])];
    let spins: Vec<String> = spins.into_iter().flatten().collect();
    let tip = if spins.is_empty() { "centre ball".to_owned() } else { spins.join(" and ") };
    let pace = PACES.iter().find(|pace| strike.speed < pace.0).map_or("full power", |pace| pace.1);
    let is_raised = strike.cue == Cue::Jump || strike.elevation > RAISED;
    let cue = if is_raised {
        format!(", with the cue at {:.0}°", strike.elevation)
    } else {
        String::new()
    };
    format!("{tip}, {pace}{cue}")
}

/// Such as "a, b and c".
pub(crate) fn listed(items: &[String]) -> String {
    match items {
        [rest @ .., last] if !rest.is_empty() => {
            let comma = if rest.iter().any(|it| it.contains(" and ") || it.contains(", ")) {
                ","
            } else {
                ""
            };
            format!("{}{comma} and {last}", rest.join(", "))
        }
        _ => items.concat(),
    }
}

/// All that the coach says of a shot.
pub(super) struct Description {
    /// Such as "Bank the 3 into the side-left pocket".
    pub title: String,
    /// What to do with the cue, as a clause.
    pub how: String,
    /// Where the balls go, the purpose and any warning, as whole sentences.
    pub paths: String,
    pub why: String,
    pub warning: Option<String>,
}

impl Description {
    /// `next` is the pot that the shot leaves its own player.
    pub fn of(
        game: &Match,
        evaluator: &StaticEvaluator,
        plan: &ShotPlan,
        route: Route,
        next: Option<DirectPot>,
    ) -> Self {
        let told = Told { game, plan, route, places: Places::of(game.setup()) };
        let purpose = Purpose { told, evaluator, next };
        Self {
            title: title(told),
            how: told.how(),
            paths: told.paths(),
            why: purpose.why(),
            warning: purpose.warning(),
        }
    }

    pub fn sentence(&self) -> String {
        let Self { title, how, paths, why, warning } = self;
        let warning = warning.as_ref().map_or(String::new(), |warning| format!(" {warning}"));
        format!("{title}: {how}. {paths} {why}{warning}")
    }
}

fn title(told: Told) -> String {
    let Told { plan, route, places, .. } = told;
    let first = route.first.map(|(first, _)| told.named(first));
    let off = first.as_ref().map_or(String::new(), |first| format!(" off {first}"));
    let first = first.unwrap_or_else(|| "the ball".to_owned());
    capital(match (plan.intent, route.way) {
        _ if plan.follows_in => {
            format!("take a foul, and follow {first} into your opponent's pocket")
        }
        (Intent::Safety | Intent::Carom, _) if plan.verdict.is_foul() => {
            format!("take a foul{off}")
        }
        _ if plan.call == Some(Call::PushOut) => "push out".to_owned(),
        (Intent::Safety, _) if route.touching.is_some() => {
            "play away from the touching ball".to_owned()
        }
        (Intent::Break, _) => format!("break{off}"),
        (Intent::Safety, _) if told.game.is_break() => format!("break safely{off}"),
        (Intent::Carom, Way::Kick) => format!("go cushion first, then{off}"),
        (Intent::Carom, _) => format!("go{off} first"),
        (Intent::Safety, Way::Kick) if told.game.setup().words() == &Vocabulary::BRITISH => {
            format!("play off the cushion at {first}")
        }
        (Intent::Safety, Way::Kick) => format!("kick at {first}"),
        (Intent::Safety, Way::Jump) => format!("jump to {first}"),
        (Intent::Pot { ball, pocket }, way) => {
            let [potted, pocket] = [told.named(ball), places.pocket(pocket)];
            let is_british = told.game.setup().words() == &Vocabulary::BRITISH;
            match way {
                Way::Direct => format!("pot {potted} in the {pocket}"),
                Way::Combination => format!(
                    "hit {first}, to {} {potted} in the {pocket}",
                    if is_british { "plant" } else { "pot" }
                ),
                Way::Bank => format!(
                    "{} {potted} into the {pocket}",
                    if is_british { "double" } else { "bank" }
                ),
                Way::Kick if is_british => {
                    format!("go cushion first, and pot {potted} in the {pocket}")
                }
                Way::Kick => format!("kick {potted} into the {pocket}"),
                Way::Jump => format!("jump, and pot {potted} in the {pocket}"),
            }
        }
        _ => format!("play safe{off}"),
    })
}

/// As what someone was doing: "a safety", "the 3 in the side-left pocket".
pub(super) fn intent(intent: Intent, places: Places) -> String {
    match intent {
        Intent::Pot { ball: potted, pocket } => {
            format!("{} in the {}", ball(potted), places.pocket(pocket))
        }
        Intent::Carom => "a carom".to_owned(),
        Intent::Break => "the break".to_owned(),
        _ => "a safety".to_owned(),
    }
}

/// Says how an aim that was `degrees` to the left of the right one is out, unless that is too little to tell.
pub(super) fn aim_error(degrees: f64) -> Option<String> {
    let side = if degrees > 0.0 { "left" } else { "right" };
    (degrees.abs() >= 0.05).then(|| format!("{:.1}° too far {side}", degrees.abs()))
}

pub fn percent(chance: f64) -> String {
    format!("{:.0}%", 100.0 * chance)
}
