//! What gets a player back into their seat after the game was closed. It is a small JSON file.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::path::Path;

use chalklight_core::files::FileFormat;
use chalklight_core::identity::Uid;
use chalklight_core::protocol::{Enter, FromPlayer, Resume};
use serde::{Deserialize, Serialize};

use super::{Admission, Host, Invitation};
use crate::Pin;

const FORMAT: FileFormat =
    FileFormat { name: "chalklight-ticket", version: 2, description: "a ticket" };
/// The largest file that is read, in bytes.
const LIMIT: usize = 1 << 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ticket {
    format: String,
    version: u64,
    /// The game and its players.
    pub title: String,
    url: String,
    pin: Option<Pin>,
    /// The match's code. It and the token are empty until they are known.
    pub code: String,
    pub token: String,
    /// Until there is a token, the `join` that asks for one.
    pub join: Option<Enter>,
    /// Whose result it will be. Version 1 does not say.
    pub person: Option<Uid>,
    /// How this player's window listened, if it was the host.
    pub hosted: Option<Listening>,
    /// Whether the match is over, and is hosted again only so that the guest can fetch the result.
    #[serde(default)]
    pub awaits_the_guest: bool,
}

/// How a window hosts.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Listening {
    pub address: SocketAddr,
    /// Whether the match is announced on the local network.
    pub listed: bool,
}

impl Listening {
    /// How the window reaches its own host, whose certificate has this pin.
    pub fn own_host(self, pin: Pin) -> Host {
        let ip = match self.address.ip() {
            IpAddr::V4(Ipv4Addr::UNSPECIFIED) => Ipv4Addr::LOCALHOST.into(),
            IpAddr::V6(Ipv6Addr::UNSPECIFIED) => Ipv6Addr::LOCALHOST.into(),
            ip => ip,
        };
        Host { url: format!("wss://{}", SocketAddr::new(ip, self.address.port())), pin: Some(pin) }
    }
}

impl Ticket {
    /// Makes a ticket for a seat that has yet to be given.
    pub fn blank(Host { url, pin }: Host, person: Option<Uid>) -> Self {
        Self {
            format: FORMAT.name.to_owned(),
            version: FORMAT.version,
            title: "a match that you asked to join".to_owned(),
            url,
            pin,
            code: String::new(),
            token: String::new(),
            join: None,
            person,
            hosted: None,
            awaits_the_guest: false,
        }
    }

    pub fn host(&self) -> Host {
        Host { url: self.url.clone(), pin: self.pin.clone() }
    }

    pub fn move_to(&mut self, host: Host) {
        (self.url, self.pin) = (host.url, host.pin);
    }

    /// The first message to `host`: it takes the seat back, or asks for it again.
    pub fn greeting(&self, host: &Host) -> FromPlayer {
        // Only a window has a pin, and only a window waits for a receipt.
        let receipt = host.pin.is_some();
        match self.join.clone() {
            Some(enter) => FromPlayer::Join(Enter { receipt, ..enter }),
            None => {
                FromPlayer::Resume(Resume { token: self.token.clone(), history: true, receipt })
            }
        }
    }

    /// Whether it is a guest's seat in the match of `invitation`, given by the same host.
    pub fn is_for(&self, Invitation { host, admission }: &Invitation) -> bool {
        let listing = self.join.as_ref().and_then(|join| join.listing.as_ref());
        let is_the_match = match (admission, listing) {
            (Admission::Listing(wanted), Some(listing)) => wanted == listing,
            (Admission::Code(code), Some(listing)) => {
                Admission::Listing(listing.clone()).is_for(code)
            }
            (_, None) => admission.is_for(&self.code),
        };
        is_the_match && self.hosted.is_none() && self.host().is(host)
    }

    pub fn load(path: &Path) -> anyhow::Result<Self> {
        Ok(Self { version: FORMAT.version, ..FORMAT.read(path, LIMIT)? })
    }

    pub fn save(&self, path: &Path) -> anyhow::Result<()> {
        let text = serde_json::to_string_pretty(self)? + "\n";
        cfg_select! {
            target_family = "wasm" => chalklight_core::files::write(path, text.as_bytes()),
            _ => crate::server::private::replace(path, &text),
        }
    }
}
