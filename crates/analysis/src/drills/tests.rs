use chalklight_core::game::{Command, Match, Played};
use chalklight_core::prelude::*;
use chalklight_core::rules::Id;
use chalklight_core::seats::Cancel;
use chalklight_core::sim::{Ball, Cue, Strike};
use chalklight_core::table::Game;
use rayon::prelude::*;

use std::sync::Arc;

use super::list::{Play, read};
use super::solve::solve;
use super::task::Task;
use super::*;
use crate::ai::show_me;

fn drill(name: &str) -> &Arc<Drill> {
    DRILLS.iter().find(|drill| drill.name == name).unwrap()
}

/// None for a clearance.
fn tasks(drill: &Drill) -> Vec<Task> {
    let Play::Shot(plan) = &drill.play else { return Vec::new() };
    let task = |index| Task::new(plan, &drill.setup(), index).expect(&drill.name);
    (0..TRIES).map(task).collect()
}

fn table(drill: &Drill, balls: Vec<Ball>) -> Match {
    let mut game = Match::new(drill.setup()).unwrap();
    game.send(Command::Arrange { balls }).unwrap();
    game
}

/// Through the match's own door, so within a player's limits.
fn played(mut game: Match, strike: Strike) -> Played {
    game.send(Command::shoot(game.raised(strike))).unwrap();
    Played::clone(game.last_shot().unwrap())
}

/// What is said of the answer to a drill's first try, after a change.
fn remark(name: &str, change: impl FnOnce(&mut Strike)) -> String {
    let round = Round::new(drill(name)).unwrap();
    let mut strike = round.answer().unwrap();
    change(&mut strike);
    round.remark(&played(table(&round.drill, round.balls()), strike)).words
}

#[test]
fn there_are_thirty_drills_or_more_for_three_games_and_two_are_jumps() {
    let drills = read(include_str!("drills.toml")).unwrap();
    let count = |game| drills.iter().filter(|drill| drill.game == game).count();
    assert!([Game::NineBall, Game::Snooker, Game::ThreeCushion].iter().all(|&it| count(it) >= 5));
    let names: std::collections::BTreeSet<_> = drills.iter().map(|drill| &drill.name).collect();
    assert!(names.len() == drills.len() && drills.len() >= 30);
    let is_jump =
        |drill: &&Arc<Drill>| matches!(&drill.play, Play::Shot(plan) if plan.cue == Cue::Jump);
    assert!(drills.iter().filter(is_jump).count() >= 2);
}

