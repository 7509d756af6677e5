//! Self-play that gives positions to learn from. The `train` example fits the networks to them.

mod starts;

use chalklight_core::game::{Choice, Match, Setup};
use chalklight_core::math::Random;
use chalklight_core::noise::Level;
use chalklight_core::prelude::*;
use chalklight_core::rules::State;
use chalklight_core::seats::Cancel;
use chalklight_core::table::Game;
use serde::{Deserialize, Serialize};

use super::computer::{choose_stroke, think_with};
pub use super::search::RUN_DISCOUNT;
use super::skill::{Foresight, Skill};
use super::value::Evaluator;
pub use super::value::{Prospects, features, network};

/// Each chosen stroke is played this many times, with errors from among so many.
const ENDINGS: usize = 16;
const ERRORS: usize = 1 << 20;
/// An episode is cut off after so many shots, and after so many if a player is below level 5.
const LONGEST: usize = 90;
const LONGEST_OF_AMATEURS: usize = 40;
/// This share of the episodes is between two of level 5.
const PROFESSIONAL_SHARE: f64 = 0.6;
/// This share of the strokes is changed by so many of the usual steps, to reach positions that a search
/// considers and rejects.
const EXPLORED: f64 = 0.1;
const EXPLORING_STEP: f64 = 2.0;

/// A position, and what came of the stroke that was chosen in it.
#[derive(Serialize, Deserialize)]
pub struct Sample {
    pub features: Vec<f32>,
    pub endings: Vec<Ending>,
    /// How the next sample came of that stroke, if it did.
    pub link: Option<Link>,
}

#[derive(Serialize, Deserialize)]
pub struct Ending {
    /// They are none if the rack is over.
    pub features: Vec<f32>,
    pub link: Link,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Link {
    /// Whether the shooter is still at the table, or has won.
    pub is_own: bool,
    /// What the stroke added to the visit, which is more than none if it scored.
    pub reward: f32,
}

/// Plays part of a match of `game`, in which no player has more than this `budget`.
pub fn episode(game: Game, seed: u64, network: &network::Network, budget: usize) -> Vec<Sample> {
    let random = &mut Random::new(seed);
    let (mut setup, mut state) = starts::any(game, seed, random);
    let skills = players(&setup, budget, random);
    let longest =
        if skills.iter().all(Skill::is_professional) { LONGEST } else { LONGEST_OF_AMATEURS };
    let mut samples = Vec::new();
    while state.position.winner.is_none() && samples.len() < longest {
        setup.seed = random.index(usize::MAX) as u64;
        let Ok(game) = Match::standing_at(setup.clone(), state) else { break };
        let Some((sample, next)) = play(&game, skills, network, random) else { break };
        samples.push(sample);
        state = next;
    }
    samples.last_mut().into_iter().for_each(|last| last.link = None);
    samples
}

fn players(setup: &Setup, budget: usize, random: &mut Random) -> [Skill; 2] {
    let are_professionals = random.between(0.0, 1.0) < PROFESSIONAL_SHARE;
    let first = random.index(Level::ALL.len());
    let second =
        (first + random.index(3)).saturating_sub(random.index(3)).min(Level::ALL.len() - 1);
    [first, second].map(|index| {
        let level = if are_professionals { Level::PROFESSIONAL } else { Level::ALL[index] };
        let mut skill = Skill::of(level, setup);
        if level == Level::PROFESSIONAL {
            skill.search.budget = budget;
            skill.search.generations = 2;
            skill.search.parent_rollouts /= 2;
            skill.search.final_rollouts /= 2;
            // A host may give it the errors that it has everywhere else.
            if random.index(2) == 0 {
                skill = skill.with_hand(level.into(), setup);
            }
        }
        skill
    })
}

/// The sample of one stroke, and the state to go on from.
fn play(
    game: &Match,
    skills: [Skill; 2],
    network: &network::Network,
    random: &mut Random,
) -> Option<(Sample, State)> {
    let seat = game.turn();
    think_with(
        network,
        game,
        &skills[seat],
        game.in_hand(),
        &Cancel::default(),
        |search, proposer| {
            let skill = &Skill { foresight: Foresight::TwoBalls, ..skills[seat] };
            let judge =
                Evaluator { skill, hands: skills.map(|it| it.accuracy()), ..*search.evaluator };
            let end = |attempt, index| {
                let (mut state, _, verdict) = search.play_with_errors(attempt, index)?;
                while let Some((choice, _)) = judge.best_choice(&state) {
                    state.choose(
                        game.setup(),
                        if choice == Choice::Rerack { Choice::Play } else { choice },
                    );
                }
                let is_own = state.position.winner.unwrap_or(state.position.turn) == seat;
                Some((state, Link { is_own, reward: search.reward(&verdict) as f32 }))
            };
            let ending = |(state, link): (State, Link)| {
                let features =
                    state.position.winner.is_none().then(|| judge.features(&state).to_vec());
                Ending { features: features.unwrap_or_default(), link }
            };
            let (attempt, _) = choose_stroke(search, proposer);
            let first = 2 * random.index(ERRORS);
            let endings =
                (first..first + ENDINGS).filter_map(|index| end(&attempt, index)).map(ending);
            let endings: Vec<Ending> = endings.collect();
            let is_explored = random.between(0.0, 1.0) < EXPLORED;
            let other = is_explored
                .then(|| search.prepare(proposer.vary(&attempt, EXPLORING_STEP)))
                .flatten();
            let played = other.as_ref().map_or(&attempt, |other| &other.attempt);
            let (next, link) = end(played, random.index(ERRORS))?;
            let features = judge.features(game.state()).to_vec();
            let link = other.is_none().then_some(link);
            (!endings.is_empty()).then_some((Sample { features, endings, link }, next))
        },
    )
}
