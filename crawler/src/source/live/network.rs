//! Looks up hosts' addresses, and tells private ones from public.

use std::io;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, ToSocketAddrs};
use std::sync::Arc;

use url::{Host, Url};

/// Finds a name's addresses. It may block.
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
            lookup: Arc::new(system_lookup),
            is_private,
        }
    }

    pub(super) async fn addresses(&self, host: Host<&str>) -> io::Result<Vec<IpAddr>> {
        match host {
            Host::Ipv4(address) => Ok(vec![address.into()]),
            Host::Ipv6(address) => Ok(vec![address.into()]),
            Host::Domain(name) => {
                let lookup = self.lookup.clone();
                let name = name.to_string();
                tokio::task::spawn_blocking(move || lookup(&name)).await?
            }
        }
    }

    /// Whether the URL's host can be looked up, and has only private addresses.
    pub(super) async fn is_private_host(&self, url: &Url) -> bool {
        let Some(host) = url.host() else {
            return true;
        };
        match self.addresses(host).await {
            Ok(addresses) => addresses.into_iter().all(self.is_private),
            Err(_) => false,
        }
    }
}

fn system_lookup(name: &str) -> io::Result<Vec<IpAddr>> {
    let sockets = (name, 0).to_socket_addrs()?;
    Ok(sockets.map(|socket| socket.ip()).collect())
}

/// Whether an address is not one of the public internet.
fn is_private(address: IpAddr) -> bool {
    match address.to_canonical() {
        IpAddr::V4(address) => is_private_v4(address),
        IpAddr::V6(address) => is_private_v6(address),
    }
}

fn is_private_v4(address: Ipv4Addr) -> bool {
    match address.octets() {
        // "This network", multicast and reserved.
        [0 | 224.., ..] => true,
        // Carriers' NAT, protocol assignments and benchmarking.
        [100, 64..=127, ..] | [192, 0, 0, _] | [198, 18 | 19, ..] => true,
        _ => address.is_private() || address.is_loopback() || address.is_link_local(),
    }
}

fn is_private_v6(address: Ipv6Addr) -> bool {
    match address.segments() {
        // NAT64 and 6to4 carry an IPv4 address inside.
        [0x64, 0xff9b, 0, 0, 0, 0, high, low] | [0x2002, high, low, ..] => {
            is_private_v4(Ipv4Addr::from(u32::from(high) << 16 | u32::from(low)))
        }
        // Global unicast.
        [0x2000..0x4000, ..] => false,
        _ => true,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn private_addresses_in_every_form() {
        for private in [
            "10.1.2.3",
            "172.16.0.1",
            "192.168.1.1",
            "127.9.9.9",
            "169.254.1.1",
            "100.64.0.1",
            "0.0.0.0",
            "224.0.0.1",
            "::1",
            "::",
            "fd00::1",
            "fe80::1",
            "::ffff:10.0.0.1",
            "64:ff9b::a00:1",
            "2002:7f00:1::",
        ] {
            assert!(is_private(private.parse().unwrap()), "{private}");
        }

        for public in [
            "203.0.113.7",
            "172.32.0.1",
            "2001:db8::1",
            "64:ff9b::cb00:7107",
        ] {
            assert!(!is_private(public.parse().unwrap()), "{public}");
        }
    }
}
