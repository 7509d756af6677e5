//! A player's WebSocket, held to the limits of size and time.

use std::net::{IpAddr, SocketAddr};
use std::time::{Duration, Instant};

use futures_util::{SinkExt, StreamExt};
use tokio::io::{AsyncWriteExt, copy, sink};
use tokio::net::TcpStream;
use tokio::time::timeout;
use tokio_tungstenite::tungstenite::handshake::server::{Request, Response};
use tokio_tungstenite::tungstenite::http::StatusCode;
use tokio_tungstenite::tungstenite::protocol::frame::coding::CloseCode;
use tokio_tungstenite::tungstenite::protocol::{CloseFrame, WebSocketConfig};
use tokio_tungstenite::tungstenite::{Error, Message, Utf8Bytes};
use tokio_tungstenite::{WebSocketStream, accept_hdr_async_with_config};

use super::gate::{Gate, Pass};
use super::limits;
use crate::protocol::{self, FromHost, FromPlayer, LONGEST_MESSAGE};

/// What is read at a time, in bytes. Each of thousands of connections has one such buffer.
const READ_BUFFER: usize = 2048;
/// How long a parting word may take. A socket that is closed with input unread loses it.
const FAREWELL: Duration = Duration::from_secs(1);

/// The end of a connection, with the reason that the player is to be given.
pub(super) struct Closing(Option<(CloseCode, String)>);

impl Closing {
    pub(super) const QUIETLY: Self = Self(None);

    pub(super) fn because(reason: &str) -> Self {
        Self(Some((CloseCode::Policy, reason.to_owned())))
    }
}

pub(super) struct Socket {
    stream: WebSocketStream<TcpStream>,
    pub pass: Pass,
    heard: Instant,
    pinged: Instant,
}

impl Socket {
    /// Any path will do, so that a proxy need not rewrite it.
    pub(super) async fn accept(
        mut stream: TcpStream,
        peer: SocketAddr,
        gate: &Gate,
    ) -> Option<Self> {
        let peer = peer.ip().to_canonical();
        let admitted = gate.admit().and_then(|mut pass| match peer.is_loopback() {
            true => Ok(pass),
            false => pass.charge_to(peer).map(|()| pass),
        });
        let mut pass = match admitted {
            Ok(pass) => pass,
            Err(reason) => {
                let answer = format!("HTTP/1.1 503 Service Unavailable\r\n\r\n{reason}\n");
                return stream.write_all(answer.as_bytes()).await.ok().and(None);
            }
        };
        stream.set_nodelay(true).ok()?;
        let check = |request: &Request, response: Response| {
            let visitor = speaks_for(request, peer).filter(|_| peer.is_loopback());
            visitor.map_or(Ok(()), |it| pass.charge_to(it)).map(|()| response).map_err(|reason| {
                let mut refusal = Response::new(()).map(|()| Some(reason.to_owned()));
                *refusal.status_mut() = StatusCode::SERVICE_UNAVAILABLE;
                refusal
            })
        };
        let config = WebSocketConfig::default()
            .read_buffer_size(READ_BUFFER)
            .write_buffer_size(0)
            .max_frame_size(Some(LONGEST_MESSAGE))
            .max_message_size(Some(LONGEST_MESSAGE));
        let stream = accept_hdr_async_with_config(stream, check, Some(config)).await.ok()?;
        Some(Self { stream, pass, heard: Instant::now(), pinged: Instant::now() })
    }

    /// The next message, or the reason for refusing it. A ping or a pong is none.
    pub(super) async fn listen(&mut self) -> Result<Option<Result<FromPlayer, String>>, Closing> {
        let frame = self.stream.next().await;
        self.heard = Instant::now();
        match frame {
            Some(Ok(Message::Text(text))) => Ok(Some(FromPlayer::read(&text))),
            Some(Ok(Message::Binary(_))) => Ok(Some(Err("A message is a text frame.".to_owned()))),
            Some(Ok(Message::Ping(_) | Message::Pong(_))) => Ok(None),
            Some(Err(Error::Capacity(_))) => {
                let reason = format!("A message may have at most {} kB.", LONGEST_MESSAGE >> 10);
                Err(Closing(Some((CloseCode::Size, reason))))
            }
            _ => Err(Closing::QUIETLY),
        }
    }

    pub(super) async fn send(&mut self, message: &FromHost) -> Result<(), Closing> {
        self.send_text(protocol::line(message).into()).await
    }

    pub(super) async fn send_text(&mut self, text: Utf8Bytes) -> Result<(), Closing> {
        self.send_frame(Message::Text(text)).await
    }

    async fn send_frame(&mut self, frame: Message) -> Result<(), Closing> {
        let sent = timeout(limits::TIME_TO_TAKE, self.stream.send(frame)).await;
        sent.ok().and_then(Result::ok).ok_or(Closing::QUIETLY)
    }

    /// Pings when that is due, which also keeps a proxy from closing a quiet connection.
    pub(super) async fn keep_alive(&mut self) -> Result<(), Closing> {
        if self.heard.elapsed() > limits::SILENCE {
            return Err(Closing::because("Nothing was heard from you for too long."));
        }
        if self.pinged.elapsed() >= limits::PINGS - FAREWELL {
            self.pinged = Instant::now();
            self.send_frame(Message::Ping(Default::default())).await?;
        }
        Ok(())
    }

    pub(super) async fn close(mut self, Closing(reason): Closing) {
        let farewell = async {
            let mut frame = None;
            if let Some((code, reason)) = reason {
                self.send(&FromHost::refused(&reason)).await.ok()?;
                frame = Some(CloseFrame { code, reason: reason.into() });
            }
            let _ = self.stream.close(frame).await;
            let stream = self.stream.get_mut();
            stream.shutdown().await.ok()?;
            copy(stream, &mut sink()).await.ok()
        };
        let _ = timeout(FAREWELL, farewell).await;
    }
}

/// Whom a connection from this machine is for. A proxy adds the last address of its header itself,
/// and a web page is held to the limits like any stranger.
fn speaks_for(request: &Request, peer: IpAddr) -> Option<IpAddr> {
    let headers = request.headers();
    let forwarded = headers.get_all("x-forwarded-for").iter().next_back();
    let last =
        forwarded.and_then(|list| list.to_str().ok()?.rsplit(',').next()?.trim().parse().ok());
    last.or((forwarded.is_some() || headers.contains_key("origin")).then_some(peer))
}
