//! The speed of level 5's search in each game, beside that of the simulator alone.

use std::hint::black_box;
use std::time::Instant;

use chalklight_analysis::ai::Parameters;
use chalklight_analysis::ai::trial::{Decision, positions};
use chalklight_core::prelude::*;
use chalklight_core::sim::Simulator;
use chalklight_core::table::Game;

use super::report::Report;

const POSITIONS: usize = 40;
/// How often each position's stroke is rolled out, and simulated.
const TIMES: usize = 400;

pub(super) fn run(report: &mut Report) -> anyhow::Result<()> {
    let mut simulator = Simulator::new();
    for game in Game::competitive() {
        let positions = positions(game, POSITIONS);
        let start = Instant::now();
        let search = |position| Decision::search(position, Parameters::of(game));
        let decisions = Vec::from_iter(positions.iter().filter_map(search));
        let seconds = start.elapsed().as_secs_f64() / POSITIONS as f64;
        report.add(&format!("{game}: a decision, mean"), seconds, "s")?;

        let rate =
            |start: Instant| (decisions.len() * TIMES) as f64 / start.elapsed().as_secs_f64();
        let start = Instant::now();
        black_box(decisions.iter().map(|decision| decision.worth(TIMES)).sum::<f64>());
        let rollouts = rate(start);
        let start = Instant::now();
        for shot in decisions.iter().map(Decision::shot) {
            (0..TIMES).try_for_each(|_| black_box(simulator.run(&shot)).map(drop))?;
        }
        let shots = rate(start);
        report.add(&format!("{game}: whole rollouts on one thread"), rollouts, "/s")?;
        report.add(
            &format!("{game}: a rollout's time, over the simulator's"),
            shots / rollouts,
            "times",
        )?;
    }
    Ok(())
}
