use chalklight_core::sim::Physics;
use chalklight_core::table::{Base, Table};

use super::*;

#[test]
fn the_book_has_a_legal_opening_for_each_game_on_each_table() {
    for game in Game::competitive() {
        for &base in Base::ALL.iter().filter(|&&base| game.suits(base)) {
            let mut setup = Setup::new(game, 3);
            setup.play_on(Table::new(base), Physics::for_table(base));
            let game = Match::new(setup).unwrap();
            let skill = Skill::of(Level::PROFESSIONAL, game.setup());
            think(&game, &skill, game.in_hand(), &Cancel::default(), |search, proposer| {
                let (strokes, is_as_booked) = proposer.book_strokes();
                assert!(is_as_booked && !strokes.is_empty(), "{} on {base}", game.setup().game);
                for stroke in strokes {
                    let endings =
                        (0..100).filter_map(|index| search.play_with_errors(&stroke, index));
                    let legal = endings.filter(|ending| !ending.2.is_foul()).count();
                    assert!(
                        legal >= 75,
                        "{legal} of {stroke:?} at {} on {base}",
                        game.setup().game
                    );
                }
            });
        }
    }
}

#[test]
fn the_book_is_only_a_start_on_another_cloth() {
    let mut setup = Setup::new(Game::Snooker, 1);
    let holds = |setup: &Setup| book::holds(setup, &State::new(setup), Some(Area::D));
    assert!(holds(&setup));
    setup.physics.rolling_friction *= 1.5;
    assert!(!holds(&setup));
}

#[test]
fn it_breaks_off_from_the_reds_back_to_baulk() {
    for seed in 0..4 {
        let mut game = Match::new(Setup::new(Game::Snooker, seed)).unwrap();
        let touches = play_best(&mut game);
        assert!(matches!(touches[0], Touch::Balls(..)) && !game.verdict().unwrap().is_foul());
        assert!(game.place_of(Id::CUE).unwrap()[0] < game.setup().table.head_string());
    }
}
