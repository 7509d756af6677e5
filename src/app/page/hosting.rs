//! A page can neither listen for players nor search the local network.

use std::convert::Infallible;
use std::net::SocketAddr;

use chalklight_client::NearbyMatch;
use chalklight_core::game::Setup;
use chalklight_net::remote::{Host, Invitation, Listening};

use crate::app::library::Library;

#[derive(Clone, Copy)]
pub(in crate::app) struct Network;

#[derive(Default)]
pub(in crate::app) struct Nearby {}

impl Nearby {
    pub(in crate::app) fn is_searching(&self) -> bool {
        false
    }

    pub(in crate::app) fn list(
        &self,
        _: Network,
        _: bool,
        _: impl Fn(&Invitation) -> bool,
        _: &mut Vec<String>,
    ) -> Vec<NearbyMatch> {
        Vec::new()
    }
}

/// There is never one.
pub(in crate::app) struct OwnHost {
    pub listening: Listening,
    never: Infallible,
}

impl OwnHost {
    pub(in crate::app) fn start(
        _: Network,
        _: Option<SocketAddr>,
        _: bool,
        _: Option<&Self>,
        _: &Library,
    ) -> anyhow::Result<Self> {
        anyhow::bail!("A match in a browser needs a server.")
    }

    pub(in crate::app) fn inside(&self) -> Host {
        match self.never {}
    }

    pub(in crate::app) fn outside(&self) -> Host {
        match self.never {}
    }

    pub(in crate::app) fn create(&self, _: Setup, _: Option<u32>) -> anyhow::Result<String> {
        match self.never {}
    }

    pub(in crate::app) fn reopen(&self, _: &str) -> anyhow::Result<()> {
        match self.never {}
    }

    pub(in crate::app) fn withdraw(&self, _: &str) -> bool {
        match self.never {}
    }

    pub(in crate::app) fn admit_browsers(&self, _: bool) -> anyhow::Result<()> {
        match self.never {}
    }

    pub(in crate::app) fn page_link(&self, _: &str) -> Option<String> {
        match self.never {}
    }

    pub(in crate::app) fn announce(&mut self, _: &str, _: Option<String>) -> anyhow::Result<()> {
        match self.never {}
    }
}
