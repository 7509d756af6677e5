//! A match.

use chalklight::ai::{Computer, Level};
use chalklight::game::{self, BallId, Call, Command, Phase, Seat, Setup};
use chalklight::seats::{Cancel, Player, take_turn};
use chalklight::sim::Strike;
use chalklight::table::{Game, Pocket};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use serde::Deserialize;

use crate::plain::{json, read, value_error};
use crate::recording::{Recording, step_json};
use crate::shot::{Shot, Stroke, bare_table};
use crate::threads::{ALL_CORES, work};

pyo3::create_exception!(
    chalklight,
    Refused,
    PyValueError,
    "The rules or the limits on a stroke forbid a move. The match is as it was."
);

fn refused(refusal: game::Refusal) -> PyErr {
    Refused::new_err(refusal.to_string())
}

#[derive(Deserialize)]
struct Terms {
    game: Game,
    seed: u64,
    names: Option<[String; 2]>,
    race: Option<u32>,
    casual: bool,
    first: Seat,
    levels: [Option<u8>; 2],
    lag: bool,
    winner_breaks: bool,
}

/// A player whose answer is already thought out.
struct Decided(Option<(Vec<Command>, Option<game::Intent>)>);

impl Player for Decided {
    fn act(&mut self, game: &game::Match, cancel: &Cancel) -> Vec<Command> {
        self.act_and_tell(game, cancel).0
    }

    fn act_and_tell(
        &mut self,
        _: &game::Match,
        _: &Cancel,
    ) -> (Vec<Command>, Option<game::Intent>) {
        self.0.take().unwrap_or_default()
    }
}

#[pyclass(module = "chalklight._engine")]
pub struct Match(pub game::Match);

impl Match {
    fn seat(&self, player: Option<usize>) -> PyResult<Seat> {
        let seat = player.map_or(Some(self.0.turn()), |player| Seat::BOTH.get(player).copied());
        seat.ok_or_else(|| value_error("player: must be 0 or 1"))
    }
}

#[pymethods]
impl Match {
    #[new]
    fn new(terms: &Bound<PyAny>, table: &Bound<PyAny>, physics: &Bound<PyAny>) -> PyResult<Self> {
        let terms: Terms = read(terms)?;
        let mut setup = Setup::new(terms.game, terms.seed);
        let bare = bare_table(table, physics, terms.game.table())?;
        setup.play_on(bare.table, bare.physics);
        setup.names = terms.names.unwrap_or(setup.names);
        setup.race = terms.race.unwrap_or(setup.race);
        setup.casual = terms.casual;
        setup.first = terms.first;
        setup.computer = terms.levels;
        setup.lag = terms.lag;
        setup.winner_breaks = terms.winner_breaks;
        game::Match::new(setup).map(Self).map_err(value_error)
    }

    fn copy(&self) -> Self {
        Self(self.0.clone())
    }

    fn recording(&self) -> Recording {
        Recording(chalklight::replay::Recording::of(&self.0))
    }

    fn game(&self) -> &'static str {
        self.0.setup().game.name()
    }

    /// Its name, and who has won the rack or the match.
    fn phase(&self) -> (&'static str, Option<usize>) {
        match self.0.phase() {
            Phase::Choose => ("choose", None),
            Phase::RackOver { winner } => ("rack-over", Some(winner.index())),
            Phase::MatchOver { winner } => ("over", Some(winner.index())),
            _ => ("shoot", None),
        }
    }

    fn turn(&self) -> usize {
        self.0.turn().index()
    }

    /// The shot has no stroke.
    fn position(&self) -> (Shot, &'static str) {
        let mut shot = self.0.shot(Strike::new(0.0, 0.0));
        shot.strike = None;
        (Shot(shot), self.0.cue_ball().name())
    }

    fn targets(&self) -> Vec<&'static str> {
        self.0.targets().into_iter().map(BallId::name).collect()
    }

    fn is_break(&self) -> bool {
        self.0.is_break()
    }

    fn in_hand(&self) -> PyResult<String> {
        json(&self.0.in_hand())
    }

    fn choices(&self) -> PyResult<String> {
        json(&self.0.choices())
    }

    /// Those that the match would take with a gentle stroke.
    fn calls(&self) -> PyResult<String> {
        let balls = self.0.balls();
        let ids = || balls.iter().filter_map(|ball| ball.id.parse::<BallId>().ok());
        let pots = ids()
            .flat_map(|ball| Pocket::ALL.iter().map(move |&pocket| Call::Pot { ball, pocket }));
        let all = pots.chain(ids().map(Call::Ball)).chain([Call::Safety, Call::PushOut]);
        let mut strike = Strike::new(1.0, 0.0);
        strike.elevation = 85.0;
        let strike = self.0.raised(strike);
        let is_allowed = |&call: &Call| {
            self.0
                .allows(self.0.turn(), &Command::Shoot { strike: strike.clone(), call: Some(call) })
        };
        json(&all.filter(is_allowed).collect::<Vec<Call>>())
    }

    fn racks(&self) -> (u32, u32) {
        Seat::BOTH.map(|seat| self.0.racks(seat)).into()
    }

    fn points(&self) -> Option<(i32, i32)> {
        self.0.points(Seat::A).zip(self.0.points(Seat::B))
    }

    fn least_elevation(&self, stroke: Stroke) -> f64 {
        self.0.raised(stroke.on("")).elevation
    }

    fn allows(&self, command: &Bound<PyAny>, player: Option<usize>) -> PyResult<bool> {
        Ok(self.0.allows(self.seat(player)?, &read(command)?))
    }

    /// Gives the step.
    fn apply(&mut self, command: &Bound<PyAny>, player: Option<usize>) -> PyResult<String> {
        let step = self.0.apply(self.seat(player)?, read(command)?).map_err(refused)?;
        step_json(&step, self.0.setup())
    }

    /// The commands that the computer would send.
    fn ask_computer(&self, py: Python, level: u8) -> PyResult<String> {
        let mut computer = computer(level)?;
        json(&work(py, ALL_CORES, |cancel| computer.act(&self.0, cancel))?)
    }

    /// Gives the last of its steps. If it is interrupted, the match is as it was.
    fn let_computer_play(&mut self, py: Python, level: u8) -> PyResult<String> {
        let mut computer = computer(level)?;
        let answer = work(py, ALL_CORES, |cancel| computer.act_and_tell(&self.0, cancel))?;
        take_turn(&mut self.0, &mut Decided(Some(answer))).map_err(refused)?;
        let step = self.0.steps().last().ok_or_else(|| value_error("the computer had no move"))?;
        step_json(step, self.0.setup())
    }
}

fn computer(level: u8) -> PyResult<Computer> {
    Level::new(level).map(Computer::new).ok_or_else(|| value_error("level: must be from 1 to 5"))
}
