//! A shot in a player's words.

use chalklight_core::game::{Call, Intent, Match};
use chalklight_core::prelude::*;
use chalklight_core::rules::words::{ball, capital};
use chalklight_core::rules::{Id, Vocabulary};
use chalklight_core::sim::{Cue, Strike};

use super::route::{Route, Way};
use crate::ai::ShotPlan;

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

/// Such as "Bank the 3 into the side-left pocket".
pub(super) fn title(plan: &ShotPlan, route: Route) -> String {
    let ShotPlan { intent, call, is_foul, .. } = *plan;
    let first = route.first.map(|(first, _)| ball(first));
    let off = first.as_ref().map_or(String::new(), |first| format!(" off {first}"));
    let first = first.unwrap_or_else(|| "the ball".to_owned());
    capital(match (intent, route.way) {
        _ if plan.follows_in => {
            format!(
                "take a foul, and follow {first} into your opponent's pocket so that it is spotted"
            )
        }
        _ if is_foul => format!("no legal shot was found, so take a foul{off}"),
        _ if call == Some(Call::PushOut) => "push out".to_owned(),
        (Intent::Safety, _) if route.touching.is_some() => {
            "play away from the touching ball".to_owned()
        }
        (Intent::Break, _) => format!("break{off}"),
        (Intent::Carom, Way::Kick) => format!("go cushion first, then{off}"),
        (Intent::Carom, _) => format!("go{off} first"),
        (Intent::Safety, Way::Kick) => format!("kick at {first}"),
        (Intent::Safety, Way::Jump) => format!("jump to {first}"),
        (Intent::Pot { ball: potted, pocket }, way) => {
            let potted = ball(potted);
            match way {
                Way::Direct => format!("pot {potted} in the {pocket} pocket"),
                Way::Combination => format!("hit {first}, to pot {potted} in the {pocket} pocket"),
                Way::Bank => format!("bank {potted} into the {pocket} pocket"),
                Way::Kick => format!("kick {potted} into the {pocket} pocket"),
                Way::Jump => format!("jump, and pot {potted} in the {pocket} pocket"),
            }
        }
        _ => format!("play safe{off}"),
    })
}

pub(super) fn sentence(title: &str, strike: &Strike, next: Option<Id>, game: &Match) -> String {
    let next = next.map_or(String::new(), |next| format!(" Then {}.", ball(next)));
    format!("{title}: {}.{next}", stroke(strike, game.setup().words()))
}

/// As what someone was doing: "a safety", "the 3 in the side-left pocket".
pub(super) fn intent(intent: Intent) -> String {
    match intent {
        Intent::Pot { ball: potted, pocket } => format!("{} in the {pocket} pocket", ball(potted)),
        Intent::Carom => "a carom".to_owned(),
        Intent::Break => "the break".to_owned(),
        _ => "a safety".to_owned(),
    }
}

pub fn percent(chance: f64) -> String {
    format!("{:.0}%", 100.0 * chance)
}
