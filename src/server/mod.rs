//! Hosts matches over WebSocket, for `serve` and for the window alike.
//!
//! Each connection is a task, which waits for nothing but its own socket and its own match. A
//! match's simulation and disk work run on a thread apart.

mod audience;
mod connection;
mod gate;
mod journal;
mod limits;
mod lobby;
mod room;
pub(crate) mod secret;
mod socket;
#[cfg(test)]
mod tests;

use std::net::SocketAddr;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use anyhow::Context;
use tokio::net::TcpListener;
use tokio::runtime::{Builder, Runtime};

use self::lobby::Lobby;
use crate::game::Setup;
use crate::protocol::Noise;

pub(crate) use self::limits::CLOCKS;

pub(crate) const USUAL_PORT: u16 = 7147;
/// Where matches are kept, under the game's data folder.
pub(crate) const FOLDER: &str = "hosted";
/// The most threads that simulate, or wait for the disk, at once.
const THREADS: usize = 64;
const SWEEPS: Duration = Duration::from_secs(600);

pub(crate) struct Options {
    pub address: SocketAddr,
    pub folder: PathBuf,
    /// Whether anyone may create a match. A window hosts only its own player's.
    pub is_open: bool,
}

/// It stops listening when it is dropped.
pub(crate) struct Server {
    address: SocketAddr,
    lobby: Arc<Lobby>,
    runtime: Runtime,
}

impl Server {
    pub(crate) fn start(options: Options) -> anyhow::Result<Self> {
        let Options { address, folder, is_open } = options;
        std::fs::create_dir_all(&folder)
            .with_context(|| format!("{}: cannot make the folder", folder.display()))?;
        crate::text::check_writable(&folder.join("match"))?;
        allow_many_files();
        let runtime =
            Builder::new_multi_thread().max_blocking_threads(THREADS).enable_all().build()?;
        let listener = runtime.block_on(TcpListener::bind(address));
        let listener = listener.with_context(|| format!("cannot listen on {address}"))?;
        let address = listener.local_addr()?;
        let lobby = Arc::new(Lobby::new(folder, is_open));
        runtime.spawn(accept(listener, Arc::clone(&lobby)));
        runtime.spawn(sweep(Arc::clone(&lobby)));
        Ok(Self { address, lobby, runtime })
    }

    pub(crate) fn address(&self) -> SocketAddr {
        self.address
    }

    /// Begins a match on any table, and gives the token of its first seat.
    pub(crate) fn create(&self, setup: Setup, clock: Option<u32>) -> Result<String, String> {
        self.runtime.block_on(self.lobby.create(setup, Noise::default(), clock))
    }
}

/// A match takes a file and two sockets, and the usual limit is only about a thousand of them.
pub(crate) fn allow_many_files() {
    #[cfg(unix)]
    {
        use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
        let limit = getrlimit(Resource::Nofile);
        // macOS has no hard limit, but refuses more than this.
        let most = limit.maximum.unwrap_or(10_240);
        let _ = setrlimit(Resource::Nofile, Rlimit { current: Some(most), ..limit });
    }
}

async fn accept(listener: TcpListener, lobby: Arc<Lobby>) {
    let gate = gate::Gate::default();
    loop {
        match listener.accept().await {
            Ok((stream, peer)) => {
                tokio::spawn(connection::serve(stream, peer, gate.clone(), Arc::clone(&lobby)));
            }
            // The system is out of files, and some will be closed.
            Err(_) => tokio::time::sleep(Duration::from_millis(100)).await,
        }
    }
}

async fn sweep(lobby: Arc<Lobby>) {
    loop {
        let lobby = Arc::clone(&lobby);
        let _ = tokio::task::spawn_blocking(move || lobby.sweep()).await;
        tokio::time::sleep(SWEEPS).await;
    }
}
