//! Fetches from servers: politely, with bounded retries, and within limits of
//! size and time.

mod ask;
mod client;
mod cookies;
mod credentials;
mod download;
mod guard;
mod network;
mod pace;
mod site;
mod tls;

pub(crate) use network::Network;
pub(crate) use site::Live;
