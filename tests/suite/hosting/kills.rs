//! A host that is killed in the middle of play.

use std::time::Duration;

use serde_json::{Value, json};

use super::client::{Client, Host};
use super::{steps, verified_shots};

/// Takes the seat back, and gives every step that the host has.
fn resume(host: &Host, token: &Value) -> (Client, Vec<Value>) {
    let mut client = host.seat(json!({"type": "resume", "token": token, "history": true}));
    let count = client.seated["steps"].as_u64().expect("a count");
    let history = (0..count).map(|_| client.hear("played")).collect();
    (client, history)
}

#[test]
fn fifty_kills_lose_no_step_that_anyone_heard_of() {
    let folder = tempfile::tempdir().unwrap();
    let host = Host::start(folder.path());
    let pairs = ["nine-ball", "snooker"].map(|game| host.pair(json!({"game": game, "race": 1000})));
    let tokens: Vec<_> = pairs.iter().flatten().map(|it| it.seated["token"].clone()).collect();
    drop(host);

    let mut known = vec![Vec::new(); tokens.len()];
    for kill in 0..50 {
        let host = Host::start(folder.path());
        let resumed: Vec<_> = tokens.iter().map(|token| resume(&host, token)).collect();
        std::thread::scope(|scope| {
            for ((mut client, history), known) in resumed.into_iter().zip(&mut known) {
                assert!(history.starts_with(known), "a step was lost at kill {kill}");
                *known = history;
                scope.spawn(move || known.extend(steps(&client.play()).into_iter().cloned()));
            }
            // The kills fall at every stage of a step.
            std::thread::sleep(Duration::from_micros(2000 + kill * 370));
            drop(host);
        });
    }

    let host = Host::start(folder.path());
    let (mut player, history) = resume(&host, &tokens[0]);
    assert!(history.starts_with(&known[0]) && !known[0].is_empty());
    player.command("concede".into());
    player.hear("over");
    let shots = history.iter().filter(|it| it["verdict"].is_object()).count();
    assert_eq!(verified_shots(&mut player), shots);
    println!("{} and {} steps outlived the kills", known[0].len(), known[2].len());
}
