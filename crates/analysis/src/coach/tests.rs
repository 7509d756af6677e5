//! The coach on positions whose answer a player knows.

use chalklight_core::game::{Command, Intent, Match, PositionFile, Seat, Setup};
use chalklight_core::noise::{Hand, Level};
use chalklight_core::prelude::*;
use chalklight_core::replay::Recording;
use chalklight_core::rules::State;
use chalklight_core::seats::{Cancel, take_turn};
use chalklight_core::sim::Strike;
use chalklight_core::table::{Game, Pocket};
use serde_json::{Value, json};

use super::*;
use crate::ai::odds::{Odds, race};
use crate::ai::{Computer, StaticEvaluator, Wanted};

fn standing(position: Value) -> Match {
    super::advice::stage(serde_json::from_value::<PositionFile>(position).unwrap().stage().unwrap())
        .unwrap()
        .0
}

fn balls(places: &[(&str, f64, f64)]) -> Value {
    places.iter().map(|(id, x, y)| json!({"id": id, "position": [x, y]})).collect()
}

fn shots(game: &Match, level: f64, count: usize) -> Vec<Suggestion> {
    let wanted = Wanted { count, ..Wanted::default() };
    advise(game, Hand::new(level), wanted, &Cancel::default())
}

fn played(game: Game, seed: u64, level: u8, turns: usize) -> Match {
    let mut game = Match::new(Setup::new(game, seed)).unwrap();
    while game.winner().is_none() && game.steps().len() < turns {
        take_turn(&mut game, &mut Computer::new(Level::new(level).unwrap())).unwrap();
    }
    game
}

#[test]
fn the_lowest_ball_is_played_though_another_hangs_in_a_pocket() {
    let places = [("cue", 0.0, 0.0), ("3", -0.7, 0.2), ("7", 0.0, 0.58), ("9", 0.9, -0.3)];
    let game = standing(json!({"game": "nine-ball", "balls": balls(&places)}));
    let advice = shots(&game, 3.0, 3);
    assert_eq!(advice.len(), 3);
    for shot in &advice {
        let mut game = game.clone();
        for command in shot.commands(&game) {
            game.apply(Seat::A, command).unwrap();
        }
        assert!(!game.verdict().unwrap().is_foul(), "{}", shot.sentence);
    }
    assert!(advice[0].title != advice[1].title && advice[1].title != advice[2].title);
}

#[test]
fn a_worse_hand_has_a_worse_chance_and_a_wider_scatter() {
    let places = [("cue", 0.1, 0.05), ("9", 0.8, 0.4)];
    let game = standing(json!({"game": "nine-ball", "balls": balls(&places)}));
    let wanted = Wanted { count: 1, attack: true, only: None };
    let [poor, good] =
        [2.0, 5.0].map(|it| advise(&game, Hand::new(it), wanted, &Cancel::default()).remove(0));
    assert!(poor.chance < 0.7 && good.chance > 0.9, "{} {}", poor.chance, good.chance);
    assert!(poor.area.unwrap().radius > good.area.unwrap().radius);
}

#[test]
fn a_run_out_with_ball_in_hand_takes_the_group_and_then_the_eight() {
    let places =
        [("cue", 0.0, 0.0), ("1", 0.9, 0.4), ("2", -0.9, 0.4), ("8", 0.1, -0.4), ("9", 1.1, 0.0)];
    let position = json!({"game": "eight-ball", "group": "solids", "in_hand": "table", "balls": balls(&places)});
    let mut game = standing(position);
    let run = run_out(&game, Hand::new(4.0), None, &Cancel::default());
    assert_eq!(run.len(), 3);
    assert!(run[0].place.is_some() && run[1].place.is_none());
    assert_eq!(run[1].next, "8".parse().ok());
    for shot in run {
        for command in shot.commands(&game) {
            game.apply(Seat::A, command).unwrap();
        }
    }
    assert_eq!(game.winner(), Some(Seat::A));
}

#[test]
fn a_pot_that_is_missed_by_a_degree_is_read_as_that_pot_and_blamed_on_the_stroke() {
    let mut game = played(Game::NineBall, 3, 3, 0);
    let evaluator = StaticEvaluator::new(game.setup(), Hand::USUAL);
    let costly_miss = |game: &Match| {
        let best = shots(game, 3.0, 1).pop().filter(|_| game.in_hand().is_none());
        let best = best.filter(|it| it.chance > 0.8 && it.intent != Intent::Safety)?;
        let mut tries = (1..30).map(|step| {
            let mut game = game.clone();
            let aim = best.strike.aim + 0.1 * f64::from(step);
            game.send(Command::shoot(game.raised(updated!(Strike { aim, ..best.strike.clone() }))))
                .unwrap();
            game
        });
        let missed = tries.find(|it| it.verdict().unwrap().potted().is_empty())?;
        let [before, after] =
            [game, &missed].map(|it| evaluator.win_chance(it.state(), game.turn()));
        (before - after > 0.15).then_some((best.intent, missed))
    };
    let (pot, missed) = loop {
        if game.winner().is_some() {
            game = played(Game::NineBall, game.setup().seed + 1, 3, 0);
        }
        take_turn(&mut game, &mut Computer::new(Level::new(3).unwrap())).unwrap();
        if let Some(found) = costly_miss(&game) {
            break found;
        }
    };
    let hands = [Some(Hand::USUAL); 2];
    let review = review(&Recording::of(&missed), hands, &Progress::default(), &Cancel::default());
    let review = review.unwrap();
    let (last, earlier) = review.shots.split_last().unwrap();
    assert_eq!((last.intent.intent, last.intent.inferred), (pot, true));
    assert_eq!(last.blame, Some(super::review::Blame::Stroke));
    assert!(last.comment.contains("too far left"), "{}", last.comment);
    assert!(earlier.iter().all(|shot| !shot.intent.inferred));
}

