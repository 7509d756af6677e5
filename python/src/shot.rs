//! Balls on a table, and what can be asked about them.

use chalklight_analysis::ai;
use chalklight_core::game::Setup;
use chalklight_core::noise::Hand;
use chalklight_core::prelude::*;
use chalklight_core::sim::{self, Cue, Strike};
use chalklight_core::table::{Base, Game};
use pyo3::prelude::*;

use crate::outcome::Outcome;
use crate::plain::{json, json_of, value_error};
use crate::threads::run;

/// The fields of Python's `Stroke`.
#[derive(FromPyObject)]
pub struct Stroke {
    aim: f64,
    speed: f64,
    side: f64,
    top: f64,
    elevation: f64,
    jump: bool,
}

impl Stroke {
    pub fn on(&self, ball: &str) -> Strike {
        let mut strike = Strike::new(self.speed, self.aim).with_tip(self.side, self.top);
        ball.clone_into(&mut strike.ball);
        strike.elevation = self.elevation;
        strike.cue = if self.jump { Cue::Jump } else { Cue::Playing };
        strike
    }
}

/// A level, or Python's `Errors`.
#[derive(FromPyObject)]
pub enum Noise {
    Level(f64),
    Errors { aim: f64, speed: f64, tip: f64, elevation: f64 },
}

pub fn hand(noise: Noise) -> PyResult<Hand> {
    match noise {
        Noise::Level(level) => Hand::of_level(level)
            .ok_or_else(|| format!("level: is {level}, but must be from 1 to 5")),
        Noise::Errors { aim, speed, tip, elevation } => {
            Hand::of_errors([aim, speed, tip, elevation])
        }
    }
    .map_err(value_error)
}

/// Refuses errors that are out of range.
#[pyfunction]
pub fn check_noise(noise: Noise) -> PyResult<()> {
    hand(noise).map(drop)
}

/// A shot with no balls. `table` and `physics` are as its JSON has them, or None.
pub fn bare_table(
    table: &Bound<PyAny>,
    physics: &Bound<PyAny>,
    usual: Base,
) -> PyResult<sim::Shot> {
    let table = if table.is_none() { json(&usual)? } else { json_of(table)? };
    let text = format!(r#"{{"table": {table}, "physics": {}, "balls": []}}"#, json_of(physics)?);
    let shot = sim::Shot::from_json(&text).map_err(value_error)?;
    run(&shot).map(|_| shot).map_err(value_error)
}

/// One that the simulator takes.
#[pyclass(frozen, module = "chalklight._engine")]
pub struct Shot(pub sim::Shot);

impl Shot {
    fn with(&self, cue: &str, stroke: &Stroke) -> sim::Shot {
        let mut shot = self.0.clone();
        shot.strike = Some(stroke.on(cue));
        shot
    }

    /// As [`Shot::with`], but an error says what is wrong with the stroke.
    fn checked(&self, cue: &str, stroke: &Stroke) -> PyResult<sim::Shot> {
        let shot = self.with(cue, stroke);
        run(&shot).map(|_| shot).map_err(value_error)
    }
}

#[pymethods]
impl Shot {
    #[new]
    fn new(shot: &Bound<PyAny>) -> PyResult<Self> {
        let shot = sim::Shot::from_json(&json_of(shot)?).map_err(value_error)?;
        run(&shot).map(|_| Self(shot)).map_err(value_error)
    }

    fn json(&self) -> PyResult<String> {
        json(&self.0)
    }

    fn balls(&self) -> Vec<(&str, (f64, f64))> {
        self.0.balls.iter().map(|ball| (ball.id.as_str(), ball.position.into())).collect()
    }

    fn geometry(&self) -> PyResult<String> {
        let table = &self.0.table;
        json(&(table, table.head_string(), table.pockets(), table.cushions()))
    }

    fn play(&self, cue: &str, stroke: Stroke) -> PyResult<Outcome> {
        Outcome::of(self.with(cue, &stroke))
    }

    fn least_elevation(&self, cue: &str, stroke: Stroke) -> PyResult<f64> {
        Ok(self.checked(cue, &stroke)?.least_elevation())
    }

    fn aim_for_pocket(
        &self,
        cue: &str,
        stroke: Stroke,
        ball: &str,
        pocket: &str,
    ) -> PyResult<Option<f64>> {
        let pocket = pocket.parse().map_err(value_error)?;
        Ok(ai::aim_for_pocket(&self.checked(cue, &stroke)?, ball, pocket))
    }

    fn aim_for_cut(
        &self,
        cue: &str,
        stroke: Stroke,
        ball: &str,
        cut: f64,
    ) -> PyResult<Option<f64>> {
        Ok(ai::aim_for_cut(&self.checked(cue, &stroke)?, ball, cut))
    }

    /// For each seed: the aim, speed, side, top and elevation, as bytes.
    fn deliver(
        &self,
        game: &str,
        stroke: Stroke,
        level: Noise,
        seeds: Vec<u64>,
    ) -> PyResult<Vec<u8>> {
        let mut setup = Setup::new(game.parse::<Game>().map_err(value_error)?, 0);
        setup.table = self.0.table;
        setup.physics = self.0.physics;
        let (hand, meant) = (hand(level)?, stroke.on(""));
        Hand::check(&setup, &meant).map_err(value_error)?;
        if !meant.aim.is_finite() {
            return Err(value_error("strike.aim: is not a finite number"));
        }
        let strikes = seeds.into_iter().map(|seed| hand.play(&setup, &meant, seed));
        let numbers = strikes.flat_map(|it| [it.aim, it.speed, it.side, it.top, it.elevation]);
        Ok(numbers.flat_map(f64::to_ne_bytes).collect())
    }
}
