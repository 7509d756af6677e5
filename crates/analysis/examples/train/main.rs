//! Trains the networks of the evaluator by self-play, and rewrites their files in `src/ai/value/weights`.
//!
//! ```sh
//! cargo run --release -p chalklight-analysis --example train -- ROUNDS BUDGET [FAMILY...]
//! ```
//!
//! Each round plays some thousands of positions with the newest weights, with BUDGET as level 5's, and
//! fits the weights to the latest rounds. The rounds are kept in `target/training`, and it goes on until
//! there are ROUNDS of them, so it can be stopped at any moment. Delete them, and empty the files of
//! weights, after a change to the features.

mod fit;
mod targets;

use std::path::{Path, PathBuf};

use anyhow::Context;
use chalklight_analysis::ai::training::network::{FAMILIES, Family, Network};
use chalklight_analysis::ai::training::{Sample, episode};
use chalklight_core::files;
use chalklight_core::math::Random;
use rayon::prelude::*;

/// The positions of the first round, how many more each later one has, and the most that one has.
const FIRST_ROUND: usize = 1500;
const GROWTH: usize = 500;
const LARGEST_ROUND: usize = 6000;
/// Episodes are played this many at a time.
const BATCH: u64 = 16;
/// A fit uses the latest this share of the rounds, since the earlier ones were played worse.
const WINDOW: f64 = 0.7;
/// Weights that an earlier run has trained are not fitted to fewer positions than this, which would make them worse.
const LEAST_TO_IMPROVE: usize = 40_000;

fn main() -> anyhow::Result<()> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let usage = "usage: train ROUNDS BUDGET [FAMILY...]";
    let (numbers, names) = arguments.split_at_checked(2).context(usage)?;
    let [rounds, budget] = [&numbers[0], &numbers[1]].map(|number| number.parse().context(usage));
    let (rounds, budget) = (rounds?, budget?);
    let known = Vec::from_iter(FAMILIES.iter().map(|family| family.name));
    if let Some(name) = names.iter().find(|name| !known.contains(&name.as_str())) {
        anyhow::bail!("there is no family {name:?}, only {}", known.join(", "));
    }
    let is_wanted = |it: &&Family| names.is_empty() || names.iter().any(|name| name == it.name);
    FAMILIES.iter().filter(is_wanted).try_for_each(|family| train(family, rounds, budget))
}

fn in_the_crate(path: String) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn train(family: &Family, rounds: usize, budget: usize) -> anyhow::Result<()> {
    let weights = in_the_crate(format!("src/ai/value/weights/{}.bin", family.name));
    let folder = in_the_crate(format!("../../target/training/{}", family.name));
    std::fs::create_dir_all(&folder).with_context(|| folder.display().to_string())?;
    let file = |round| folder.join(format!("{round}.bin"));
    let bytes = std::fs::read(&weights).with_context(|| weights.display().to_string())?;
    let mut network = if bytes.is_empty() { fit::untrained() } else { Network::from_bytes(&bytes) };
    let mark = folder.join("began-untrained");
    if bytes.is_empty() {
        files::write(&mark, &[])?;
    }
    let mut window: Vec<Vec<Sample>> = Vec::new();
    for round in (0..rounds).skip_while(|&round| file(round).is_file()) {
        let samples = play(family, round, &network, budget);
        let [win, run] = targets::errors(&network, &samples);
        eprintln!(
            "{} {round}: {} positions, off by {win:.4} in the chance and {run:.4} in the run",
            family.name,
            samples.len()
        );
        let count = (WINDOW * (round + 1) as f64).ceil() as usize;
        while window.len() + 1 < count {
            let path = file(round - 1 - window.len());
            let read = || anyhow::Ok(rmp_serde::from_slice(&std::fs::read(&path)?)?);
            window.insert(0, read().with_context(|| path.display().to_string())?);
        }
        let saved = rmp_serde::to_vec(&samples)?;
        window.push(samples);
        window.drain(..window.len() - count);
        let all = Vec::from_iter(window.iter().flatten());
        if mark.is_file() || all.len() >= LEAST_TO_IMPROVE {
            fit::fit(&mut network, &all, &mut Random::new(round as u64));
        }
        let bytes = network.to_bytes();
        // A run that is resumed then goes on as this one would.
        network = Network::from_bytes(&bytes);
        files::write(&weights, &bytes)?;
        files::write(&file(round), &saved)?;
    }
    Ok(())
}

fn play(family: &Family, round: usize, network: &Network, budget: usize) -> Vec<Sample> {
    let mut samples = Vec::new();
    let mut first = (round as u64 + 1) << 32;
    while samples.len() < (FIRST_ROUND + GROWTH * round).min(LARGEST_ROUND) {
        let play = |seed: u64| {
            episode(family.games[seed as usize % family.games.len()], seed, network, budget)
        };
        samples.par_extend((first..first + BATCH).into_par_iter().flat_map_iter(play));
        first += BATCH;
    }
    samples
}
