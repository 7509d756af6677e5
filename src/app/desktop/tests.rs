//! The game driven by mouse and keys, with no window.

mod career;
mod chooser;
mod coach;
mod drills;
mod guides;
mod home;
mod layouts;
mod menus;
mod monkey;
mod online;
mod pad;
mod player;
mod questions;
mod saving;
mod staging;
mod strokes;

use chalklight_client::PreferencesAction;
use chalklight_core::game::Setup;
use chalklight_core::prelude::*;
use chalklight_core::table::Game;
use egui::{Key, vec2};
use player::Player;

#[test]
fn the_mouse_aims_to_a_hundredth_of_a_degree_and_a_stroke_can_be_cancelled() {
    let mut player = Player::new(Setup::new(Game::EightBall, 1));
    let start = player.aim();
    let from = egui::pos2(300.0, 300.0);
    player.drag(from, from + vec2(50.0, 4.0));
    player.shift = true;
    player.drag(from, from - vec2(1.0, 0.0));
    player.tap(Key::ArrowLeft);
    player.shift = false;
    assert!((player.aim() - (start - 5.0 + 0.02)).abs() < 1e-9);

    let cancels: [fn(&mut Player); 3] = [
        |player| player.tap(Key::Escape),
        |player| player.send(egui::Event::PointerMoved(egui::pos2(300.0, 305.0))),
        |player| player.send(egui::Event::WindowFocused(false)),
    ];
    for cancel in cancels {
        player.button(from, true);
        player.send(egui::Event::PointerMoved(from + vec2(0.0, 90.0)));
        assert_eq!(player.status()["drawn_back"], true);
        cancel(&mut player);
        player.button(from, false);
        assert_eq!((player.game().shots(), &player.status()["power"]), (0, &0.9.into()));
    }
    player.drag(from, from + vec2(3.0, 200.0));
    assert_eq!(player.game().shots(), 1);
}

#[test]
fn keys_alone_place_the_ball_set_the_stroke_and_shoot() {
    let mut player = Player::new(Setup::new(Game::EightBall, 1));
    let start = player.game().balls()[0].position;
    use Key::{ArrowDown, ArrowRight, ArrowUp, B, E, I, L, Space};
    for key in [B, ArrowUp, ArrowUp, Space, I, I, L, E, E, ArrowDown, ArrowRight] {
        player.tap(key);
    }
    let strike = player.status()["strike"].clone();
    player.tap(Space);
    let shot = &player.game().last_shot().unwrap().shot;
    assert_eq!(shot.balls[0].position, [start[0], start[1] + 0.024]);
    assert_eq!(serde_json::to_value(&shot.strike).unwrap(), strike);
    assert!(
        strike["top"] == 0.1 && strike["side"] == 0.05 && strike["elevation"].as_f64() > Some(4.0)
    );
}

#[test]
fn a_ball_dragged_past_the_head_string_goes_back_and_the_player_is_told() {
    let mut player = Player::new(Setup::new(Game::EightBall, 1));
    player.click("View");
    let cue = player.place("/balls/cue/pixel");
    player.drag(cue, cue + vec2(200.0, 0.0));
    assert_eq!(player.place("/balls/cue/pixel"), cue);
    assert!(player.messages().contains("must be behind the head string"));
    player.drag(cue, cue + vec2(-30.0, 40.0));
    assert!(player.place("/balls/cue/pixel").distance(cue + vec2(-30.0, 40.0)) < 1.5);
}

#[test]
fn the_frame_rate_changes_neither_the_match_nor_how_the_balls_lie() {
    let [slow, fast] = [0.31, 0.013].map(|frame| {
        let mut player = Player::new(Setup::new(Game::NineBall, 3));
        player.frame = frame;
        player.tap(Key::Space);
        player.rest();
        assert_eq!(player.game().shots(), 1);
        player.desktop.client.model().session.balls()
    });
    assert_eq!(slow, fast);
}

