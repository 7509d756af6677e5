//! `chalklight handout`.

use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow, ensure};
use chalklight_analysis::coach::{self, Question};
use chalklight_analysis::prelude::*;
use chalklight_core::files;
use chalklight_core::noise::Hand;
use chalklight_core::prelude::*;
use chalklight_core::seats::Cancel;
use chalklight_core::sim::Conditions;
use chalklight_core::text::{Record, Records};
use indicatif::ProgressIterator;

const MOST_POSITIONS: usize = 200;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Positions as for `advise`, each with any `title` and `note`; - reads stdin
    file: PathBuf,
    /// The web page to write
    #[arg(short, long, value_name = "OUT.html")]
    output: PathBuf,
    /// The lesson's title [default: the file's name]
    #[arg(long)]
    title: Option<String>,
    /// The pupil's errors: those of a level from 1 to 5, or between two [default: 3]
    #[arg(long, value_name = "N", value_parser = super::values::hand)]
    level: Option<Hand>,
    /// How many of the coach's shots to show for each position; 0 leaves the answers out
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(0..=20))]
    top: u8,
    /// Show a run-out for each position, a picture a shot
    #[arg(long, conflicts_with = "top")]
    run_out: bool,
    /// A physics file, as `fit` writes; a position's own values win over it
    #[arg(long, value_name = "FILE")]
    physics: Option<PathBuf>,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<()> {
    super::output::check_output(
        &arguments.output,
        arguments.physics.iter().chain([&arguments.file]),
    )?;
    let conditions =
        arguments.physics.as_deref().map(Conditions::load).transpose()?.unwrap_or_default();
    let questions = read(&arguments.file, &conditions)?;
    let (hand, cancel) = (arguments.level.unwrap_or(Hand::USUAL), &Cancel::default());
    let answer = |question: &Question| match arguments.run_out {
        true => question.run_out(hand, cancel),
        false => question.shots(hand, arguments.top.into(), cancel),
    };
    let answers = Vec::from_iter(questions.iter().progress().map(answer));
    let stem = arguments.file.file_stem().filter(|stem| *stem != "-");
    let usual = stem.map_or("A lesson".into(), |stem| stem.to_string_lossy());
    let page = coach::handout(arguments.title.as_deref().unwrap_or(&usual), hand, &answers);
    files::write(&arguments.output, page.as_bytes())
}

/// Reads every position before any is searched, so that a mistake is reported at once.
fn read(path: &Path, conditions: &Conditions) -> anyhow::Result<Vec<Question>> {
    let (name, source, _) = super::batch::open(path)?;
    let mut records = Records::new(source);
    let mut questions = Vec::new();
    while let Some(Record { line, text }) =
        records.read().with_context(|| format!("{name}: cannot read"))?
    {
        ensure!(
            questions.len() < MOST_POSITIONS,
            "{name}, line {line}: a handout may have {MOST_POSITIONS} positions"
        );
        let question = text.and_then(|json| Question::parse(&json, conditions));
        questions.push(question.map_err(|error| anyhow!(error.placed(&name, line)))?);
    }
    ensure!(!questions.is_empty(), "{name}: there are no positions in it");
    Ok(questions)
}
