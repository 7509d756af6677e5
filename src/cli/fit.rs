//! `chalklight fit`.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, bail, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

use crate::fit::{self, Dimension, Doubt, Film, FittedShot, Origin, Unit, Units};
use crate::sim::{Conditions, Physics, Shot, Simulator, diagram_with_tracks};
use crate::table::{Base, Table};
use crate::text;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// CSV with the columns shot,ball,time,x,y or shot,time,BALL_x,BALL_y,…, or JSON objects with the first five
    tracks: PathBuf,
    /// pool-7, pool-8, pool-9, snooker, carom or english-7 [default: the physics file's, or by the balls' names]
    #[arg(long, value_name = "T")]
    table: Option<Base>,
    /// Write the table's parameters here, for `--physics`
    #[arg(short, long, value_name = "PHYSICS")]
    output: Option<PathBuf>,
    /// Hold the table's parameters at this file's, and fit only the strokes
    #[arg(long, value_name = "FILE")]
    physics: Option<PathBuf>,
    /// Begin from this file's table, cushion model and parameters
    #[arg(long, value_name = "FILE", conflicts_with = "physics")]
    start: Option<PathBuf>,
    /// Draw a filmed shot over its simulation
    #[arg(long, value_name = "OUT.svg")]
    diagram: Option<PathBuf>,
    /// The shot to draw [default: the first that is fitted]
    #[arg(long, value_name = "NAME", requires = "diagram")]
    shot: Option<String>,
    /// s, ms or us [default: the header's, or s]
    #[arg(long, value_name = "UNIT", value_parser = |name: &str| unit(Dimension::Time, name))]
    time_unit: Option<Unit>,
    /// m, cm, mm, in or ft [default: the header's, or m]
    #[arg(long, value_name = "UNIT", value_parser = |name: &str| unit(Dimension::Length, name))]
    length_unit: Option<Unit>,
    /// centre or corner: where x and y are measured from [default: the header's, or centre]
    #[arg(long, value_name = "WHERE", value_parser = origin)]
    origin: Option<Origin>,
}

fn unit(dimension: Dimension, name: &str) -> Result<Unit, String> {
    dimension.unit(name).ok_or_else(|| format!("must be one of {}", dimension.known()))
}

fn origin(name: &str) -> Result<Origin, &'static str> {
    Origin::named(&name.to_lowercase()).ok_or("must be centre or corner")
}

/// A line of the output.
#[derive(Serialize)]
#[serde(untagged)]
enum Line<'a> {
    Fitted {
        #[serde(flatten)]
        shot: &'a Shot,
        fit: Quality<'a>,
    },
    Refused {
        error: &'a str,
    },
}

#[derive(Serialize)]
struct Quality<'a> {
    shot: &'a str,
    /// In metres.
    mean_error: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    doubt: Option<String>,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<()> {
    let name = arguments.tracks.display();
    arguments.check_outputs()?;
    let films = arguments.films()?;
    let file = arguments.physics.as_deref().or(arguments.start.as_deref());
    let conditions = file.map(Conditions::load).transpose()?.unwrap_or_default();
    let measured =
        conditions.table.filter(|table| arguments.table.is_none_or(|base| base == table.base));
    let table = measured.unwrap_or_else(|| {
        Table::new(arguments.table.unwrap_or_else(|| fit::likely_table(&films)))
    });
    let start = conditions.physics(&table);

    // For each film, why it cannot be fitted.
    let mut refusals = Vec::new();
    let mut usable = Vec::new();
    for film in films {
        let refusal =
            fit::check(&film, &table, &start).err().map(|error| format!("{name}: {error}"));
        match &refusal {
            Some(error) => crate::text::log(error),
            None => usable.push(film),
        }
        refusals.push(refusal);
    }
    let (physics, shots) = arguments.fit(&usable, &table, &start)?;
    let unexplained = shots.iter().filter(|shot| shot.doubt == Some(Doubt::Unexplained)).count();
    let is_explained = 2 * unexplained <= shots.len() && !shots.is_empty();

    // The files come first: a closed pipe must not cost them.
    if let Some(path) = arguments.output.as_ref().filter(|_| is_explained) {
        text::write(path, Conditions::text(&table, &physics)?.as_bytes())?;
    }
    arguments.draw(&usable, &shots)?;
    write_lines(&refusals, &usable, &shots)?;

    let unwritten = if arguments.output.is_some() { " No table was written." } else { "" };
    ensure!(!shots.is_empty(), "{name}: no shot could be fitted.{unwritten}");
    if !is_explained {
        bail!(
            "{name}: the fit explains nothing: no stroke follows the tracks in {unexplained} of {} shots. \
             Check --table (it is {}), --time-unit, --length-unit and --origin.{unwritten}",
            shots.len(),
            table.base
        );
    }
    let refused = refusals.len() - shots.len();
    ensure!(refused == 0, "{name}: {refused} of {} shots could not be fitted", refusals.len());
    Ok(())
}

