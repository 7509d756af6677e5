//! A connection to a host, which mends itself. It has a thread of its own, so nothing that a host
//! does or fails to do holds the window up.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use chalklight_core::protocol::{self, FromPlayer, Update};
use futures_util::{SinkExt, StreamExt};
use tokio::sync::mpsc::{self, Receiver, Sender, UnboundedReceiver, UnboundedSender};
use tokio::time::{MissedTickBehavior, interval, sleep, timeout};
use tokio_tungstenite::tungstenite::protocol::CloseFrame;
use tokio_tungstenite::tungstenite::protocol::frame::coding::CloseCode;
use tokio_tungstenite::tungstenite::{Error, Message};

use super::Host;
use super::connect::{Socket, connect, explain};
use super::conversation::{AIMS, Conversation, End, Heard, SILENCE, cut};

/// The host answers each ping, so a sound connection is never silent for long.
const PINGS: Duration = Duration::from_secs(2);

/// The time allowed for a host to give a place and the steps so far, and for the last messages to reach
/// it.
const SEATING: Duration = Duration::from_secs(180);
const FAREWELL: Duration = Duration::from_secs(1);
/// How many things that were heard may wait for the window.
const BACKLOG: usize = 64;

/// A connection to a host. Dropping it disconnects.
pub struct Link {
    outgoing: UnboundedSender<FromPlayer>,
    heard: Receiver<Heard>,
    may_have_a_place: Arc<AtomicBool>,
}

impl Link {
    /// `first` asks for a place. If it `is_repeated`, the host may have given one already.
    pub fn open(host: Host, first: FromPlayer, is_repeated: bool) -> anyhow::Result<Self> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        let (outgoing, wanted) = mpsc::unbounded_channel();
        let (window, heard) = mpsc::channel(BACKLOG);
        let conversation = Conversation::new(host, first, is_repeated);
        let may_have_a_place = Arc::clone(&conversation.may_have_a_place);
        let line = LinkTask { conversation, wanted, window: window.clone() };
        std::thread::spawn(move || {
            let hung_up = async {
                window.closed().await;
                sleep(FAREWELL).await;
            };
            runtime.block_on(async {
                tokio::select! {
                    () = line.keep_up() => {}
                    () = hung_up => {}
                }
            });
        });
        Ok(Self { outgoing, heard, may_have_a_place })
    }

    /// False only if it is certain that the host has given no place.
    pub fn may_have_a_place(&self) -> bool {
        self.may_have_a_place.load(Ordering::SeqCst)
    }

    /// What is sent while the connection is cut goes once it is mended.
    pub fn send(&self, message: FromPlayer) {
        let _ = self.outgoing.send(message);
    }

    /// What has come so far.
    pub fn take(&mut self) -> Vec<Heard> {
        std::iter::from_fn(|| self.heard.try_recv().ok()).take(BACKLOG).collect()
    }
}

fn broken(error: Error) -> End {
    End::Cut(explain(&error))
}

/// The thread's side of a link. Its methods give `Ok` once the window has dropped the link.
struct LinkTask {
    conversation: Conversation,
    wanted: UnboundedReceiver<FromPlayer>,
    window: Sender<Heard>,
}

impl LinkTask {
    async fn keep_up(mut self) {
        loop {
            let began = Instant::now();
            let Err(end) = self.talk().await else { return };
            let (heard, pause) = self.conversation.end(end, began.elapsed());
            self.tell(heard).await;
            let Some(pause) = pause else { return };
            sleep(pause).await;
        }
    }

    async fn tell(&self, heard: Heard) {
        // A window that is hidden takes nothing, and must not be dropped for the cue's movements.
        let is_fleeting = matches!(heard, Heard::Update(Update::Aim(_)));
        if !is_fleeting || self.window.capacity() > BACKLOG / 2 {
            let _ = self.window.send(heard).await;
        }
    }

    /// Passes messages both ways until the connection ends.
    async fn talk(&mut self) -> Result<(), End> {
        let connected = timeout(SILENCE, connect(&self.conversation.host)).await;
        let mut socket = connected.map_err(|_| cut("it does not answer"))?.map_err(End::Cut)?;
        let end = self.converse(&mut socket).await;
        // This begins the closing handshake, or answers the host's.
        let farewell = async {
            let frame = CloseFrame { code: CloseCode::Normal, reason: Default::default() };
            let _ = socket.close(Some(frame)).await;
            socket.flush().await
        };
        let _ = timeout(FAREWELL, farewell).await;
        end
    }

    async fn converse(&mut self, socket: &mut Socket) -> Result<(), End> {
        // A window that has given up must not be seated afterwards.
        if self.window.is_closed() {
            return Ok(());
        }
        send(socket, self.conversation.greet().into()).await?;
        timeout(SEATING, self.be_seated(socket)).await.map_err(|_| cut("it gives no seat"))??;
        let (admitted, repeats) = self.conversation.admitted();
        self.tell(admitted).await;
        for line in repeats {
            send(socket, line.into()).await?;
        }

        let mut ticks = interval(AIMS);
        ticks.set_missed_tick_behavior(MissedTickBehavior::Delay);
        let mut aim = None;
        let mut heard = Instant::now();
        let mut pinged = heard;
        loop {
            tokio::select! {
                frame = socket.next() => {
                    self.hear(frame).await?;
                    heard = Instant::now();
                }
                message = self.wanted.recv() => {
                    let Some(message) = message else { return Ok(()) };
                    if let FromPlayer::Command(order) = &message {
                        self.conversation.unanswered.push(order.clone());
                        aim = None;
                    }
                    match message {
                        FromPlayer::Aim(_) => aim = Some(message),
                        _ => send(socket, text(&message)).await?,
                    }
                }
                _ = ticks.tick() => {
                    if heard.elapsed() > SILENCE {
                        return Err(cut("it has fallen silent"));
                    } else if let Some(aim) = aim.take() {
                        send(socket, text(&aim)).await?;
                    }
                    if pinged.elapsed() > PINGS {
                        pinged = Instant::now();
                        send(socket, Message::Ping(Default::default())).await?;
                    }
                }
            }
        }
    }

    /// Hears `seated`, and the steps that have been played so far.
    async fn be_seated(&mut self, socket: &mut Socket) -> Result<(), End> {
        while !self.conversation.is_seated() {
            let frame = timeout(SILENCE, socket.next()).await.map_err(|_| cut("it is silent"))?;
            self.hear(frame).await?;
        }

        Ok(())
    }

    async fn hear(&mut self, frame: Option<Result<Message, Error>>) -> Result<(), End> {
        let frame = frame.transpose().map_err(broken)?;
        let message = match frame {
            None | Some(Message::Close(_)) => return Err(cut("it has hung up")),
            Some(Message::Text(message)) => message,
            Some(_) => return Ok(()),
        };
        if let Some(update) = self.conversation.hear(&message)? {
            self.tell(Heard::Update(update)).await;
        }
        Ok(())
    }
}

fn text(message: &FromPlayer) -> Message {
    protocol::line(message).into()
}

async fn send(socket: &mut Socket, frame: Message) -> Result<(), End> {
    timeout(SILENCE, socket.send(frame)).await.map_err(|_| cut("it takes nothing"))?.map_err(broken)
}
