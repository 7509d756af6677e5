//! In a match with a host: who is there, the state of the connection, and the shot clock.

use crate::game::{Phase, Seat};
use crate::ui::online::{Line, RoomFacts};
use crate::ui::theme::{BRASS, CHALK, DIM, FOUL};
use crate::ui::view::View;
use crate::ui::widgets::Message;

/// With so few seconds left, the clock turns red.
const HURRY: f64 = 10.0;

pub(in crate::ui) fn message(view: &View) -> Message {
    let alone = |text: &str, ink| vec![(text.to_owned(), ink)];
    match view.room() {
        _ if view.is_photographing() => Vec::new(),
        _ if view.facts.online.is_connecting => alone("Connecting to the host…", BRASS),
        None => Vec::new(),
        Some(room) => match &room.line {
            Line::Closed(reason) => alone(reason, FOUL),
            Line::Cut => alone("The host is out of reach. Trying again…", FOUL),
            Line::Up if room.awaits_a_guest() => alone(&room.invitation, CHALK),
            Line::Up => people(view, room),
        },
    }
}

pub(super) fn clock(view: &View) -> Message {
    let room = view.room().filter(|room| room.line == Line::Up && view.game.winner().is_none());
    let words =
        |left: f64| (format!("{:.0} s", left.ceil()), if left <= HURRY { FOUL } else { CHALK });
    Vec::from_iter(room.and_then(|room| room.seconds_left).map(words))
}

fn people(view: &View, room: &RoomFacts) -> Message {
    let Some(players) = &room.players else { return Vec::new() };
    let is_over = matches!(view.game.phase, Phase::MatchOver { .. });
    let about = |seat: Seat| {
        let name = view.game.players[seat].name;
        Some(match (players.connected[seat], players.rematch[seat]) {
            (false, _) if is_over => (format!("{name} has left."), DIM),
            (false, _) => (format!("{name} is not connected, and keeps the seat."), FOUL),
            (_, true) if room.seat == Some(seat) => {
                ("You have asked to play again.".to_owned(), DIM)
            }
            (_, true) => (format!("{name} asks to play again."), BRASS),
            _ => return None,
        })
    };
    let watching = (players.watching > 0).then(|| (format!("{} watching", players.watching), DIM));
    Seat::BOTH.into_iter().filter_map(about).chain(watching).collect()
}
