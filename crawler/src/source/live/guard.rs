//! Keeps a crawl that starts on a public address away from private ones.
//!
//! Names are checked where connections are made, so a DNS answer that changes
//! cannot slip through. Behind a proxy, which resolves names itself, only the
//! check before each request applies.

use std::net::SocketAddr;
use std::sync::Mutex;

use eigensite_core::records::{Cause, Skip};
use hashbrown::HashMap;
use reqwest::dns::{Addrs, Name, Resolve, Resolving};
use url::{Host, Url};

use super::network::Network;
use crate::lock::lock;

const PROXY_VARIABLES: [&str; 6] = [
    "http_proxy",
    "https_proxy",
    "all_proxy",
    "HTTP_PROXY",
    "HTTPS_PROXY",
    "ALL_PROXY",
];

/// A name has no address that may be connected to.
#[derive(Debug, thiserror::Error)]
#[error("its address is private")]
pub(super) struct PrivateAddress;

pub(super) struct Guard {
    network: Network,
    is_on: bool,
    /// Private hosts that the user named in start URLs.
    private_starts: Vec<String>,
    /// The user's proxies, which may be connected to wherever they are.
    proxies: Vec<String>,
    /// Whether each host that has been checked is private.
    verdicts: Mutex<HashMap<String, bool>>,
}

impl Guard {
    /// The guard is on if any start is public, unless `allow_private` is set.
    pub async fn new(starts: &[Url], allow_private: bool, network: Network) -> Self {
        let mut private_starts = Vec::new();
        for start in starts {
            if network.is_private_host(start).await {
                private_starts.extend(start.host_str().map(String::from));
            }
        }
        let has_public_start = private_starts.len() < starts.len();

        Self {
            network,
            is_on: has_public_start && !allow_private,
            private_starts,
            proxies: PROXY_VARIABLES.into_iter().filter_map(proxy_host).collect(),
            verdicts: Mutex::default(),
        }
    }

    /// Fails if the URL may not be asked for.
    pub async fn check(&self, url: &Url) -> Result<(), Cause> {
        let host = url.host_str().unwrap_or_default();
        if self.may_be_private(host) {
            return Ok(());
        }

        let known = lock(&self.verdicts).get(host).copied();
        let is_private = match known {
            Some(verdict) => verdict,
            None => self.network.is_private_host(url).await,
        };
        lock(&self.verdicts).insert(host.into(), is_private);

        if is_private {
            return Err(Cause::new(Skip::PrivateAddress));
        }
        Ok(())
    }

    fn may_be_private(&self, host: &str) -> bool {
        !self.is_on || self.private_starts.iter().any(|start| start == host)
    }
}

impl Resolve for Guard {
    /// The name's addresses, without those that may not be connected to.
    fn resolve(&self, name: Name) -> Resolving {
        let is_proxy = self.proxies.iter().any(|proxy| proxy == name.as_str());
        let is_trusted = is_proxy || self.may_be_private(name.as_str());
        let network = self.network.clone();

        Box::pin(async move {
            let mut addresses = network.addresses(Host::Domain(name.as_str())).await?;
            if !is_trusted {
                addresses.retain(|&address| !(network.is_private)(address));
            }
            if addresses.is_empty() {
                return Err(PrivateAddress.into());
            }

            // The client puts in the URL's port.
            let sockets = addresses
                .into_iter()
                .map(|address| SocketAddr::new(address, 0));
            Ok(Box::new(sockets) as Addrs)
        })
    }
}

/// The host of the proxy that an environment variable names, with any scheme
/// or none.
fn proxy_host(variable: &str) -> Option<String> {
    let proxy = std::env::var(variable).ok()?;
    let authority = match proxy.split_once("://") {
        Some((_, rest)) => rest,
        None => &proxy,
    };
    let url = Url::parse(&format!("http://{authority}")).ok()?;
    url.host_str().map(String::from)
}
