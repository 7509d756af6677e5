//! Plays the stage's sounds, on kira. Without the `sound` feature it is silent.

#[cfg(feature = "sound")]
mod bank;
#[cfg(all(feature = "sound", not(target_family = "wasm")))]
mod device;
#[cfg(feature = "sound")]
mod limiter;
#[cfg(not(target_family = "wasm"))]
mod message;
#[cfg(feature = "sound")]
mod mixer;
#[cfg(target_family = "wasm")]
mod page;
#[cfg(feature = "sound")]
#[cfg(test)]
mod tests;
#[cfg(not(target_family = "wasm"))]
mod window;

#[cfg(target_family = "wasm")]
pub(crate) use self::page::Audio;
#[cfg(not(target_family = "wasm"))]
pub(crate) use self::window::Audio;
