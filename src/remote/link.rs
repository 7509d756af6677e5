//! A connection to a host, which mends itself. It has a thread of its own, so nothing that a host
//! does or fails to do holds the window up.

use std::convert::Infallible;
use std::time::{Duration, Instant};

use futures_util::{SinkExt, StreamExt};
use tokio::net::TcpStream;
use tokio::sync::mpsc::{self, Receiver, Sender, UnboundedReceiver, UnboundedSender};
use tokio::time::{MissedTickBehavior, interval, sleep, timeout};
use tokio_tungstenite::tungstenite::Message;
use tokio_tungstenite::tungstenite::protocol::WebSocketConfig;
use tokio_tungstenite::{MaybeTlsStream, WebSocketStream, connect_async_with_config};

use crate::protocol::{self, Enter, Follower, FromPlayer, Order, PROTOCOL, Resume, Update};

/// A connection that is silent for so long is taken to be cut, since the host answers each ping.
const SILENCE: Duration = Duration::from_secs(8);
const PINGS: Duration = Duration::from_secs(2);
/// The cue's movement is sent so often.
const AIMS: Duration = Duration::from_millis(66);
/// Between tries to connect again.
const RETRIES: Duration = Duration::from_secs(1);
/// Of a host's message, in bytes.
const LONGEST_MESSAGE: usize = 4 << 20;
/// How many things that were heard may wait for the window.
const BACKLOG: usize = 64;

type Socket = WebSocketStream<MaybeTlsStream<TcpStream>>;

pub(crate) enum Heard {
    /// The host has given a place, or given it back. A spectator has no token.
    Admitted {
        code: String,
        token: Option<String>,
    },
    Update(Update),
    /// It is being mended.
    Cut,
    /// For good. It says whether the host has refused the seat.
    Closed {
        reason: String,
        is_refusal: bool,
    },
}

/// To drop it is to hang up.
pub(crate) struct Link {
    outgoing: UnboundedSender<FromPlayer>,
    heard: Receiver<Heard>,
}

impl Link {
    /// `first` asks for a place.
    pub(crate) fn open(url: String, first: FromPlayer) -> anyhow::Result<Self> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        let (outgoing, wanted) = mpsc::unbounded_channel();
        let (window, heard) = mpsc::channel(BACKLOG);
        let line = Line {
            url,
            first,
            wanted,
            window: window.clone(),
            follower: Follower::default(),
            unanswered: Vec::new(),
        };
        std::thread::spawn(move || {
            runtime.block_on(async {
                tokio::select! {
                    () = line.keep_up() => {}
                    () = window.closed() => {}
                }
            });
        });
        Ok(Self { outgoing, heard })
    }

    /// What is sent while the connection is cut goes once it is mended.
    pub(crate) fn send(&self, message: FromPlayer) {
        let _ = self.outgoing.send(message);
    }

    /// What has come so far.
    pub(crate) fn take(&mut self) -> Vec<Heard> {
        std::iter::from_fn(|| self.heard.try_recv().ok()).take(BACKLOG).collect()
    }
}

enum End {
    /// To try again may help.
    Cut(String),
    Refused(String),
    Nonsense(String),
}

fn cut(cause: impl ToString) -> End {
    End::Cut(cause.to_string())
}

/// The thread's side of a link.
struct Line {
    url: String,
    first: FromPlayer,
    wanted: UnboundedReceiver<FromPlayer>,
    window: Sender<Heard>,
    follower: Follower,
    /// Commands that may have been lost on the way. Each names its step, so none is obeyed twice.
    unanswered: Vec<Order>,
}

impl Line {
    async fn keep_up(mut self) {
        let (reason, is_refusal) = loop {
            let Err(end) = self.talk().await;
            let has_place =
                self.follower.seated().is_some() || matches!(self.first, FromPlayer::Resume(_));
            match end {
                End::Cut(_) if has_place => self.tell(Heard::Cut).await,
                End::Cut(cause) => {
                    break (format!("{} cannot be reached: {cause}", self.url), false);
                }
                End::Refused(reason) => break (format!("The host says: {reason}"), true),
                End::Nonsense(cause) => {
                    break (format!("The host cannot be followed: {cause}"), false);
                }
            }
            sleep(RETRIES).await;
        };
        self.tell(Heard::Closed { reason, is_refusal }).await;
    }