#[test]
fn intent_and_advice_are_kept_in_a_recording() {
    let mut game = played(Game::NineBall, 1, 2, 8);
    game.note_advice();
    let path = std::env::temp_dir().join(format!("chalklight-intent-{}.json", std::process::id()));
    Recording::of(&game).save(&path).unwrap();
    let read = Recording::load(&path).unwrap();
    std::fs::remove_file(path).unwrap();
    let intents = |it: &Recording| Vec::from_iter(strokes::of(it).map(|stroke| stroke.intent));
    assert_eq!(intents(&read), intents(&Recording::of(&game)));
    assert_eq!(intents(&read)[0], Some(Intent::Break));
    assert!(read.setup().info().advised && !read.setup().for_another_match().info().advised);
}

#[test]
fn a_players_level_is_estimated_from_their_pots() {
    for level in [2, 4] {
        let racks = Vec::from_iter((0..4).map(|seed| played(Game::EightBall, seed, level, 40)));
        let racks = Vec::from_iter(racks.iter().map(Recording::of));
        let hidden =
            racks.iter().flat_map(strokes::of).map(|it| strokes::Stroke { intent: None, ..it });
        let (hand, pots) = estimate(hidden);
        assert!(pots >= ENOUGH_POTS);
        assert!((hand.level() - f64::from(level)).abs() < 0.8, "{level}: {hand:?} by {pots}");
    }
}

#[test]
fn the_better_player_is_the_favourite_in_every_game() {
    for game in Game::ALL.iter().copied().filter(|&game| game != Game::Practice) {
        let setup = Setup::new(game, 1);
        let odds = |levels: [f64; 2]| Odds::new(&setup, levels.map(Hand::new));
        assert!(odds([4.0, 2.0]).rack(&State::new(&setup), Seat::A) > 0.7, "{game}");
        assert!((odds([3.0, 3.0]).fresh_rack() - 0.5).abs() < 1e-9, "{game}");
    }
}

#[test]
fn a_race_is_the_sum_of_its_ways() {
    assert!((race(2, 2, 0.6) - (0.36 + 2.0 * 0.36 * 0.4)).abs() < 1e-12);
    assert!((race(1, 3, 0.5) - 0.875).abs() < 1e-12);
    assert_eq!((race(0, 3, 0.1), race(2, 0, 0.9)), (1.0, 0.0));
}

#[test]
fn every_fault_has_drills_on_every_table() {
    use super::fault::Fault::*;
    let faults = [
        PlainPot,
        ThinCut,
        LongPot,
        RailShot,
        Combination,
        Bank,
        Escape,
        Jump,
        InOff,
        Position,
        Safety,
        Carom,
    ];
    for fault in faults {
        for game in [Game::NineBall, Game::Snooker] {
            assert!(!fault.drills(game.table()).is_empty(), "{fault:?} at {game}");
        }
    }
}

#[test]
fn a_ball_in_the_jaws_is_advised_in_a_players_words() {
    let places = [("cue", 0.0, 0.1), ("9", 0.0, 0.55)];
    let best =
        shots(&standing(json!({"game": "nine-ball", "balls": balls(&places)})), 3.0, 1).remove(0);
    assert_eq!(best.intent, Intent::Pot { ball: "9".parse().unwrap(), pocket: Pocket::SideLeft });
    assert!(best.sentence.starts_with("Pot the 9 in the side-left pocket: "), "{}", best.sentence);
    assert!(best.strike.side.abs() < 0.1 && best.strike.speed < 2.0, "{}", best.sentence);
}

#[test]
fn the_opponents_hanging_game_ball_is_followed_in() {
    let places = [
        ("cue", 0.9, 0.3),
        ("9", 1.25, 0.615),
        ("1", -1.1, 0.1),
        ("2", -0.8, -0.5),
        ("4", -1.2, -0.2),
    ];
    let position = json!({"game": "one-pocket", "pocket": "foot-right", "score": [4, 7], "balls": balls(&places)});
    let mut game = standing(position);
    let advice = shots(&game, 4.0, 3);
    assert!(
        advice[0].sentence.starts_with("Take a foul, and follow the 9"),
        "{}",
        advice[0].sentence
    );
    assert!(advice[0].chance > 0.7 && advice[1..].iter().all(|it| !it.sentence.contains("foul")));
    advice[0].commands(&game).into_iter().for_each(|command| game.send(command).unwrap());
    assert_eq!((game.winner(), game.score()), (None, [3, 7]));
}

#[test]
fn a_player_who_is_walled_in_after_the_break_pushes_out() {
    let wall = [
        ("3", -0.93, 0.0),
        ("4", -0.97, 0.062),
        ("5", -0.97, -0.062),
        ("6", -1.04, 0.06),
        ("7", -1.04, -0.06),
    ];
    let places = [&[("cue", -1.0, 0.0), ("1", 1.2, 0.1), ("9", 0.6, 0.0)], &wall[..]].concat();
    let position = |game: &str| json!({"game": game, "push_out": true, "balls": balls(&places)});
    let best = shots(&standing(position("nine-ball")), 4.0, 1).remove(0);
    assert_eq!(serde_json::to_value(best).unwrap()["kind"], "push-out");
    let elsewhere = serde_json::from_value::<PositionFile>(position("straight-pool")).unwrap();
    assert!(elsewhere.stage().unwrap_err().starts_with("push_out: "));
}
