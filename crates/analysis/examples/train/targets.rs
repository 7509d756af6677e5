//! What the network should have said of each position, by what it says of those that followed.
//!
//! A target is the mean value of the chosen stroke's endings, and a share of the error at the next
//! position. That is TD(λ), with the luck of each stroke taken out.

use chalklight_analysis::ai::training::network::Network;
use chalklight_analysis::ai::training::{Ending, Link, Prospects, RUN_DISCOUNT, Sample};
use rayon::prelude::*;

const LAMBDA: f64 = 0.85;

fn prospects(network: &Network, features: &[f32]) -> Option<Prospects> {
    Some(Prospects::of(network, features.try_into().ok()?))
}

/// The shooter's chance to win and length of visit, after one ending.
fn of_ending(network: &Network, Ending { features, link }: &Ending) -> [f64; 2] {
    let Prospects { win, run } =
        prospects(network, features).unwrap_or(Prospects { win: 1.0, run: 1.0 });
    let rest = if link.is_own && link.reward > 0.0 { run } else { 0.0 };
    let run = (1.0 - RUN_DISCOUNT) * f64::from(link.reward) + RUN_DISCOUNT * rest;
    [if link.is_own { win } else { 1.0 - win }, run]
}

/// For each sample, what the network says, and what the endings say.
fn estimates(network: &Network, samples: &[&Sample]) -> Vec<[[f64; 2]; 2]> {
    let estimate = |sample: &&Sample| {
        let said = prospects(network, &sample.features).map_or([0.0; 2], |it| [it.win, it.run]);
        let endings = sample.endings.iter().map(|ending| of_ending(network, ending));
        let sums = endings.fold([0.0; 2], |sums, it| [sums[0] + it[0], sums[1] + it[1]]);
        [said, sums.map(|sum| sum / sample.endings.len() as f64)]
    };
    samples.par_iter().map(estimate).collect()
}

pub fn targets(network: &Network, samples: &[&Sample]) -> Vec<[f32; 2]> {
    let estimates = estimates(network, samples);
    let mut targets = vec![[0.0; 2]; samples.len()];
    let mut next_error = [0.0; 2];
    for (index, &[said, mut target]) in estimates.iter().enumerate().rev() {
        if let Some(Link { is_own, reward }) = samples[index].link {
            target[0] += LAMBDA * if is_own { next_error[0] } else { -next_error[0] };
            target[1] += LAMBDA * RUN_DISCOUNT * f64::from(is_own && reward > 0.0) * next_error[1];
        }
        next_error = [target[0] - said[0], target[1] - said[1]];
        targets[index] = target.map(|value| value as f32);
    }
    targets
}

/// The root mean square of the differences between what the network says and what the endings say.
pub fn errors(network: &Network, samples: &[Sample]) -> [f64; 2] {
    let estimates = estimates(network, &Vec::from_iter(samples));
    [0, 1].map(|output| {
        let squares = estimates.iter().map(|[said, found]| (said[output] - found[output]).powi(2));
        (squares.sum::<f64>() / estimates.len() as f64).sqrt()
    })
}

#[test]
fn a_win_counts_for_the_winner_and_against_the_player_who_left_it() {
    use chalklight_analysis::ai::training::features::INPUTS;
    let features = || vec![0.0; INPUTS];
    let [miss, pot] = [false, true].map(|is_own| Link { is_own, reward: is_own.into() });
    let endings = vec![Ending { features: features(), link: miss }];
    let missed = Sample { features: features(), endings, link: Some(miss) };
    let endings = vec![Ending { features: Vec::new(), link: pot }];
    let won = Sample { features: features(), endings, link: None };
    // This network says a half of everything.
    let expected = [[(0.5 - LAMBDA / 2.0) as f32, 0.0], [1.0, 1.0]];
    assert_eq!(targets(&Network::ZERO, &[&missed, &won]), expected);
}
