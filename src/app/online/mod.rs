//! Matches with people on other machines: asking a host for a place, and keeping up with it.

mod room;
use chalklight_core::files;
use chalklight_core::game::Seat;
use chalklight_core::prelude::*;
#[cfg(test)]
mod tests;
mod tickets;

use std::path::Path;

use chalklight_client::{Connection, Hosting, LinkState, NearbyMatch, OnlineRequest, Venue};
use chalklight_core::protocol::{Create, Enter, FromPlayer};
use chalklight_net::remote::{Admission, Host, Invitation, Listening, Ticket};
use chalklight_net::secret;

pub(super) use self::room::RoomEvent;
use self::room::RoomLink;
use self::tickets::TicketFile;
#[cfg(not(target_family = "wasm"))]
pub(super) use self::tickets::protect;
pub(super) use self::tickets::{is_ticket, list as tickets};
use super::library::Library;
use super::platform::{Nearby, Network, OwnHost};

pub(super) struct Connections {
    network: Network,
    /// The room of the match on the table, and one whose host has yet to give a place.
    room: Option<RoomLink>,
    arriving: Option<RoomLink>,
    nearby: Nearby,
}

impl Connections {
    pub(super) fn new(network: Network) -> Self {
        Self { network, room: None, arriving: None, nearby: Nearby::default() }
    }

    /// The line to a host that has yet to give a place, and the connection of the match on the
    /// table.
    pub(super) fn connections(&self) -> (Option<LinkState>, Option<Connection>) {
        let arriving = self.arriving.as_ref().map(|room| room.state().clone());
        (arriving, self.room.as_ref().map(RoomLink::connection))
    }

    /// Whether news may come with no input.
    pub(super) fn is_listening(&self) -> bool {
        self.room.is_some() || self.arriving.is_some() || self.nearby.is_searching()
    }

    pub(super) fn run(&mut self, request: OnlineRequest, library: &Library) -> anyhow::Result<()> {
        let read = |typed: &str| typed.parse::<Invitation>().map_err(anyhow::Error::msg);
        match request {
            OnlineRequest::Host(hosting) => {
                // One that is still on its way may have the usual port.
                self.give_up();
                self.arriving = Some(self.host(*hosting, library)?);
            }
            OnlineRequest::Join { invitation, name } => {
                self.join(read(&invitation)?, name, library)?
            }
            OnlineRequest::Watch { invitation, name } => {
                let Invitation { host, admission } = read(&invitation)?;
                self.give_up();
                let watch = Some(FromPlayer::Watch(entry(admission, name)));
                let ticket = Ticket::blank(host.clone(), None);
                self.arriving =
                    Some(RoomLink::enter(host, ticket, TicketFile::default(), watch, None)?);
            }
            OnlineRequest::GiveUp => self.give_up(),
            OnlineRequest::Forget(path) => files::remove(&path)?,
            OnlineRequest::AdmitBrowsers(admits) => {
                self.own_host().map_or(Ok(()), |own| own.admit_browsers(admits))?
            }
            OnlineRequest::Send(message) => self.send(message),
            OnlineRequest::Rematch => {
                self.room.iter_mut().try_for_each(|room| room.ask_for_a_rematch(library))?;
            }
        }
        Ok(())
    }

    fn host(&self, hosting: Hosting, library: &Library) -> anyhow::Result<RoomLink> {
        let Hosting { setup, clock, venue } = hosting;
        let person = Some(library.person_called(setup.name(Seat::A)));
        let is_listed = match venue {
            Venue::Here { is_listed } => is_listed,
            Venue::Server { address, is_open } => {
                let host = Host::read(&address, None).map_err(anyhow::Error::msg)?;
                let create = Some(FromPlayer::Create(Create {
                    open: is_open,
                    ..Create::like(&setup, clock)
                }));
                let ticket = Ticket::blank(host.clone(), person);
                return RoomLink::enter(host, ticket, TicketFile::default(), create, None);
            }
        };
        let own = OwnHost::start(self.network, None, is_listed, self.own_host(), library)?;
        let mut ticket = Ticket::blank(own.inside(), person);
        ticket.title = format!("{}: waiting for a player", setup.profile().title);
        ticket.hosted = Some(own.listening);
        ticket.token = own.create(setup, clock)?;
        ticket.code = secret::code_of(&ticket.token).unwrap_or_default();
        let mut file = TicketFile::default();
        file.write(&ticket, library).inspect_err(|_| _ = own.withdraw(&ticket.code))?;
        RoomLink::enter(own.inside(), ticket, file, None, Some(own))
    }

    fn own_host(&self) -> Option<&OwnHost> {
        self.room.as_ref()?.own.as_ref()
    }

