//! Matches on the local network, by multicast DNS. It is in use only while one of these types lives.

use std::collections::BTreeMap;
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::time::Duration;

use chalklight_core::protocol::one_line;
use mdns_sd::{IfKind, Receiver, ResolvedService, ServiceDaemon, ServiceEvent, ServiceInfo};

use super::invitation::{Admission, Host, Invitation, read_listing};
use crate::Pin;

const SERVICE: &str = "_chalklight._tcp.local.";
/// The longest title of a match that is announced, in bytes, and that is shown, in characters.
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

/// Tells the local network of a match. Nothing that it says is secret.
pub struct Announcement {
    _daemon: Daemon,
}

impl Announcement {
    pub fn start(
        listing: &str,
        pin: &Pin,
        title: &str,
        address: SocketAddr,
    ) -> anyhow::Result<Self> {
        let host = format!("chalklight-{listing}.local.");
        let title = &title[..title.floor_char_boundary(ANNOUNCED)];
        let facts = [("listing", listing), ("pin", &pin.to_string()), ("title", title)];
        let service =
            |ip: &str| ServiceInfo::new(SERVICE, listing, &host, ip, address.port(), &facts[..]);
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
pub struct Nearby {
    pub title: String,
    pub invitation: Invitation,
}

pub struct Search {
    events: Receiver<ServiceEvent>,
    /// The matches that have been found, by the name of each one's service.
    found: BTreeMap<String, Nearby>,
    _daemon: Daemon,
}

impl Search {
    pub fn start() -> anyhow::Result<Self> {
        let daemon = Daemon::start()?;
        Ok(Self { events: daemon.0.browse(SERVICE)?, found: BTreeMap::new(), _daemon: daemon })
    }

    pub fn found(&mut self) -> Vec<Nearby> {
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
    let pin = service.get_property_val_str("pin")?.parse().ok()?;
    let host = Host { url: format!("wss://{address}:{}", service.port), pin: Some(pin) };
    let admission = Admission::Listing(read_listing(service.get_property_val_str("listing")?)?);
    let title = one_line(service.get_property_val_str("title")?).chars().take(SHOWN).collect();
    Some(Nearby { title, invitation: Invitation { host, admission } })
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
pub fn reachable(address: SocketAddr) -> SocketAddr {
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
