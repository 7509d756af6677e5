//! A browser's connection to a host, which mends itself. It does its work when it is polled.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::atomic::Ordering;

use anyhow::ensure;
use chalklight_core::protocol::{self, FromPlayer};
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Event, MessageEvent, WebSocket};
use web_time::Instant;

use super::Host;
use super::conversation::{AIMS, Conversation, End, Heard, LONGEST_MESSAGE, SILENCE, cut};

/// How many bytes may wait for a page that is hidden. A host that sends more is connected to again.
const BACKLOG: usize = 64 << 20;

#[derive(Default)]
struct Inbox {
    messages: VecDeque<String>,
    bytes: usize,
}

struct Socket {
    socket: WebSocket,
    inbox: Rc<RefCell<Inbox>>,
    _listener: Closure<dyn FnMut(Event)>,
    opened: Instant,
    /// When a message last came, or a command was sent.
    active: Instant,
    has_greeted: bool,
    is_admitted: bool,
}

impl Socket {
    fn open(url: &str) -> Result<Self, End> {
        let forbidden =
            "the browser forbids that address. A page on https:// needs a server on wss://";
        let socket = WebSocket::new(url).map_err(|_| cut(forbidden))?;
        let inbox = Rc::<RefCell<Inbox>>::default();
        let (shared, own) = (Rc::clone(&inbox), socket.clone());
        let listener = Closure::new(move |event: Event| {
            let text =
                event.unchecked_into::<MessageEvent>().data().as_string().unwrap_or_default();
            let mut inbox = shared.borrow_mut();
            inbox.bytes += text.len();
            if text.len() > LONGEST_MESSAGE || inbox.bytes > BACKLOG {
                let _ = own.close();
            } else if !text.is_empty() {
                inbox.messages.push_back(text);
            }
        });
        socket.set_onmessage(Some(listener.as_ref().unchecked_ref()));
        let now = Instant::now();
        Ok(Self {
            socket,
            inbox,
            _listener: listener,
            opened: now,
            active: now,
            has_greeted: false,
            is_admitted: false,
        })
    }

    /// A socket that has closed is noticed at the next poll.
    fn send(&self, line: &str) {
        if self.socket.ready_state() == WebSocket::OPEN {
            let _ = self.socket.send_with_str(line);
        }
    }
}

impl Drop for Socket {
    fn drop(&mut self) {
        self.socket.set_onmessage(None);
        let _ = self.socket.close();
    }
}

/// A connection to a host. Dropping it disconnects.
pub struct Link {
    conversation: Conversation,
    socket: Option<Socket>,
    /// When to connect, while there is no socket and the link has not closed for good.
    due: Option<Instant>,
    outgoing: RefCell<Vec<FromPlayer>>,
    /// The latest movement of the cue that has not been sent, and when one last was.
    aim: Option<FromPlayer>,
    aimed: Instant,
}

impl Link {
    /// `first` asks for a place. If it `is_repeated`, the host may have given one already.
    pub fn open(host: Host, first: FromPlayer, is_repeated: bool) -> anyhow::Result<Self> {
        ensure!(
            host.pin.is_none(),
            "That invitation is for the installed game. Ask the host to click “Let phones in”, and to send that link."
        );
        let (conversation, now) = (Conversation::new(host, first, is_repeated), Instant::now());
        Ok(Self {
            conversation,
            socket: None,
            due: Some(now),
            outgoing: RefCell::default(),
            aim: None,
            aimed: now,
        })
    }

    /// False only if it is certain that the host has given no place.
    pub fn may_have_a_place(&self) -> bool {
        self.conversation.may_have_a_place.load(Ordering::SeqCst)
    }

    /// What is sent while the connection is cut goes once it is mended.
    pub fn send(&self, message: FromPlayer) {
        self.outgoing.borrow_mut().push(message);
    }

    /// Connects again. A page cannot ping, so it cannot tell whether a socket has outlived a sleep or
    /// a change of network.
    pub fn renew(&mut self) {
        // The host may have closed it because the seat was taken elsewhere, and that must be heard.
        let is_quiet =
            |it: &mut Socket| it.is_admitted && it.socket.ready_state() == WebSocket::OPEN;
        if self.socket.take_if(is_quiet).is_some() {
            self.due = Some(Instant::now());
        }
    }

    /// What has come so far.
    pub fn take(&mut self) -> Vec<Heard> {
        let mut heard = Vec::new();
        if let Err(end) = self.poll(&mut heard) {
            let lasted = self.socket.take().map(|it| it.opened.elapsed()).unwrap_or_default();
            let (news, pause) = self.conversation.end(end, lasted);
            heard.push(news);
            self.due = pause.map(|pause| Instant::now() + pause);
        }
        heard
    }

    fn poll(&mut self, heard: &mut Vec<Heard>) -> Result<(), End> {
        let (conversation, now) = (&mut self.conversation, Instant::now());
        if self.due.take_if(|due| *due <= now).is_some() {
            self.socket = Some(Socket::open(&conversation.host.url)?);
        }
        let Some(socket) = &mut self.socket else { return Ok(()) };
        let state = socket.socket.ready_state();
        if state == WebSocket::OPEN && !std::mem::replace(&mut socket.has_greeted, true) {
            socket.send(&conversation.greet());
            socket.active = now;
        }
        for message in socket.inbox.take().messages {
            socket.active = now;
            heard.extend(conversation.hear(&message)?.map(Heard::Update));
            if conversation.is_seated() && !std::mem::replace(&mut socket.is_admitted, true) {
                let (admitted, repeats) = conversation.admitted();
                heard.push(admitted);
                repeats.iter().for_each(|line| socket.send(line));
            }
        }
        let is_owed_an_answer = !socket.is_admitted || !conversation.unanswered.is_empty();
        if state >= WebSocket::CLOSING && !socket.has_greeted {
            return Err(cut("nothing answers there, or it does not let this site in"));
        } else if state >= WebSocket::CLOSING {
            return Err(cut("the connection broke"));
        } else if is_owed_an_answer && now - socket.active > SILENCE {
            return Err(cut("it does not answer"));
        } else if !socket.is_admitted {
            return Ok(());
        }
        for message in self.outgoing.take() {
            if let FromPlayer::Command(order) = &message {
                conversation.unanswered.push(order.clone());
                (socket.active, self.aim) = (now, None);
            }
            match message {
                FromPlayer::Aim(_) => self.aim = Some(message),
                _ => socket.send(&protocol::line(&message)),
            }
        }
        if let Some(aim) = self.aim.take_if(|_| now - self.aimed >= AIMS) {
            socket.send(&protocol::line(&aim));
            self.aimed = now;
        }
        Ok(())
    }
}
