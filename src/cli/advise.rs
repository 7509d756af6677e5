//! `chalklight advise`.

use std::path::{Path, PathBuf};

use anyhow::ensure;
use chalklight_analysis::coach::{self, Answer, Question, strokes};
use chalklight_analysis::prelude::*;
use chalklight_core::files;
use chalklight_core::noise::Hand;
use chalklight_core::prelude::*;
use chalklight_core::replay::Recording;
use chalklight_core::seats::Cancel;
use chalklight_core::sim::Conditions;
use chalklight_core::text::{self, JsonError};
use serde::Serialize;

use super::{batch, picture_name};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// One JSON position, an array of positions, or one a line; - reads stdin
    file: PathBuf,
    /// The player's errors: those of a level from 1 to 5, or between two [default: 3]
    #[arg(long, value_name = "N", value_parser = super::values::hand)]
    level: Option<Hand>,
    /// Estimate the errors from this player's strokes in the recordings of --like
    #[arg(long, value_name = "NAME", requires = "like", conflicts_with = "level")]
    player: Option<String>,
    /// A recording in which --player played; may be repeated
    #[arg(long, value_name = "RECORDING", requires = "player", num_args = 1..)]
    like: Vec<PathBuf>,
    /// A physics file, as `fit` writes; a position's own values win over it
    #[arg(long, value_name = "FILE")]
    physics: Option<PathBuf>,
    /// How many shots to give, at most
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u8).range(1..=20))]
    top: u8,
    /// Also give a run-out: the balls in order, and the area to land in for each
    #[arg(long)]
    run_out: bool,
    /// Draw the shots, or the run-out, as SVG or PNG; later positions go to OUT-2.svg and so on
    #[arg(long, value_name = "OUT.svg")]
    diagram: Option<PathBuf>,
    /// The diagram's title [default: the position's, or else the game]
    #[arg(long, requires = "diagram")]
    title: Option<String>,
}

#[derive(Serialize)]
struct Advice<'a, T> {
    level: Hand,
    shots: &'a Answer,
    #[serde(skip_serializing_if = "Option::is_none")]
    asked: Option<T>,
    #[serde(skip_serializing_if = "Option::is_none")]
    run_out: Option<&'a Answer>,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<()> {
    if let Some(path) = &arguments.diagram {
        super::output::check_output(
            path,
            arguments.like.iter().chain(&arguments.physics).chain([&arguments.file]),
        )?;
        picture_name::check_diagram(path, &["svg", "png"])?;
    }
    let level = match &arguments.player {
        Some(name) => estimate(name, &arguments.like)?,
        None => arguments.level.unwrap_or(Hand::USUAL),
    };
    let conditions =
        arguments.physics.as_deref().map(Conditions::load).transpose()?.unwrap_or_default();
    // Each search has all the cores.
    batch::run(&arguments.file, "positions", Some(1), |(): &mut (), json, index, out| {
        let question = Question::parse(json, &conditions)?;
        let cancel = &Cancel::default();
        let shots = question.shots(level, arguments.top.into(), cancel);
        let run_out = arguments.run_out.then(|| question.run_out(level, cancel));
        let line = Advice { level, shots: &shots, asked: shots.asked(), run_out: run_out.as_ref() };
        if let Some(path) = &arguments.diagram {
            let path = picture_name::of_batch(path, index);
            let drawn = draw(&path, arguments.title.as_deref(), line.run_out.unwrap_or(&shots));
            drawn.map_err(|error| JsonError::new(format!("{error:#}")))?;
        }
        serde_json::to_writer(out, &line).map_err(|error| JsonError::new(error.to_string()))
    })
}

fn estimate(name: &str, paths: &[PathBuf]) -> anyhow::Result<Hand> {
    let recordings: Result<Vec<_>, _> = paths.iter().map(Recording::load).collect();
    let recordings = recordings?;
    let (hand, pots) = coach::estimate(recordings.iter().flat_map(|it| strokes::by(it, name)));
    let enough = coach::ENOUGH_POTS;
    ensure!(
        pots >= enough,
        "{name:?} tries {pots} direct pots in those recordings, and {enough} are needed"
    );
    text::log(format_args!("{name} plays at level {:.1}, by {pots} direct pots", hand.level()));
    Ok(hand)
}

fn draw(path: &Path, title: Option<&str>, answer: &Answer) -> anyhow::Result<()> {
    let svg = answer.diagram(title);
    let bytes = if picture_name::is_png(path) { super::png::png(&svg)? } else { svg.into_bytes() };
    files::write(path, &bytes)
}
