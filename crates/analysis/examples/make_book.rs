//! Searches for the best openings of each game on each table, and rewrites `src/ai/book.json`.
//!
//! ```sh
//! cargo run --release -p chalklight-analysis --example make_book -- SEED [GAME...]
//! ```
//!
//! It makes the pages that the book lacks, and looks for better strokes for the games that are named. Each
//! seed finds other strokes. The book is saved after each page, so it can be stopped at any moment.

use anyhow::Context;
use chalklight_analysis::ai::book::{self, BookStroke, Page};
use chalklight_core::game::{Match, Setup};
use chalklight_core::prelude::*;
use chalklight_core::sim::Physics;
use chalklight_core::table::{Base, Game, Table};
use rayon::prelude::*;

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/ai/book.json");
/// The budget of a search on the game's usual table, and on another.
const BUDGETS: [usize; 2] = [10_000, 1500];
/// Under each set of rules, a page keeps so many strokes, if they are worth no less than this under the best.
const KEPT: usize = 2;
const AS_GOOD: f64 = 0.01;

fn main() -> anyhow::Result<()> {
    let mut arguments = std::env::args().skip(1);
    let seed = arguments
        .next()
        .and_then(|it| it.parse().ok())
        .context("usage: make_book SEED [GAME...]")?;
    let again = arguments.map(|it| it.parse()).collect::<Result<Vec<Game>, _>>()?;
    let mut pages: Vec<Page> = serde_json::from_slice(&std::fs::read(PATH)?).context(PATH)?;
    for game in Game::competitive() {
        for &table in Base::ALL.iter().filter(|&&table| game.suits(table)) {
            let known = match pages.iter().position(|page| (page.game, page.table) == (game, table))
            {
                Some(_) if !again.contains(&game) => continue,
                Some(index) => pages.remove(index).strokes,
                None => Vec::new(),
            };
            pages.push(improved(Page { game, table, strokes: known }, seed)?);
            pages.sort_by_key(|page| (page.game, page.table));
            let lines = pages.iter().map(serde_json::to_string).collect::<Result<Vec<_>, _>>()?;
            let text = format!("[\n{}\n]\n", lines.join(",\n"));
            chalklight_core::files::write(PATH.as_ref(), text.as_bytes())?;
        }
    }
    Ok(())
}

/// The best of a page's strokes and of one new one, under the casual rules and under a tournament's.
fn improved(Page { game, table, mut strokes }: Page, seed: u64) -> anyhow::Result<Page> {
    let mut kept: Vec<BookStroke> = Vec::new();
    for casual in [true, false] {
        let mut setup = updated!(Setup { casual, ..Setup::new(game, seed) });
        setup.play_on(Table::new(table), Physics::for_table(table));
        let opening = Match::new(setup)?;
        if casual {
            strokes.extend(book::search(&opening, BUDGETS[usize::from(table != game.table())]));
        }
        let measure = |&stroke: &BookStroke| Some((book::measure(&opening, &stroke)?, stroke));
        let mut measured: Vec<_> = strokes.par_iter().filter_map(measure).collect();
        measured.sort_by(|a, b| b.0.0.total_cmp(&a.0.0));
        let best = measured.first().context("no stroke was found")?.0.0;
        for &((worth, chance), stroke) in measured.iter().take(KEPT) {
            if worth > best - AS_GOOD && !kept.contains(&stroke) {
                eprintln!(
                    "{game} on {table}: {stroke:?} is worth {worth:.3}, and scores {chance:.2}"
                );
                kept.push(stroke);
            }
        }
    }
    Ok(Page { game, table, strokes: kept })
}
