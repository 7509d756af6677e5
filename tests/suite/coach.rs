//! `advise` and `review`, from the command line.

use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::common::{chalklight, root};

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

fn balls(places: &[(&str, f64, f64)]) -> Value {
    places.iter().map(|(id, x, y)| json!({"id": id, "position": [x, y]})).collect()
}

#[test]
fn a_position_that_no_game_could_come_to_is_refused_by_its_field() {
    let position = |game: &str, ids: &str, mut position: Value| {
        let places = ids.split(' ').zip(0..).map(|(id, index)| (id, 0.1 * f64::from(index), 0.2));
        position["game"] = json!(game);
        position["balls"] = balls(&places.collect::<Vec<_>>());
        position
    };
    let plain = || json!({});
    let bad = [
        (position("ten-ball", "cue 9", plain()), "balls: ten-ball cannot be played without the 10"),
        (position("eight-ball", "cue 2 9", plain()), "without the 8"),
        (position("blackball", "cue red-1", plain()), "without the black"),
        (position("three-cushion", "white red", plain()), "without the yellow"),
        (position("nine-ball", "cue 9 9", plain()), "balls[2]: \"9\" is listed twice"),
        (position("nine-ball", "cue 9", json!({"break": true})), "the break needs every ball"),
        (position("nine-ball", "cue 9", json!({"fouls": 3})), "fouls: "),
        (position("nine-ball", "cue 9", json!({"on": "red"})), "on: "),
        (position("one-pocket", "cue 1", json!({"score": [0, 8]})), "score: "),
        (position("one-pocket", "cue 1 2 3 4", json!({"score": [6, 6]})), "score: it counts 12"),
        (position("straight-pool", "cue 1 2", json!({"score": [20, 0], "race": 20})), "score: "),
        (position("snooker", "cue red-1 black", plain()), "balls: the pink cannot be off"),
        (position("snooker", "cue blue black", plain()), "balls: the pink cannot be off"),
        (position("snooker", "cue black", json!({"score": [10, 18]})), "the frame is over"),
        (position("snooker", "cue black", json!({"in_hand": "table"})), "in_hand: "),
    ];
    let run =
        chalklight(&["advise", "-"], String::from_iter(bad.iter().map(|it| format!("{}\n", it.0))));
    assert_eq!((run.code, run.json().len()), (Some(1), bad.len()));
    for (line, (_, cause)) in run.json().iter().zip(bad) {
        assert!(
            line["error"].as_str().is_some_and(|error| error.contains(cause)),
            "{cause}: {line}"
        );
    }
}

/// Each shot that is advised, with the referee's verdict on it.
fn advised_and_judged(position: &Value, top: &str) -> Vec<(Value, Value)> {
    let run = chalklight(&["advise", "-", "--top", top], position.to_string());
    let shots = run.json()[0]["shots"].as_array().expect(&run.stderr).clone();
    let judged = |advice: Value| {
        let mut shot = json!({"balls": position["balls"], "strike": advice["strike"]});
        shot["physics"] = json!({"miscues": true, "follow_through": true});
        let case = json!({"game": position["game"], "call": advice["call"], "shot": shot});
        (advice, chalklight(&["judge", "-"], case.to_string()).json().remove(0))
    };
    shots.into_iter().map(judged).collect()
}

#[test]
fn advice_is_legal_and_names_its_ball_though_it_is_then_shorter_than_was_asked_for() {
    let hooked =
        [("cue", 0.4, 0.1), ("2", -0.8, 0.1), ("5", 0.3, 0.13), ("6", 0.3, 0.07), ("9", 0.9, -0.4)];
    let shots = advised_and_judged(&json!({"game": "nine-ball", "balls": balls(&hooked)}), "5");
    assert!((1..5).contains(&shots.len()));
    for (advice, verdict) in shots {
        assert_eq!(verdict["foul"], false, "{}", advice["sentence"]);
        let is_potted = verdict["potted"].as_array().expect("balls").contains(&advice["ball"]);
        assert!(
            if advice["kind"] == "pot" { is_potted } else { advice["ball"] == "2" },
            "{advice}"
        );
    }

    let carom = [("white", 0.5, -0.2), ("red", -0.3, -0.5), ("yellow", 1.25, 0.55)];
    let shots = advised_and_judged(&json!({"game": "three-cushion", "balls": balls(&carom)}), "4");
    assert!((1..=2).contains(&shots.len()));
    assert!(shots.iter().all(|(_, verdict)| verdict["points"][0] == 1));
}

#[test]
fn with_no_legal_shot_the_advice_is_marked_as_a_foul() {
    // Four balls shut the 1 in against the foot cushion.
    let walled = [
        ("cue", -0.5, 0.0),
        ("1", 1.24, 0.0),
        ("2", 1.24, 0.0573),
        ("3", 1.24, -0.0573),
        ("4", 1.19, 0.029),
        ("9", 1.19, -0.029),
    ];
    let shots = advised_and_judged(&json!({"game": "nine-ball", "balls": balls(&walled)}), "3");
    let [(advice, verdict)] = &shots[..] else { panic!("{shots:?}") };
    assert_eq!((&advice["kind"], &verdict["foul"]), (&json!("foul"), &json!(true)));
    assert!(advice["sentence"].as_str().is_some_and(|it| it.contains("No legal shot was found")));
}

