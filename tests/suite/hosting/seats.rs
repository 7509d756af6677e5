//! Who gets a seat, gets it back, or is turned out of it.

use serde_json::{Value, json};

use super::client::{Client, Host, answer};

fn create(host: &Host) -> (Client, Value) {
    let first = host.seat(json!({"type": "create", "game": "nine-ball", "name": "Ann", "race": 9}));
    let code = first.seated["code"].clone();
    (first, code)
}

/// The next `players` for which this `holds`.
fn players(client: &mut Client, holds: impl Fn(&Value) -> bool) -> Value {
    std::iter::repeat_with(|| client.hear("players")).find(holds).expect("it never ends")
}

#[test]
fn a_join_with_a_key_can_always_be_repeated_and_by_nobody_else() {
    let folder = tempfile::tempdir().unwrap();
    let host = Host::start(folder.path());
    let (_first, code) = create(&host);
    let join = |key: Value| json!({"type": "join", "code": code, "name": "Bo", "key": key});
    let token = host.seat(join("a secret of Bo's own".into())).seated["token"].clone();
    drop(host);
    let host = Host::start(folder.path());
    for key in ["a guess at Bo's secret".into(), Value::Null] {
        assert!(host.connect().refusal_of(join(key)).contains("taken"));
    }
    assert_eq!(host.seat(join("a secret of Bo's own".into())).seated["token"], token);
}

#[test]
fn a_join_with_no_key_can_be_repeated_until_its_answer_has_arrived() {
    let folder = tempfile::tempdir().unwrap();
    let host = Host::start(folder.path());
    let (mut first, code) = create(&host);
    let join = |name| json!({"type": "join", "code": code, "name": name});
    let has_left = |it: &Value| it["begun"] == true && it["connected"][1] == false;
    let mut lost = host.connect();
    lost.send(join("Bo"));
    players(&mut first, |it| it["begun"] == true);
    drop(lost);
    players(&mut first, has_left);
    assert!(host.connect().refusal_of(join("Cy")).contains("taken"));

    let mut second = host.seat(join("Bo"));
    second.send(json!({"type": "chat", "text": "here"}));
    second.hear("chat");
    drop(second);
    players(&mut first, has_left);
    assert!(host.connect().refusal_of(join("Bo")).contains("taken"));
}

#[test]
fn a_player_who_comes_back_is_told_the_chat_and_no_text_has_control_codes() {
    let folder = tempfile::tempdir().unwrap();
    let host = Host::start(folder.path());
    let [mut first, second] = host.pair(json!({"game": "nine-ball", "name": "A\u{1b}[2Jnn"}));
    assert_eq!(second.seated["names"][0], "A [2Jnn");
    first.send(json!({"type": "chat", "text": "good\u{9b}\nluck"}));
    first.hear("chat");
    drop(host);
    let host = Host::start(folder.path());
    let mut back =
        host.seat(json!({"type": "resume", "token": second.seated["token"], "history": true}));
    let said = back.hear("chat");
    assert_eq!((&said["text"], &said["earlier"]), (&"good  luck".into(), &true.into()));
}

#[test]
fn a_guest_who_is_turned_out_loses_the_token_and_must_ask_to_come_back() {
    let folder = tempfile::tempdir().unwrap();
    let host = Host::start(folder.path());
    let (mut first, code) = create(&host);
    let join = json!({"type": "join", "code": code, "name": "Bo"});
    let mut second = host.seat(join.clone());
    let mut watcher = host.seat(json!({"type": "watch", "code": code}));
    assert!(second.refusal_of(json!({"type": "turn-out", "who": "spectators"})).contains("Only"));
    for (who, client) in [("spectators", &mut watcher), ("guest", &mut second)] {
        first.send(json!({"type": "turn-out", "who": who}));
        assert_eq!(client.hear("refused")["out"], true);
    }
    let resume = json!({"type": "resume", "token": second.seated["token"]});
    assert!(host.connect().refusal_of(resume).contains("no such"));

    for (admit, kind) in [(false, "refused"), (true, "seated")] {
        let mut stranger = host.connect();
        stranger.send(join.clone());
        assert_eq!(stranger.next().unwrap(), json!({"type": "waiting"}));
        let asking = &players(&mut first, |it| it["asking"].is_array())["asking"][0];
        assert_eq!(asking["name"], "Bo");
        first.send(json!({"type": "answer", "id": asking["id"], "admit": admit}));
        stranger.hear(kind);
    }
}

#[test]
fn to_turn_out_a_guest_who_has_played_is_to_forfeit() {
    let folder = tempfile::tempdir().unwrap();
    let host = Host::start(folder.path());
    let [mut first, mut second] = host.pair(json!({"game": "nine-ball", "race": 9}));
    first.command(json!({"shoot": {"strike": {"speed": 0.1, "aim": 180}}}));
    let stroke = answer(&second.hear("turn"));
    second.command(stroke);
    second.hear("played");
    first.send(json!({"type": "turn-out", "who": "guest"}));
    assert_eq!(second.hear("over")["winner"], 1);
    assert!(second.refusal_of(json!({"type": "chat", "text": "hi"})).contains("turned you out"));
    second.send(json!({"type": "recording"}));
    second.hear("recording");
}

#[test]
fn an_open_table_seats_the_next_player_of_its_game_with_one_who_is_still_there() {
    let folder = tempfile::tempdir().unwrap();
    let host = Host::start(folder.path());
    let open = |game| host.seat(json!({"type": "create", "game": game, "open": true}));
    let (_private, private_code) = create(&host);
    let (first, other_game) = (open("nine-ball"), open("snooker"));
    let (second, third) = (open("nine-ball"), open("nine-ball"));
    let places = [&first, &other_game, &second, &third].map(|it| it.seated["seat"].clone());
    assert_eq!(places, [0, 0, 1, 0]);
    assert!(first.seated["code"] == second.seated["code"] && first.seated["code"] != private_code);

    let mut watcher = host.seat(json!({"type": "watch", "code": third.seated["code"]}));
    drop(third);
    players(&mut watcher, |it| it["connected"][0] == false);
    assert_eq!(open("nine-ball").seated["seat"], 0);
}