#[test]
fn a_ball_hanging_in_the_jaws_is_foreseen_to_drop_there() {
    let mut player = Player::new(Setup::new(Game::Practice, 1));
    let shot = r#"{"balls": [{"id": "cue", "position": [-0.98, -0.45]}, {"id": "8", "position": [-1.2527, 0.6138]}],
      "strike": {"speed": 1.6, "aim": 105.9, "top": -0.3, "elevation": 10}}"#;
    let path = player.home.join("hanger.json");
    std::fs::write(&path, shot).unwrap();
    player.drop_file(path);
    player.rest();
    let guide = player.desktop.client.model().session.guide().unwrap();
    assert_eq!(guide.onward[1].pocket, Some(chalklight_core::table::Pocket::HeadLeft));
}

#[test]
fn the_cue_rises_over_a_ball_behind_whatever_was_played_before() {
    let mut player = Player::new(Setup::new(Game::Practice, 1));
    let path = player.home.join("hampered.json");
    let shot = r#"{"balls": [{"id": "cue", "position": [0.5, 0.2]}, {"id": "4", "position": [0.4, 0.2]}],
      "strike": {"speed": 1, "aim": 0}}"#;
    std::fs::write(&path, shot).unwrap();
    for _ in 0..4 {
        player.tap(Key::Space);
        player.drop_file(path.clone());
        player.rest();
        assert_eq!(player.status()["strike"]["elevation"], 21.0);
    }
    player.tap(Key::Space);
    assert_eq!(player.game().last_shot().unwrap().shot.strike.as_ref().unwrap().elevation, 21.0);
}

#[test]
fn a_match_from_the_menu_opens_with_a_lag_that_the_computer_plays_too() {
    let mut player = Player::new(Setup::new(Game::EightBall, 1));
    player.tap(Key::Escape);
    for label in ["New match", "Blackball", "Computer", "Lag for it", "Start the match"] {
        player.click(label);
    }
    assert!(player.messages().contains("Lag:"), "{}", player.messages());
    // Hard enough to meet the foot cushion twice.
    (0..12).for_each(|_| player.tap(Key::ArrowUp));
    player.tap(Key::Space);
    player.rest();
    let steps = player.game().steps();
    let choice = steps
        .iter()
        .find(|step| matches!(step.command(), chalklight_core::game::Command::Choose(_)))
        .unwrap();
    assert_eq!((choice.seat().index(), player.game().setup().game), (1, Game::Blackball));
}

#[test]
fn a_win_turns_the_camera_to_the_sky_until_a_click_but_not_with_reduced_motion() {
    for calm in [false, true] {
        let mut player = Player::new(Setup::new(Game::EightBall, 1));
        let mut preferences = player.desktop.client.model().preferences.clone();
        preferences.display.reduced_motion = calm;
        player.act(PreferencesAction::Replace(Box::new(preferences)).into());
        player.tap(Key::Space);
        player.click_all(&["Menu", "Concede", "Concede the match"]);
        assert_eq!(player.status()["view"], if calm { "watching" } else { "sky" });
        player.drag(egui::pos2(700.0, 300.0), egui::pos2(700.0, 300.0));
        player.rest();
        assert_eq!(player.status()["view"], "watching");
        player.click("Play again");
        assert_eq!((player.game().shots(), player.game().turn().index()), (0, 1));
    }
}

#[test]
fn every_game_opens_aimed_at_a_ball_that_is_on() {
    for &game in Game::ALL {
        let player = Player::new(Setup::new(game, 2));
        let (_, ball) = player.desktop.client.model().session.guide().unwrap().ghost.unwrap();
        assert!(player.game().targets().contains(&ball), "{game}: {ball}");
    }
}

#[test]
fn a_dropped_model_loads_and_a_broken_one_is_named_while_the_game_goes_on() {
    let mut player = Player::new(Setup::new(Game::EightBall, 1));
    for (name, faces, loads) in [("broken.obj", "f 1 2 9", false), ("Whole.OBJ", "f 1 2 3", true)] {
        let path = player.home.join(name);
        std::fs::write(&path, format!("v 0 0 0\nv 1 0 0\nv 0 1 0\n{faces}\n")).unwrap();
        player.drop_file(path);
        while player.desktop.is_waiting() {
            player.rest();
        }
        assert_eq!(
            (player.desktop.platform.scenes.has_imports(), player.messages().contains(name)),
            (loads, !loads)
        );
    }
    player.tap(Key::Space);
    assert_eq!(player.game().shots(), 1);
}

