//! `chalklight link`.

use chalklight_core::link::Link;
use chalklight_core::prelude::*;

use crate::common::{self, chalklight};

#[test]
fn a_shots_link_has_the_hash_that_simulate_gives() {
    let path = common::root().join("examples/shot.json");
    let [link, line] =
        ["link", "simulate"].map(|command| chalklight(&[command, path.to_str().unwrap()], ""));
    assert!(link.stdout.starts_with("http://127.0.0.1:7147/#p="), "{}", link.stderr);
    let game = Link::read(&link.stdout).unwrap().recording().unwrap().unwrap().resume().unwrap();
    assert_eq!(game.last_shot().unwrap().outcome.hash, line.json()[0]["hash"]);
}

#[test]
fn a_positions_link_keeps_the_state_of_its_game() {
    let position = r#"{"game": "snooker", "on": "pink", "score": [35, 55], "balls": [
        {"id": "cue", "position": [0, 0.1]}, {"id": "pink", "position": [0.9, 0]}, {"id": "black", "position": [1.4, 0]}]}"#;
    let run = chalklight(&["link", "-", "--base", "https://pool.example.org/play/"], position);
    assert!(run.stdout.starts_with("https://pool.example.org/play/#p="), "{}", run.stderr);
    let game = Link::read(&run.stdout).unwrap().position().unwrap();
    assert_eq!((game.targets()[0].name(), game.state().position.score.points), ("pink", [35, 55]));

    let run = chalklight(&["link", "-"], position.replace("\"on\"", "\"one\""));
    assert!(run.code == Some(1) && run.stderr.contains("line 1"), "{}", run.stderr);
    assert_eq!(chalklight(&["link", "-", "--base", "pool"], position).code, Some(2));
}

#[cfg(target_os = "linux")]
#[test]
fn the_base_is_that_of_the_settings() {
    let home = tempfile::tempdir().unwrap();
    std::fs::create_dir(home.path().join("chalklight")).unwrap();
    let settings = "[links]\nbase = \"https://club.example.org/\"\n";
    std::fs::write(home.path().join("chalklight/settings.toml"), settings).unwrap();
    let mut command = common::command();
    command.arg("link").arg(common::root().join("examples/position.json"));
    let output = command.env("XDG_CONFIG_HOME", home.path()).output().unwrap();
    assert!(output.stdout.starts_with(b"https://club.example.org/#p="));
}
