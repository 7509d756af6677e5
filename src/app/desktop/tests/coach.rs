//! Advice at the table, and the review after a match.

use chalklight_analysis::ai::Computer;
use chalklight_analysis::prelude::*;
use chalklight_client::{Action, MatchAction};
use chalklight_core::game::{Command, Intent, Match, Phase, PositionFile, Seat, Setup};
use chalklight_core::link::Link;
use chalklight_core::noise::Level;
use chalklight_core::prelude::*;
use chalklight_core::replay::Recording;
use chalklight_core::seats::take_turn;
use chalklight_core::sim::Strike;
use chalklight_core::table::{Game, Pocket};
use egui::{Key, vec2};

use super::player::Player;

/// Two people's match, in which the player has an open shot.
fn after_the_break() -> Player {
    let setup = Setup::new(Game::NineBall, 1);
    let mut game = Match::new(setup.clone()).unwrap();
    while game.shots() < 2 || game.phase() != Phase::Shoot || game.in_hand().is_some() {
        take_turn(&mut game, &mut Computer::new(Level::new(3).unwrap())).unwrap();
    }
    let mut player = Player::new(setup);
    player.act(Action::Play(Box::new(game)));
    player.size = vec2(1400.0, 1000.0);
    player.frame = 0.5;
    player.rest();
    player
}

fn has_advice(player: &Player) -> bool {
    player.status()["control_ids"]["offer.shot.0"].is_array()
}

#[test]
fn a_match_is_marked_as_advised_only_once_the_player_agrees() {
    let mut player = after_the_break();
    player.click("Coach");
    player.rest();
    assert!(!has_advice(&player));
    player.click("Play alone");
    assert!(!player.game().setup().info().advised);

    player.tap(Key::F3);
    player.click("Ask anyway");
    player.rest();
    assert!(player.game().setup().info().advised);
    let first = player.aim();
    player.click("offer.shot.1");
    assert_ne!(player.aim(), first);

    player.tap(Key::Space);
    player.rest();
    assert!(!player.game().verdict().unwrap().is_foul());
    assert!(player.game().steps().last().unwrap().intent().is_some());
    assert!(!has_advice(&player));
}

#[test]
fn the_computers_intent_is_recorded_and_a_persons_plain_stroke_has_none() {
    let setup = Setup::new(Game::NineBall, 1);
    let mut computers = Player::new(
        updated!(Setup { first: Seat::B, ..setup }).with_each([None, Some(3)], Setup::set_level),
    );
    computers.frame = 0.5;
    computers.rest();
    let strokes = computers.game().steps().iter().filter(|step| step.verdict().is_some());
    let intents = Vec::from_iter(strokes.map(|step| step.intent()));
    assert!(!intents.is_empty() && !intents.contains(&None), "{intents:?}");

    let mut player = after_the_break();
    player.tap(Key::Space);
    let last = player.game().steps().last().unwrap();
    assert!(last.verdict().is_some() && last.intent().is_none());
}

#[test]
fn a_finished_match_is_reviewed_saved_and_its_better_shot_is_set_up_for_practice() {
    let mut player = after_the_break();
    player.click("Menu");
    player.click("Concede");
    player.click("Concede the match");
    player.rest();
    player.click("Review");
    while player.desktop.is_waiting() {
        player.rest();
    }
    player.rest();
    player.click("Save as a web page");
    let page = std::fs::read_to_string(
        player
            .desktop
            .library
            .root()
            .join("reviews")
            .read_dir()
            .unwrap()
            .next()
            .unwrap()
            .unwrap()
            .path(),
    )
    .unwrap();
    assert!(page.contains("<svg"));

    let reviewed = player.desktop.client.model().coaching.reviewed.as_ref().unwrap();
    let shots = reviewed.1.shots().iter().filter_map(|shot| shot.best.clone());
    let best = Vec::from_iter(shots);
    player.click("Try the coach's");
    player.rest();
    assert!(player.game().is_practice());
    assert!(best.iter().any(|best| best.shot.balls == player.game().balls()
        && (best.strike.aim - player.aim()).abs() < 1e-6));
}

#[test]
fn the_dial_names_the_same_spins_as_the_coach() {
    let mut player = after_the_break();
    player.tap(Key::F3);
    player.click("Ask anyway");
    let shot = player.desktop.client.model().session.advice().unwrap().shots[0].clone();
    assert!(
        shot.how.contains(player.status()["tip"].as_str().unwrap().split(' ').next_back().unwrap())
    );
    player.tap(Key::O);
    for expected in ["near centre", "right"] {
        player.tap(Key::L);
        assert_eq!(player.status()["tip"], expected);
    }
}

#[test]
fn the_players_own_stroke_is_judged_beside_the_coachs_and_set_up_again() {
    let mut player = after_the_break();
    let own = player.aim();
    player.tap(Key::F3);
    player.click("Ask anyway");
    assert_ne!(player.aim(), own);
    player.click("My shot?");
    player.rest();
    let shots = player.desktop.client.model().session.advice().unwrap().shots.clone();
    assert!(shots.len() > 1 && (shots[shots.len() - 1].strike.aim - own).abs() < 1e-6);
    assert!((player.aim() - own).abs() < 1e-6);
    player.click("caption.advice");
    assert_eq!(player.status()["screen"], "advice");
}

