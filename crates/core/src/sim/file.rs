//! Shots as files give them, with their defaults filled in.

use serde::de::{self, IgnoredAny};
use serde::{Deserialize, Deserializer};

use super::check;
use super::conditions::Conditions;
use super::error::Error;
use super::physics::Changes;
use super::shot::{Ball, Shot, Strike};
use super::units::Units;
use super::walls::Walls;
use crate::rules::Id;
use crate::table::{Game, Pocket, Table};
use crate::text::{self, JsonError};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a shot: an object with `balls` or `rack`")]
struct ShotFile {
    table: Option<Table>,
    physics: Option<Changes>,
    balls: Option<Vec<BallFile>>,
    rack: Option<Rack>,
    strike: Option<Strike>,
    /// What `fit` says of the shot.
    #[serde(rename = "fit")]
    _fit: Option<IgnoredAny>,
    #[serde(default)]
    units: Units,
    /// A position's game decides the usual table and cue ball.
    game: Option<Game>,
    cue_ball: Option<Id>,
    /// The rest of a position, which only the referee and the coach read.
    #[serde(rename = "title")]
    _title: Option<IgnoredAny>,
    #[serde(rename = "note")]
    _note: Option<IgnoredAny>,
    #[serde(rename = "goal")]
    _goal: Option<IgnoredAny>,
    #[serde(rename = "call")]
    _call: Option<IgnoredAny>,
    #[serde(rename = "break")]
    _break: Option<IgnoredAny>,
    #[serde(rename = "in_hand")]
    _in_hand: Option<IgnoredAny>,
    #[serde(rename = "casual")]
    _casual: Option<IgnoredAny>,
    #[serde(rename = "score")]
    _score: Option<IgnoredAny>,
    #[serde(rename = "race")]
    _race: Option<IgnoredAny>,
    #[serde(rename = "group")]
    _group: Option<IgnoredAny>,
    #[serde(rename = "fouls")]
    _fouls: Option<IgnoredAny>,
    #[serde(rename = "misses")]
    _misses: Option<IgnoredAny>,
    #[serde(rename = "on")]
    _on: Option<IgnoredAny>,
    #[serde(rename = "free_ball")]
    _free_ball: Option<IgnoredAny>,
    #[serde(rename = "pocket")]
    _pocket: Option<IgnoredAny>,
    #[serde(rename = "push_out")]
    _push_out: Option<IgnoredAny>,
}

/// A ball of a shot, or of the result of the shot before.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a ball, with `id` and `position`")]
struct BallFile {
    #[serde(deserialize_with = "super::shot::id")]
    id: String,
    position: [f64; 2],
    #[serde(default)]
    velocity: [f64; 2],
    #[serde(default)]
    spin: [f64; 3],
    pocket: Option<Pocket>,
    #[serde(default)]
    off_table: bool,
    #[serde(rename = "track")]
    _track: Option<IgnoredAny>,
    #[serde(rename = "heights")]
    _heights: Option<IgnoredAny>,
}

impl BallFile {
    fn is_in_play(&self) -> bool {
        self.pocket.is_none() && !self.off_table
    }

    fn into_ball(self) -> Ball {
        Ball { id: self.id, position: self.position, velocity: self.velocity, spin: self.spin }
    }
}

#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a rack, with `game` and `seed`")]
struct Rack {
    #[serde(default)]
    game: Game,
    #[serde(default)]
    seed: u64,
}

impl ShotFile {
    fn completed(self, conditions: &Conditions) -> Result<Shot, Error> {
        let game = self.game.or(self.rack.map(|rack| rack.game));
        let usual = game.map(|game| Table::new(game.table()));
        let table = self.table.or(conditions.table).or(usual).unwrap_or_default();
        let mut strike = self.strike;
        let cue_ball = self.cue_ball.map(Id::name).or(game.map(Game::cue_ball));
        if let Some((strike, cue_ball)) =
            strike.as_mut().filter(|it| it.ball == "cue").zip(cue_ball)
        {
            cue_ball.clone_into(&mut strike.ball);
        }
        let balls = match (self.balls, self.rack) {
            (Some(mut balls), None) => {
                for (index, ball) in
                    balls.iter_mut().enumerate().filter(|_| self.units != Units::Metres)
                {
                    ball.position = self.units.place(
                        &format!("balls[{index}].position"),
                        ball.position,
                        &table,
                    )?;
                }
                in_play(balls, strike.as_ref())?
            }
            (None, Some(Rack { game, seed })) => Shot::racked(table, game, seed).balls,
            (None, None) => return Err(Error::new("balls", "is missing: give `balls` or `rack`")),
            (Some(_), Some(_)) => return Err(Error::new("rack", "cannot be given with `balls`")),
        };
        let physics = self.physics.unwrap_or_default();
        let physics = physics.applied(conditions.physics(&table), table.base);
        Ok(Shot { table, physics, balls, strike })
    }
}

