//! What is drawn as play goes on: the cue, potted balls, blur and the director's cameras.

use egui::{Key, RawInput};

use super::Player;
use crate::game::Setup;
use crate::scene::Motion;
use crate::stage::snapshot::Snapshot;
use crate::table::Game;

const POT: &str = r#"{"balls": [{"id": "cue", "position": [0, 0]}, {"id": "1", "position": [0, 0.3]}],
    "strike": {"speed": 1.2, "aim": 90, "top": -0.4, "elevation": 8}}"#;

fn snapshot(player: &Player) -> Snapshot {
    player.shell.interface.state.snapshot()
}

fn wait(player: &mut Player, seconds: f64) {
    player.step(RawInput::default(), seconds);
}

fn in_pockets(player: &Player) -> Vec<String> {
    snapshot(player).balls.into_iter().filter(|ball| !ball.is_up()).map(|ball| ball.id).collect()
}

#[test]
fn the_cue_is_out_only_while_someone_is_down_on_a_shot() {
    let mut player = Player::new(Setup::new(Game::EightBall, 1));
    let has_cue = |player: &Player| snapshot(player).cue.is_some();
    for [away, back] in [[Key::Escape; 2], [Key::X, Key::C], [Key::B, Key::Space]] {
        assert!(has_cue(&player));
        player.tap(away);
        player.rest();
        assert!(!has_cue(&player), "{away:?}");
        player.tap(back);
        player.rest();
    }
    player.tap(Key::Space);
    wait(&mut player, 0.5);
    assert!(has_cue(&player));
    wait(&mut player, 0.7);
    assert!(!has_cue(&player) && player.status()["activity"] == "rolling");
}

#[test]
fn a_potted_ball_lies_in_its_pocket_out_of_reach_until_the_shot_is_undone() {
    let mut player = Player::practising(POT);
    player.tap(Key::Space);
    player.rest();
    assert_eq!(in_pockets(&player), ["1"]);
    assert!(
        player.status()["balls"].get("1").is_none() && snapshot(&player).marks.prop().is_some()
    );
    player.tap(Key::Z);
    assert_eq!(in_pockets(&player), [""; 0]);
    player.tap(Key::Y);
    player.tap(Key::Space);
    wait(&mut player, 0.5);
    assert_eq!(in_pockets(&player), ["1"]);
}

#[test]
fn a_replay_blurs_by_its_speed_and_not_at_all_when_paused() {
    let mut player = Player::practising(POT);
    let motion = |player: &Player| snapshot(player).balls[0].motion;
    player.tap(Key::Space);
    wait(&mut player, 0.5);
    let live = motion(&player).travel.length();
    player.rest();
    assert_eq!(motion(&player), Motion::default());
    player.tap(Key::U);
    wait(&mut player, 2.0);
    assert!(live > 0.005 && (motion(&player).travel.length() / live - 0.25).abs() < 1e-3);
    player.tap(Key::Space);
    assert_eq!(motion(&player), Motion::default());
}
