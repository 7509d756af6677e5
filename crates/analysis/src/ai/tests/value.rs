use chalklight_core::noise::Hand;

use super::*;
use crate::ai::training::network::Network;
use crate::ai::value::{Evaluator, Survey};

#[test]
fn features_are_small_and_the_same_from_any_survey() {
    for kind in Game::competitive() {
        for game in trial::positions(kind, 6) {
            let skill = Skill::of(Level::PROFESSIONAL, game.setup());
            think(&game, &skill, game.in_hand(), &Cancel::default(), |search, proposer| {
                let afresh = Evaluator { survey: Survey::none(), ..*search.evaluator };
                let endings =
                    (0..40).filter_map(|index| search.play_with_errors(&proposer.hit(), index));
                for (state, ..) in endings.filter(|it| it.0.position.winner.is_none()) {
                    let features = search.evaluator.features(&state);
                    assert_eq!(features, afresh.features(&state));
                    assert!(features.iter().all(|it| it.abs() <= 8.0), "{kind}: {features:?}");
                }
            });
        }
    }
}

#[test]
fn the_chance_to_win_rises_with_the_score() {
    for (kind, race, scores) in [
        (Game::Snooker, 1, [[0, 70], [0, 30], [0, 0], [30, 0], [70, 0]]),
        (Game::StraightPool, 100, [[0, 90], [0, 50], [0, 0], [50, 0], [90, 0]]),
        (Game::ThreeCushion, 40, [[0, 30], [0, 15], [0, 0], [15, 0], [30, 0]]),
    ] {
        let setup = updated!(Setup { race, ..Setup::new(kind, 1) });
        let evaluator = StaticEvaluator::new(&setup, Hand::new(4.0));
        let chances = scores.map(|points| {
            let mut state = State::new(&setup);
            state.position.score.points = points;
            evaluator.win_chance(&state, A)
        });
        assert!(chances.is_sorted() && chances[0] < 0.3 && chances[4] > 0.7, "{kind}: {chances:?}");
    }
}

#[test]
fn an_episode_of_self_play_repeats_and_links_its_positions() {
    let play = || training::episode(Game::NineBall, 4, Network::of(Game::NineBall), 100);
    let [samples, again] = [play(), play()];
    assert_eq!(serde_json::to_string(&samples).unwrap(), serde_json::to_string(&again).unwrap());
    let (last, earlier) = samples.split_last().unwrap();
    assert!(last.link.is_none() && earlier.iter().any(|sample| sample.link.is_some()));
}
