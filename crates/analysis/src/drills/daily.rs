//! The shot of the day. It follows from the date alone, so everyone has the same one.

use std::collections::BTreeMap;
use std::sync::Arc;

use chalklight_core::math::Random;

use super::{DRILLS, Drill, Round, TRIES};

/// The first few drills of each game are too easy to be the shot of the day.
const TOO_EASY: usize = 3;
/// How many positions are drawn, until one is found that can be made.
const DRAWS: usize = 20;

/// The shot of the `day`, which is counted from 1970 in UTC. It is searched for a stroke that makes
/// it, which can take a second.
pub fn shot(day: u64) -> Option<Round> {
    let is_hard_enough = |(index, drill): &(usize, &Arc<Drill>)| {
        DRILLS[..*index].iter().filter(|earlier| earlier.game == drill.game).count() >= TOO_EASY
    };
    let drills = Vec::from_iter(DRILLS.iter().enumerate().filter(is_hard_enough));
    let mut random = Random::new(day);
    (0..DRAWS).find_map(|_| {
        let (_, drill) = drills[random.index(drills.len())];
        Round::single(drill, TRIES + random.index(1 << 30)).filter(|it| it.answer().is_some())
    })
}

/// The name under which the making of that day's shot is stored among the best scores.
pub fn key(day: u64) -> String {
    format!("Day {day}")
}

/// The number of days in a row on which the shot was made, up to `today` or to yesterday.
pub fn streak(scores: &BTreeMap<String, u32>, today: u64) -> usize {
    let was_made = |day: &u64| scores.contains_key(&key(*day));
    usize::from(was_made(&today)) + (0..today).rev().take_while(was_made).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_day_has_its_own_shot_and_always_the_same_one() {
        let balls = |day| shot(day).unwrap().balls();
        let week = Vec::from_iter((20_000..20_007).map(balls));
        assert!(week.iter().enumerate().all(|(day, shot)| !week[..day].contains(shot)));
        assert_eq!(week[3], balls(20_003));
    }

    #[test]
    fn a_streak_lasts_until_a_whole_day_is_missed() {
        let scores = BTreeMap::from([5, 7, 8, 9].map(|day| (key(day), 1)));
        assert_eq!([8, 9, 10, 11].map(|today| streak(&scores, today)), [2, 3, 3, 0]);
    }
}
