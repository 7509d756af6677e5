use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use super::*;

#[test]
fn a_ticket_of_each_version_opens_and_a_newer_one_is_named() {
    let [first, second] = [1, 2].map(|version| {
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join(format!("../../tests/hosted/ticket-{version}.json"))
    });
    for (sample, has_a_pin) in [(&first, false), (&second, true)] {
        let ticket = Ticket::load(sample).unwrap();
        assert!(ticket.token.starts_with(&ticket.code) && ticket.hosted.is_some());
        assert_eq!([ticket.host().pin.is_some(), ticket.person.is_some()], [has_a_pin; 2]);
    }

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("newer.json");
    std::fs::write(&path, r#"{"format": "chalklight-ticket", "version": 3}"#).unwrap();
    let error = Ticket::load(&path).unwrap_err().to_string();
    assert!(error.contains("newer.json: it has format version 3"), "{error}");
}

#[test]
fn a_stored_certificate_keeps_its_pin() {
    let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/hosted");
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(samples.join("certificate-1.json"), folder.path().join("certificate.json"))
        .unwrap();
    let certificate = crate::server::Certificate::open(folder.path()).unwrap();
    let ticket = Ticket::load(&samples.join("ticket-2.json")).unwrap();
    assert_eq!(Some(certificate.pin), ticket.host().pin);
}

/// It runs itself again in a network namespace of its own, so that nothing is heard outside.
#[test]
#[ignore = "needs Linux, `ip`, and leave to make namespaces"]
fn a_match_is_listed_for_as_long_as_it_is_announced() {
    const INSIDE: &str = "CHALKLIGHT_IN_A_NAMESPACE";
    if std::env::var_os(INSIDE).is_none() {
        let network = "ip link set lo up && ip link add one type veth peer name two \
            && ip address add 192.168.77.1/24 dev one && ip link set one up && ip link set two up";
        let mut again = Command::new("unshare");
        again.args([
            "--net",
            "--map-root-user",
            "sh",
            "-c",
            &format!("{network} && exec \"$@\""),
            "sh",
        ]);
        again.arg(std::env::current_exe().unwrap()).args(["--ignored", "a_match_is_listed"]);
        assert!(again.env(INSIDE, "1").status().unwrap().success());
        return;
    }
    let mut search = Search::start().unwrap();
    let mut until = |count: usize| {
        let start = Instant::now();
        while search.found().len() != count {
            assert!(start.elapsed() < Duration::from_secs(60), "the list never has {count}");
            std::thread::sleep(Duration::from_millis(50));
        }
        search.found()
    };
    let address = "0.0.0.0:7147".parse().unwrap();
    let pin = crate::Pin::of(b"a certificate");
    let announcement = Announcement::start("7k2mx0ct", &pin, "Snooker: a seat is free", address);
    assert_eq!(until(1)[0].title, "Snooker: a seat is free");
    assert_eq!(reachable(address).to_string(), "192.168.77.1:7147");
    assert!(until(1)[0].invitation.to_string().ends_with(&format!(":7147#ask-7k2mx0ct.{pin}")));
    drop(announcement);
    until(0);
}
