//! The positions from which self-play starts. Some are made up, since play seldom comes to them.

use chalklight_core::game::{PositionFile, Seat, Setup};
use chalklight_core::math::{Random, direction};
use chalklight_core::prelude::*;
use chalklight_core::rules::{Id, Race, RunOut, State, geometry};
use chalklight_core::sim::Physics;
use chalklight_core::table::{Base, Game, Table};
use glam::DVec2;
use serde_json::json;

/// This share of the starts is on another table than the usual.
const OTHER_TABLES: f64 = 0.15;
/// Where a player can need snookers, this share has two balls and fewer than so many more, and that
/// player fewer than this many points short.
const BEHIND_SHARE: f64 = 0.25;
const LAST_BALLS: usize = 6;
const FURTHEST_SHORT: usize = 12;
/// Where no points are counted, this share has only some of the balls, and they lie awkwardly.
const AWKWARD_SHARE: f64 = 0.5;
/// These shares of those balls are beside the one before them, and on a cushion.
const CLUSTERED: f64 = 0.4;
const CUSHIONED: f64 = 0.25;
/// Balls that are beside each other are up to this many diameters apart.
const LOOSEST_CLUSTER: f64 = 1.6;
/// A layout whose balls overlap is drawn again, up to this many times.
const DRAWS: usize = 40;

/// A match at its break. Where it is for points, it may be well on, so that endings are met too.
pub fn any(game: Game, seed: u64, random: &mut Random) -> (Setup, State) {
    let mut setup = Setup::new(game, seed);
    setup.casual = random.index(3) > 0;
    if random.between(0.0, 1.0) < OTHER_TABLES {
        let tables = Vec::from_iter(Base::ALL.iter().copied().filter(|&base| game.suits(base)));
        let base = tables[random.index(tables.len())];
        setup.play_on(Table::new(base), Physics::for_table(base));
    }
    let mut points = [0.0; 2];
    if let Race::Points { long, .. } = setup.profile().race {
        setup.race = long;
        let longest = libm::pow(long.into(), random.between(0.0, 1.0).sqrt());
        let needs = [longest, longest * random.between(0.0, 1.0).sqrt()];
        points = needs.map(|need| f64::from(long) - need.max(1.0));
    }
    let mut state = State::new(&setup);
    if random.between(0.0, 1.0) < BEHIND_SHARE
        && let Some(behind) = needing_snookers(&setup, &state, random)
    {
        return (setup, behind);
    }
    if !setup.profile().counts_points()
        && random.between(0.0, 1.0) < AWKWARD_SHARE
        && let Some(awkward) = (0..DRAWS).find_map(|_| awkward(&setup, &state, random))
    {
        return (setup, awkward);
    }
    let situation = state.situation(&setup);
    let left = |state: &State| state.rules().points_left(&state.situation(&setup), Seat::A);
    if let (Some(all), RunOut::AnyOf(pack)) = (left(&state), state.rules().run_out(&situation)) {
        let gone = random.index(2) * random.index(pack.len());
        pack.iter().skip(pack.len() - gone).for_each(|ball| state.position.layout.lift(ball));
        state.position.is_break = gone == 0;
        let scored = f64::from(all - left(&state).unwrap_or(all)) * random.between(0.3, 1.0);
        let share = random.between(0.0, 1.0);
        points = [share * scored, (1.0 - share) * scored];
    }
    random.shuffle(&mut points);
    state.position.score.points = points.map(|it| it as i32);
    (setup, state)
}

/// The last few balls of a game in which the points run out, with one player behind by more than are left.
fn needing_snookers(setup: &Setup, opening: &State, random: &mut Random) -> Option<State> {
    let situation = opening.situation(setup);
    opening.rules().points_left(&situation, Seat::A)?;
    let last = situation.balls.iter().skip(situation.balls.len() - 2 - random.index(LAST_BALLS));
    let balls = Vec::from_iter(last.chain([situation.cue]).map(|it| (it, anywhere(setup, random))));
    let mut state = staged(setup, &balls, None)?;
    let left = state.rules().points_left(&state.situation(setup), Seat::A)?;
    state.position.score.points[random.index(2)] = left + random.index(FURTHEST_SHORT) as i32 - 2;
    Some(state)
}

/// A rack that is well on, with balls in clusters and on cushions.
fn awkward(setup: &Setup, opening: &State, random: &mut Random) -> Option<State> {
    let situation = opening.situation(setup);
    let kept = random.between(0.2, 0.9);
    let is_kept =
        |ball: &Id| setup.profile().always_up.has(*ball) || random.between(0.0, 1.0) < kept;
    let mut ids = Vec::from_iter(situation.balls.iter().filter(is_kept));
    ids.push(situation.cue);
    random.shuffle(&mut ids);
    let reach = geometry::reach(&setup.table);
    let mut balls: Vec<(Id, DVec2)> = Vec::new();
    for ball in ids {
        let mut place = anywhere(setup, random);
        match (random.between(0.0, 1.0), balls.last()) {
            (chance, Some(&(_, last))) if chance < CLUSTERED => {
                let apart = 2.0 * setup.table.ball_radius * random.between(1.0, LOOSEST_CLUSTER);
                place = (last + apart * direction(random.between(0.0, 360.0))).clamp(-reach, reach);
            }
            (chance, _) if chance > 1.0 - CUSHIONED => {
                let axis = random.index(2);
                place[axis] = (reach[axis] - random.between(0.0, 0.02)).copysign(place[axis]);
            }
            _ => {}
        }
        balls.push((ball, place));
    }
    let groups = [Some("solids"), Some("reds"), None];
    groups.into_iter().find_map(|group| staged(setup, &balls, group))
}

fn anywhere(setup: &Setup, random: &mut Random) -> DVec2 {
    geometry::reach(&setup.table).to_array().map(|it| random.between(-it, it)).into()
}

/// The state with these balls, if a match could come to it.
fn staged(setup: &Setup, balls: &[(Id, DVec2)], group: Option<&str>) -> Option<State> {
    let balls =
        Vec::from_iter(balls.iter().map(|(id, at)| json!({"id": id, "position": at.to_array()})));
    let position = json!({"game": setup.game, "table": setup.table.base, "casual": setup.casual, "group": group, "balls": balls});
    Some(serde_json::from_value::<PositionFile>(position).ok()?.stage().ok()?.1)
}

#[test]
fn awkward_starts_are_found_in_every_game_without_points() {
    for game in Game::competitive().filter(|game| !game.profile().counts_points()) {
        let is_made_up = |&seed: &u64| !any(game, seed, &mut Random::new(seed)).1.position.is_break;
        assert!((35..65).contains(&(0..100).filter(is_made_up).count()), "{game}");
    }
}
