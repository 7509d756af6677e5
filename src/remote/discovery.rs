//! Matches on the local network, by multicast DNS. It is in use only while one of these types lives.

use std::collections::BTreeMap;
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::time::Duration;

use mdns_sd::{IfKind, Receiver, ResolvedService, ServiceDaemon, ServiceEvent, ServiceInfo};

use super::Invitation;
use crate::server::secret::read_code;

const SERVICE: &str = "_chalklight._tcp.local.";
/// Of a match's title: what is announced, in bytes, and what is shown, in characters.
const ANNOUNCED: usize = 200;
const SHOWN: usize = 80;
const MOST_LISTED: usize = 20;

struct Daemon(ServiceDaemon);

impl Daemon {
    /// Invitations have IPv4 addresses.
    fn start() -> anyhow::Result<Self> {
        let daemon = Self(ServiceDaemon::new()?);
        daemon.0.disable_interface(IfKind::IPv6)?;
        Ok(daemon)
    }
}

impl Drop for Daemon {
    fn drop(&mut self) {
        // It takes its announcement back as it ends, which must happen before the process does.
        drop(self.0.shutdown().map(|ended| ended.recv_timeout(Duration::from_millis(200))));
    }
}

/// Tells the local network of a match, with its code.
pub(crate) struct Announcement {
    _daemon: Daemon,
}

impl Announcement {
    pub(crate) fn start(code: &str, title: &str, address: SocketAddr) -> anyhow::Result<Self> {
        let host = format!("chalklight-{code}.local.");
        let facts = [("code", code), ("title", &title[..title.floor_char_boundary(ANNOUNCED)])];
        let service =
            |ip: &str| ServiceInfo::new(SERVICE, code, &host, ip, address.port(), &facts[..]);
        let daemon = Daemon::start()?;
        daemon.0.register(match address.ip() {
            ip if ip.is_unspecified() => service("")?.enable_addr_auto(),
            ip => service(&ip.to_string())?,
        })?;
        Ok(Self { _daemon: daemon })
    }
}

/// A match that someone on the local network is hosting.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Nearby {
    pub title: String,
    pub invitation: Invitation,
}

pub(crate) struct Search {
    events: Receiver<ServiceEvent>,
    /// By the name of its service.
    found: BTreeMap<String, Nearby>,
    _daemon: Daemon,
}

impl Search {
    pub(crate) fn start() -> anyhow::Result<Self> {
        let daemon = Daemon::start()?;
        Ok(Self { events: daemon.0.browse(SERVICE)?, found: BTreeMap::new(), _daemon: daemon })
    }

    pub(crate) fn found(&mut self) -> Vec<Nearby> {
        for event in self.events.drain() {
            match event {
                ServiceEvent::ServiceResolved(service) if self.found.len() < MOST_LISTED => {
                    self.found.extend(nearby(&service).map(|it| (service.fullname.clone(), it)));
                }
                ServiceEvent::ServiceRemoved(_, name) => _ = self.found.remove(&name),
                _ => {}
            }
        }
        self.found.values().cloned().collect()
    }
}

fn nearby(service: &ResolvedService) -> Option<Nearby> {
    let address = service.get_addresses_v4().into_iter().min_by_key(|&address| rank(address))?;
    let url = format!("ws://{address}:{}", service.port);
    let code = read_code(service.get_property_val_str("code")?)?;
    let title = service.get_property_val_str("title")?.chars().filter(|sign| !sign.is_control());
    Some(Nearby { title: title.take(SHOWN).collect(), invitation: Invitation { url, code } })
}

/// The lowest is likeliest to be the home's network, and not a container's or a tunnel's.
fn rank(address: Ipv4Addr) -> (u8, Ipv4Addr) {
    let rank = match address.octets() {
        [192, 168, ..] => 0,
        [10, ..] => 1,
        _ if address.is_loopback() => 4,
        _ if address.is_link_local() => 3,
        _ => 2,
    };
    (rank, address)
}

/// Where others can reach a host that listens on `address`.
pub(crate) fn reachable(address: SocketAddr) -> SocketAddr {
    if !address.ip().is_unspecified() {
        return address;
    }
    let interfaces = if_addrs::get_if_addrs().unwrap_or_default();
    let own = interfaces.iter().filter(|it| it.is_oper_up()).filter_map(|it| match it.ip() {
        IpAddr::V4(address) => Some(address),
        IpAddr::V6(_) => None,
    });
    (own.min_by_key(|&address| rank(address)).unwrap_or(Ipv4Addr::LOCALHOST), address.port()).into()
}
