//! The window's side of a hosted match: finding it, and staying connected to it.

mod discovery;
mod invitation;
mod link;
#[cfg(test)]
mod tests;
mod ticket;

pub(crate) use discovery::{Announcement, Search, reachable};
pub(crate) use invitation::{Invitation, host_url};
pub(crate) use link::{Heard, Link};
pub(crate) use ticket::{Listening, Ticket};
