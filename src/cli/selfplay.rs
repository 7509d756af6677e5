//! `chalklight selfplay`.

use std::time::Instant;

use anyhow::ensure;
use chalklight_analysis::ai::Computer;
use chalklight_analysis::prelude::*;
use chalklight_core::game::{Match, Seat, Style};
use chalklight_core::noise::Level;
use chalklight_core::prelude::*;
use chalklight_core::seats::take_turn;

use super::game_report::Report;
use super::series::{self, Lineup, Series};
use super::values;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The levels of players 0 and 1, each from 1 to 5
    #[arg(long, value_name = "A,B", default_value = "3,3", value_parser = levels)]
    levels: [Level; 2],
    /// Their styles, each plain, bold, careful or banker
    #[arg(long, value_name = "A,B", default_value = "plain,plain", value_parser = styles)]
    styles: [Style; 2],
    /// The seed of the first game. Each game after it has the next
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    series: Series,
}

fn levels(text: &str) -> Result<[Level; 2], &'static str> {
    values::pair(text, values::level).ok_or("must be two levels from 1 to 5, such as 3,4")
}

fn styles(text: &str) -> Result<[Style; 2], &'static str> {
    values::pair(text, values::style)
        .ok_or("must be two of plain, bold, careful and banker, such as bold,careful")
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<()> {
    let levels = arguments.levels.map(Level::number);
    let names = Seat::BOTH.map(|seat| series::computer_name(seat, levels[seat]));
    let mut decision_times = Vec::new();
    let lineup =
        Lineup { names, levels: levels.map(Some), styles: arguments.styles, is_paired: false };
    let play = |game: &mut Match, _| Ok((play(game, arguments, &mut decision_times)?, true));
    arguments.series.run(arguments.seed, &lineup, 1, play)?;
    if let Some(longest) = decision_times.iter().copied().max_by(f64::total_cmp) {
        let mean = decision_times.iter().sum::<f64>() / decision_times.len() as f64;
        chalklight_core::text::log(format_args!(
            "a decision took {mean:.3} s on average, {longest:.3} s at most"
        ));
    }
    Ok(())
}

/// Plays a match to its end, adding the seconds of each decision to `decision_times`.
fn play(
    game: &mut Match,
    arguments: &Arguments,
    decision_times: &mut Vec<f64>,
) -> anyhow::Result<Report> {
    let Arguments { levels, styles, .. } = *arguments;
    let mut players = Seat::BOTH.map(|seat| Computer::new(levels[seat]).with_style(styles[seat]));
    while game.winner().is_none() {
        ensure!(!series::has_stalled(game), "it has stalled");
        let seat = game.turn();
        let began = Instant::now();
        take_turn(game, &mut players[seat])?;
        decision_times.push(began.elapsed().as_secs_f64());
    }
    Ok(Report::of(game, styles))
}
