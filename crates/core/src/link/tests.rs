use super::*;
use crate::math::Random;
use crate::rules::Id;
use crate::sim::{Ball, Simulator};

const BASE: &str = "https://pool.example.org/chalklight/";

/// Calls `check` with the positions of a match of random strokes in each game, and the next stroke.
fn each_position(mut check: impl FnMut(&Match, Strike)) {
    let random = &mut Random::new(7);
    for &game in Game::ALL {
        let mut game =
            Match::new(Setup { lag: !game.profile().is_solo, ..Setup::new(game, 3) }).unwrap();
        for _ in 0..40 {
            let command = match game.phase() {
                Phase::Shoot => {
                    let strike = Strike::new(random.between(1.0, 6.0), random.between(0.0, 360.0));
                    let strike = game.raised(
                        strike.with_tip(random.between(-0.3, 0.3), random.between(-0.3, 0.3)),
                    );
                    check(&game, strike.clone());
                    Command::shoot(strike)
                }
                Phase::Choose => Command::Choose(game.choices()[0]),
                Phase::RackOver { .. } => Command::NextRack,
                Phase::MatchOver { .. } => break,
            };
            game.apply(game.turn(), command).unwrap();
        }
    }
}

#[test]
fn a_position_is_short_and_keeps_its_rules_with_no_ball_overlapping() {
    each_position(|game, _| {
        let url = Link::of_position(game).unwrap().url(BASE);
        assert!(url.len() < 300, "{} characters at {}", url.len(), game.setup().game);
        let opened = Link::read(&url).unwrap().position().unwrap();
        assert_eq!(without_balls(opened.state()), without_balls(game.state()));
        let (before, after) = (&game.state().position.layout, &opened.state().position.layout);
        assert_eq!(before.up(), after.up());
        let diameter = 2.0 * game.setup().table.ball_radius;
        for (ball, place) in after.iter() {
            assert!(place.distance(before.at(ball)) < 1e-4);
            assert!(
                after.iter().all(|(other, at)| other == ball || at.distance(place) >= diameter)
            );
        }
    });
}

#[test]
fn a_shot_is_short_and_keeps_its_hash_and_verdict() {
    each_position(|game, strike| {
        let url = Link::of_stroke(game, strike.clone(), None).unwrap().url(BASE);
        assert!(url.len() < 700, "{} characters at {}", url.len(), game.setup().game);
        let mut game = game.clone();
        let played = game.apply(game.turn(), Command::shoot(strike)).unwrap();
        let recording = Link::read(&url).unwrap().recording().unwrap().unwrap();
        let [own, linked] = [&played, &recording.steps()[0]].map(|step| step.shot.clone().unwrap());
        assert_eq!(
            (own.outcome, own.verdict.is_foul()),
            (linked.outcome, linked.verdict.is_foul())
        );
    });
}

#[test]
fn a_shot_that_no_player_could_make_keeps_its_hash_on_its_own_table() {
    let json = r#"{"table": {"base": "pool-8", "corner_pocket": 0.12}, "physics": {"cloth": "fast"},
        "balls": [{"id": "9", "position": [0.3, -0.0]}, {"id": "cue", "position": [-1.05, 0.1]}],
        "strike": {"speed": 11, "aim": -4}}"#;
    let shot = Shot::from_json(json).unwrap();
    let link = Link::read(&Link::of_shot(&shot).unwrap().url(BASE)).unwrap();
    let game = link.recording().unwrap().unwrap().resume().unwrap();
    assert_eq!(game.last_shot().unwrap().outcome.hash, Simulator::new().run(&shot).unwrap().hash);

    let rolling = Ball { velocity: [1.0, 0.0], ..Ball::new("cue", [0.0; 2]) };
    assert!(Link::of_shot(&Shot { balls: vec![rolling], ..shot }).unwrap_err().contains("at rest"));
}

fn sample() -> Link {
    Link::of_position(&Match::new(Setup::new(Game::Snooker, 5)).unwrap()).unwrap()
}

#[test]
fn a_link_reads_as_people_paste_it() {
    let (link, url) = (sample(), sample().url(BASE));
    for pasted in [
        format!("<{url}>."),
        format!("Try this: {url} and tell me"),
        format!("{}\r\n{}\n", &url[..72], &url[72..]),
        link.url("file:///elsewhere/index.html#old"),
    ] {
        assert_eq!(Link::read(&pasted).unwrap(), link, "{pasted}");
    }
}

#[test]
fn a_link_that_is_cut_or_changed_anywhere_is_called_damaged() {
    let url = sample().url("");
    for at in MARK.len()..url.len() {
        let other = if &url[at..=at] == "A" { "B" } else { "A" };
        for damaged in [url[..at].to_owned(), format!("{}{other}{}", &url[..at], &url[at + 1..])] {
            assert_eq!(Link::read(&damaged).unwrap_err(), DAMAGED);
        }
    }
}

#[test]
fn a_forged_link_opens_whole_or_is_refused() {
    let random = &mut Random::new(1);
    let (mut opened, mut refused) = (0, 0);
    each_position(|game, strike| {
        let url = Link::of_stroke(game, strike, None).unwrap().url("");
        let whole = BASE64_URL_SAFE_NO_PAD.decode(&url[MARK.len()..]).unwrap();
        for _ in 0..10 {
            let mut bytes = whole[..whole.len() - 4].to_vec();
            let at = random.index(bytes.len().min(120));
            bytes[at] = random.index(256) as u8;
            bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
            match Link::read(&format!("{MARK}{}", BASE64_URL_SAFE_NO_PAD.encode(bytes))) {
                Ok(link) => opened += usize::from(link.position().is_ok()),
                Err(_) => refused += 1,
            }
        }
    });
    assert!(opened > 100 && refused > 100, "{opened} and {refused}");
}

#[test]
fn the_links_of_version_1_open_as_they_did() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/links/version-1.jsonl");
    let lines = std::fs::read_to_string(path).unwrap();
    assert!(lines.lines().count() >= 8);
    for line in lines.lines() {
        let sample: Value = serde_json::from_str(line).unwrap();
        let link = Link::read(sample["url"].as_str().unwrap()).unwrap();
        assert_eq!(link.state, serde_json::from_value(sample["state"].clone()).unwrap());
        assert_eq!(link.strike(), Option::deserialize(&sample["strike"]).unwrap().as_ref());
    }
    assert_eq!(Id::parse("yellow-7").unwrap().index(), 45, "links hold balls by their numbers");
}
