//! Advice and reviews as JSON that reads back whole, for a worker to return them in. It adds the
//! fields that `advise` and `review` leave out.

use chalklight_core::game::with_simulator;
use chalklight_core::sim::{Outcome, Shot};
use serde::de::Error;
use serde::{Deserialize, Deserializer};
use serde_json::{Value, json};

use super::{Review, Suggestion};
use crate::drills::DRILLS;

pub fn suggestion(own: &Suggestion) -> Value {
    let mut json = json!(own);
    (json["title"], json["intent"], json["shot"]) =
        (json!(own.title), json!(own.intent), json!(own.shot));
    json["how"] = json!(own.how);
    // The shot stands for its outcome, which is simulated again.
    json["outcome"] = json!(own.shot);
    json
}

pub fn review(own: &Review) -> Value {
    let mut json = json!(own);
    json["setup"] = json!(own.setup);
    json["puzzles"] = json!(own.puzzles);
    for (index, shot) in own.shots.iter().enumerate() {
        let json = &mut json["shots"][index];
        (json["shot"], json["best"]) =
            (json!(shot.shot), json!(shot.best.as_ref().map(suggestion)));
    }
    json
}

pub(super) fn simulated<'de, D: Deserializer<'de>>(from: D) -> Result<Outcome, D::Error> {
    let shot = Shot::deserialize(from)?;
    with_simulator(|simulator| simulator.run(&shot)).map_err(D::Error::custom)
}

pub(super) fn drill_names<'de, D: Deserializer<'de>>(
    from: D,
) -> Result<Vec<&'static str>, D::Error> {
    let known =
        |name: String| DRILLS.iter().map(|drill| drill.name.as_str()).find(|it| *it == name);
    Ok(Vec::<String>::deserialize(from)?.into_iter().filter_map(known).collect())
}
