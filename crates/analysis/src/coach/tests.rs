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
    use super::review::fault::Fault::*;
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
    assert!(best.strike.side.abs() < 0.1 && best.strike.speed < 2.2, "{}", best.sentence);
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

#[test]
fn the_best_pot_and_the_best_safety_are_both_given_and_a_close_call_goes_to_the_pot() {
    let places = [("cue", -0.3, 0.0), ("5", 0.6, 0.25), ("7", -0.6, -0.3), ("9", 0.9, -0.3)];
    let game = standing(json!({"game": "nine-ball", "balls": balls(&places)}));
    for level in [1.0, 2.0, 3.0, 5.0] {
        let advice = shots(&game, level, 2);
        let [pot, safety] =
            ["Pot", "Safety"].map(|kind| advice.iter().find(|it| it.label() == kind).unwrap());
        if safety.win_chance < pot.win_chance + 0.03 && pot.chance > 0.1 {
            assert_eq!(advice[0].label(), "Pot", "{level}");
        }
        assert_eq!(shots(&game, level, 1)[0].sentence, advice[0].sentence);
    }
}

#[test]
fn the_review_gives_the_shot_that_the_coach_gave_at_the_table() {
    let mut game =
        Match::new(Setup::new(Game::NineBall, 4).with_each([None, Some(5)], Setup::set_level))
            .unwrap();
    let mut live = Vec::new();
    while game.shots() < 5 {
        live.extend(shots(&game, 2.5, 3).first().map(|it| it.sentence.clone()));
        take_turn(&mut game, &mut Computer::new(Level::ALL[1])).unwrap();
    }
    let hands = [Some(Hand::new(2.5)); 2];
    let review =
        review(&Recording::of(&game), hands, &Progress::default(), &Cancel::default()).unwrap();
    assert_eq!(
        Vec::from_iter(review.shots.iter().map(|it| it.best.clone().unwrap().sentence)),
        live
    );
}

#[test]
fn the_players_own_stroke_is_judged_as_it_is_given() {
    let places = [("cue", 0.0, 0.0), ("9", 0.0, 0.35)];
    let game = standing(json!({"game": "nine-ball", "balls": balls(&places)}));
    let judged = |aim, top| {
        let stroke = (Strike::new(2.0, aim).with_tip(0.0, top), None);
        judge(&game, Hand::USUAL, stroke, &Cancel::default()).unwrap()
    };
    let [stop, wide, follow, away] =
        [judged(90.0, -0.2), judged(92.5, -0.2), judged(90.0, 0.4), judged(-20.0, 0.0)];
    assert!(
        stop.chance > 0.9 && stop.win_chance > 0.9 && stop.why == "This wins the rack.",
        "{stop:?}"
    );
    assert!(wide.chance < 0.2 && wide.sentence.ends_with("too far left."), "{}", wide.sentence);
    assert_eq!([follow.label(), away.label()], ["Foul"; 2]);
    assert!(follow.win_chance < 0.5);
}

/// The review of a hopeless bank at the 1, with the 2 over a pocket.
fn review_of_a_rash_shot() -> (Match, Review) {
    let places = [
        ("cue", 0.5, 0.1),
        ("1", -0.6, 0.15),
        ("2", 1.15, 0.52),
        ("8", 0.6, -0.3),
        ("9", -1.1, 0.5),
    ];
    let position =
        json!({"game": "eight-ball", "casual": true, "group": "solids", "balls": balls(&places)});
    let before = standing(position);
    let mut game = before.clone();
    game.send(Command::shoot(game.raised(Strike::new(3.0, 177.0)))).unwrap();
    game.note_intent(Some(Intent::Pot { ball: "1".parse().unwrap(), pocket: Pocket::SideRight }));
    let hands = [Some(Hand::USUAL); 2];
    (
        before,
        review(&Recording::of(&game), hands, &Progress::default(), &Cancel::default()).unwrap(),
    )
}

#[test]
fn a_hopeless_try_is_blamed_with_its_reason_and_comes_back_as_a_puzzle() {
    let (before, review) = review_of_a_rash_shot();
    let shot = &review.shots[0];
    assert_eq!(shot.blame, Some(super::review::Blame::Choice));
    assert!(shot.comment.contains("there was a shot that does so"), "{}", shot.comment);
    assert_eq!(
        (review.takeaways[0].title.as_str(), &review.takeaways[0].shots[..]),
        ("Choosing the wrong shot", &[1][..])
    );

    let link = chalklight_core::link::Link::read(&review.puzzles[0][0]).unwrap();
    let is_solved_by = |commands: Vec<Command>| {
        let mut game = link.position().unwrap();
        commands.into_iter().for_each(|command| game.send(command).unwrap());
        puzzle::solves(&game, link.exercise().puzzle.unwrap()).unwrap().0
    };
    assert!(is_solved_by(shot.best.as_ref().unwrap().commands(&before)));
    assert!(!is_solved_by(vec![Command::shoot(shot.strike.clone())]));
}

#[test]
fn the_course_of_a_rack_is_shown_between_players_of_whom_one_is_sure_to_win() {
    let hands = [1.0, 5.0].map(|it| Some(Hand::new(it)));
    let recording = Recording::of(&played(Game::NineBall, 2, 3, 12));
    let review = review(&recording, hands, &Progress::default(), &Cancel::default()).unwrap();
    let mean = |of: fn(&ShotReview) -> f64| {
        review.shots.iter().map(of).sum::<f64>() / review.shots.len() as f64
    };
    assert!(mean(|it| it.to_win[0]) < 0.15 && mean(|it| it.course[0]) > 0.3);
}

#[test]
fn a_diagram_shows_stripes_the_d_whose_pocket_is_whose_and_every_ball_that_moves() {
    let drawn = |position: Value| {
        let question = Question::from_json(&position.to_string()).unwrap();
        question.shots(Hand::USUAL, 1, &Cancel::default()).diagram(None)
    };
    let opening = |game| drawn(json!({"game": game, "rack": {"game": game}}));
    let rack = opening("eight-ball");
    assert!(
        rack.matches("class=\"path\"").count() >= 15
            && rack.matches("class=\"stripe\"").count() >= 7
    );
    assert_eq!(rack.matches("class=\"diamond\"").count(), 18);
    assert!(opening("snooker").contains("class=\"d\""));
    let places = [("cue", 0.0, 0.0), ("3", 0.9, -0.4), ("4", 0.2, 0.3)];
    let own = drawn(
        json!({"game": "one-pocket", "pocket": "foot-right", "score": [6, 6], "balls": balls(&places)}),
    );
    // SVG's y runs down, so the right of the table has positive values.
    let is_on_the_right = |words| {
        !own.lines().find(|it| it.contains(words) && it.contains("owner")).unwrap().contains(" -")
    };
    assert!(is_on_the_right("your pocket") && !is_on_the_right("their pocket"));
}