    async fn tell(&self, heard: Heard) {
        // A window that is hidden takes nothing, and must not be dropped for the cue's movements.
        let is_fleeting = matches!(heard, Heard::Update(Update::Aim(_)));
        if !is_fleeting || self.window.capacity() > BACKLOG / 2 {
            let _ = self.window.send(heard).await;
        }
    }

    /// Asks for the place that this player has, or else for the first one.
    fn greeting(&self) -> Message {
        let place = self.follower.seated().map(|it| (it.token.clone(), it.code.clone()));
        let message = match place {
            Some((Some(token), _)) => FromPlayer::Resume(Resume { token, history: true }),
            Some((None, Some(code))) => {
                FromPlayer::Watch(Enter { code, name: String::new(), history: true })
            }
            _ => self.first.clone(),
        };
        let mut greeting = serde_json::json!(message);
        greeting["protocol"] = PROTOCOL.into();
        greeting.to_string().into()
    }

    /// For the life of one connection.
    async fn talk(&mut self) -> Result<Infallible, End> {
        let config = WebSocketConfig::default()
            .max_frame_size(Some(LONGEST_MESSAGE))
            .max_message_size(Some(LONGEST_MESSAGE));
        let connected = timeout(SILENCE, connect_async_with_config(&self.url, Some(config), true));
        let (mut socket, _) =
            connected.await.map_err(|_| cut("it does not answer"))?.map_err(cut)?;
        send(&mut socket, self.greeting()).await?;
        timeout(SILENCE * 8, self.be_seated(&mut socket))
            .await
            .map_err(|_| cut("it gives no seat"))??;
        for order in self.unanswered.clone() {
            send(&mut socket, text(&FromPlayer::Command(order))).await?;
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
                Some(message) = self.wanted.recv() => {
                    if let FromPlayer::Command(order) = &message {
                        self.unanswered.push(order.clone());
                        aim = None;
                    }
                    match message {
                        FromPlayer::Aim(_) => aim = Some(message),
                        _ => send(&mut socket, text(&message)).await?,
                    }
                }
                _ = ticks.tick() => {
                    if heard.elapsed() > SILENCE {
                        return Err(cut("it has fallen silent"));
                    } else if let Some(aim) = aim.take() {
                        send(&mut socket, text(&aim)).await?;
                    }
                    if pinged.elapsed() > PINGS {
                        pinged = Instant::now();
                        send(&mut socket, Message::Ping(Default::default())).await?;
                    }
                }
            }
        }
    }

    /// Hears `seated`, and the steps that have been played so far.
    async fn be_seated(&mut self, socket: &mut Socket) -> Result<(), End> {
        self.follower.start_again();
        while !self.follower.has_caught_up() {
            let frame = timeout(SILENCE, socket.next()).await.map_err(|_| cut("it is silent"))?;
            self.hear(frame).await?;
        }
        let place = self.follower.seated().map(|it| (it.code.clone(), it.token.clone()));
        let (code, token) = place.unwrap_or_default();
        self.tell(Heard::Admitted { code: code.unwrap_or_default(), token }).await;
        Ok(())
    }

    async fn hear(
        &mut self,
        frame: Option<Result<Message, tokio_tungstenite::tungstenite::Error>>,
    ) -> Result<(), End> {
        let frame = frame.ok_or_else(|| cut("it has hung up"))?.map_err(cut)?;
        let Message::Text(message) = frame else { return Ok(()) };
        let update = self.follower.read(&message).map_err(End::Nonsense)?;
        match &update {
            Some(Update::Refused(it)) if it.is_final => {
                return Err(End::Refused(it.reason.clone()));
            }
            Some(Update::Refused(it)) if !self.follower.has_caught_up() => {
                return Err(cut(&it.reason));
            }
            Some(Update::Refused(_) | Update::Seated { .. }) => self.unanswered.clear(),
            Some(Update::Step { .. }) => {
                self.unanswered.retain(|order| order.step >= Some(self.follower.steps()));
            }
            _ => {}
        }
        if let Some(update) = update {
            self.tell(Heard::Update(update)).await;
        }
        Ok(())
    }
}

fn text(message: &FromPlayer) -> Message {
    protocol::line(message).into()
}

async fn send(socket: &mut Socket, frame: Message) -> Result<(), End> {
    timeout(SILENCE, socket.send(frame)).await.map_err(|_| cut("it takes nothing"))?.map_err(cut)
}
