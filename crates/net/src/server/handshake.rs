//! From a TCP connection to a WebSocket: TLS, the opening handshake of RFC 6455, and the answer to
//! any other request.

use std::net::{IpAddr, SocketAddr};
use std::time::Duration;

use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, copy, sink};
use tokio::net::TcpStream;
use tokio::time::timeout;
use tokio_tungstenite::tungstenite::Error;
use tokio_tungstenite::tungstenite::error::ProtocolError;
use tokio_tungstenite::tungstenite::handshake::machine::TryParse;
use tokio_tungstenite::tungstenite::handshake::server::{Request, create_response, write_response};
use tokio_tungstenite::tungstenite::http::{StatusCode, Uri, header};

use super::gate::{Gate, Pass};
use super::page::{Download, PageFiles};

/// How long a parting word may take.
pub(super) const FAREWELL: Duration = Duration::from_secs(1);
/// The most bytes that a request's headers may take.
const LONGEST_REQUEST: usize = 16 << 10;

pub(super) trait Duplex: AsyncRead + AsyncWrite + Unpin + Send + Sync {}

impl<T: AsyncRead + AsyncWrite + Unpin + Send + Sync> Duplex for T {}

/// A connection, with or without TLS.
pub(super) type Stream = Box<dyn Duplex>;

/// Decides who may connect to a host.
#[derive(Default)]
pub(super) struct Entrance {
    gate: Gate,
    origins: Vec<String>,
    /// Whether it is that of `serve`.
    is_open: bool,
    #[cfg(feature = "peer")]
    tls: Option<tokio_rustls::TlsAcceptor>,
}

/// A connection whose handshake is done.
pub(super) struct Upgraded {
    pub stream: Stream,
    /// What came after the request.
    pub unread: Vec<u8>,
    pub pass: Pass,
    /// Whether it is from another machine, and not encrypted.
    pub is_exposed: bool,
}

pub(super) enum Accepted {
    Socket(Upgraded),
    File(Download),
}

struct Rejection(StatusCode, String);

impl Entrance {
    /// Pages from the `origins` may connect.
    pub(super) fn plain(origins: Vec<String>) -> Self {
        Self { origins, is_open: true, ..Self::default() }
    }

    /// Accepts TLS as well as plain connections, on the same port.
    #[cfg(feature = "peer")]
    pub(super) fn encrypted(certificate: &super::Certificate) -> Self {
        Self { tls: Some(certificate.acceptor()), ..Self::default() }
    }

    /// Any path will do, so that a proxy need not rewrite it.
    pub(super) async fn accept(
        &self,
        stream: TcpStream,
        peer: SocketAddr,
        page: Option<PageFiles>,
    ) -> Option<Accepted> {
        let peer = peer.ip().to_canonical();
        stream.set_nodelay(true).ok()?;
        let admitted = self.gate.admit().and_then(|mut pass| match peer.is_loopback() {
            true => Ok(pass),
            false => pass.charge_to(peer).map(|()| pass),
        });
        let mut pass = match admitted {
            Ok(pass) => pass,
            Err(reason) => return reject(Box::new(stream), busy(reason)).await,
        };
        let (mut stream, is_encrypted) = self.secure(stream).await?;
        let (request, unread) = match read_request(&mut stream).await? {
            Ok(read) => read,
            Err(rejection) => return reject(stream, rejection).await,
        };
        if let Some(page) = page.filter(|_| !request.headers().contains_key(header::UPGRADE)) {
            if let Err(rejection) = charge_the_visitor(&request, peer, &mut pass) {
                return reject(stream, rejection).await;
            }
            let path = request.uri().path().to_owned();
            return Some(Accepted::File(Download {
                page,
                path,
                is_open: self.is_open,
                stream,
                _pass: pass,
            }));
        }
        match self.answer(&request, peer, &mut pass) {
            Ok(answer) => {
                stream.write_all(&answer).await.ok()?;
                stream.flush().await.ok()?;
                let is_exposed = !is_encrypted && !peer.is_loopback();
                Some(Accepted::Socket(Upgraded { stream, unread, pass, is_exposed }))
            }
            Err(rejection) => reject(stream, rejection).await,
        }
    }

    /// Begins TLS if this host has it and the client asks for it, and says whether it did.
    async fn secure(&self, stream: TcpStream) -> Option<(Stream, bool)> {
        #[cfg(feature = "peer")]
        if let Some(tls) = &self.tls {
            const HANDSHAKE_RECORD: u8 = 22;
            let mut first = [0];
            stream.peek(&mut first).await.ok()?;
            if first == [HANDSHAKE_RECORD] {
                return Some((Box::new(tls.accept(stream).await.ok()?), true));
            }
        }
        Some((Box::new(stream), false))
    }

    /// The response that accepts `request`.
    fn answer(
        &self,
        request: &Request,
        peer: IpAddr,
        pass: &mut Pass,
    ) -> Result<Vec<u8>, Rejection> {
        let response = create_response(request).map_err(malformed)?;
        if !self.trusts_the_origin(request, peer) {
            let reason = "Pages of that site may not connect. See `serve --allow-origin`.";
            return Err(Rejection(StatusCode::FORBIDDEN, reason.to_owned()));
        }
        charge_the_visitor(request, peer, pass)?;
        let mut answer = Vec::new();
        write_response(&mut answer, &response).map_err(malformed)?;
        Ok(answer)
    }

