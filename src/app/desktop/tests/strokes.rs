//! The two ways to play a stroke with the mouse, and sighting.

use chalklight_client::MotionSample;
use chalklight_core::game::Setup;
use chalklight_core::prelude::*;
use chalklight_core::table::Game;
use egui::{Event, Key, RawInput, pos2, vec2};
use glam::DVec2;

use super::player::Player;

/// The 1 is 1.2 m from the cue ball and 0.9 m from the corner pocket, dead in line.
const LONG_POT: &str = r#"{"balls": [{"id": "cue", "position": [-0.61, -0.325]}, {"id": "1", "position": [0.46, 0.218]}],
    "strike": {"speed": 2, "aim": 26.907}}"#;

#[test]
fn the_same_pull_gives_the_same_speed_wherever_it_begins() {
    let speeds = [60.0, 300.0, 480.0].map(|y| {
        let mut player = Player::new(Setup::new(Game::EightBall, 1));
        player.drag(pos2(200.0, y), pos2(200.0, y + 100.0));
        player.strike().speed
    });
    assert_eq!(speeds, [speeds[0]; 3]);
}

#[test]
fn an_aiming_drag_that_dips_aims_and_a_pull_that_strays_aside_does_not_shoot() {
    for (dip, turn) in [(12.0, 12.0), (45.0, 12.0), (120.0, 0.0)] {
        let mut player = Player::new(Setup::new(Game::EightBall, 1));
        let start = (player.aim(), player.status()["power"].clone());
        let from = pos2(200.0, 250.0);
        player.button(from, true);
        for step in [vec2(1.0, 10.0), vec2(4.0, dip), vec2(60.0, dip), vec2(120.0, dip)] {
            player.send(Event::PointerMoved(from + step));
        }
        player.button(from + vec2(120.0, dip), false);
        assert_eq!((player.game().shots(), &player.status()["power"]), (0, &start.1), "{dip}");
        assert!((player.aim() - (start.0 - turn)).abs() < 1e-6, "{dip}: {}", player.aim());
    }
}

#[test]
fn pulling_the_cue_by_its_tip_shoots_and_leaves_the_cue_ball_where_it_was() {
    for (view, to_tip, back) in
        [("Cue", vec2(0.0, 16.0), vec2(0.0, 90.0)), ("Above", vec2(-9.0, 0.0), vec2(-90.0, 0.0))]
    {
        let mut player = Player::new(Setup::new(Game::EightBall, 1));
        if view == "Above" {
            player.click("View");
        }
        let balls = player.game().balls();
        let tip = player.place("/balls/cue/pixel") + to_tip;
        player.drag(tip, tip + back);
        assert_eq!(player.game().last_shot().expect(view).shot.balls, balls);
    }
}

fn with_the_mouse_stroke(mut player: Player) -> Player {
    for label in ["Menu", "Settings", "Mouse stroke", "Back", "Resume"] {
        player.click(label);
    }
    player
}

/// A mouse's reports, 500 a second: two feathers, a backswing, and a push that gathers pace. It
/// strays to the right by `slant` of its length.
fn trace(pace: f64, slant: f64) -> Vec<MotionSample> {
    let place = |time: f64| match time {
        ..0.8 => DVec2::Y * 120.0 * (time * std::f64::consts::PI / 0.4).sin().powi(2),
        ..1.3 => DVec2::Y * 800.0 * (time - 0.8),
        _ => {
            let pushed = 400.0 * ((time - 1.3) * pace / 0.2).powi(2);
            DVec2::new(slant * pushed, 400.0 - pushed)
        }
    };
    let times = (1..1000).map(|step| f64::from(step) / 500.0);
    times.map(|time| MotionSample { time, place: place(time).round() }).collect()
}

/// Hands `trace` over as the window does, at so many frames a second.
fn replay(player: &mut Player, trace: &[MotionSample], rate: f64) {
    let from = pos2(200.0, 150.0);
    player.button(from, true);
    let mut waiting = Vec::new();
    for frame in trace.chunk_by(|one, next| (one.time * rate).floor() == (next.time * rate).floor())
    {
        waiting.extend_from_slice(frame);
        if player.desktop.client.is_swinging() {
            player.desktop.update(chalklight_client::Event::Swing(std::mem::take(&mut waiting)));
        }
        let pointer =
            |report: &MotionSample| from + vec2(report.place.x as f32, report.place.y as f32);
        let events = frame.iter().map(pointer).map(Event::PointerMoved).collect();
        player.step(RawInput { events, ..RawInput::default() }, rate.recip());
    }
    player.button(from, false);
    player.rest();
}

