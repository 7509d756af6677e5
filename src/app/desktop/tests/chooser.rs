//! All that takes a drop can be picked by clicks alone.

use std::fs;

use chalklight_core::game::Setup;
use chalklight_core::replay::Recording;
use chalklight_core::table::Game;

use super::player::Player;

const TRIANGLE: &str = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

/// A tall window, whose chooser starts in a folder that holds `things`, which holds `files`.
fn player_with(files: &[(&str, &[u8])]) -> Player {
    let mut player = Player::new(Setup::new(Game::EightBall, 1));
    player.size.y = 1000.0;
    fs::create_dir(player.home.join("things")).unwrap();
    for (name, bytes) in files {
        fs::write(player.home.join("things").join(name), bytes).unwrap();
    }
    player
}

#[test]
fn a_shot_a_recording_a_model_and_a_picture_are_each_chosen_from_their_own_kind() {
    let shot = br#"{"balls": [{"id": "cue", "position": [0.25, 0]}]}"#;
    let icon = include_bytes!("../../../../textures/icon.png");
    let mut player =
        player_with(&[("é 1.json", shot), ("Tri.OBJ", TRIANGLE.as_bytes()), ("icon.png", icon)]);
    player.tap(egui::Key::Space);
    player.rest();
    Recording::of(player.game()).save(player.home.join("things/match.json")).unwrap();

    player.click_all(&["Menu", "Home", "Practice", "Open a shot…", "things/"]);
    assert!(player.status()["controls"]["Tri.OBJ"].is_null());
    player.click_all(&["é 1.json"]);
    assert_eq!(player.game().balls()[0].position, [0.25, 0.0]);

    player.click_all(&["Menu", "Settings", "Picture", "Open a model…", "Up", "things/", "Tri.OBJ"]);
    assert!(player.desktop.platform.scenes.has_imports());

    player.click_all(&["Effects", "Burst a picture…"]);
    let picture = player.place("/controls/icon.png");
    player.drag(picture, picture);
    player.await_thought();
    assert!(player.desktop.client.model().celebrations.watching().is_some());
    player.act(chalklight_client::CelebrationAction::EndFireworks.into());

    player.go(&["Replays", "Open a recording…", "match.json"]);
    assert!(player.desktop.client.model().session.viewer().is_some());
}

#[test]
fn marked_models_open_together() {
    let mut player = player_with(&[("a.obj", TRIANGLE.as_bytes()), ("b.obj", b"f 1 2 9\n")]);
    player.click_all(&["Menu", "Settings", "Picture", "Open a model…", "things/"]);
    player.command = true;
    player.click_all(&["a.obj", "b.obj"]);
    player.command = false;
    assert!(!player.desktop.platform.scenes.has_imports());
    player.click_all(&["Open the 2 marked"]);
    assert!(player.messages().contains("b.obj"), "{}", player.messages());
}

#[test]
fn a_folder_that_cannot_be_read_says_why_and_can_be_left() {
    let mut player = player_with(&[]);
    player.click_all(&["Menu", "Home", "Replays", "Open a recording…"]);
    fs::remove_dir(player.home.join("things")).unwrap();
    player.click_all(&["things/"]);
    assert!(player.desktop.client.model().library.folder.fault.is_some());
    player.click_all(&["Up"]);
    assert_eq!(player.desktop.client.model().library.folder.path, player.home);
    player.tap(egui::Key::Escape);
    player.click_all(&["Open a recording…"]);
}
