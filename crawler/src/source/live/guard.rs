//! Keeps a crawl that starts on a public address away from private ones.
//!
//! Names are checked where connections are made, so a DNS answer that changes cannot slip through. Behind
//! a proxy, which resolves names itself, only the check before each request applies.

use std::io;
use std::net::{IpAddr, Ipv4Addr, SocketAddr, ToSocketAddrs};
use std::sync::{Arc, Mutex, PoisonError};

use hashbrown::HashMap;
use reqwest::dns::{Addrs, Name, Resolve, Resolving};
use url::{Host, Url};

const REFUSAL: &str =
    "its address is private, and the crawl started on a public one; --allow-private permits it";
const PROXY_VARIABLES: [&str; 6] = [
    "http_proxy",
    "https_proxy",
    "all_proxy",
    "HTTP_PROXY",
    "HTTPS_PROXY",
    "ALL_PROXY",
];

type Lookup = dyn Fn(&str) -> io::Result<Vec<IpAddr>> + Send + Sync;

/// The outside world, which tests replace.
#[derive(Clone)]
pub(crate) struct Network {
    pub lookup: Arc<Lookup>,
    pub is_private: fn(IpAddr) -> bool,
}

impl Network {
    pub fn system() -> Self {
        Self {
            lookup: Arc::new(|name| {
                Ok((name, 0)
                    .to_socket_addrs()?
                    .map(|socket| socket.ip())
                    .collect())
            }),
            is_private,
        }
    }

    async fn addresses(&self, host: Host<&str>) -> io::Result<Vec<IpAddr>> {
        match host {
            Host::Ipv4(address) => Ok(vec![address.into()]),
            Host::Ipv6(address) => Ok(vec![address.into()]),
            Host::Domain(name) => {
                let (lookup, name) = (self.lookup.clone(), name.to_string());
                tokio::task::spawn_blocking(move || lookup(&name)).await?
            }
        }
    }

    async fn is_private_host(&self, url: &Url) -> bool {
        let Some(host) = url.host() else { return true };
        self.addresses(host)
            .await
            .is_ok_and(|found| found.into_iter().all(self.is_private))
    }
}

pub(super) fn is_private(address: IpAddr) -> bool {
    match address.to_canonical() {
        IpAddr::V4(v4) => {
            let is_special = matches!(
                v4.octets(),
                [0 | 224.., ..] | [100, 64..=127, ..] | [192, 0, 0, _] | [198, 18 | 19, ..]
            );
            v4.is_private() || v4.is_loopback() || v4.is_link_local() || is_special
        }
        IpAddr::V6(v6) => match v6.segments() {
            // NAT64 and 6to4 carry an IPv4 address inside.
            [0x64, 0xff9b, 0, 0, 0, 0, high, low] | [0x2002, high, low, ..] => {
                is_private(Ipv4Addr::from(u32::from(high) << 16 | u32::from(low)).into())
            }
            [first, ..] => !(0x2000..0x4000).contains(&first),
        },
    }
}

pub(super) struct Guard {
    network: Network,
    is_on: bool,
    /// Private hosts that the user named as start URLs.
    named: Vec<String>,
    proxies: Vec<String>,
    verdicts: Mutex<HashMap<String, bool>>,
}

impl Guard {
    pub async fn new(starts: &[Url], allow_private: bool, network: Network) -> Self {
        let mut named = Vec::new();
        for start in starts {
            if network.is_private_host(start).await {
                named.extend(start.host_str().map(String::from));
            }
        }
        let proxies = PROXY_VARIABLES
            .iter()
            .filter_map(|variable| std::env::var(variable).ok())
            .filter_map(|proxy| {
                let authority = proxy
                    .split_once("://")
                    .map_or(proxy.as_str(), |(_, rest)| rest);
                Url::parse(&format!("http://{authority}"))
                    .ok()?
                    .host_str()
                    .map(String::from)
            });
        let is_on = !allow_private && named.len() < starts.len();
        Self {
            network,
            is_on,
            named,
            proxies: proxies.collect(),
            verdicts: Mutex::default(),
        }
    }

    pub async fn check(&self, url: &Url) -> Result<(), String> {
        let host = url.host_str().unwrap_or_default();
        if !self.is_on || self.named.iter().any(|named| named == host) {
            return Ok(());
        }
        let verdicts = || self.verdicts.lock().unwrap_or_else(PoisonError::into_inner);
        let known = verdicts().get(host).copied();
        let is_private = match known {
            Some(verdict) => verdict,
            None => self.network.is_private_host(url).await,
        };
        verdicts().insert(host.into(), is_private);
        if is_private {
            Err(REFUSAL.into())
        } else {
            Ok(())
        }
    }
}

impl Resolve for Guard {
    fn resolve(&self, name: Name) -> Resolving {
        let is_trusted = !self.is_on
            || self
                .named
                .iter()
                .chain(&self.proxies)
                .any(|host| host == name.as_str());
        let network = self.network.clone();
        Box::pin(async move {
            let mut found = network.addresses(Host::Domain(name.as_str())).await?;
            found.retain(|&address| is_trusted || !(network.is_private)(address));
            if found.is_empty() {
                return Err(REFUSAL.into());
            }
            Ok(Box::new(found.into_iter().map(|address| SocketAddr::new(address, 0))) as Addrs)
        })
    }
}
