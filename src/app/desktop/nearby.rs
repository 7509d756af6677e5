//! The matches on the local network.

use chalklight_client::NearbyMatch;
use chalklight_net::remote::{Invitation, Search};

use super::Network;

/// The search of the local network, while it is wanted. The inner value is `None` if it failed.
#[derive(Default)]
pub(in crate::app) struct Nearby(Option<Option<Search>>);

impl Nearby {
    pub(in crate::app) fn is_searching(&self) -> bool {
        self.0.is_some()
    }

    /// The network is searched only for as long as the list `is_wanted`.
    pub(in crate::app) fn list(
        &mut self,
        network: Network,
        is_wanted: bool,
        is_own: impl Fn(&Invitation) -> bool,
        warnings: &mut Vec<String>,
    ) -> Vec<NearbyMatch> {
        if !is_wanted || network.is_local() {
            self.0 = None;
            return Vec::new();
        }
        let warn = |error| warnings.push(format!("The local network cannot be searched: {error}"));
        let search = self.0.get_or_insert_with(|| Search::start().map_err(warn).ok());
        let others = search.iter_mut().flat_map(Search::found).filter(|it| !is_own(&it.invitation));
        let listed = others.map(|nearby| NearbyMatch {
            title: nearby.title,
            address: nearby.invitation.host.url.trim_start_matches("wss://").to_owned(),
            invitation: nearby.invitation.to_string(),
        });
        listed.collect()
    }
}