#[test]
fn selfplay_and_review_give_the_same_statistics() {
    let folder = tempfile::tempdir().unwrap();
    let options =
        "selfplay --game nine-ball --levels 4,1 --race 2 --winner-breaks --seed 6 --record";
    let arguments = Vec::from_iter(options.split(' ').chain(folder.path().to_str()));
    let line = chalklight(&arguments, "").json().remove(0);
    let path = folder.path().join("nine-ball-6.json");
    let review = chalklight(&["review", path.to_str().unwrap()], "").json().remove(0);
    let figure = |name: &str| [0, 1].map(|seat| review["players"][seat][name].as_u64().unwrap());
    assert_eq!(line["high_run"], json!(figure("high_run")));
    assert_eq!(
        [&line["shots"], &line["fouls"]],
        ["shots", "fouls"].map(|it| figure(it).iter().sum::<u64>())
    );
    for (name, word) in [("pots", "pot"), ("misses", "miss"), ("safeties", "safety")] {
        let shots =
            || review["shots"].as_array().unwrap().iter().filter(|it| it["counts_as"] == word);
        assert_eq!(
            figure(name),
            [0, 1].map(|seat| shots().filter(|it| it["player"] == seat).count() as u64)
        );
    }
}

/// One position with every kind of field, with its places in `units`.
fn lesson(units: &str, [cue, nine]: [[f64; 2]; 2]) -> Value {
    json!({
        "game": "nine-ball", "title": "<b>Stop</b> & think", "note": "Line one.\n<script>two</script>", "units": units,
        "balls": [{"id": "cue", "position": cue}, {"id": 9, "position": nine}], "fouls": 1, "casual": true,
        "strike": {"speed": 1.5, "aim": 90, "top": -0.3}, "goal": {"pot": "9", "pocket": "side-left"},
    })
}

#[test]
fn one_position_serves_every_command_in_any_units() {
    let all = [
        lesson("metres", [[0.0, 0.0], [0.0, 0.3175]]),
        lesson("diamonds", [[4.0, 2.0], [4.0, 3.0]]),
        lesson("inches", [[50.0, 25.0], [50.0, 37.5]]),
    ];
    for position in all.map(|it| it.to_string()) {
        let line = |command| chalklight(&[command, "-"], &position).json().remove(0);
        let hit = line("simulate")["events"][0]["position"][1].as_f64().expect("a hit");
        assert!((hit - (0.3175 - 0.028_575)).abs() < 1e-4, "{position}");
        assert_eq!(line("judge")["winner"], "shooter");
        let advice = line("advise");
        assert_eq!(
            (&advice["asked"]["why"], &advice["asked"]["strike"]["speed"]),
            (&json!("This wins the rack."), &json!(1.5))
        );
        assert!(
            advice["asked"]["win_chance"].as_f64() > Some(0.9)
                && advice["shots"][0]["win_chance"].is_f64()
        );
        assert_eq!(chalklight(&["link", "-"], &position).code, Some(0));
    }
    let off =
        chalklight(&["advise", "-"], lesson("diamonds", [[4.0, 2.0], [4.0, 5.0]]).to_string());
    assert!(
        off.stderr.contains("balls[1].position[1]: is 5, but must be from 0 to 4 diamonds"),
        "{}",
        off.stderr
    );
}

#[test]
fn advice_is_for_the_table_of_a_physics_file() {
    let path = scratch("slow-cloth.json");
    fs::write(&path, r#"{"rolling_friction": 0.03}"#).expect("a file");
    let position = lesson("metres", [[0.0, -0.5], [0.0, 0.1]]).to_string().replace("1.5", "1.2");
    let chance = |flags: &[&str]| {
        chalklight(&[&["advise", "-", "--level", "5"], flags].concat(), &position).json()[0]["asked"]["chance"].as_f64()
    };
    assert!(
        chance(&[]) > Some(0.5)
            && chance(&["--physics", path.to_str().expect("a path")]) == Some(0.0)
    );
}

#[test]
fn a_handout_keeps_its_text_as_text_and_is_not_written_from_a_bad_file() {
    let folder = tempfile::tempdir().expect("a folder");
    let path = folder.path().join("lesson.html");
    let run =
        |input: String| chalklight(&["handout", "-", "-o", path.to_str().expect("a path")], input);
    let good = lesson("diamonds", [[4.0, 2.0], [4.0, 3.0]]);
    let bad = run(format!("{good}\n{}", json!({"game": "nine-ball", "titel": "x"})));
    assert!(
        bad.code == Some(1) && bad.stderr.contains("stdin, line 2") && !path.exists(),
        "{}",
        bad.stderr
    );
    assert!(run(format!("{good}\n").repeat(201)).stderr.contains("may have 200 positions"));

    assert_eq!(run(json!([good, good]).to_string()).code, Some(0));
    let page = fs::read_to_string(&path).expect("the page");
    assert!(
        page.contains("2. &#60;b&#62;Stop")
            && page.contains("&#60;script&#62;two")
            && !page.contains("<script")
    );
    assert_eq!(page.matches("<figure>").count(), 6);
}
