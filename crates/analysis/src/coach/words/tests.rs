//! Reads the coach's sentences as a pupil would, and checks each claim against the simulator.

use std::collections::BTreeSet;

use chalklight_core::game::{Match, Phase, Setup, with_simulator};
use chalklight_core::math::heading;
use chalklight_core::noise::{Hand, Level};
use chalklight_core::prelude::*;
use chalklight_core::rules::{Id, words};
use chalklight_core::seats::{Cancel, take_turn};
use chalklight_core::sim::{EventKind, Strike};
use chalklight_core::table::{Game, Pocket, Table};
use glam::DVec2;
use rayon::prelude::*;

use crate::ai::{Computer, Wanted};
use crate::coach::route::{hits, is_of};
use crate::coach::{Places, Suggestion, advise};

fn between<'a>(text: &'a str, before: &str, after: &str) -> Option<&'a str> {
    Some(text.split_once(before)?.1.split_once(after)?.0)
}

/// How far `place` is from the cushion of this name.
fn distance_from(cushion: &str, place: DVec2, table: &Table) -> f64 {
    match cushion.split(' ').next().unwrap() {
        "foot" | "black" => table.length / 2.0 - place.x,
        "head" | "baulk" => table.length / 2.0 + place.x,
        "left" => table.width / 2.0 - place.y,
        _ => table.width / 2.0 + place.y,
    }
}

/// Whether `place` is where a phrase such as "1½ diamonds from the foot rail" says.
fn is_at(phrase: &str, place: DVec2, table: &Table) -> bool {
    let (length, cushion) = phrase.split_once(" from the ").unwrap();
    let (number, unit) = length.split_once(' ').unwrap();
    let whole: f64 = number.trim_end_matches(['¼', '½', '¾']).parse().unwrap_or(0.0);
    let quarters =
        ['¼', '½', '¾'].iter().position(|&it| number.ends_with(it)).map_or(0, |it| it + 1);
    let [metres, step] =
        if unit == "cm" { [0.01, 0.05] } else { [table.length / 8.0, table.length / 32.0] };
    let distance = distance_from(cushion, place, table);
    (distance - metres * (whole + quarters as f64 / 4.0)).abs() < 0.7 * step
}

/// Whether some stroke straight at a ball that is on hits it first.
fn can_hit_directly(game: &Match) -> bool {
    let from = DVec2::from(game.place_of(game.cue_ball()).unwrap());
    game.targets().into_iter().any(|ball| {
        let way = DVec2::from(game.place_of(ball).unwrap()) - from;
        (-9..=9).any(|step| {
            let aside =
                0.2 * f64::from(step) * game.setup().table.ball_radius * way.perp().normalize();
            let shot = game.shot(game.raised(Strike::new(2.0, heading(way + aside))));
            let outcome = with_simulator(|simulator| simulator.run(&shot)).unwrap();
            outcome
                .events
                .first()
                .is_some_and(|it| it.kind == EventKind::Ball && is_of(it, ball.name()))
        })
    })
}