    /// The ticket is written before the host is asked, so the request can be repeated after a
    /// crash.
    fn join(
        &mut self,
        invitation: Invitation,
        name: String,
        library: &Library,
    ) -> anyhow::Result<()> {
        self.give_up();
        if let Some(room) = self.room.as_mut().filter(|room| room.is_a_seat_in(&invitation)) {
            return room.follow_to(invitation.host);
        }
        if let Some(path) = tickets::find(library, &invitation) {
            return self.return_to(&path, Some(invitation), library);
        }
        let Invitation { host, admission } = invitation;
        let mut ticket = Ticket::blank(host.clone(), Some(library.person_called(&name)));
        let enter = Enter { key: Some(secret::key()?), ..entry(admission, name) };
        ticket.code = enter.code.clone().unwrap_or_default();
        ticket.join = Some(enter);
        let mut file = TicketFile::default();
        file.write(&ticket, library)?;
        let join = Some(ticket.greeting(&host));
        self.arriving = Some(RoomLink::enter(host, ticket, file, join, None)?);
        Ok(())
    }

    /// Takes up the seat of the ticket at `path`. An `invitation` is from the host that gave it,
    /// which may have moved.
    pub(super) fn return_to(
        &mut self,
        path: &Path,
        invitation: Option<Invitation>,
        library: &Library,
    ) -> anyhow::Result<()> {
        self.give_up();
        let (file, mut ticket) = TicketFile::open(path)?;
        let mut host = ticket.host();
        if let Some(invitation) = invitation {
            host = invitation.host;
            if let (Some(join), Admission::Code(code)) = (&mut ticket.join, invitation.admission) {
                join.code = Some(code);
            }
        }
        let start = |Listening { address, listed }| {
            OwnHost::start(self.network, Some(address), listed, self.own_host(), library)
        };
        let own = ticket.hosted.map(start).transpose()?;
        if let Some(own) = &own {
            own.reopen(&ticket.code)?;
            ticket.hosted = Some(own.listening);
            host = own.inside();
        }
        self.arriving = Some(RoomLink::enter(host, ticket, file, None, own)?);
        Ok(())
    }

    fn send(&self, message: FromPlayer) {
        if let Some(room) = &self.room {
            room.send(message);
        }
    }

    fn give_up(&mut self) {
        self.arriving.take().into_iter().for_each(RoomLink::leave);
    }

    /// A match with no host is on the table now.
    pub(super) fn leave(&mut self) {
        self.give_up();
        self.room.take().into_iter().for_each(RoomLink::leave);
    }

    /// What the hosts have had to say.
    pub(super) fn advance(&mut self, library: &mut Library) -> Vec<RoomEvent> {
        let rooms = self.room.iter_mut().chain(&mut self.arriving);
        let events = rooms.flat_map(|room| room.advance(library)).collect();
        if let Some(arrived) = self.arriving.take_if(|room| room.has_a_match()) {
            self.room.replace(arrived).into_iter().for_each(RoomLink::leave);
        }
        self.arriving.take_if(|room| matches!(room.state(), LinkState::Closed(_)));
        events
    }

    /// The local network's matches. It is searched only for as long as the list `is_wanted`.
    pub(super) fn nearby(
        &mut self,
        is_wanted: bool,
        warnings: &mut Vec<String>,
    ) -> Vec<NearbyMatch> {
        let hosted = self.room.as_ref().filter(|room| room.own.is_some());
        let is_own =
            |invitation: &Invitation| hosted.is_some_and(|room| room.is_the_match_of(invitation));
        self.nearby.list(self.network, is_wanted, is_own, warnings)
    }
}

#[cfg(target_family = "wasm")]
impl Connections {
    /// The ticket of the seat that the player has, or is asking for.
    pub(super) fn ticket(&self) -> Option<&Path> {
        self.arriving.iter().chain(&self.room).find_map(|room| room.file.path())
    }

    /// Connects again, after a sleep or a change of network.
    pub(super) fn renew(&mut self) {
        self.room.iter_mut().for_each(|room| room.link.renew());
    }
}

#[cfg(test)]
impl Connections {
    /// Lists the match that this window hosts, with no announcement, and gives what the list would
    /// show.
    pub(super) fn list_on_no_network(&self) -> String {
        let room = self.room.as_ref().unwrap();
        let Invitation { host, admission } = room.connection().invitation.parse().unwrap();
        let Admission::Code(code) = admission else { panic!("a host has the code") };
        let listing = chalklight_net::remote::listing_of(&code);
        room.own.as_ref().unwrap().server.list(listing.clone(), code);
        Invitation { host, admission: Admission::Listing(listing) }.to_string()
    }
}

/// Asks for a place in a match, with all its steps so far.
fn entry(admission: Admission, name: String) -> Enter {
    let (code, listing) = match admission {
        Admission::Code(code) => (Some(code), None),
        Admission::Listing(listing) => (None, Some(listing)),
    };
    Enter { code, listing, name, history: true, ..Enter::default() }
}