impl Arguments {
    fn check_outputs(&self) -> anyhow::Result<()> {
        if let Some(path) = &self.output {
            super::output::check_output(path, [&self.tracks])?;
        }
        if let Some(path) = &self.diagram {
            super::output::check_output(
                path,
                self.physics.iter().chain(&self.start).chain([&self.tracks]),
            )?;
            super::picture_name::check_diagram(path)?;
            let is_taken = self.output.as_ref() == Some(path);
            ensure!(!is_taken, "{}: cannot write both the table and the diagram", path.display());
        }
        Ok(())
    }

    fn films(&self) -> anyhow::Result<Vec<Film>> {
        let units = Units { time: self.time_unit, length: self.length_unit };
        let mut films = fit::read_in(&self.tracks, units)?;
        for film in &mut films {
            film.origin = self.origin.unwrap_or(film.origin);
        }
        if let Some(shot) = &self.shot {
            let is_there = films.iter().any(|film| film.name == *shot);
            ensure!(is_there, "{}: there is no shot {shot:?}", self.tracks.display());
        }
        Ok(films)
    }

    /// Fits the films, and reports on stderr how well.
    fn fit(
        &self,
        films: &[Film],
        table: &Table,
        start: &Physics,
    ) -> anyhow::Result<(Physics, Vec<FittedShot>)> {
        if films.is_empty() {
            return Ok((*start, Vec::new()));
        }
        let name = || self.tracks.display().to_string();
        let bar = ProgressBar::new(1000)
            .with_style(ProgressStyle::with_template("{wide_bar} {percent}%, {eta} left")?);
        let progress = |share: f64| bar.set_position((share * 1000.0) as u64);
        let mut physics = *start;
        let mut gain = String::new();
        let shots = if self.physics.is_some() {
            fit::fit_strokes(films, table, start, progress).with_context(name)?
        } else {
            let fitted = fit::fit_table(films, table, start, progress).with_context(name)?;
            let judged = match fitted.left_out.len() {
                0 => "the fitted shots (it takes five to leave one out)".to_owned(),
                count => format!("the {count} left out of the fit"),
            };
            let [before, after] = [fitted.error_before, fitted.error_after].map(millimetres);
            gain = format!("\nMedian error on {judged}: {before} before, {after} after.");
            physics = fitted.physics;
            fitted.shots
        };
        bar.finish_and_clear();

        for (film, shot) in films.iter().zip(&shots) {
            if let Some(doubt) = shot.doubt {
                let error = millimetres(shot.error);
                let doubted = format!("shot {} is doubtful, with an error of {error}", film.name);
                crate::text::log(format_args!("{}: {doubted}: {doubt}", name()));
            }
        }
        let median = millimetres(fit::median(shots.iter().map(|shot| shot.error)));
        let count = shots.len();
        let _ = writeln!(
            io::stderr(),
            "Median error on {count} shots on {}: {median}.{gain}",
            table.base
        );
        Ok((physics, shots))
    }

    fn draw(&self, films: &[Film], shots: &[FittedShot]) -> anyhow::Result<()> {
        let Some(path) = &self.diagram else { return Ok(()) };
        let is_wanted = |film: &Film| self.shot.as_ref().is_none_or(|shot| *shot == film.name);
        let Some(index) = films.iter().position(is_wanted) else {
            crate::text::log(format_args!(
                "{}: not drawn: the shot was not fitted",
                path.display()
            ));
            return Ok(());
        };
        let shot = &shots[index].shot;
        let tracks = films[index].centred(&shot.table);
        let rows = tracks.iter().map(|track| &track.samples[..]);
        text::write(path, diagram_with_tracks(shot, &Simulator::new().run(shot)?, rows).as_bytes())
    }
}

fn millimetres(metres: f64) -> String {
    format!("{:.1} mm", 1000.0 * metres)
}

/// One line for each of `refusals`: its error, or else the next of the fitted shots.
fn write_lines(
    refusals: &[Option<String>],
    films: &[Film],
    shots: &[FittedShot],
) -> anyhow::Result<()> {
    let mut fitted = films.iter().zip(shots).map(|(film, fitted)| {
        let doubt = fitted.doubt.map(|doubt| doubt.to_string());
        let fit = Quality { shot: &film.name, mean_error: fitted.error, doubt };
        Line::Fitted { shot: &fitted.shot, fit }
    });
    let mut stdout = io::stdout().lock();
    for refusal in refusals {
        let line =
            refusal.as_deref().map(|error| Line::Refused { error }).or_else(|| fitted.next());
        writeln!(stdout, "{}", serde_json::to_string(&line)?)?;
    }
    Ok(())
}
