//! The game as it is played: in a window on the desktop, or in a page in a browser.

mod best_scores;
#[cfg(not(target_family = "wasm"))]
mod desktop;
mod front_end;
mod library;
mod match_file;
mod meter;
mod online;
#[cfg(target_family = "wasm")]
mod page;
mod settings_file;

#[cfg(not(target_family = "wasm"))]
use self::desktop as platform;
#[cfg(not(target_family = "wasm"))]
pub(crate) use self::desktop::{Launch, Network, play, watch};
#[cfg(target_family = "wasm")]
use self::page as platform;