fn in_play(balls: Vec<BallFile>, strike: Option<&Strike>) -> Result<Vec<Ball>, Error> {
    let struck = || balls.iter().filter(|ball| strike.is_some_and(|strike| strike.ball == ball.id));
    if let Some(ball) = struck().next().filter(|_| !struck().any(BallFile::is_in_play)) {
        let cure = "give it a new position, with no `pocket` or `off_table`";
        return Err(Error::new("strike.ball", format!("{:?} is out of play: {cure}", ball.id)));
    }
    Ok(balls.into_iter().filter(BallFile::is_in_play).map(BallFile::into_ball).collect())
}

impl<'de> Deserialize<'de> for Shot {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let file = ShotFile::deserialize(deserializer)?;
        file.completed(&Conditions::default()).map_err(de::Error::custom)
    }
}

impl Shot {
    /// One shot, as `chalklight simulate` reads it.
    ///
    /// # Errors
    /// If a field is missing, unknown or of the wrong type. [`Simulator::run`](super::Simulator::run)
    /// checks the values.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        parse_shot(json, &Conditions::default()).map_err(|error| match error.field.as_str() {
            "" => Error::new("shot", error.cause),
            field => Error::new(field, error.cause),
        })
    }
}

/// Reads one shot. What it leaves out comes from `conditions`, then from its table.
pub fn parse_shot(json: &str, conditions: &Conditions) -> Result<Shot, JsonError> {
    let file: ShotFile = text::json_with_nan(json)?;
    let rack = file.rack;
    let written = file.balls.as_deref().unwrap_or_default();
    let places: Vec<usize> =
        (0..written.len()).filter(|&place| written[place].is_in_play()).collect();
    let some_are_out = places.len() < written.len();
    let shot = file.completed(conditions)?;
    if let Some(Rack { game, seed }) = rack {
        check_rack(&shot.table, game, seed)?;
    } else if some_are_out {
        check::table(&shot.table)?;
        check::shot(&shot, &Walls::new(&shot.table)).map_err(|error| renumbered(error, &places))?;
    }
    Ok(shot)
}

/// Reads a shot within a position or a case, whose default table is that of the `conditions`, or else of its `game`.
pub(crate) fn parse_shot_of(
    game: Game,
    json: &serde_json::Value,
    conditions: &Conditions,
) -> Result<Shot, JsonError> {
    let table = conditions.table.or(Some(Table::new(game.table())));
    parse_shot(&json.to_string(), &Conditions { table, ..conditions.clone() })
}

/// An error about the balls in play, with each numbered by its place in the file.
fn renumbered(mut error: Error, places: &[usize]) -> Error {
    for (index, place) in places.iter().enumerate().take(check::MAX_BALLS).rev() {
        for text in [&mut error.field, &mut error.cause] {
            *text = text.replace(&format!("balls[{index}]"), &format!("balls[{place}]"));
        }
    }
    error
}

/// Refuses a table that is not sound, or has no room for the game's rack.
pub(crate) fn check_rack(table: &Table, game: Game, seed: u64) -> Result<(), Error> {
    check::table(table)?;
    check::shot(&Shot::racked(*table, game, seed), &Walls::new(table)).map_err(|_| {
        let size = format!("{} by {} m", table.length, table.width);
        let balls = format!("balls of radius {} m", table.ball_radius);
        Error::new("table", format!("the {game} rack does not fit on {size}, with {balls}"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::prelude::*;
    use crate::sim::Simulator;

    #[test]
    fn mangled_shots_are_played_or_refused_with_the_input_to_blame() {
        let mut whole = Shot::new(Table::default());
        whole.balls = vec![Ball::new("cue", [0.9, 0.3]), Ball::new("1", [1.1, 0.48])];
        whole.balls[1].velocity = [0.1, 0.1];
        whole.balls[1].spin = [1.0, 2.0, 30.0];
        whole.strike = Some(Strike::new(2.0, 41.0).with_tip(0.1, 0.2));
        let whole = serde_json::to_string_pretty(&whole).unwrap();
        let rack = r#"[{"table": "snooker", "physics": {"cloth": "fast", "cushion_model": "rigid"},
            "rack": {"game": "nine-ball", "seed": 7}, "strike": {"speed": 2, "aim": 0}}]"#;
        let mut simulator = Simulator::new();
        let taken = text::fuzz::run(&[&whole, rack], |bytes| {
            let _ = Conditions::parse(&text::decode(bytes));
            let mut records = text::Records::new(std::io::Cursor::new(bytes.to_vec()));
            let texts =
                std::iter::from_fn(|| records.read().unwrap()).flat_map(|record| record.text);
            let mut played = false;
            for shot in texts.flat_map(|json| parse_shot(&json, &Conditions::default())) {
                match simulator.run(&shot) {
                    Ok(outcome) => {
                        assert!(
                            outcome.duration.is_finite()
                                && (0..shot.balls.len()).all(|ball| outcome
                                    .segments(ball)
                                    .iter()
                                    .all(|segment| outcome
                                        .position_at(ball, segment.start)
                                        .is_finite()))
                        );
                        let walls = crate::sim::walls::Walls::new(&shot.table);
                        let mut up = outcome.balls.iter().filter(|ball| ball.is_in_play());
                        assert!(up.all(|ball| walls.hold(ball.position.into())));
                        played = true;
                    }
                    Err(error) => assert_ne!(error.field, "shot", "{error}"),
                }
            }
            played
        });
        assert!(taken > 0.025);
    }
}
