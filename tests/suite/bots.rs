//! `chalklight match`, with programs that play well and badly.

use std::path::Path;

use serde_json::Value;

use crate::common::{Run, chalklight};

const EXAMPLE: &str = concat!("python3 '", env!("CARGO_MANIFEST_DIR"), "/examples/bot.py'");

fn contest(first: &str, more: &[&str]) -> Run {
    let players = ["--player", first, "--player", "computer:1"];
    chalklight(&[&["match", "--seed", "2"], &players[..], more].concat(), "")
}

/// The command line of a bot that does `action` at each turn.
fn bot(folder: &Path, action: &str) -> String {
    let path = folder.join("my bot.py");
    let opening = "import json, sys, time\nfor line in sys.stdin:\n    turn = json.loads(line)";
    let source = format!("{opening}\n    if turn['type'] == 'turn':\n        {action}\n");
    std::fs::write(&path, source).expect("the bot is written");
    format!("python3 -u '{}'", path.display())
}

fn verifies(path: &Path) -> bool {
    chalklight(&["replay", &path.to_string_lossy(), "--verify"], "").code == Some(0)
}

#[test]
fn the_example_plays_whole_games_that_repeat_and_verify() {
    let folder = tempfile::tempdir().unwrap();
    let record = folder.path().to_str().unwrap();
    let flags = [
        "--game",
        "nine-ball",
        "--games",
        "2",
        "--noise",
        "4",
        "--clock",
        "300",
        "--record",
        record,
    ];
    let run = contest(EXAMPLE, &flags);
    assert_eq!(run.code, Some(0), "{}", run.stderr);
    let games = run.json();
    assert!(
        games.len() == 2 && games.iter().all(|it| it["winner"].is_u64() && it["forfeit"].is_null())
    );
    let wins = games.iter().filter(|it| it["winner"] == 0).count();
    assert!(run.stderr.contains(&format!("bot.py' won {wins} of 2: ")), "{}", run.stderr);
    assert!(verifies(&folder.path().join("nine-ball-3.json")));
    assert_eq!(contest(EXAMPLE, &flags).stdout, run.stdout);
}

#[test]
fn a_bot_that_fails_forfeits_with_the_reason_and_the_recording_is_kept() {
    let command =
        |command: &str| format!("print(json.dumps({{'type': 'command', 'command': {command}}}))");
    for (action, clock, reason) in [
        ("sys.exit(3)".to_owned(), "60", "ended before the match did (exit status: 3)"),
        ("time.sleep(600)".to_owned(), "0.3", "took more than 0.3 s"),
        ("print('hello')".to_owned(), "60", "not a JSON object: hello"),
        ("print('x' * 10**7)".to_owned(), "60", "a line of more than 16 kB"),
        (command("{'shoot': {'strike': {'speed': 99, 'aim': 0}}}"), "60", "was refused 10 times"),
        (command("{'place': {'ball': 'cue', 'position': [-1, 0]}}"), "60", "went on placing"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let record = folder.path().to_str().unwrap();
        let flags = ["--game", "eight-ball", "--race", "3", "--clock", clock, "--record", record];
        let run = contest(&bot(folder.path(), &action), &flags);
        let game: &Value = &run.json()[0];
        assert_eq!((run.code, &game["winner"]), (Some(0), &1.into()), "{action}");
        assert!(game["forfeit"]["reason"].as_str().unwrap().contains(reason), "{game}");
        assert!(verifies(&folder.path().join("eight-ball-2.json")), "{action}");
    }
}

#[test]
fn a_player_that_cannot_be_seated_is_named() {
    let missing = contest("./no-such-bot --fast", &[]);
    assert!(
        missing.code == Some(1) && missing.stderr.contains("`./no-such-bot --fast`: cannot start")
    );
    assert_eq!(contest("computer:6", &[]).code, Some(2));
    assert_eq!(chalklight(&["match", "--player", "computer:1"], "").code, Some(2));
}
