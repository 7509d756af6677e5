//! `chalklight link`.

use std::path::PathBuf;

use anyhow::anyhow;
use chalklight_core::files;
use chalklight_core::game::PositionFile;
use chalklight_core::link::{Link, USUAL_BASE};
use chalklight_core::sim::{Conditions, Simulator, parse_shot};
use chalklight_core::text::{self, JsonError};
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::batch;
use crate::folders::Folders;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A position as for `advise`, or a shot as for `simulate`, or several; - reads stdin
    file: PathBuf,
    /// The address of the game's page [default: `links.base` in the settings, or else http://127.0.0.1:7147/]
    #[arg(long, value_name = "URL", value_parser = base)]
    base: Option<String>,
}

fn base(text: &str) -> Result<String, String> {
    chalklight_net::server::origin(text).map(|_| text.to_owned())
}

/// What tells a position from a shot.
#[derive(Deserialize)]
#[serde(expecting = "a position or a shot: an object with `balls` or `rack`")]
struct Outline {
    game: Option<IgnoredAny>,
}

fn base_in_the_settings() -> anyhow::Result<Option<String>> {
    let path = Folders::usual().config.join("settings.toml");
    if !path.exists() {
        return Ok(None);
    }
    let settings = text::toml(&files::read(&path, 1 << 20)?)
        .map_err(|error| anyhow!("{}, {error}", path.display()))?;
    Ok(settings.get("links").and_then(|links| links.get("base")?.as_str()).map(str::to_owned))
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<()> {
    let base = arguments.base.clone().map_or_else(base_in_the_settings, |base| Ok(Some(base)))?;
    let job = |simulator: &mut Simulator, json: &str, _: usize, line: &mut Vec<u8>| {
        let link = match text::json(json)? {
            Outline { game: Some(_) } => of_position(&text::json(json)?).map_err(JsonError::new)?,
            Outline { game: None } => of_shot(simulator, json)?,
        };
        line.extend(link.url(base.as_deref().unwrap_or(USUAL_BASE)).bytes());
        Ok(())
    };
    batch::run(&arguments.file, "positions", None, job)
}

fn of_position(file: &PositionFile) -> Result<Link, String> {
    Link::of_stated(file.read(&Conditions::default())?)
}

fn of_shot(simulator: &mut Simulator, json: &str) -> Result<Link, JsonError> {
    let shot = parse_shot(json, &Conditions::default())?;
    simulator.run(&shot)?;
    let link = Link::of_shot(&shot).map_err(JsonError::new)?;
    let linked = link.position().map_err(JsonError::new)?.balls();
    if let Some(ball) = shot.balls.iter().find(|ball| linked.iter().all(|it| it.id != ball.id)) {
        text::log(format_args!(
            "The ball {:?} has another name in the link, which can change the hash.",
            ball.id
        ));
    }
    Ok(link)
}
