//! One-pocket, by the numbers of the Official One Pocket Rules.

use serde::{Deserialize, Serialize};

use super::possible::{below_three, check_unfinished};
use super::{
    Area, Call, Evidence, Facts, Finding, NextStep, Opening, Profile, Rules, Seat, Set,
    ShotContext, Situation, Standing, Unit, Verdict, Who, pool,
};
use crate::table::Pocket;

pub(super) const PROFILE: Profile = Profile {
    title: "One-pocket",
    unit: Unit::Game,
    has_points: true,
    has_tactical_fouls: true,
    facts: &["pocket"],
    areas: &[Area::Kitchen],
    opening: Opening::Attack,
    // Long exchanges of safeties are the game itself.
    stalemate: 96,
    ..Profile::POOL
};

const BALLS_TO_WIN: i32 = 8;
const POCKETS: [Pocket; 2] = [Pocket::FootLeft, Pocket::FootRight];

/// A player's points are the balls scored, or below zero the balls owed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct OnePocket {
    /// Who has the foot-left pocket, once the break has decided it.
    left: Option<Seat>,
    /// The consecutive fouls of each seat.
    fouls: [u32; 2],
    /// How many balls are down that count for nobody, and come back when the inning ends (9.2).
    waiting: u8,
}

/// The shooter's and the opponent's balls, which are level when a case does not say.
fn score(situation: &Situation) -> [i32; 2] {
    situation.score.unwrap_or_default()
}

/// How many more balls count for a player, after `score` has changed by `points`.
fn kept(score: [i32; 2], points: [i32; 2]) -> i32 {
    (0..2).map(|side| (score[side] + points[side]).max(0) - score[side].max(0)).sum()
}

impl OnePocket {
    /// WPA 10.3: the breaker has the pocket across the table from where the cue ball stood.
    fn left_after(&self, shooter: Seat, cue_ball_y: f64) -> Seat {
        self.left.unwrap_or(if cue_ball_y > 0.0 { shooter.other() } else { shooter })
    }

    /// The balls that dropped in the shooter's pocket, and in the opponent's.
    fn pots(&self, situation: &Situation, shot: &Evidence) -> [Set; 2] {
        let y = shot.layouts.map_or(0.0, |[before, _]| before.at(shot.cue).y);
        let left = self.left_after(situation.shooter, y);
        [situation.shooter, situation.shooter.other()].map(|seat| {
            let pocket = POCKETS[usize::from(seat != left)];
            let there = shot.pots().filter(|pot| pot.1 == pocket).map(|pot| pot.0);
            there.collect::<Set>().without(shot.cue)
        })
    }

    /// 6.2 to 6.4 and 7. The opponent keeps what a foul gave them, unless it was a scratch.
    fn penalise(
        &self,
        situation: &Situation,
        shot: &Evidence,
        foul: Verdict,
        given: Set,
    ) -> Verdict {
        let given = if shot.scratch() { Set::EMPTY } else { given };
        let in_hand = shot.scratch() || pool::stayed_in_kitchen(situation, shot);
        let foul = Verdict {
            points: [-1, given.len() as i32],
            ball_in_hand: in_hand.then_some(Area::Kitchen),
            ..foul.and(unless_empty(given, Finding::InOpponentsPocket)).and(Finding::CostsABall)
        };
        pool::count_foul(foul, self.fouls[situation.shooter], Unit::Game, "One Pocket 7")
    }

    /// The balls that come back: first those that have just dropped for nothing or left the table,
    /// then the lowest.
    fn to_spot(
        &self,
        situation: &Situation,
        shot: &Evidence,
        points: [i32; 2],
        counted: Set,
    ) -> Set {
        let due =
            i32::from(self.waiting) + shot.gone().len() as i32 - kept(score(situation), points);
        let earlier = Set::NUMBERS - situation.balls;
        let order = (shot.gone() - counted).iter().chain(counted.iter()).chain(earlier.iter());
        order.take(due.max(0) as usize).collect()
    }
}

fn unless_empty(balls: Set, finding: fn(Set) -> Finding) -> Option<Finding> {
    (!balls.is_empty()).then(|| finding(balls))
}