/// Checks each claim in the words of `shot`, and gives their kinds.
fn checked_claims(before: &Match, shot: &Suggestion) -> Vec<&'static str> {
    let mut after = before.clone();
    shot.commands(before).into_iter().for_each(|command| after.send(command).unwrap());
    let (text, table, outcome) =
        (shot.sentence.as_str(), &before.setup().table, &after.last_shot().unwrap().outcome);
    let cue = before.cue_ball().index_in(outcome).unwrap();
    let end = DVec2::from(outcome.balls[cue].position);
    let mut kinds = Vec::new();
    let mut claim = |kind, is_true: Option<bool>| {
        assert_ne!(is_true, Some(false), "{kind}: {text}");
        kinds.extend(is_true.map(|_| kind));
    };
    let says = |words: &str| text.contains(words).then_some(());
    if let Some((ball, time)) = hits(&shot.strike, outcome).next().filter(|_| !before.is_break()) {
        let hit = outcome.position_at(cue, time);
        let line = (hit - outcome.position_at(cue, time - 1e-4)).normalize();
        let left = -line.perp_dot((DVec2::from(before.place_of(ball).unwrap()) - hit).normalize());
        let shares = [
            ("nearly full", 0.89),
            (" full;", 1.0),
            ("three-quarter ball on", 0.75),
            ("half-ball on", 0.5),
            ("quarter-ball on", 0.25),
            ("very thin", 0.05),
        ];
        let share = shares.into_iter().find(|it| shot.how.contains(it.0)).unwrap().1;
        claim("fullness", Some((1.0 - left.abs() - share).abs() < 0.14));
        claim("side", between(text, " on its ", ";").map(|side| (side == "left") == (left > 0.0)));
        claim(
            "stop shot",
            says("a stop shot").map(|()| hit.distance(end) < 2.0 * table.ball_radius),
        );
        let comes_back = says("draws back").or(says("screws back"));
        claim("draw", comes_back.map(|()| shot.strike.top < 0.0 || outcome.events.len() > 2));
    }
    let cue_balls = text.split_once("The cue ball ").map_or("", |it| it.1);
    let finish = between(cue_balls, "stops ", ".").and_then(|it| it.split_once(" and "));
    claim("finish", finish.map(|(one, other)| is_at(one, end, table) && is_at(other, end, table)));
    for (kind, words) in [
        ("cushion", between(cue_balls, "comes off the ", ")")),
        ("kick", between(text, "go off the ", ")")),
    ] {
        claim(
            kind,
            words.and_then(|it| it.split_once(" (")).map(|(cushion, along)| {
                let mut own =
                    outcome.events.iter().filter(|it| is_of(it, before.cue_ball().name()));
                own.any(|it| {
                    it.cushion.is_some()
                        && distance_from(cushion, it.position.into(), table) < 0.01
                        && is_at(along, it.position.into(), table)
                })
            }),
        );
    }
    claim("hook", says("cannot hit").map(|()| !can_hit_directly(&after)));
    claim("win", says(" wins the ").map(|()| after.state().position.winner == Some(before.turn())));
    claim(
        "escape",
        says("out of the snooker")
            .map(|()| !can_hit_directly(before) && !after.verdict().unwrap().is_foul()),
    );
    claim(
        "opening",
        between(text, "freeing ", " leaves").map(|freed| {
            let is_named = |it: &Id| freed.split([' ', ',']).any(|word| word == it.name());
            after
                .balls_up()
                .into_iter()
                .filter(is_named)
                .all(|it| before.place_of(it) != after.place_of(it))
        }),
    );
    let next = between(&shot.why, "leaves ", " (").and_then(|it| it.split_once(" for the "));
    claim(
        "next",
        next.map(|(ball, pocket)| {
            let is_a_pocket =
                Pocket::ALL.iter().any(|&it| Places::of(before.setup()).pocket(it) == pocket);
            is_a_pocket
                && after.turn() == before.turn()
                && after.targets().into_iter().any(|it| words::ball(it) == ball)
        }),
    );
    kinds
}

#[test]
fn every_claim_is_true_of_the_simulated_shot() {
    let games = [
        Game::NineBall,
        Game::EightBall,
        Game::Snooker,
        Game::OnePocket,
        Game::ThreeCushion,
        Game::NineBall,
    ];
    let claims_in = |(seed, game): (usize, Game)| {
        let mut game = Match::new(Setup::new(game, seed as u64)).unwrap();
        let mut kinds = Vec::new();
        for _ in 0..14 {
            let shots = advise(
                &game,
                Hand::new(4.0),
                Wanted { count: 2, ..Wanted::default() },
                &Cancel::default(),
            );
            kinds.extend(shots.iter().flat_map(|shot| checked_claims(&game, shot)));
            if matches!(game.phase(), Phase::Shoot | Phase::Choose) {
                take_turn(
                    &mut game,
                    &mut Computer::new(Level::ALL[if seed + 1 == games.len() { 4 } else { 2 }]),
                )
                .unwrap();
            }
        }
        kinds
    };
    let kinds: BTreeSet<&str> =
        games.into_par_iter().enumerate().flat_map_iter(claims_in).collect();
    for kind in [
        "fullness",
        "side",
        "finish",
        "cushion",
        "kick",
        "hook",
        "win",
        "next",
        "opening",
        "stop shot",
    ] {
        assert!(kinds.contains(kind), "no claim of {kind} was made, only {kinds:?}");
    }
}