#[test]
fn a_trace_gives_one_stroke_at_20_and_144_frames_a_second_and_a_crooked_one_misses_a_long_pot() {
    for (slant, is_potted) in [(0.0, true), (0.2, false)] {
        let [slow, fast] = [20.0, 144.0].map(|rate| {
            let mut player = with_the_mouse_stroke(Player::practising(LONG_POT));
            replay(&mut player, &trace(1.0, slant), rate);
            assert_eq!(player.game().shots(), 1);
            let outcome = &player.game().last_shot().unwrap().outcome;
            let ball = outcome.balls.iter().find(|ball| ball.id == "1").unwrap();
            assert_eq!(ball.pocket.is_some(), is_potted, "{:?}", player.strike());
            player.strike()
        });
        assert_eq!(slow, fast);
        assert!(
            (slow.speed - 2.0).abs() < 0.05 && (slow.side - 1.2 * slant).abs() < 0.01,
            "{slow:?}"
        );
    }
}

#[test]
fn letting_go_in_a_mouse_stroke_plays_nothing() {
    let mut player = with_the_mouse_stroke(Player::practising(LONG_POT));
    let before = player.status()["strike"].clone();
    replay(&mut player, &trace(1.0, 0.2)[..700], 60.0);
    assert_eq!((player.game().shots(), &player.status()["strike"]), (0, &before));
}

#[test]
fn calibration_makes_the_players_middle_stroke_a_medium_one_and_is_remembered() {
    let mut player = with_the_mouse_stroke(Player::new(Setup::new(Game::Practice, 1)));
    for label in ["Menu", "Settings", "Calibrate with three strokes"] {
        player.click(label);
    }
    for (index, pace) in [3.0, 0.5, 0.7].into_iter().enumerate() {
        assert!(player.messages().contains(&format!("Stroke {} of 3", index + 1)));
        replay(&mut player, &trace(pace, 0.0), 60.0);
    }
    assert!(player.game().shots() == 0 && player.messages().contains("calibrated"));
    let mut player = player.restart();
    replay(&mut player, &trace(0.7, 0.0), 60.0);
    assert!((player.strike().speed - 2.0).abs() < 0.1, "{:?}", player.strike());
}

#[test]
fn the_tip_catches_at_the_chalks_limit_and_beyond_it_the_player_is_told_of_a_miscue() {
    for (reach, miscues) in [(80.0, false), (110.0, true)] {
        let mut player = Player::new(Setup::new(Game::Practice, 1));
        player.click("Spin");
        let centre = player.place("/controls/Tip");
        player.drag(centre, centre + vec2(0.0, reach));
        player.click("Done");
        player.tap(Key::Space);
        player.rest();
        assert!(player.strike().top <= -0.5, "{:?}", player.strike());
        assert_eq!(player.messages().contains("Miscue"), miscues);
    }
}

#[test]
fn the_jump_cue_is_shorter_goes_back_after_a_shot_and_is_refused_at_snooker() {
    let length = |player: &mut Player| {
        let snapshot = player.desktop.client.model().snapshot();
        player.desktop.platform.scenes.build(&snapshot, &Default::default()).props[0]
            .model
            .bounds()
            .high
            .x
    };
    let mut player = Player::new(Setup::new(Game::Practice, 1));
    let playing = length(&mut player);
    player.tap(Key::F10);
    assert!(length(&mut player) < playing - 0.3);
    player.tap(Key::Space);
    player.rest();
    assert_eq!(
        (player.strike().cue, length(&mut player)),
        (chalklight_core::sim::Cue::Jump, playing)
    );

    let mut player = Player::new(Setup::new(Game::Snooker, 1));
    player.tap(Key::F10);
    assert!(
        player.messages().contains("not allowed") && player.status()["strike"]["cue"].is_null()
    );
}

#[test]
fn sighting_enlarges_the_far_ball_and_slows_the_aim_while_its_key_is_held() {
    let mut player = Player::practising(LONG_POT);
    let usual = player.desktop.client.model().snapshot().camera;
    player.send(player.key(Key::Backtick, true));
    player.rest();
    let magnification = player.status()["magnification"].as_f64().unwrap();
    assert!(magnification > 4.0, "{magnification}");
    let window = egui::Rect::from_min_size(egui::Pos2::ZERO, player.size);
    assert!(
        ["cue", "1"].iter().all(|id| window.contains(player.place(&format!("/balls/{id}/pixel"))))
    );

    let start = player.aim();
    player.drag(pos2(200.0, 300.0), pos2(250.0, 300.0));
    assert!((player.aim() - (start - 5.0 / magnification)).abs() < 1e-4);
    player.send(player.key(Key::Backtick, false));
    player.rest();
    assert_eq!(player.desktop.client.model().snapshot().camera.field_of_view, usual.field_of_view);
}
