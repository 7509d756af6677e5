//! `chalklight serve`.

use std::io::{self, Write};
use std::net::SocketAddr;
use std::path::PathBuf;

use crate::server::{self, Options, Server};
use crate::text::Folders;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Port 0 takes a free one, and the address 0.0.0.0 lets other machines in [default: 127.0.0.1:7147]
    #[arg(long, value_name = "ADDRESS:PORT", value_parser = super::values::address)]
    listen: Option<SocketAddr>,
    /// Where the matches are kept [default: `hosted` in the game's data folder]
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
}

pub(super) fn run(arguments: Arguments) -> anyhow::Result<()> {
    let address = arguments.listen.unwrap_or(([127, 0, 0, 1], server::USUAL_PORT).into());
    let folder = arguments.data.unwrap_or_else(|| Folders::usual().data.join(server::FOLDER));
    let server = Server::start(Options { address, folder, is_open: true })?;
    let url = format!("ws://{}", server.address());
    writeln!(io::stdout(), "{}", serde_json::json!({ "url": url }))?;
    // Every step is on disk before anyone hears of it, so there is nothing to do when it is stopped.
    loop {
        std::thread::park();
    }
}
