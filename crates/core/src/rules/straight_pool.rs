//! Straight pool, or 14.1 continuous: WPA chapter 7.

use glam::DVec2;
use serde::{Deserialize, Serialize};

use super::possible::{below_three, check_unfinished};
use super::{
    Area, Call, Calls, Choice, Evidence, Facts, Finding, Foul, Id, Layout, NextStep, Opening,
    Profile, Race, Rules, Seat, Set, ShotContext, Situation, Standing, Unit, Verdict, Who, pool,
};
use crate::math::segment_distance;
use crate::prelude::*;
use crate::table::{Game, Table};

pub(super) const PROFILE: Profile = Profile {
    title: "Straight pool",
    unit: Unit::Game,
    race: Race::Points { usual: 50, long: 150 },
    has_points: true,
    has_tactical_fouls: true,
    is_continuous: true,
    areas: &[Area::Kitchen],
    opening: Opening::Defend,
    ..Profile::POOL
};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct StraightPool {
    /// The consecutive fouls of each seat. They carry over a new rack.
    fouls: [u32; 2],
}

impl Rules for StraightPool {
    fn judge(&self, situation: &Situation, shot: &Evidence) -> Verdict {
        let made = shot.made(situation.is_break).is_some();
        let fouls = self.fouls[situation.shooter];
        let verdict = if let Some(foul) = breaking_foul(situation, shot).filter(|_| !made) {
            // It takes the place of any standard foul, and is not one of the three (7.11).
            Verdict { fouls_in_a_row: fouls, ..foul }
        } else if let Some(foul) = pool::standard_foul(situation, shot, situation.balls, None) {
            penalise(situation, shot, foul, fouls)
        } else if made {
            return score(situation, shot);
        } else {
            pool::missed("WPA 7.5", situation, shot)
        };
        // WPA 7.6: whatever went down without scoring, or left the table, comes back.
        let spotted = if verdict.rerack { Vec::new() } else { shot.gone().to_vec() };
        Verdict { spotted, ..verdict }
    }

    fn task(&self, situation: &Situation) -> String {
        let opening = "Break: send the cue ball and two others to a cushion.";
        if situation.is_break { opening } else { "Call any ball and its pocket." }.to_owned()
    }

    fn calls(&self, situation: &Situation) -> Calls {
        Calls { pot: situation.balls, safety: true, ..Calls::default() }
    }

    fn standing(&self, seat: Seat, _: Set) -> Standing {
        Standing { fouls: self.fouls[seat], ..Standing::default() }
    }

    fn assume(&mut self, facts: &Facts, situation: &Situation) -> Result<Option<Call>, String> {
        check_unfinished(situation.score, situation.race)?;
        self.fouls[situation.shooter] = below_three("fouls", facts.fouls)?;
        Ok(facts.call)
    }

    fn after_shot(
        &mut self,
        ShotContext { position, verdict, terms, .. }: ShotContext,
    ) -> NextStep {
        self.fouls[verdict.shooter] = verdict.fouls_in_a_row;
        if verdict.winner.is_none() && verdict.points[0] > 0 && position.layout.up().len() <= 2 {
            let rack = position.fresh_rack(Game::StraightPool, terms);
            position.in_hand = rerack(terms.table, &mut position.layout, &rack);
            verdict.findings.push(Finding::Reracked);
        }
        NextStep::Usual
    }
}

/// WPA 7.7: the called ball scores, and so does every ball that goes with it.
fn score(situation: &Situation, shot: &Evidence) -> Verdict {
    let points = shot.potted().len() as i32;
    let verdict = Verdict { points: [points, 0], ..pool::potted("WPA 7.7", shot) };
    match situation.score.zip(situation.race) {
        Some(([own, _], race)) if own + points >= race => {
            verdict.and(Finding::Wins(Who::Shooter, Unit::Game)).won_by(Who::Shooter)
        }
        _ => verdict,
    }
}

