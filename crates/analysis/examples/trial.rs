//! Compares changes to level 5's search on a fixed set of positions, by what its strokes are worth to
//! the evaluator. Each argument after the count is one trial, with commas between its settings.
//!
//! ```sh
//! cargo run --release -p chalklight-analysis --example trial -- snooker 200 generations=5 budget=2000,widening=1
//! ```
//!
//! It cannot judge a change to the evaluator or to `run_weight`. `chalklight match --sprt` can.

use std::time::Instant;

use anyhow::Context;
use chalklight_analysis::ai::trial::{Decision, positions};
use chalklight_analysis::ai::{Parameters, parse_setting};
use chalklight_core::game::Match;
use rayon::prelude::*;

const ROLLOUTS: usize = 256;

/// The worth of the stroke that is chosen in each position, and the seconds that one search took.
fn trial(positions: &[Match], parameters: Parameters) -> (Vec<f64>, f64) {
    let start = Instant::now();
    let decisions: Vec<_> =
        positions.par_iter().map(|it| Decision::search(it, parameters)).collect();
    let seconds = start.elapsed().as_secs_f64() / positions.len() as f64;
    let worth =
        |decision: &Option<Decision>| decision.as_ref().map_or(0.0, |it| it.worth(ROLLOUTS));
    (decisions.par_iter().map(worth).collect(), seconds)
}

fn main() -> anyhow::Result<()> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let usage = "usage: trial GAME COUNT [NAME=VALUE,...]...";
    let (first, changes) = arguments.split_at_checked(2).context(usage)?;
    let game = first[0].parse()?;
    let positions = positions(game, first[1].parse().context(usage)?);
    let count = positions.len() as f64;
    let (usual, seconds) = trial(&positions, Parameters::of(game));
    println!("usual: {:.2} points, in {seconds:.3} s", 100.0 * usual.iter().sum::<f64>() / count);
    for change in changes {
        let mut parameters = Parameters::of(game);
        for setting in change.split(',') {
            parse_setting(setting)
                .and_then(|it| parameters.set(&it))
                .map_err(anyhow::Error::msg)?;
        }
        let (worths, seconds) = trial(&positions, parameters);
        let gains = Vec::from_iter(worths.iter().zip(&usual).map(|(new, old)| 100.0 * (new - old)));
        let mean = gains.iter().sum::<f64>() / count;
        let error = gains.iter().map(|gain| (gain - mean).powi(2)).sum::<f64>().sqrt() / count;
        println!("{change}: {mean:+.2} ± {error:.2} points, in {seconds:.3} s");
    }
    Ok(())
}
