//! Matches with a bot, and with a person at another window, all on the loopback.

use std::time::{Duration, Instant};

use egui::{Event, Key, RawInput};
use serde_json::Value;

use super::player::Player;
use crate::game::{Seat, Setup};
use crate::replay::Recording;
use crate::table::Game;

fn player() -> Player {
    Player::new(Setup::new(Game::NineBall, 1))
}

/// Lets time pass in every window, until the first one's state `holds`.
fn until(players: &mut [&mut Player], holds: impl Fn(&Value) -> bool) {
    let start = Instant::now();
    while !holds(&players[0].status()) {
        assert!(start.elapsed() < Duration::from_secs(120), "stuck at {}", players[0].status());
        std::thread::sleep(Duration::from_millis(2));
        players.iter_mut().for_each(|player| player.step(RawInput::default(), 0.25));
    }
}

fn says(words: &str) -> impl Fn(&Value) -> bool {
    move |state| state["messages"].to_string().contains(words)
}

fn offers(label: &str) -> impl Fn(&Value) -> bool {
    move |state| state["controls"][label].is_array()
}

fn fill_in(player: &mut Player, field: &str, text: &str) {
    player.click(field);
    player.send(Event::Text(text.to_owned()));
}

fn enter(guest: &mut Player, invitation: &str, button: &str) {
    ["Menu", "Join"].into_iter().for_each(|label| guest.click(label));
    fill_in(guest, "Your name", "Bo");
    fill_in(guest, "Paste an invitation", invitation);
    guest.click(button);
}

fn hosting() -> (Player, String) {
    let mut host = player();
    ["Menu", "Host"].into_iter().for_each(|label| host.click(label));
    fill_in(&mut host, "Your name", "Ann");
    host.click("Host the match");
    until(&mut [&mut host], offers("Copy the invitation"));
    let invitation = host.status()["network"]["invitation"].as_str().unwrap().to_owned();
    (host, invitation)
}

/// A host whose break it is, and a guest.
fn pair() -> (Player, Player) {
    let (mut host, invitation) = hosting();
    let mut guest = player();
    enter(&mut guest, &invitation, "Join the match");
    until(&mut [&mut guest, &mut host], says("Ann is at the table."));
    until(&mut [&mut host], |state| state["activity"] == "waiting");
    (host, guest)
}

fn shoot(shooter: &mut Player, other: &mut Player) {
    let shots = shooter.game().shots() + 1;
    shooter.tap(Key::Space);
    let has_settled = |state: &Value| state["shots"] == shots;
    until(&mut [shooter, other], has_settled);
    until(&mut [other, shooter], has_settled);
}

fn files(player: &Player, folder: &str) -> Vec<std::path::PathBuf> {
    player.shell.library.files(folder).into_iter().map(|(_, path)| path).collect()
}

#[test]
fn a_friend_joins_by_the_menu_and_both_keep_the_recording_and_play_again() {
    let (mut host, mut guest) = pair();
    guest.tap(Key::Space);
    shoot(&mut host, &mut guest);
    assert_eq!(host.game().shots(), 1);
    assert!(files(&guest, "matches").is_empty() && files(&guest, "tickets").len() == 1);

    guest.tap(Key::Slash);
    guest.send(Event::Text("good shot".to_owned()));
    guest.tap(Key::Enter);
    until(&mut [&mut host, &mut guest], |it| it["network"]["chat"][0]["text"] == "good shot");

    ["Menu", "Concede"].into_iter().for_each(|label| guest.click(label));
    until(&mut [&mut guest, &mut host], says("Bo: rating 1500"));
    until(&mut [&mut host], says("Ann: rating 1500"));
    for player in [&host, &guest] {
        let game = Recording::load(&files(player, "matches")[0]).unwrap();
        assert!(game.verify().is_ok() && files(player, "tickets").is_empty());
        assert_eq!(game.resume().unwrap().winner(), Some(Seat::A));
    }

    host.tap(Key::Num1);
    until(&mut [&mut guest, &mut host], says("Ann asks to play again."));
    guest.tap(Key::Num1);
    until(&mut [&mut host, &mut guest], says("Bo is at the table."));
    until(&mut [&mut guest], |state| state["activity"] == "waiting" && state["shots"] == 0);
}

#[test]
fn either_window_can_be_closed_and_takes_its_seat_again() {
    let (mut host, mut guest) = pair();
    shoot(&mut host, &mut guest);
    let balls = host.game().balls();

    let mut guest = guest.restart();
    until(&mut [&mut host], says("Bo is not connected"));
    guest.click("Continue Nine-ball: Ann v Bo");
    until(&mut [&mut guest], |state| state["network"]["seat"] == 1);

    let mut host = host.restart();
    until(&mut [&mut guest], says("out of reach"));
    host.click("Continue Nine-ball: Ann v Bo");
    until(&mut [&mut host, &mut guest], |it| it["network"]["players"]["connected"][1] == true);
    until(&mut [&mut guest], |state| state["network"]["line"] == "up");
    assert!(host.game().balls() == balls && guest.game().balls() == balls);
}

#[test]
fn a_spectator_has_no_cue_and_a_third_player_is_told_to_watch() {
    let (mut host, mut guest) = pair();
    let invitation = host.status()["network"]["invitation"].as_str().unwrap().to_owned();
    let mut third = player();
    enter(&mut third, &invitation, "Join the match");
    until(&mut [&mut third], says("Both seats are taken. You can watch."));
    third.click("Watch");
    until(&mut [&mut third], says("1 watching"));
    third.tap(Key::Space);
    assert!(third.status()["controls"]["Chat"].is_null());
    shoot(&mut host, &mut guest);
    until(&mut [&mut third], |state| state["shots"] == 1);
    assert_eq!(third.game().balls(), host.game().balls());
}

#[test]
fn a_match_that_is_cancelled_stops_listening_and_a_bad_invitation_is_explained() {
    let (mut host, invitation) = hosting();
    host.click("Cancel");
    assert!(host.status()["network"].is_null() && files(&host, "tickets").is_empty());
    for (typed, words) in [(&*invitation, "cannot be reached"), ("hello", "no match's code")] {
        let mut guest = player();
        enter(&mut guest, typed, "Join the match");
        until(&mut [&mut guest], says(words));
    }
}

#[test]
fn a_bot_takes_the_second_seat_and_keeps_it_for_a_rematch() {
    let mut player = player();
    let path = player.home.join("bot.py");
    std::fs::write(&path, "import sys\nfor line in sys.stdin:\n    print('no', flush=True)")
        .unwrap();
    ["Menu", "A bot"].into_iter().for_each(|label| player.click(label));
    fill_in(&mut player, "The bot's command line", &format!("python3 {}", path.display()));
    player.click("Start the match");
    while player.game().winner().is_none() {
        player.tap(Key::Space);
        player.rest();
    }
    assert_eq!(player.game().winner(), Some(Seat::A));
    player.tap(Key::Num1);
    until(
        &mut [&mut player],
        says("bot.py forfeits: it wrote a line that is not a JSON object: no"),
    );
    until(&mut [&mut player], |state| state["shots"] == 0 && state["phase"] == "match-over");
}
