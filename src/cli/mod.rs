//! The subcommands. Data goes to stdout, and progress and errors to stderr. The exit code is 0 when
//! done, 1 when the input or a verification failed, and 2 for wrong usage.

mod advise;
mod animation;
mod batch;
mod bench;
mod bot;
#[cfg(windows)]
mod console;
mod contest;
mod fit;
mod format;
mod game_report;
mod handout;
mod judge;
#[cfg(feature = "gl")]
mod launcher;
mod link;
mod output;
mod picture_name;
mod play;
mod png;
mod render;
mod replay;
mod review;
mod selfplay;
mod sequential;
mod series;
mod serve;
mod simulate;
mod values;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

static TEXTURES: include_dir::Dir = include_dir::include_dir!("$CARGO_MANIFEST_DIR/textures");

/// A billiards game and simulator with exact, repeatable physics.
#[derive(Parser)]
#[command(name = "chalklight", version)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Open the game; the same as no command, with choices
    Play(play::Arguments),
    /// Play shots from a JSON file, and write one result a line
    Simulate(simulate::Arguments),
    /// Give the referee's verdict on shots, whole or from their events
    Judge(judge::Arguments),
    /// Play the computer against itself, and write one line a game
    Selfplay(selfplay::Arguments),
    /// Seat bots or the computer with no window, and write one line a game
    Match(contest::Arguments),
    /// Be the computer as a bot, with the match protocol on stdin and stdout
    Bot(bot::Arguments),
    /// Host matches for people and programs, over WebSocket
    Serve(serve::Arguments),
    /// Print a link that opens a position or a shot in a browser
    Link(link::Arguments),
    /// Watch a recording, or verify it
    Replay(replay::Arguments),
    /// Draw or film a rack, a shot or a recording, with no display
    Render(render::Arguments),
    /// Find a real table's parameters, and each stroke, from filmed tracks
    Fit(fit::Arguments),
    /// Say how to play a position: the best few shots, for a given level
    Advise(advise::Arguments),
    /// Make a lesson to print, from a file of positions
    Handout(handout::Arguments),
    /// Go over a match: its statistics, the chance to win, and each shot's worth
    Review(review::Arguments),
    /// Measure the speeds that the docs give
    Bench(bench::Arguments),
    /// Write a shell's completion script to stdout
    Completions { shell: clap_complete::Shell },
    /// Add the game, with its icon, to your desktop's menu
    #[cfg(feature = "gl")]
    Launcher(launcher::Arguments),
}

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    chalklight_scene::assets::library::provide(|name| Some(TEXTURES.get_file(name)?.contents()));
    let game = || Command::Play(play::Arguments::default());
    #[cfg(windows)]
    console::attach();
    let command = Arguments::parse().command.unwrap_or_else(game);
    #[cfg(windows)]
    let is_game = matches!(command, Command::Play(_));
    let result = match command {
        Command::Play(arguments) => play::run(arguments),
        Command::Simulate(arguments) => simulate::run(&arguments),
        Command::Judge(arguments) => judge::run(&arguments),
        Command::Selfplay(arguments) => selfplay::run(&arguments),
        Command::Match(arguments) => contest::run(&arguments),
        Command::Bot(arguments) => bot::run(&arguments),
        Command::Serve(arguments) => serve::run(arguments),
        Command::Link(arguments) => link::run(&arguments),
        Command::Advise(arguments) => advise::run(&arguments),
        Command::Handout(arguments) => handout::run(&arguments),
        Command::Review(arguments) => review::run(&arguments),
        Command::Render(arguments) => render::run(&arguments),
        Command::Bench(arguments) => bench::run(&arguments),
        Command::Replay(arguments) => replay::run(&arguments),
        Command::Completions { shell } => completions(shell),
        #[cfg(feature = "gl")]
        Command::Launcher(arguments) => launcher::run(&arguments),
        Command::Fit(arguments) => fit::run(&arguments),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        // The reader has all that it wanted, as with `| head`.
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            chalklight_core::text::log(format_args!("{error:#}"));
            #[cfg(windows)]
            if is_game {
                console::show_if_unheard(&format!("{error:#}"));
            }
            ExitCode::FAILURE
        }
    }
}

fn completions(shell: clap_complete::Shell) -> anyhow::Result<()> {
    // The generator panics if it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "chalklight", &mut script);
    Ok(io::stdout().write_all(&script)?)
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.chain().any(|cause| {
        let json = || cause.downcast_ref().and_then(serde_json::Error::io_error_kind);
        cause.downcast_ref().map(io::Error::kind).or_else(json) == Some(io::ErrorKind::BrokenPipe)
    })
}

#[cfg(feature = "gl")]
#[cfg(test)]
mod tests {
    use std::path::{Path, PathBuf};

    use super::*;

    /// The Markdown files in `folder` and its sub-folders.
    fn pages(folder: &Path) -> Vec<PathBuf> {
        let mut found = Vec::new();
        for entry in folder.read_dir().unwrap() {
            let path = entry.unwrap().path();
            if path.is_dir() {
                found.extend(pages(&path));
            } else if path.extension().is_some_and(|extension| extension == "md") {
                found.push(path);
            }
        }
        found
    }

    #[test]
    fn the_manuals_commands_have_the_right_flags_and_its_examples_exist() {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let mut count = 0;
        for page in pages(&root.join("docs")).into_iter().chain([root.join("README.md")]) {
            let page = std::fs::read_to_string(page).unwrap();
            for line in page.lines().filter(|line| line.starts_with("chalklight ")) {
                let words = shlex::split(line.split('>').next().unwrap()).unwrap();
                let parsed = Arguments::try_parse_from(&words);
                assert_eq!(parsed.err().map(|error| error.to_string()), None, "{line}");
                let words = words.iter().flat_map(|word| word.split(' '));
                let mut examples = words.filter(|word| word.starts_with("examples/"));
                assert!(examples.all(|example| root.join(example).is_file()), "{line}");
                count += 1;
            }
        }
        assert!(count > 20);
    }
}
