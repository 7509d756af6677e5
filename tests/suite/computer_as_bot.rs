//! `chalklight bot`, and the pairs and the sequential test of `chalklight match`.

use serde_json::Value;

use crate::common::{Run, chalklight};

fn bot(flags: &str) -> String {
    format!("'{}' bot {flags}", env!("CARGO_BIN_EXE_chalklight"))
}

fn contest(players: [&str; 2], flags: &str) -> Run {
    let fixed =
        ["match", "--seed", "1", "--clock", "600", "--player", players[0], "--player", players[1]];
    let run = chalklight(&Vec::from_iter(fixed.into_iter().chain(flags.split(' '))), "");
    assert_eq!(run.code, Some(0), "{}", run.stderr);
    assert!(!run.stderr.contains("refused") && !run.stderr.contains("forfeits"), "{}", run.stderr);
    run
}

#[test]
fn the_bot_lags_and_plays_each_kind_of_game_to_its_end() {
    for game in [
        "eight-ball --tournament",
        "ten-ball --race 2",
        "straight-pool --race 16",
        "three-cushion --race 3",
        "snooker",
    ] {
        let players = [&bot("--set budget=150 --seed 1"), &bot("--level 4 --style bold --seed 2")];
        let run = contest(players.map(String::as_str), &format!("--lag --game {game}"));
        assert!(run.json()[0]["winner"].is_u64(), "{game}");
    }
}

#[test]
fn a_pair_has_the_same_rack_and_errors_from_each_seat() {
    let player = bot("--level 3");
    let games = contest([&player; 2], "--game nine-ball --noise 4 --paired --games 4").json();
    assert_eq!(Vec::from_iter(games.iter().map(|it| it["seed"].clone())), [1, 1, 2, 2]);
    let course = |game: &Value| ["winner", "shots", "high_run"].map(|field| game[field].clone());
    for pair in games.chunks(2) {
        assert_eq!(course(&pair[0]), course(&pair[1]));
        assert_eq!(pair[0]["players"][0], pair[1]["players"][1]);
        assert_ne!(pair[0]["players"][0], pair[1]["players"][0]);
    }
}

#[test]
fn a_sequential_test_passes_the_stronger_player_and_fails_the_weaker() {
    for (players, verdict) in
        [(["computer:3", "computer:1"], "passes"), (["computer:1", "computer:3"], "fails")]
    {
        let run = contest(players, "--game nine-ball --sprt 50,70");
        assert!(run.stderr.contains(verdict), "{}", run.stderr);
        assert!(run.json().len() < 60 && run.json().len().is_multiple_of(2));
    }
}

#[test]
fn the_bot_names_the_line_that_it_cannot_follow() {
    for (input, cause) in [
        ("\nhello\n", "stdin, line 2: the host is at fault"),
        (
            "{\"type\": \"turn\"}\n",
            "line 1: the host asked for a turn before it had sent the match",
        ),
        (&"x".repeat(1 << 20), "line 1: it is over 1 MB"),
    ] {
        let run = chalklight(&["bot"], input);
        assert!(run.code == Some(1) && run.stderr.contains(cause), "{}", run.stderr);
    }
    assert_eq!(chalklight(&["bot"], "").code, Some(0));
    assert_eq!(chalklight(&["bot", "--set", "budget=1"], "").code, Some(2));
}