#[test]
fn every_try_differs_opens_unsolved_and_can_be_solved() {
    let faults = DRILLS.par_iter().flat_map_iter(|drill| {
        let tasks = tasks(drill);
        let check = |(index, task): (usize, &Task)| {
            let solves = |strike| {
                let played = played(table(drill, task.position.balls.clone()), strike);
                task.goal.fault(&played.shot, &played.outcome).is_none()
            };
            let fault = if tasks[..index].iter().any(|earlier| earlier.position == task.position) {
                "repeats"
            } else if solves(task.opening()) {
                "opens solved"
            } else if !solve(task).is_some_and(solves) {
                "has no answer"
            } else {
                return None;
            };
            Some(format!("{} {index} {fault}", drill.name))
        };
        tasks.iter().enumerate().filter_map(check).collect::<Vec<_>>()
    });
    assert_eq!(faults.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_missed_cut_is_called_thick_or_thin_by_as_much_as_would_mend_it() {
    // The 4 is cut to the left, so a cue that is turned to the left hits more of it.
    for (turn, word) in [(1.0, "thick"), (-0.7, "thin")] {
        let words = remark("Spot shot", |strike| strike.aim += turn);
        let error = words.strip_prefix("The 4 missed the pocket: ").expect(&words);
        let degrees: f64 =
            error.strip_suffix(&format!("° {word}.")).expect(&words).parse().unwrap();
        let mended = remark("Spot shot", |strike| strike.aim += turn - degrees.copysign(turn));
        assert_eq!(mended, "That's it.", "{words}");
    }
}

#[test]
fn a_missed_ring_is_called_short_or_long_by_its_distance() {
    let task = &tasks(drill("Pace"))[0];
    let (aim, way) = (chalklight_core::math::heading(task.line()), task.line().length());
    let soft = task.plain(0.25, aim);
    let (outcome, _) = task.play(&soft).unwrap();
    let start = glam::DVec2::from(task.position.balls[0].position);
    let short = way - 0.15 - start.distance(outcome.balls[0].position.into());
    let expected =
        format!("Outside the ring: {} cm short. Strike it harder.", (100.0 * short).ceil());
    assert_eq!(remark("Pace", |strike| *strike = soft), expected);

    let straight = |name| chalklight_core::math::heading(tasks(drill(name))[0].line());
    let words = remark("Stop shot", |strike| {
        *strike = Strike::new(0.9, straight("Stop shot")).with_tip(0.0, 0.3)
    });
    assert!(words.starts_with("Outside the ring:") && words.contains("cm long."), "{words}");
    let words =
        remark("Stop shot", |it| *it = Strike::new(3.0, straight("Stop shot")).with_tip(0.0, 0.4));
    assert_eq!(words, "The cue ball went down. Strike it lower.");
    let words = remark("Follow", |strike| {
        *strike = Strike::new(2.0, straight("Follow") + 1.5).with_tip(0.0, -0.2)
    });
    assert!(
        words.contains("aimed 1.") && words.contains("° too far left, ") && words.contains(" cm "),
        "{words}"
    );
}

#[test]
fn a_jump_drill_needs_the_jump_cue_and_enough_speed() {
    let level = |strike: &mut Strike| *strike = Strike::new(strike.speed, strike.aim);
    assert_eq!(remark("Jump and hit", level), "This one is for the jump cue.");
    let words = remark("Jump and hit", |strike| strike.speed *= 0.5);
    assert!(words.starts_with("You hit the 5 first"), "{words}");
}

#[test]
fn a_round_scores_each_try_once_and_ends_after_ten() {
    let mut round = Round::new(drill("Straight in")).unwrap();
    for index in 0..TRIES {
        assert!(!round.advance(), "a try cannot be skipped");
        let game = table(&round.drill, round.balls());
        let [miss, pot] = [round.opening(), round.answer().unwrap()];
        let strokes = if index < 3 { [miss, pot] } else { [pot, miss] };
        strokes.into_iter().for_each(|it| assert!(round.take(&played(game.clone(), it))));
        assert_eq!(round.advance(), index < TRIES - 1);
    }
    assert_eq!((round.score(), round.is_over()), (7, true));
}

/// The computer pots `ball` from a place straight behind it, with no other ball on the table.
fn pot(round: &mut Round, ball: Id) -> bool {
    let mut balls = round.balls();
    let target = balls.iter().find(|it| ball == it.id.as_str()).unwrap().clone();
    let place = glam::DVec2::from(target.position);
    let half =
        glam::DVec2::new(round.drill.setup().table.length, round.drill.setup().table.width) / 2.0;
    let behind = place - (half * place.signum() - place).normalize() * 0.25;
    balls.retain(|it| it.id != "cue");
    let cue = Ball::new("cue", behind.into());
    let strike = show_me(&table(&round.drill, vec![cue.clone(), target]), &Cancel::default())
        .unwrap()
        .strike;
    balls.push(cue);
    round.take(&played(table(&round.drill, balls), strike))
}

#[test]
fn the_line_up_counts_a_break_spots_its_colours_and_ends_at_a_ball_that_is_not_on() {
    let mut round = Round::new(drill("The line-up")).unwrap();
    assert!(round.balls().len() == 22 && round.has_ball_in_hand());
    let black = |round: &Round| round.balls().into_iter().find(|ball| ball.id == "black");
    let spot = black(&round);
    assert!(!pot(&mut round, Id::parse("red-1").unwrap()));
    assert_eq!(round.prompt(), "Pot a colour. The break is 1.");
    assert!(!pot(&mut round, Id::BLACK));
    assert_eq!((round.score(), round.balls().len(), black(&round)), (8, 21, spot));
    assert!(pot(&mut round, Id::BLACK) && round.results() == [8]);
    assert!(round.advance() && round.balls().len() == 22 && round.score() == 8);
}

#[test]
fn the_ghost_gives_ball_in_hand_after_any_break_and_takes_the_rack_at_a_miss() {
    let mut round = Round::new(drill("The ghost")).unwrap();
    let shoot =
        |round: &mut Round, strike| round.take(&played(table(&round.drill, round.balls()), strike));
    assert!(!round.has_ball_in_hand());
    assert!(!shoot(&mut round, Strike::new(0.2, 180.0)));
    assert_eq!(round.prompt(), "Ball in hand. Pot the 1.");
    assert!(shoot(&mut round, Strike::new(0.2, 0.0)) && round.results() == [0]);
}

#[test]
fn a_rack_that_is_run_beats_the_ghost() {
    let mut round = Round::new(drill("The ghost")).unwrap();
    // A break that leaves only the 9.
    let nine = vec![Ball::new("cue", [0.0, 0.0]), Ball::new("9", [0.9, 0.3])];
    assert!(!round.take(&played(table(&round.drill, nine), Strike::new(0.2, 180.0))));
    assert!(pot(&mut round, Id::NINE) && round.results() == [1]);
}

#[test]
fn each_step_of_the_lesson_goes_on_until_it_is_made() {
    assert_eq!(LESSON.len(), 5);
    for drill in LESSON.iter() {
        let mut round = Round::single(drill, 0).unwrap();
        for (strike, is_over) in [(round.opening(), false), (round.answer().unwrap(), true)] {
            round.take(&played(table(drill, round.balls()), strike));
            assert_eq!((round.is_over(), round.counts()), (is_over, !is_over), "{}", drill.name);
        }
    }
}

#[test]
fn a_rolled_ball_that_should_have_been_drawn_is_to_be_struck_lower() {
    let task = &tasks(&LESSON[3])[0];
    let rolled = task.plain(0.7, chalklight_core::math::heading(task.line()));
    let words = explain::explain(task, &rolled, task.play(&rolled).unwrap().1.unwrap());
    assert!(words.ends_with("Strike it lower and harder."), "{words}");
}

#[test]
fn medals_take_five_seven_and_nine_of_ten_and_shares_of_the_greatest_break() {
    use Medal::*;
    let medals = [4, 5, 8, 9].map(|score| drill("Draw").medal(score));
    assert_eq!(medals, [None, Some(Bronze), Some(Silver), Some(Gold)]);
    assert_eq!(Medal::ALL.map(|medal| drill("The line-up").score_for(medal)), [36, 73, 110]);
}

fn own_drill(title: &str, goal: serde_json::Value) -> Result<Arc<Drill>, String> {
    let balls =
        serde_json::json!([{"id": "cue", "position": [5, 2]}, {"id": "9", "position": [7, 3.3]}]);
    let file = serde_json::json!({"game": "nine-ball", "units": "diamonds", "title": title, "balls": balls, "goal": goal});
    let file: chalklight_core::game::PositionFile = serde_json::from_value(file).unwrap();
    let stated = file.read(&Default::default())?;
    let link =
        chalklight_core::link::Link::of_position(&stated.game)?.with_exercise(stated.exercise)?;
    Ok(Arc::new(Drill::of_link(&chalklight_core::link::Link::read(&link.url(""))?).unwrap()))
}

#[test]
fn an_instructors_drill_comes_through_a_link_and_is_scored_by_its_goal() {
    let goal = serde_json::json!({"pot": "9", "pocket": "foot-left", "area": {"centre": [5, 2], "radius": 0.6}});
    let drill = own_drill("Draw", goal).unwrap();
    assert_eq!(drill.about, "Pot the 9 in the foot-left pocket and stop the cue ball in the ring.");
    assert!(
        DRILLS.iter().any(|it| it.name == drill.name)
            && DRILLS.iter().all(|it| it.key() != drill.key())
    );
    let round = Round::from_source(Round::new(&drill).unwrap().source().unwrap()).unwrap();
    let (centre, radius) = round.goal().unwrap().ring.unwrap();
    assert!(centre.distance([0.3175, 0.0].into()) < 1e-9 && (radius - 0.1905).abs() < 1e-9);
    for (strike, is_made) in [(round.answer().unwrap(), true), (round.opening(), false)] {
        let mut game = chalklight_core::game::Match::new(drill.setup()).unwrap();
        game.send(chalklight_core::game::Command::Arrange { balls: round.balls() }).unwrap();
        game.send(chalklight_core::game::Command::shoot(game.raised(strike))).unwrap();
        assert_eq!(round.remark(game.last_shot().unwrap()).is_success, is_made);
    }
}

#[test]
fn a_goal_that_does_not_suit_its_position_is_refused_by_its_field() {
    use serde_json::json;
    for (goal, cause) in [
        (json!({}), "goal: asks for nothing"),
        (json!({"pot": "9"}), "goal: `pot` and `pocket` go together"),
        (json!({"first": "3"}), "goal.first: \"3\" is not an object ball"),
        (
            json!({"area": {"centre": [9, 2], "radius": 1}}),
            "goal.area.centre[0]: is 9, but must be from 0 to 8 diamonds",
        ),
        (json!({"area": {"centre": [4, 2], "radius": -1}}), "goal.area.radius: "),
    ] {
        let refusal = own_drill("", goal).unwrap_err();
        assert!(refusal.starts_with(cause), "{refusal}");
    }
}