    /// A program sends no `Origin`, or that of the host itself. A browser sends its page's.
    fn trusts_the_origin(&self, request: &Request, peer: IpAddr) -> bool {
        let headers = request.headers();
        let Some(sent) = headers.get(header::ORIGIN) else { return true };
        let Some(sent) = sent.to_str().ok().and_then(|sent| origin(sent).ok()) else {
            return false;
        };
        let host =
            headers.get(header::HOST).and_then(|host| host.to_str().ok()).unwrap_or_default();
        let scheme = sent.split(':').next().unwrap_or_default();
        let is_own = origin(&format!("{scheme}://{host}")).as_ref() == Ok(&sent);
        // Any site can point its own name at this machine, for a browser that runs here.
        let is_direct = peer.is_loopback() && !headers.contains_key(FORWARDED);
        self.origins.contains(&sent) || is_own && (!is_direct || names_no_site(&sent))
    }
}

/// The origin of `url`, as a browser sends it.
pub fn origin(url: &str) -> Result<String, String> {
    let read = || {
        let uri: Uri = url.trim().to_ascii_lowercase().parse().ok()?;
        let (scheme, host) = uri.scheme_str().zip(uri.host())?;
        Some(match (scheme, uri.port_u16()) {
            (_, None) | ("http", Some(80)) | ("https", Some(443)) => format!("{scheme}://{host}"),
            (_, Some(port)) => format!("{scheme}://{host}:{port}"),
        })
    };
    read().ok_or_else(|| "must be a site's address, such as https://pool.example.org".to_owned())
}

/// Whether the host of `origin` is an IP address or `localhost`.
fn names_no_site(origin: &str) -> bool {
    let is_address = |host: &str| host.trim_matches(['[', ']']).parse::<IpAddr>().is_ok();
    let uri = origin.parse::<Uri>().unwrap_or_default();
    uri.host().is_some_and(|host| host == "localhost" || is_address(host))
}

const FORWARDED: &str = "x-forwarded-for";

/// Another machine has been charged already.
fn charge_the_visitor(request: &Request, peer: IpAddr, pass: &mut Pass) -> Result<(), Rejection> {
    let visitor = speaks_for(request, peer).filter(|_| peer.is_loopback());
    visitor.map_or(Ok(()), |visitor| pass.charge_to(visitor).map_err(busy))
}

/// Whom a connection from this machine is for. A proxy adds the last address of its header itself,
/// and a web page is held to the limits like any stranger.
fn speaks_for(request: &Request, peer: IpAddr) -> Option<IpAddr> {
    let headers = request.headers();
    let forwarded = headers.get_all(FORWARDED).iter().next_back();
    let last =
        forwarded.and_then(|list| list.to_str().ok()?.rsplit(',').next()?.trim().parse().ok());
    last.or((forwarded.is_some() || headers.contains_key(header::ORIGIN)).then_some(peer))
}

/// The request and what came after it. With none, the client has gone.
async fn read_request(stream: &mut Stream) -> Option<Result<(Request, Vec<u8>), Rejection>> {
    let mut bytes = Vec::with_capacity(1024);
    while bytes.len() <= LONGEST_REQUEST {
        stream.read_buf(&mut bytes).await.ok().filter(|&count| count > 0)?;
        match Request::try_parse(&bytes) {
            Ok(None) => {}
            Ok(Some((length, request))) => return Some(Ok((request, bytes.split_off(length)))),
            Err(error) => return Some(Err(malformed(error))),
        }
    }
    let reason = format!("A request may have {} kB.", LONGEST_REQUEST >> 10);
    Some(Err(Rejection(StatusCode::REQUEST_HEADER_FIELDS_TOO_LARGE, reason)))
}

fn busy(reason: &str) -> Rejection {
    Rejection(StatusCode::SERVICE_UNAVAILABLE, reason.to_owned())
}

fn malformed(error: Error) -> Rejection {
    use ProtocolError::*;
    match error {
        Error::Protocol(
            MissingConnectionUpgradeHeader
            | MissingUpgradeWebSocketHeader
            | MissingSecWebSocketVersionHeader,
        ) => {
            let reason = "This is a Chalklight host, and it speaks only WebSocket, version 13.";
            Rejection(StatusCode::UPGRADE_REQUIRED, reason.to_owned())
        }
        error => Rejection(StatusCode::BAD_REQUEST, format!("{error}.")),
    }
}

/// Answers with an HTTP error, and gives no connection.
async fn reject(mut stream: Stream, Rejection(status, reason): Rejection) -> Option<Accepted> {
    let connection = match status {
        StatusCode::UPGRADE_REQUIRED => {
            "Upgrade: websocket\r\nSec-WebSocket-Version: 13\r\nConnection: upgrade, close"
        }
        _ => "Connection: close",
    };
    let length = reason.len() + 1;
    let answer = format!(
        "HTTP/1.1 {status}\r\n{connection}\r\nContent-Type: text/plain; charset=utf-8\r\n\
         Content-Length: {length}\r\n\r\n{reason}\n"
    );
    stream.write_all(answer.as_bytes()).await.ok()?;
    hang_up(&mut stream).await;
    None
}

/// A socket that is closed with input unread loses what was last written to it, so this reads on.
pub(super) async fn hang_up(stream: &mut Stream) {
    let farewell = async {
        stream.shutdown().await.ok()?;
        copy(stream, &mut sink()).await.ok()
    };
    let _ = timeout(FAREWELL, farewell).await;
}