#[test]
fn a_rebound_key_shoots_and_is_remembered() {
    let mut player = Player::new(Setup::new(Game::EightBall, 1));
    for label in ["Menu", "Settings", "Keys", "Shoot"] {
        player.click(label);
    }
    player.tap(Key::Home);
    let mut player = player.restart();
    player.tap(Key::Space);
    assert_eq!(player.game().shots(), 0);
    player.tap(Key::Home);
    assert_eq!(player.game().shots(), 1);
}

#[test]
fn a_replay_scrubs_and_plays_on_from_any_shot() {
    let mut player = Player::new(Setup::new(Game::Practice, 1));
    let positions = [(); 3].map(|()| {
        player.tap(Key::Space);
        player.rest();
        player.game().balls().to_vec()
    });
    player.tap(Key::U);
    player.tap(Key::Space);
    player.click_all(&["Scrubber", "Next", "Play on"]);
    assert_eq!((player.game().shots(), player.game().balls()), (2, positions[1].clone()));
}

#[test]
fn a_practice_position_is_saved_as_a_shot_file_and_opens_again() {
    let mut player = Player::new(Setup::new(Game::Practice, 1));
    for label in ["Set up", "Clear", "Ball 9", "Save", "Back"] {
        player.click(label);
    }
    let balls = player.game().balls().to_vec();
    let strike = player.status()["strike"].clone();
    assert_eq!(balls.len(), 2);
    player.tap(Key::Z);
    assert_eq!(player.game().balls().len(), 1);
    let path = player.desktop.client.model().library.positions[0].path.clone();
    let shot: chalklight_core::sim::Shot =
        serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
    assert_eq!(serde_json::to_value(shot.strike).unwrap(), strike);
    player.drop_file(path);
    assert_eq!(player.game().balls(), balls);
}

#[test]
fn one_dialog_is_open_at_a_time_and_escape_backs_out_by_steps() {
    let mut player = Player::new(Setup::new(Game::EightBall, 1));
    let open = |player: &mut Player| {
        player.rest();
        let status = player.status();
        let photo = if status["controls"]["Lens"].is_array() { "photo" } else { "" };
        status["screen"].as_str().unwrap_or(photo).to_owned()
    };
    use Key::{Escape, F1, F2, H, Space};
    for (key, expected) in [
        (Escape, "pause"),
        (H, "help"),
        (H, "pause"),
        (Escape, ""),
        (F1, "help"),
        (F2, "photo"),
        (Space, "photo"),
        (Escape, ""),
        (Escape, "pause"),
    ] {
        player.tap(key);
        assert_eq!(open(&mut player), expected, "{key:?}");
    }
    player.click_all(&["Settings", "Keys", "Shoot"]);
    for expected in ["keys", "pause", ""] {
        player.tap(Escape);
        assert_eq!(open(&mut player), expected);
    }
    assert_eq!(player.game().shots(), 0);
    player.tap(Space);
    assert_eq!(player.game().shots(), 1);
}

#[test]
fn the_stroke_panel_sets_the_tip_and_shoots() {
    let mut player = Player::new(Setup::new(Game::EightBall, 1));
    player.click("Spin");
    let tip = player.place("/controls/Tip") - vec2(0.0, 35.0);
    player.drag(tip, tip);
    player.click("Done");
    player.click("Power");
    let power = player.status()["power"].as_f64().unwrap();
    assert!((power - 0.5).abs() < 0.01 && player.game().shots() == 0, "{power}");
    let gauge = player.place("/controls/Power");
    player.drag(gauge - vec2(0.0, 60.0), gauge);
    let strike = player.game().last_shot().unwrap().shot.strike.clone().unwrap();
    assert!((strike.top - 0.25).abs() < 0.02 && strike.side == 0.0, "{strike:?}");
}
