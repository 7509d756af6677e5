//! The ids by which scripts find controls.

use std::collections::BTreeSet;

use chalklight_analysis::drills::DRILLS;
use chalklight_core::game::{Command, Seat, Setup};
use chalklight_core::prelude::*;
use chalklight_core::table::Game;

use super::headless::Headless;
use crate::{Event, MatchAction};

#[test]
fn a_control_keeps_its_id_when_its_label_changes() {
    let mut player = Headless::new(Setup::new(Game::Practice, 1));
    player.shoot();
    player.act(crate::Action::WatchThisMatch);
    let before = player.control("replay.pause").label;
    player.click("replay.pause");
    let after = player.control("replay.pause").label;
    assert_ne!(after, before);
    assert_eq!(player.status("controls")[after], player.status("control_ids")["replay.pause"]);
    assert_eq!(
        BTreeSet::from_iter(DRILLS.iter().map(|it| crate::drill::control_id(it))).len(),
        DRILLS.len()
    );
}

#[test]
fn a_match_is_started_and_conceded_by_ids_alone() {
    let mut player = Headless::new(Setup::new(Game::EightBall, 1));
    player.size.y = 2400.0;
    ["toolbar.menu", "pause.new-match"].into_iter().for_each(|id| player.click(id));
    for id in ["game.nine-ball", "opponent.computer", "level.1", "pockets.tight", "start"] {
        player.click(&format!("match.{id}"));
    }
    let setup = player.game().setup();
    assert_eq!((setup.game, setup.levels(), setup.lag), (Game::NineBall, [None, Some(1)], false));
    assert!(setup.table.corner_pocket < Setup::new(Game::NineBall, 1).table.corner_pocket);
    player.update(Event::Propose(vec![MatchAction::Command(Command::Concede).into()]));
    player.click("question.yes");
    assert_eq!(player.game().winner(), Some(Seat::B));
    player.click("offer.play-again");
    assert_eq!(player.game().winner(), None);
}
