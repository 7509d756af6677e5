//! Matches with people on other machines: asking a host for a place, and keeping up with it.

mod room;
mod tickets;

use std::net::{Ipv4Addr, SocketAddr};
use std::path::Path;
use std::rc::Rc;

use anyhow::{Context, anyhow};

use self::room::Room;
pub(super) use self::room::Tiding;
pub(super) use self::tickets::{is_ticket, left_last};
use super::library::{Claim, Library};
use crate::protocol::{Chat, Create, Enter, FromPlayer, Resume};
use crate::remote::{Invitation, Listening, Search, Ticket, host_url};
use crate::server::{self, Options, Server};
use crate::ui::{Errand, Hosting, OnlineFacts, Saved, Venue};

pub(super) struct Online {
    /// Where this window may host. With none, on every interface.
    listen: Option<SocketAddr>,
    /// That of the match on the table, and one that has yet to give a place.
    room: Option<Room>,
    arriving: Option<Room>,
    /// While the local network is being looked at. It holds none if that failed.
    search: Option<Option<Search>>,
    nearby: Rc<[(String, String)]>,
    tickets: Rc<[Saved]>,
}

impl Online {
    pub(super) fn new(listen: Option<SocketAddr>) -> Self {
        let (nearby, tickets) = Default::default();
        Self { listen, room: None, arriving: None, search: None, nearby, tickets }
    }

    pub(super) fn facts(&self) -> OnlineFacts {
        OnlineFacts {
            is_connecting: self.arriving.is_some(),
            room: self.room.as_ref().map(Room::facts),
            nearby: self.nearby.clone(),
            tickets: self.tickets.clone(),
        }
    }

    /// Whether news may come with no input.
    pub(super) fn is_listening(&self) -> bool {
        self.room.is_some() || self.arriving.is_some() || self.search.is_some()
    }

    /// A window that listens on the loopback alone neither announces its match nor looks for others.
    fn may_use_the_network(&self) -> bool {
        self.listen.is_none_or(|address| !address.ip().is_loopback())
    }

    pub(super) fn list_tickets(&mut self, library: &Library, warnings: &mut Vec<String>) {
        self.tickets = tickets::list(library, warnings).into();
    }

    pub(super) fn run(&mut self, errand: Errand, library: &Library) -> anyhow::Result<()> {
        let read = |typed: &str| typed.parse::<Invitation>().map_err(anyhow::Error::msg);
        match errand {
            Errand::Host(hosting) => {
                // One that is still on its way may have the usual port.
                self.arriving = None;
                self.arriving = Some(self.host(*hosting, library)?);
            }
            Errand::Join { invitation, name } => {
                let Invitation { url, code } = read(&invitation)?;
                if let Some(path) = tickets::find(library, &code) {
                    return self.return_to(&path, Some(url), library);
                }
                let join = FromPlayer::Join(Enter { code, name, history: true });
                self.arriving = Some(Room::enter(Ticket::blank(url, None), join, None, None)?);
            }
            Errand::Watch { invitation } => {
                let Invitation { url, code } = read(&invitation)?;
                let watch = FromPlayer::Watch(Enter { code, name: String::new(), history: true });
                self.arriving = Some(Room::enter(Ticket::blank(url, None), watch, None, None)?);
            }
            Errand::GiveUp => self.arriving = None,
            Errand::Forget(path) => {
                std::fs::remove_file(&path)
                    .with_context(|| format!("{}: cannot delete", path.display()))?;
                self.tickets = self.tickets.iter().filter(|it| it.path != path).cloned().collect();
            }
            Errand::Chat(text) => self.send(FromPlayer::Chat(Chat { text })),
            Errand::Rematch => self.send(FromPlayer::Rematch),
        }
        Ok(())
    }

    fn host(&self, hosting: Hosting, library: &Library) -> anyhow::Result<Room> {
        let Hosting { setup, clock, venue } = hosting;
        let is_listed = match venue {
            Venue::Here { is_listed } => is_listed && self.may_use_the_network(),
            Venue::Server(address) => {
                let ticket = Ticket::blank(host_url(&address).map_err(anyhow::Error::msg)?, None);
                let create = FromPlayer::Create(Create::like(&setup, clock));
                return Room::enter(ticket, create, None, None);
            }
        };
        let everywhere = |port| serve((Ipv4Addr::UNSPECIFIED, port).into(), library);
        let server = match self.listen {
            Some(address) => serve(address, library)?,
            // Another window may have the usual port, and then any will do.
            None => everywhere(server::USUAL_PORT).or_else(|_| everywhere(0))?,
        };
        let token = server.create(setup, clock).map_err(|cause| anyhow!(cause))?;
        let listening = Listening { address: server.address(), listed: is_listed };
        let ticket = Ticket::blank(listening.own_url(), Some(listening));
        let resume = FromPlayer::Resume(Resume { token, history: true });
        Room::enter(ticket, resume, Some(server), None)
    }

    /// Takes up the seat of the ticket at `path`, at a host that may have moved to another `url`.
    pub(super) fn return_to(
        &mut self,
        path: &Path,
        url: Option<String>,
        library: &Library,
    ) -> anyhow::Result<()> {
        self.arriving = None;
        let claim = Claim::take(path)?;
        let mut ticket = Ticket::load(path)?;
        ticket.url = url.unwrap_or(ticket.url);
        let server =
            ticket.hosted.map(|listening| serve(listening.address, library)).transpose()?;
        let resume = FromPlayer::Resume(Resume { token: ticket.token.clone(), history: true });
        self.arriving = Some(Room::enter(ticket, resume, server, Some(claim))?);
        Ok(())
    }

    pub(super) fn send(&mut self, message: FromPlayer) {
        if let Some(room) = &mut self.room {
            room.send(message);
        }
    }

    /// A match with no host is on the table now.
    pub(super) fn leave(&mut self) {
        self.arriving = None;
        self.room.take().into_iter().for_each(Room::leave);
    }

    /// What the hosts have had to say.
    pub(super) fn advance(&mut self, library: &Library) -> Vec<Tiding> {
        let mut tidings = self.room.as_mut().map_or(Vec::new(), |room| room.advance(library));
        tidings.extend(self.arriving.iter_mut().flat_map(|room| room.advance(library)));
        if let Some(arrived) = self.arriving.take_if(|room| room.has_a_match()) {
            self.room.replace(arrived).into_iter().for_each(Room::leave);
        }
        self.arriving.take_if(|room| room.is_closed());
        tidings
    }

    /// Keeps the list of the local network's matches, for as long as it `is_wanted`.
    pub(super) fn look_nearby(&mut self, is_wanted: bool, warnings: &mut Vec<String>) {
        if !is_wanted || !self.may_use_the_network() {
            self.search = None;
            return;
        }
        let warn = |error| warnings.push(format!("The local network cannot be searched: {error}"));
        let search = self.search.get_or_insert_with(|| Search::start().map_err(warn).ok());
        let own = self.room.as_ref().map(Room::code);
        let found = search.iter_mut().flat_map(Search::found);
        let others = found.filter(|nearby| own != Some(&nearby.invitation.code));
        self.nearby = others.map(|nearby| (nearby.title, nearby.invitation.to_string())).collect();
    }
}

fn serve(address: SocketAddr, library: &Library) -> anyhow::Result<Server> {
    Server::start(Options { address, folder: library.root().join(server::FOLDER), is_open: false })
}
