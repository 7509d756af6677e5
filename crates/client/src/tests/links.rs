//! Links to positions and shots, as a player makes and opens them.

use chalklight_core::game::{Match, Setup};
use chalklight_core::prelude::*;
use chalklight_core::table::Game;
use egui::{Event, Key};

use super::headless::Headless;

fn hash(game: &Match) -> String {
    game.last_shot().unwrap().outcome.hash.clone()
}

fn copy(player: &mut Headless, button: &str) -> String {
    player.tap(Key::Escape);
    player.click(button);
    player.copied.clone()
}

fn pasted(link: &str) -> Headless {
    let mut friend = Headless::new(Setup::new(Game::NineBall, 9));
    friend.frame(vec![Event::Paste(link.to_owned())], 0.0);
    friend
}

#[test]
fn a_pasted_shot_is_watched_then_tried_and_coached_and_nothing_is_recorded() {
    let mut player = Headless::new(Setup::new(Game::Snooker, 1));
    player.shoot();
    let mut friend = pasted(&copy(&mut player, "pause.link-shot"));
    assert_eq!(friend.status("activity"), "replaying");
    friend.frame(Vec::new(), 60.0);
    assert_eq!(hash(friend.client.model().session.shown()), hash(player.game()));

    friend.click("offer.practise");
    let before = friend.game().balls();
    friend.shoot();
    assert_eq!(friend.game().shots(), 1);
    friend.act(crate::action::LinkAction::Restart);
    assert_eq!(friend.game().balls(), before);
    friend.click("toolbar.coach");
    friend.run_jobs();
    friend.control("offer.shot.0");
    assert!(friend.saved.is_empty());
}

#[test]
fn a_position_keeps_its_game_and_names_nobody() {
    let setup = Setup::new(Game::EightBall, 4).with_each(["Ann", "Bo"], Setup::set_name);
    let mut player = Headless::new(setup);
    let link = copy(&mut player, "pause.link-position");
    assert!(link.starts_with("http://127.0.0.1:7147/#p="));
    let mut friend = pasted(&link);
    assert_eq!(
        (friend.status("game"), friend.status("activity")),
        ("eight-ball".into(), "waiting".into())
    );
    assert!(friend.game().is_break() && friend.game().setup().names() != ["Ann", "Bo"]);

    let mut stranger = pasted(&link[..link.len() - 3]);
    assert!(stranger.status("messages").to_string().contains("damaged or cut short"));
    assert_eq!(stranger.status("game"), "nine-ball");
}
