//! Playing with fingers, as a touch screen reports them.

use chalklight_core::game::Setup;
use chalklight_core::prelude::*;
use chalklight_core::table::Game;
use egui::{Event, Modifiers, PointerButton, Pos2, TouchDeviceId, TouchId, TouchPhase, Vec2, vec2};

use super::headless::Headless;
use crate::regions::{LIFT, TARGET};
use crate::{Action, PreferencesAction};

fn phones() -> [Headless; 3] {
    [[390.0, 844.0], [844.0, 390.0], [1280.0, 720.0]].map(|size| {
        let mut player = Headless::new(Setup::new(Game::NineBall, 1));
        player.size = size.into();
        player.act_all(vec![PreferencesAction::SetPlanView(true).into(), Action::UseTouch(true)]);
        player.controls();
        player
    })
}

/// Finger 0 is also reported as a mouse.
fn touch(player: &mut Headless, id: u64, phase: TouchPhase, pos: Pos2) {
    let mut events = vec![Event::Touch {
        device_id: TouchDeviceId(0),
        id: TouchId(id),
        phase,
        pos,
        force: None,
    }];
    let button = |pressed| Event::PointerButton {
        pos,
        button: PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    };
    events.extend(match phase {
        _ if id != 0 => vec![],
        TouchPhase::Start => vec![Event::PointerMoved(pos), button(true)],
        TouchPhase::Move => vec![Event::PointerMoved(pos)],
        TouchPhase::End => vec![button(false), Event::PointerGone],
        TouchPhase::Cancel => vec![Event::PointerGone],
    });
    player.frame(events, 0.0);
}

/// Puts a finger down at `from`, and moves it by each of the `moves`. It gives where the finger is.
fn hold(player: &mut Headless, from: Pos2, moves: &[Vec2]) -> Pos2 {
    touch(player, 0, TouchPhase::Start, from);
    moves.iter().fold(from, |at, &by| {
        (1..=10).for_each(|step| touch(player, 0, TouchPhase::Move, at + by * step as f32 / 10.0));
        at + by
    })
}

fn drag(player: &mut Headless, from: Pos2, moves: &[Vec2]) {
    let to = hold(player, from, moves);
    touch(player, 0, TouchPhase::End, to);
}

fn ball(player: &mut Headless, id: &str) -> Pos2 {
    serde_json::from_value::<[f32; 2]>(player.status("balls")[id]["pixel"].clone()).unwrap().into()
}

fn aim(player: &mut Headless) -> f64 {
    player.status("strike")["aim"].as_f64().unwrap()
}

#[test]
fn a_drag_turns_the_cue_with_the_finger_and_never_shoots() {
    for mut player in phones() {
        let (cue, apex) = (ball(&mut player, "cue"), ball(&mut player, "1"));
        let (ahead, before) = ((apex - cue).normalized(), aim(&mut player));
        drag(&mut player, cue + ahead * 150.0, &[ahead.rot90() * 40.0]);
        let turned = libm::remainder(aim(&mut player) - before, 360.0);
        assert!((10.0..16.0).contains(&turned), "{turned}");
        drag(&mut player, apex, &[cue - apex]);
        assert_eq!(player.game().shots(), 0);

        drag(&mut player, apex + ahead.rot90() * 4.0 - ahead * 18.0, &[]);
        assert!(
            libm::remainder(aim(&mut player) - before, 360.0).abs() < 0.01,
            "a tap beside a ball aims at it"
        );
        let wheel = player.control("stroke.wheel").rect;
        drag(&mut player, wheel.center(), &[Vec2::splat(50.0)]);
        assert!((libm::remainder(aim(&mut player) - before, 360.0) + 1.0).abs() < 0.11);
    }
}

#[test]
fn only_a_pull_that_is_let_go_shoots() {
    for mut player in phones() {
        let (grip, pull) = (player.control("stroke.power").rect.center(), vec2(0.0, 100.0));
        drag(&mut player, grip, &[pull, -pull]);
        let at = hold(&mut player, grip, &[pull]);
        touch(&mut player, 0, TouchPhase::Cancel, at);
        let at = hold(&mut player, grip, &[pull]);
        [TouchPhase::Start, TouchPhase::End]
            .into_iter()
            .for_each(|it| touch(&mut player, 1, it, at - vec2(200.0, 0.0)));
        touch(&mut player, 0, TouchPhase::End, at);
        assert_eq!(player.game().shots(), 0);

        let at = hold(&mut player, grip, &[pull]);
        assert!((0.25..0.4).contains(&player.status("power").as_f64().unwrap()));
        touch(&mut player, 0, TouchPhase::End, at);
        assert_eq!(player.game().shots(), 1);
    }
}

#[test]
fn a_finger_carries_the_cue_ball_and_the_tip_above_itself() {
    for mut player in phones() {
        let cue = ball(&mut player, "cue");
        drag(&mut player, cue + vec2(TARGET / 2.0 - 2.0, 0.0), &[vec2(-40.0, LIFT + 20.0)]);
        assert!(ball(&mut player, "cue").distance(cue + vec2(-20.0, 20.0)) < 1.5);

        let spin = player.control("stroke.spin").rect.center();
        drag(&mut player, spin, &[]);
        let middle = player.control("dial.tip").rect.center();
        drag(&mut player, middle, &[vec2(30.0, LIFT)]);
        assert_eq!(player.status("tip"), "right");
    }
}

#[test]
fn a_pinch_zooms_about_its_middle_and_a_shot_shows_the_whole_table_again() {
    for mut player in phones() {
        let [nine, cue] = ["9", "cue"].map(|id| ball(&mut player, id));
        let (before, spread) = (aim(&mut player), vec2(30.0, 0.0));
        for (phase, times) in
            [(TouchPhase::Start, 1.0), (TouchPhase::Move, 2.0), (TouchPhase::End, 2.0)]
        {
            touch(&mut player, 0, phase, nine + spread * times);
            touch(&mut player, 1, phase, nine - spread * times);
        }
        assert!(ball(&mut player, "9").distance(nine) < 3.0 && aim(&mut player) == before);
        assert!((ball(&mut player, "cue").distance(nine) / cue.distance(nine) - 2.0).abs() < 0.03);
        player.tap(egui::Key::Space);
        (0..10).for_each(|_| player.frame(Vec::new(), 0.2));
        assert_eq!(player.client.model().camera.zoom, Default::default());
    }
}