/// The review of a match in which the player has tried a hopeless bank, with another ball over a pocket.
fn reviewing_a_rash_shot() -> Player {
    let balls = [
        ("cue", [0.5, 0.1]),
        ("1", [-0.6, 0.15]),
        ("2", [1.15, 0.52]),
        ("8", [0.6, -0.3]),
        ("9", [-1.1, 0.5]),
    ];
    let balls = balls.map(|(id, at)| serde_json::json!({"id": id, "position": at}));
    let position = serde_json::json!({"game": "eight-ball", "casual": true, "group": "solids", "balls": balls});
    let (mut setup, state, _) =
        serde_json::from_value::<PositionFile>(position).unwrap().stage().unwrap();
    let mut player = Player::new(setup.clone());
    setup.set_name(Seat::A, player.desktop.client.model().player_name());
    let mut game = Match::standing_at(setup, state).unwrap();
    game.send(Command::shoot(game.raised(Strike::new(3.0, 177.0)))).unwrap();
    game.note_intent(Some(Intent::Pot { ball: "1".parse().unwrap(), pocket: Pocket::SideRight }));
    (player.size, player.frame) = (vec2(1400.0, 1000.0), 0.5);
    player.act(Action::Review(Box::new(Recording::of(&game))));
    while player.desktop.is_waiting() {
        player.rest();
    }
    player.rest();
    player
}

#[test]
fn a_review_shows_its_position_on_the_table_and_plays_either_shot_there() {
    let mut player = reviewing_a_rash_shot();
    let balls = |player: &Player| player.desktop.client.model().session.shown().balls_up().len();
    assert_eq!(balls(&player), 5);
    player.click("Play the coach's");
    player.rest();
    assert_eq!((balls(&player), &player.status()["screen"]), (4, &"review".into()));
    player.click("Play the shot");
    player.rest();
    assert_eq!(balls(&player), 5);
    player.tap(Key::Escape);
    player.rest();
    assert_eq!(balls(&player), 16);
}

#[test]
fn a_mistake_comes_back_as_a_puzzle_until_it_is_solved() {
    let player = reviewing_a_rash_shot();
    let best = player.desktop.client.model().coaching.reviewed.as_ref().unwrap().1.shots()[0]
        .best
        .clone()
        .unwrap();
    let mut player = player.restart_at_home();
    player.frame = 0.5;
    player.click_all(&["home.practice", "practice.puzzle.0"]);
    player.rest();
    for (strike, headline) in [(Strike::new(1.0, -90.0), "NOT YET"), (best.strike, "SOLVED")] {
        player.act(MatchAction::AimLike(strike).into());
        player.tap(Key::Space);
        player.rest();
        assert_eq!(player.status()["headline"], headline);
        player.click("offer.again");
    }
    let mut player = player.restart_at_home();
    player.click("home.practice");
    assert!(player.desktop.client.model().library.puzzles.is_empty());
}

#[test]
fn a_puzzle_of_version_1_opens() {
    let mut player = Player::new(Setup::new(Game::Practice, 1));
    player.drop_file(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/puzzles/version-1.json").into());
    player.rest();
    let link = player.desktop.client.model().link().unwrap();
    assert_eq!(link.exercise().puzzle.map(|it| it.chance), Some(0.6));
    assert_eq!(player.status()["caption"], link.exercise().note);
}

#[test]
fn a_drill_is_made_on_the_practice_table_and_played_from_its_file() {
    let shot = r#"{"game": "nine-ball", "units": "diamonds", "strike": {"speed": 1.5, "aim": 90, "top": -0.3},
        "balls": [{"id": "cue", "position": [4, 2]}, {"id": "9", "position": [4, 3.2]}]}"#;
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("shot.json"), shot).unwrap();
    let mut player = Player::new(Setup::new(Game::Practice, 1));
    (player.size, player.frame) = (vec2(1400.0, 1000.0), 0.5);
    player.drop_file(folder.path().join("shot.json"));
    player.rest();
    let strike = Strike::new(1.5, 90.0).with_tip(0.0, -0.3);
    player.click_all(&["offer.set-up", "set-up.drill", "set-up.save-position"]);
    player.rest();
    let path = player.desktop.client.model().library.positions[0].path.clone();
    let file: PositionFile =
        serde_json::from_str(&std::fs::read_to_string(&path).unwrap()).unwrap();
    let stated = file.read(&Default::default()).unwrap();
    assert_eq!(
        (stated.game.setup().game, stated.exercise.goal.unwrap().pocket),
        (Game::NineBall, Some(Pocket::SideLeft))
    );

    let url = Link::of_stated(stated).unwrap().url("https://example.org/");
    for is_a_link in [false, true] {
        if is_a_link {
            player.act(Action::open_link(&url))
        } else {
            player.drop_file(path.clone())
        }
        player.rest();

        player.act(MatchAction::AimLike(strike.clone()).into());
        player.tap(Key::Space);
        player.rest();
        assert_eq!(player.status()["headline"], "MADE");
    }
}