/// 3: only a ball in the shooter's own pocket keeps the table.
fn legal(shot: &Evidence, [own, given]: [Set; 2]) -> Verdict {
    let verdict = pool::nothing_down("One Pocket 3");
    if shot.potted().is_empty() {
        return verdict;
    }
    let findings = [
        unless_empty(own, Finding::InOwnPocket),
        unless_empty(given, Finding::InOpponentsPocket),
        unless_empty(shot.potted() - own - given, Finding::InNeutralPocket),
    ];
    Verdict {
        findings: findings.into_iter().flatten().collect(),
        points: [own, given].map(|balls| balls.len() as i32),
        next: if own.is_empty() { Who::Opponent } else { Who::Shooter },
        ..verdict
    }
}

impl Rules for OnePocket {
    fn judge(&self, situation: &Situation, shot: &Evidence) -> Verdict {
        let [own, given] = self.pots(situation, shot);
        let verdict = match pool::standard_foul(situation, shot, situation.balls, None) {
            Some(foul) => self.penalise(situation, shot, foul, given),
            None => legal(shot, [own, given]),
        };
        if verdict.winner.is_some() {
            return verdict;
        }
        // 3.2: when both reach eight on one stroke, the shooter wins.
        for (side, who) in [Who::Shooter, Who::Opponent].into_iter().enumerate() {
            if score(situation)[side] + verdict.points[side] >= BALLS_TO_WIN {
                return verdict.and(Finding::Wins(who, Unit::Game)).won_by(who);
            }
        }
        // 9.2: nothing comes back during an inning, until the table is bare.
        if verdict.next == Who::Shooter && situation.balls != shot.potted() {
            return verdict;
        }
        let counted =
            [own, given].into_iter().zip(verdict.points).filter(|(_, points)| *points > 0);
        let counted = counted.fold(Set::EMPTY, |all, (balls, _)| all | balls);
        let spotted = self.to_spot(situation, shot, verdict.points, counted);
        verdict.spotting(spotted.to_vec())
    }

    fn task(&self, situation: &Situation) -> String {
        match self.standing(situation.shooter, situation.balls).pocket {
            None => "Break from behind the head string. Your pocket is the foot corner across \
                     from the cue ball."
                .to_owned(),
            Some(pocket) => {
                let needed = BALLS_TO_WIN - score(situation)[0];
                format!("Pot any ball in the {pocket} pocket. You need {needed}.")
            }
        }
    }

    fn standing(&self, seat: Seat, _: Set) -> Standing {
        let pocket = self.left.map(|left| POCKETS[usize::from(seat != left)]);
        Standing { fouls: self.fouls[seat], pocket, ..Standing::default() }
    }

    fn assume(&mut self, facts: &Facts, situation: &Situation) -> Result<Option<Call>, String> {
        check_unfinished(situation.score, Some(BALLS_TO_WIN))?;
        self.fouls[situation.shooter] = below_three("fouls", facts.fouls)?;
        self.left = match facts.pocket {
            None if situation.is_break => None,
            None | Some(Pocket::FootLeft) => Some(situation.shooter),
            Some(Pocket::FootRight) => Some(situation.shooter.other()),
            Some(_) => return Err("pocket: expected `foot-left` or `foot-right`".to_owned()),
        };
        Ok(facts.call)
    }

    fn check_position(&self, situation: &Situation) -> Result<(), String> {
        let scored: i32 = score(situation).iter().map(|balls| balls.max(&0)).sum();
        let down = (Set::NUMBERS - situation.balls).len();
        if scored > down as i32 {
            return Err(format!(
                "score: it counts {scored} balls, and only {down} are off the table"
            ));
        }
        Ok(())
    }

    fn left_to_win(&self, situation: &Situation, seat: Seat) -> f64 {
        let score = situation.score.unwrap_or_default();
        f64::from(BALLS_TO_WIN - score[usize::from(seat != situation.shooter)])
    }

    fn after_shot(
        &mut self,
        ShotContext { before, position, verdict, .. }: ShotContext,
    ) -> NextStep {
        self.left = Some(self.left_after(verdict.shooter, before.layout.at(before.cue).y));
        self.fouls[verdict.shooter] = verdict.fouls_in_a_row;
        let down = (Set::NUMBERS - position.layout.up()).len() as i32;
        let scored: i32 = position.score.points.iter().map(|points| points.max(&0)).sum();
        self.waiting = (down - scored).max(0) as u8;
        NextStep::Usual
    }
}
