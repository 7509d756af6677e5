//! What the window asks before something that cannot be undone, and how clicks are taken.

use chalklight_client::settings::Shortcut;
use chalklight_client::{Action, Hosting, OnlineRequest, PreferencesAction, Venue};
use chalklight_core::game::{Assistance, Match, Phase, Seat, Setup};
use chalklight_core::prelude::*;
use chalklight_core::replay::Recording;
use chalklight_core::rules::Id;
use chalklight_core::table::Game;
use egui::{Event, Key, RawInput, vec2};
use glam::DVec2;

use super::player::Player;
use crate::app::Launch;

fn question(player: &Player) -> String {
    player.status()["question"]["text"].as_str().unwrap_or_default().to_owned()
}

/// Clicks twice at the control's place, whatever comes to lie there.
fn double_click(player: &mut Player, label: &str) {
    player.rest();
    let at = player.place(&format!("/controls/{label}"));
    for _ in 0..2 {
        player.drag(at, at);
        player.rest();
    }
}

fn after_the_break(setup: Setup) -> Player {
    let mut player =
        Player::new(setup.with_each(["Ann", "Bo"].map(str::to_owned), Setup::set_name));
    player.frame = 0.5;
    player.tap(Key::Space);
    player.rest();
    player
}

/// Eight-ball with the 8 hanging over a side pocket, the cue ball straight behind it, and nothing
/// else on the table.
fn on_the_eight(guide: Assistance) -> Player {
    let setup = Setup::new(Game::EightBall, 1).with_each([guide; 2], Setup::set_guide);
    let mut game = Match::new(setup.clone()).unwrap();
    let position = &mut game.state_mut().position;
    let eight = Id::parse("8").unwrap();
    let places = [(Id::CUE, DVec2::new(0.0, 0.25)), (eight, DVec2::new(0.0, 0.55))];
    position.layout = places.into_iter().collect();
    position.in_hand = None;
    position.is_break = false;
    let mut player = Player::new(setup);
    player.act(Action::Play(Box::new(game)));
    player.rest();
    (0..5).for_each(|_| player.tap(Key::K));
    player
}

#[test]
fn a_concession_names_who_loses_what_and_no_repeated_input_agrees_to_it() {
    for (game, stake) in [(Game::NineBall, "match"), (Game::Snooker, "frame")] {
        let mut player = after_the_break(updated!(Setup { race: 3, ..Setup::new(game, 3) }));
        let (steps, loser) = (player.game().steps().len(), player.game().turn());
        let name = player.game().setup().name(loser).to_owned();
        player.click("Menu");
        double_click(&mut player, "Concede");
        for key in [Key::Enter, Key::Space, Key::Num1, Key::Num2] {
            (0..2).for_each(|_| player.tap(key));
        }
        assert!(question(&player).starts_with(&format!("{name} concedes the {stake}")));
        player.tap(Key::Escape);
        assert_eq!((question(&player), player.game().steps().len()), (String::new(), steps));

        player.click("Concede");
        player.click(&format!("Concede the {stake}"));
        let winner = loser.other();
        let ends = [Phase::MatchOver { winner }, Phase::RackOver { winner }];
        assert_eq!(player.game().phase(), ends[usize::from(stake == "frame")]);
    }
}

#[test]
fn the_coachs_key_never_agrees_to_an_unrated_match_even_if_it_is_y() {
    for key in [Key::F3, Key::Enter, Key::Y] {
        let mut player = Player::new(Setup::new(Game::NineBall, 1));
        player.act(PreferencesAction::Bind(Shortcut::ShowMe, key).into());
        for _ in 0..3 {
            player.tap(key);
            player.rest();
            assert!(question(&player).contains("will not be rated"), "{key:?}");
        }
        assert!(!player.game().setup().info().advised);
    }
}

#[test]
fn a_stroke_that_would_lose_the_rack_is_warned_of() {
    let mut player = on_the_eight(Assistance::Full);
    assert!(player.status()["warning"].is_null(), "{}", player.status());
    player.tap(Key::P);
    assert_eq!(player.status()["warning"], "This would lose the rack");
    player.tap(Key::Space);
    assert_eq!(player.game().phase(), Phase::MatchOver { winner: Seat::B });
}

#[test]
fn with_no_guide_nothing_tells_how_a_stroke_will_end() {
    let mut player = on_the_eight(Assistance::None);
    player.tap(Key::P);
    assert!(player.status()["warning"].is_null());
    player.tap(Key::Space);
    assert_eq!(player.game().phase(), Phase::MatchOver { winner: Seat::B });
}

