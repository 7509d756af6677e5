//! Nothing is lost: kills, damage, a folder that cannot be written, and two copies at once.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use chalklight_analysis::career::Career;
use chalklight_client::Effect;
use chalklight_core::game::{Phase, Setup};
use chalklight_core::math::Random;
use chalklight_core::prelude::*;
use chalklight_core::replay::Recording;
use chalklight_core::table::Game;
use egui::Key;

use super::player::Player;

fn setup() -> Setup {
    updated!(Setup { race: 1000, ..Setup::new(Game::NineBall, 5) })
}

fn files(home: &Path, extension: &str) -> Vec<PathBuf> {
    let all = fs::read_dir(home.join("data/matches")).unwrap().map(|entry| entry.unwrap().path());
    all.filter(|path| path.extension() == Some(extension.as_ref())).collect()
}

fn shoot(player: &mut Player) {
    let shots = player.game().shots();
    player.frame = 60.0;
    while player.game().shots() == shots {
        player.rest();
        player.tap(if player.game().phase() == Phase::Shoot { Key::Space } else { Key::Num1 });
    }
}

/// The test runs itself as the victim, which resumes the match and then shoots as fast as it can.
#[test]
fn a_match_killed_at_a_hundred_random_moments_resumes_whole() {
    const HOME: &str = "CHALKLIGHT_TEST_VICTIM";
    if let Some(home) = std::env::var_os(HOME) {
        let mut player = Player::launched(
            home.as_ref(),
            setup(),
            crate::app::Launch { is_plain: true, ..Default::default() },
        );
        player.click("Continue");
        loop {
            println!("\nshots {}", player.game().shots());
            shoot(&mut player);
        }
    }
    let mut first = Player::new(setup());
    let home = first.home.clone();
    shoot(&mut first);
    first
        .desktop
        .update(chalklight_client::Event::Do(chalklight_client::Action::Start(Box::new(setup()))));
    first.rest();
    let mut random = Random::new(1);
    let mut seen = 1;
    let name = std::thread::current();
    for _ in 0..100 {
        let mut victim = Command::new(std::env::current_exe().unwrap())
            .args([name.name().unwrap(), "--exact", "--nocapture"])
            .env(HOME, &home)
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let lines = BufReader::new(victim.stdout.take().unwrap()).lines().map_while(Result::ok);
        let mut counts =
            lines.filter_map(|line| line.strip_prefix("shots ")?.parse::<usize>().ok());
        let resumed = counts.next().unwrap();
        std::thread::sleep(Duration::from_secs_f64(random.between(0.0, 0.015)));
        victim.kill().unwrap();
        victim.wait().unwrap();
        assert!(
            (seen..=seen + 1).contains(&resumed),
            "{seen} shots were played, and {resumed} resumed"
        );
        seen = counts.last().unwrap_or(resumed);
    }
    let [file] = &files(&home, "json")[..] else { panic!("one match makes one file") };
    assert!(Recording::load(file).unwrap().verify().unwrap() >= seen && seen > 1);
}

#[test]
fn a_second_match_does_not_overwrite_the_recording_that_was_asked_for() {
    let mut player = Player::new(setup());
    let first = player.home.join("game.json");
    let second = player.home.join("game-2.json");
    player.desktop.platform.record =
        Some(crate::app::desktop::record::Record::start(first.clone(), player.game()).unwrap().0);
    shoot(&mut player);
    shoot(&mut player);
    player.click_all(&["Menu", "New match", "Start the match"]);
    shoot(&mut player);
    assert_eq!([first, second].map(|path| Recording::load(&path).unwrap().shots().len()), [2, 1]);
}

#[test]
fn a_copy_that_alone_could_not_be_written_is_written_once_it_can_be() {
    let mut player = Player::new(setup());
    let path = player.home.join("copies/game.json");
    fs::create_dir(player.home.join("copies")).unwrap();
    player.desktop.platform.record =
        Some(crate::app::desktop::record::Record::start(path.clone(), player.game()).unwrap().0);
    fs::remove_dir_all(player.home.join("copies")).unwrap();
    shoot(&mut player);
    assert!(player.messages().contains("not being saved"));
    fs::create_dir(player.home.join("copies")).unwrap();
    while player.desktop.client.model().library.unsaved {
        std::thread::sleep(Duration::from_millis(20));
        player.rest();
    }
    assert_eq!(Recording::load(&path).unwrap().shots().len(), 1);
}

