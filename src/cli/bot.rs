//! `chalklight bot`.

use std::io::{self, BufRead, Read, Write};

use anyhow::{Context, anyhow, ensure};
use chalklight_analysis::ai::{Computer, Guest, Setting, parse_setting};
use chalklight_analysis::prelude::*;
use chalklight_core::game::{Command, Match, Setup, Style};
use chalklight_core::noise::Level;
use chalklight_core::prelude::*;
use chalklight_core::protocol::{self, Follower, FromHost, FromPlayer, Order, Update};
use chalklight_core::seats::{Cancel, Player, or_concession};
use chalklight_core::text::log;
use chalklight_net::secret;

/// The longest line that a host may send, in bytes.
const LONGEST_LINE: u64 = 1 << 20;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// From 1 to 5
    #[arg(long, value_name = "N", default_value = "5", value_parser = level)]
    level: Level,
    /// Plain, bold, careful or banker
    #[arg(long, value_name = "S", default_value = "plain", value_parser = style)]
    style: Style,
    /// Change a parameter of its search, as in budget=8000. It can be given several times
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = parse_setting)]
    settings: Vec<Setting>,
    /// The seed of its search and of its own errors [default: 0 if the host adds the errors, else any]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

fn level(text: &str) -> Result<Level, &'static str> {
    super::values::level(text).ok_or("must be a level from 1 to 5")
}

fn style(text: &str) -> Result<Style, &'static str> {
    super::values::style(text).ok_or("must be plain, bold, careful or banker")
}

struct Bot<'a> {
    arguments: &'a Arguments,
    follower: Follower,
    game: Option<Box<Match>>,
    /// A stroke that has been chosen, and waits for its ball to be placed, with the step that it will be.
    pending: Option<(usize, Command)>,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<()> {
    let mut bot = Bot { arguments, follower: Follower::default(), game: None, pending: None };
    let mut input = io::stdin().lock();
    for number in 1.. {
        let mut line = String::new();
        let place = || format!("stdin, line {number}");
        if input.by_ref().take(LONGEST_LINE).read_line(&mut line).with_context(place)? == 0 {
            break;
        }
        if let Some(order) = bot.hear(&line).with_context(place)? {
            writeln!(io::stdout(), "{}", protocol::line(&FromPlayer::Command(order)))?;
        }
    }
    Ok(())
}

impl Bot<'_> {
    /// Takes one of the host's lines, and gives the answer if it asks for one.
    fn hear(&mut self, line: &str) -> anyhow::Result<Option<Order>> {
        ensure!((line.len() as u64) < LONGEST_LINE, "it is over {} MB", LONGEST_LINE >> 20);
        if line.trim().is_empty() {
            return Ok(None);
        }
        match self.follower.read(line).map_err(|cause| anyhow!("the host is at fault: {cause}"))? {
            Some(Update::Seated { game, .. } | Update::Step { game, .. }) => self.game = Some(game),
            Some(Update::Refused(refused)) => {
                log(format_args!("the host refused: {}", refused.reason))
            }
            None if FromHost::is_turn(line) => return self.order().map(Some),
            _ => {}
        }
        Ok(None)
    }

    fn order(&mut self) -> anyhow::Result<Order> {
        let step = self.follower.steps();
        if let Some((_, command)) = self.pending.take().filter(|pending| pending.0 == step) {
            return Ok(Order { command, step: Some(step) });
        }
        let (game, seated) = (self.game.as_ref().zip(self.follower.seated()))
            .context("the host asked for a turn before it had sent the match")?;
        let Arguments { level, style, ref settings, seed } = *self.arguments;
        let host_noise = seated.noise.level();
        let seed = seed.or(host_noise.and(Some(0))).map_or_else(secret::seed, Ok)?;
        // The host keeps the match's own seed, so each position makes one.
        let places = game.state().position.layout.iter().map(|(_, place)| place.x.to_bits());
        let seed = places.fold(seed ^ step as u64, |seed, bits| seed.rotate_left(7) ^ bits);
        let setup = updated!(Setup { seed, ..game.setup().clone() });
        let game = Match::standing_at(setup, game.state().clone()).map_err(anyhow::Error::msg)?;
        let computer = Computer::new(level).with_style(style);
        let mut guest = Guest { computer, host_noise, settings: settings.clone() };
        let mut commands = or_concession(guest.act(&game, &Cancel::default()));
        let command = commands.remove(0);
        self.pending = commands.pop().map(|stroke| (step + 1, stroke));
        Ok(Order { command, step: Some(step) })
    }
}