#[test]
fn a_match_that_is_not_saved_is_left_only_once_that_is_agreed_to() {
    let mut player = Player::new(Setup::new(Game::StraightPool, 1));
    std::fs::write(player.home.join("data"), "a file where the folder should be").unwrap();
    player.tap(Key::Space);
    player.click("Menu");
    for label in ["Quit", "Start the match"] {
        if label != "Quit" {
            player.click("New match");
        }
        double_click(&mut player, label);
        assert!(question(&player).contains("could not be saved"), "{label}");
        player.click("Stay");
    }
    (0..2).for_each(|_| {
        player
            .desktop
            .update(chalklight_client::Event::Propose(vec![chalklight_client::Effect::Quit.into()]))
    });
    player.rest();
    assert!(!player.desktop.platform.quitting && player.game().shots() == 1);
    player.click("Quit anyway");
    assert!(player.desktop.platform.quitting);
}

#[test]
fn a_seat_is_forgotten_only_once_that_is_agreed_to() {
    let setup = Setup::new(Game::NineBall, 1);
    let mut player = Player::new(setup.clone());
    let hosting = Hosting { setup, clock: None, venue: Venue::Here { is_listed: false } };
    player.act(OnlineRequest::Host(Box::new(hosting)).into());
    while player.status()["network"]["players"].is_null() {
        player.rest();
    }
    let mut player = player.restart();
    player.go(&["Online", "Join"]);
    let ticket = player.desktop.client.model().library.tickets[0].path.clone();
    double_click(&mut player, "Forget");
    assert!(ticket.exists());
    player.click("Forget the seat");
    assert!(!ticket.exists());
}

#[test]
fn changed_keys_are_restored_only_once_that_is_agreed_to() {
    let mut player = Player::new(Setup::new(Game::NineBall, 1));
    player.act(PreferencesAction::Bind(Shortcut::Strike, Key::Home).into());
    ["Menu", "Settings", "Keys"].into_iter().for_each(|label| player.click(label));
    player.send(Event::PointerMoved(player.place("/controls/Shoot")));
    let (unit, modifiers) = (egui::MouseWheelUnit::Line, player.modifiers());
    while player.status()["controls"]["Restore the usual keys"].is_null() {
        player.send(Event::MouseWheel { unit, delta: vec2(0.0, -100.0), modifiers });
        (0..5).for_each(|_| player.rest());
    }
    double_click(&mut player, "Restore the usual keys");
    assert_eq!(player.key_of(Shortcut::Strike), Key::Home);
    // With the keyboard alone.
    [Key::Tab, Key::Tab, Key::Enter].into_iter().for_each(|key| player.tap(key));
    assert_eq!(player.key_of(Shortcut::Strike), Key::Space);
}

#[test]
fn a_file_that_record_replaces_is_kept() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("game.json");
    let start = || {
        let launch = Launch { record: Some(path.clone()), ..Launch::default() };
        Player::launched(home.path(), Setup::new(Game::NineBall, 1), launch)
    };
    drop(start());
    start().tap(Key::Space);
    assert!(start().messages().contains("game.replaced-1.json"));
    let shots = |name: &str| Recording::load(home.path().join(name)).unwrap().shots().len();
    assert_eq!(["game.json", "game.replaced-1.json"].map(shots), [0, 1]);
}

#[test]
fn a_click_counts_however_long_it_is_held_and_wherever_it_wanders_on_its_button() {
    let mut player = Player::new(Setup::new(Game::NineBall, 1));
    let mut hold = |label: &str, slip| {
        let at = player.place(&format!("/controls/{label}"));
        player.button(at, true);
        player.step(RawInput::default(), 5.0);
        player.send(Event::PointerMoved(at + slip));
        player.button(at + slip, false);
        player.rest();
        player.status()
    };
    let status = hold("Power", vec2(0.0, 0.0));
    assert!(status["shots"] == 0 && (status["power"].as_f64().unwrap() - 0.5).abs() < 0.01);
    assert_eq!(hold("View", vec2(20.0, 5.0))["view"], "overhead");
    assert_eq!(hold("Menu", vec2(0.0, 200.0))["covered"], false);
    assert_eq!(hold("Menu", vec2(0.0, 0.0))["covered"], true);
}