#[test]
fn two_copies_keep_to_their_own_saves() {
    let mut one = Player::new(setup());
    shoot(&mut one);
    let mut other = Player::at(&one.home, setup());
    other.go(&[]);
    assert!(other.status()["controls"]["Continue"].is_null(), "a match in play is not offered");
    other.click("Quick match");
    shoot(&mut other);
    shoot(&mut one);
    let shots = |path: &PathBuf| Recording::load(path).unwrap().shots().len();
    let mut saved: Vec<_> = files(&one.home, "json").iter().map(shots).collect();
    saved.sort();
    assert_eq!(saved, [1, 2]);
}

#[test]
fn a_damaged_save_is_set_aside_and_a_newer_one_is_named_and_left() {
    let mut player = Player::new(setup());
    shoot(&mut player);
    let path = files(&player.home, "json").remove(0);
    let whole = fs::read_to_string(&path).unwrap();
    fs::write(&path, whole.replace("\"version\":3", "\"version\":9")).unwrap();
    let player = player.restart();
    assert!(player.messages().contains("newer Chalklight") && path.exists());
    fs::write(&path, &whole[..300]).unwrap();
    let mut player = player.restart();
    assert!(player.messages().contains("was moved to"));
    shoot(&mut player);
    assert_eq!(fs::read_to_string(&files(&player.home, "damaged-1")[0]).unwrap(), whole[..300]);
}

#[test]
fn a_folder_that_cannot_be_written_warns_and_play_goes_on() {
    let mut player = Player::new(setup());
    let blocker = player.home.join("data");
    fs::write(&blocker, "a file, where the folder should be").unwrap();
    shoot(&mut player);
    assert!(player.messages().contains("not being saved"));
    shoot(&mut player);
    fs::remove_file(blocker).unwrap();
    shoot(&mut player);
    assert_eq!(Recording::load(&files(&player.home, "json")[0]).unwrap().shots().len(), 3);
}

fn matches_played(player: &Player) -> Vec<(String, usize)> {
    let people = Career::open(player.desktop.library.root()).people;
    let mut people = Vec::from_iter(people.iter().map(|it| (it.name.clone(), it.history.len())));
    people.sort();
    people
}

#[test]
fn a_match_that_is_finished_in_two_windows_or_copied_counts_once() {
    let mut one = Player::new(setup());
    shoot(&mut one);
    let mut other = Player::at(&one.home, setup());
    let path = files(&one.home, "json").remove(0);
    other.desktop.update(chalklight_client::Event::Do(Effect::Resume(path.clone()).into()));
    other.rest();
    [&mut one, &mut other].into_iter().for_each(Player::concede);
    fs::copy(&path, path.with_file_name("copy.json")).unwrap();
    assert_eq!(files(&one.home, "json").len(), 3);
    assert_eq!(matches_played(&one), [("Player 1".to_owned(), 1), ("Player 2".to_owned(), 1)]);
}

#[test]
fn a_result_whose_save_failed_is_written_once_the_disk_is_back() {
    let mut player = Player::new(setup());
    let blocker = player.home.join("data");
    fs::write(&blocker, "a file, where the folder should be").unwrap();
    shoot(&mut player);
    player.concede();
    player.act(chalklight_client::Action::Start(Box::new(setup())));
    player.rest();
    fs::remove_file(blocker).unwrap();
    while player.desktop.client.model().library.unsaved {
        std::thread::sleep(Duration::from_millis(20));
        player.rest();
    }
    assert_eq!(matches_played(&player).len(), 2);
}

#[test]
fn a_person_who_is_renamed_keeps_their_results_and_the_old_name_is_free() {
    let names = ["Ann", "Bo"].map(str::to_owned);
    let mut player = Player::new(setup().with_each(names.clone(), Setup::set_name));
    shoot(&mut player);
    player.concede();
    player.go(&["home.player", "Ann", "home.player", "profiles.name"]);
    player.send(egui::Event::Text("Anna".to_owned()));
    player.click_all(&["Rename Ann", "Quick match"]);
    shoot(&mut player);
    player.concede();
    player
        .act(chalklight_client::Action::Start(Box::new(setup().with_each(names, Setup::set_name))));
    shoot(&mut player);
    player.concede();
    let expected =
        [("Ann", 1), ("Anna", 2), ("Bo", 3)].map(|(name, count)| (name.to_owned(), count));
    assert_eq!(matches_played(&player), expected);
}
