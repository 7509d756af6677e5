//! `advise` and `review`, from the command line.

use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::common::chalklight;
use crate::layers::root;

const POSITION: &str = r#"{"game": "nine-ball", "balls": [{"id": "cue", "position": [-0.45, -0.25]},
    {"id": "3", "position": [0.35, 0.28]}, {"id": "9", "position": [0.9, -0.3]}]}"#;

fn scratch(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name)
}

#[test]
fn advice_repeats_and_its_stroke_does_what_it_says_in_the_simulator() {
    let run = chalklight(&["advise", "-", "--level", "5", "--top", "2"], POSITION);
    assert_eq!(
        run.stdout,
        chalklight(&["advise", "-", "--level", "5", "--top", "2"], POSITION).stdout
    );
    let shots = run.json()[0]["shots"].clone();
    assert_eq!(shots.as_array().map(Vec::len), Some(2));
    assert_eq!((&shots[0]["kind"], &shots[0]["ball"]), (&json!("pot"), &json!("3")));
    let position: Value = serde_json::from_str(POSITION).expect("JSON");
    let shot = json!({"balls": position["balls"], "strike": shots[0]["strike"]});
    let outcome = chalklight(&["simulate", "-"], shot.to_string()).stdout;
    assert!(outcome.contains(&format!(r#""pocket":{}"#, shots[0]["pocket"])), "{outcome}");
}

#[test]
fn every_game_has_advice_from_its_opening() {
    let games = [
        "eight-ball",
        "nine-ball",
        "ten-ball",
        "straight-pool",
        "one-pocket",
        "blackball",
        "snooker",
        "three-cushion",
    ];
    for game in games {
        let position = json!({"game": game, "rack": {"game": game, "seed": 1}}).to_string();
        let run = chalklight(&["advise", "-", "--top", "1"], position);
        assert!(
            run.json().first().is_some_and(|it| it["shots"][0]["chance"].is_f64()),
            "{game}: {}",
            run.stderr
        );
    }
}

#[test]
fn a_bad_position_names_its_place_and_cause() {
    for (position, words) in [
        (r#"{"balls": []}"#, "game"),
        (r#"{"game": "nine-ball", "balls": [{"id": "3", "position": [0, 0]}]}"#, "cue"),
        (r#"{"game": "nine-ball", "balls": [{"id": "cue", "position": [9, 0]}]}"#, "balls"),
    ] {
        let run = chalklight(&["advise", "-"], position);
        assert_eq!(run.code, Some(1), "{position}");
        let said = run.stderr + &run.stdout;
        assert!(said.contains(words) && said.contains("stdin"), "{said}");
    }
}

#[test]
fn a_diagram_keeps_its_title_as_text_and_is_drawn_as_a_picture_too() {
    let [svg, png] = ["lesson.svg", "lesson.png"].map(scratch);
    for path in [&svg, &png] {
        let path = path.to_str().expect("a path");
        let run = chalklight(&["advise", "-", "--diagram", path, "--title", "<b>A & B"], POSITION);
        assert_eq!(run.code, Some(0), "{}", run.stderr);
    }
    assert!(fs::read_to_string(svg).expect("the diagram").contains("&#60;b&#62;A &#38; B"));
    let picture = image::open(png).expect("a picture").to_rgb8();
    let title = picture.rows().take(picture.height() as usize / 12).flatten();
    assert!(title.filter(|pixel| pixel.0[0] < 100).count() > 200, "the title has no letters");
}

#[test]
fn a_version_1_recording_is_reviewed_and_its_names_stay_text() {
    let sample =
        fs::read_to_string(root().join("tests/recordings/v1/nine-ball-1.json")).expect("a sample");
    let mut recording: Value = serde_json::from_str(&sample).expect("JSON");
    recording["setup"]["names"][0] = json!("<script>x</script>");
    let [path, page] = ["named.json", "review.html"].map(scratch);
    fs::write(&path, recording.to_string()).expect("a copy");
    let [path, output] = [&path, &page].map(|it| it.to_str().expect("a path"));
    let run = chalklight(&["review", path, "-o", output], "");
    let review = run.json().pop().expect(&run.stderr);
    let shots = review["shots"].as_array().expect("shots");
    let counted = [0, 1].map(|seat| review["players"][seat]["shots"].as_u64().expect("a count"));
    assert_eq!(counted.iter().sum::<u64>(), shots.len() as u64);
    assert!(shots.iter().any(|shot| shot["intent"]["inferred"] == true));
    let last = shots.last().expect("a shot")["to_win"][1].as_f64();
    assert_eq!(last, Some(f64::from(review["winner"] == 0)));
    let page = fs::read_to_string(page).expect("the page");
    assert!(page.contains("&#60;script&#62;x") && !page.contains("<script"));
}
