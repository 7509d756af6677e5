//! A player's side of a hosted match: finding it, and staying connected to it.

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(not(target_family = "wasm"))]
mod connect;
mod conversation;
#[cfg(not(target_family = "wasm"))]
mod discovery;
mod invitation;
#[cfg(not(target_family = "wasm"))]
mod link;
#[cfg(test)]
mod tests;
mod ticket;

#[cfg(target_family = "wasm")]
pub use browser::Link;
pub use conversation::Heard;
#[cfg(not(target_family = "wasm"))]
pub use discovery::{Announcement, Search, reachable};
pub use invitation::{Admission, Host, Invitation, listing_of};
#[cfg(not(target_family = "wasm"))]
pub use link::Link;
pub use ticket::{Listening, Ticket};
