//! Players who are not in this process: bots on pipes, and people and programs on WebSockets. A
//! browser has only the connection to a host.

#[cfg(not(target_family = "wasm"))]
pub mod bot;
#[cfg(feature = "peer")]
mod pin;
#[cfg(feature = "peer")]
pub mod remote;
pub mod secret;
#[cfg(not(target_family = "wasm"))]
pub mod server;

#[cfg(feature = "peer")]
pub use self::pin::Pin;

pub const USUAL_PORT: u16 = 7147;
