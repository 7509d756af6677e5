//! What gets a player back into their seat after the game was closed. It is a small JSON file.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::path::Path;

use anyhow::{anyhow, ensure};
use serde::{Deserialize, Serialize};

use crate::text;

const FORMAT: &str = "chalklight-ticket";
const VERSION: u64 = 1;
/// In bytes.
const LIMIT: usize = 1 << 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Ticket {
    format: String,
    version: u64,
    /// The game and its players.
    pub title: String,
    pub url: String,
    pub code: String,
    pub token: String,
    /// If this player's window was the host.
    pub hosted: Option<Listening>,
}

/// How a window hosts.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Listening {
    pub address: SocketAddr,
    /// Whether the match is announced on the local network.
    pub listed: bool,
}

impl Listening {
    /// How the window reaches its own host.
    pub(crate) fn own_url(self) -> String {
        let ip = match self.address.ip() {
            IpAddr::V4(Ipv4Addr::UNSPECIFIED) => Ipv4Addr::LOCALHOST.into(),
            IpAddr::V6(Ipv6Addr::UNSPECIFIED) => Ipv6Addr::LOCALHOST.into(),
            ip => ip,
        };
        format!("ws://{}", SocketAddr::new(ip, self.address.port()))
    }
}

impl Ticket {
    /// For a seat that has yet to be given.
    pub(crate) fn blank(url: String, hosted: Option<Listening>) -> Self {
        let [title, code, token] = Default::default();
        Self { format: FORMAT.to_owned(), version: VERSION, title, url, code, token, hosted }
    }

    pub(crate) fn load(path: &Path) -> anyhow::Result<Self> {
        let name = path.display();
        let ticket: Self = text::json(&text::read(path, LIMIT)?)
            .map_err(|error| anyhow!(error.placed(&name, 1)))?;
        ensure!(ticket.format == FORMAT, "{name}: this is not a ticket");
        let version = ticket.version;
        ensure!(
            version == VERSION,
            "{name}: it has format version {version}, from another release"
        );
        Ok(ticket)
    }

    pub(crate) fn save(&self, path: &Path) -> anyhow::Result<()> {
        text::write(path, (serde_json::to_string_pretty(self)? + "\n").as_bytes())
    }
}