/// The foul of an opening break that fails WPA 7.3 and 7.10.
fn breaking_foul(situation: &Situation, shot: &Evidence) -> Option<Verdict> {
    let driven = shot.reached_a_rail();
    let is_enough = driven.has(shot.cue) && driven.len() >= 3;
    if !situation.is_break || is_enough || shot.stroke.is_out_of_time {
        return None;
    }
    let accept = if shot.scratch() { Choice::BallInHand } else { Choice::Play };
    Some(Verdict {
        points: [-2, 0],
        ball_in_hand: shot.scratch().then_some(Area::Kitchen),
        options: vec![accept, Choice::OpponentRebreaks],
        ..Verdict::foul("WPA 7.10", Foul::OpeningBreak, driven).and(Finding::CostsPoints(2))
    })
}

/// WPA 7.9 and 7.11, after so many `earlier` fouls in a row.
fn penalise(situation: &Situation, shot: &Evidence, foul: Verdict, earlier: u32) -> Verdict {
    if earlier >= 2 {
        return Verdict {
            next: Who::Shooter,
            points: [-16, 0],
            ball_in_hand: Some(Area::Kitchen),
            rerack: true,
            ..foul.and(Finding::FifteenAndABreak).under("WPA 7.11")
        };
    }
    let in_hand = shot.scratch() || pool::stayed_in_kitchen(situation, shot);
    let warning = (earlier == 1).then_some(Finding::SecondFoulBeforeFifteen);
    // To let the clock run out is no way to pass the opening break to the opponent.
    let is_unbroken = situation.is_break && shot.stroke.is_out_of_time;
    Verdict {
        options: if is_unbroken {
            vec![Choice::Play, Choice::OpponentRebreaks]
        } else {
            Vec::new()
        },
        points: [-1, 0],
        ball_in_hand: in_hand.then_some(Area::Kitchen),
        fouls_in_a_row: earlier + 1,
        ..foul.and(Finding::CostsPoints(1)).and(warning)
    }
}

/// Whether a ball at `place` overlaps the outline of the triangle.
fn in_the_rack(table: &Table, place: DVec2) -> bool {
    let radius = table.ball_radius;
    let root = 3.0_f64.sqrt();
    let apex = table.foot_spot() - DVec2::X * 2.0 * radius;
    let corner = table.foot_spot() + DVec2::new(4.0 * root + 1.0, 4.0 + root) * radius;
    let place = DVec2::new(place.x, place.y.abs());
    let back = DVec2::new(corner.x, 0.0);
    let inside = place.x <= corner.x && (corner - apex).perp_dot(place - apex) <= 0.0;
    inside || [apex, back].iter().any(|&end| segment_distance([end, corner], place) < radius)
}

/// WPA 7.4 and 7.8: racks fourteen balls round the one that is left. `rack` is a full rack, and the
/// result says whether the cue ball is now in hand.
fn rerack(table: &Table, layout: &mut Layout, rack: &Layout) -> Option<Area> {
    let head_spot = DVec2::new(table.head_string(), 0.0);
    let spot_clear_of = |other: DVec2| {
        if other.distance(head_spot) < 2.0 * table.ball_radius { DVec2::ZERO } else { head_spot }
    };
    let cue = layout.at(Id::CUE);
    let cue_in_rack = in_the_rack(table, cue);
    let last = layout.iter().find(|(ball, _)| *ball != Id::CUE);
    let last = last.filter(|&(_, place)| !(cue_in_rack && in_the_rack(table, place)));

    *layout = rack.clone();
    layout.put(Id::CUE, cue);
    let Some((last, place)) = last else { return cue_in_rack.then_some(Area::Kitchen) };
    // The apex stays empty: its ball takes the place that the last ball would have had.
    let apex = Set::NUMBERS.iter().min_by(|&a, &b| rack.at(a).x.total_cmp(&rack.at(b).x))?;
    layout.put(apex, rack.at(last));
    layout.put(last, if in_the_rack(table, place) { spot_clear_of(cue) } else { place });
    if cue_in_rack && place.x < table.head_string() {
        layout.put(Id::CUE, spot_clear_of(place));
        return None;
    }
    cue_in_rack.then_some(Area::Kitchen)
}
