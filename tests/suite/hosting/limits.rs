//! What a host refuses, and that it goes on for everyone else.

use std::io::Write;
use std::net::TcpStream;

use serde_json::json;
use tokio_tungstenite::tungstenite::Message;

use super::client::{Host, answer};

#[test]
fn a_bad_first_message_is_refused_with_its_cause() {
    let folder = tempfile::tempdir().unwrap();
    let host = Host::start(folder.path());
    let mut client = host.connect();
    for (message, cause) in [
        (json!({"type": "create", "game": "nine-ball", "protocol": 2}), "version 2"),
        (json!({"type": "create", "game": "darts"}), "game"),
        (json!({"type": "create", "game": "practice"}), "one player"),
        (json!({"type": "create", "game": "snooker", "race": 0}), "race"),
        (json!({"type": "create", "game": "snooker", "clock": 0}), "from 1 to 3600"),
        (json!({"type": "create", "game": "snooker", "name": "x".repeat(500)}), "name"),
        (json!({"type": "command", "command": "concede"}), "first message"),
        (json!([1, 2]), "cannot be read"),
        (json!({"type": "watch", "code": "../../../../a/b"}), "no such match"),
    ] {
        let reason = client.refusal_of(message);
        assert!(reason.contains(cause), "{reason}");
    }
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn a_long_message_or_a_flood_closes_its_own_connection_alone() {
    let folder = tempfile::tempdir().unwrap();
    let host = Host::start(folder.path());
    let _silent = TcpStream::connect(host.address()).unwrap();
    let mut half = TcpStream::connect(host.address()).unwrap();
    half.write_all(b"GET / HTTP/1.1\r\nHost: ").unwrap();
    let [mut first, mut second] = host.pair(json!({"game": "nine-ball"}));

    let mut long = host.connect();
    let reason = long.refusal_of(json!({"type": "chat", "text": "x".repeat(20_000)}));
    assert_eq!(reason, "A message may have at most 16 kB.");
    assert!(
        matches!(long.socket.read(), Ok(Message::Close(Some(it))) if u16::from(it.code) == 1009)
    );

    (0..200).for_each(|_| second.send(json!({"type": "chat", "text": "again"})));
    assert_eq!(second.hear("refused")["reason"], "Too many messages, too fast.");
    assert_eq!(second.next(), None);

    let stroke = answer(&first.hear("turn"));
    first.command(stroke);
    assert_eq!(first.hear("played")["step"], 0);
}

#[test]
fn one_address_behind_a_proxy_has_only_its_share_of_connections() {
    let folder = tempfile::tempdir().unwrap();
    let host = Host::start(folder.path());
    let held: Vec<_> = (0..32).map(|_| host.connect_for(Some("192.0.2.1")).unwrap()).collect();
    assert!(host.connect_for(Some("198.51.100.9, 192.0.2.1")).err().unwrap().contains("503"));
    assert!(host.connect_for(Some("192.0.2.2")).is_ok());
    drop(held);
}

#[test]
fn a_connection_that_takes_no_place_is_told_why_it_is_closed() {
    let folder = tempfile::tempdir().unwrap();
    let host = Host::start(folder.path());
    let mut idle = host.connect();
    assert!(idle.hear("refused")["reason"].as_str().unwrap().ends_with("came in time."));
    assert_eq!(idle.next(), None);
}
