//! Drives an installed Chrome, Chromium or Edge over the DevTools protocol.
//!
//! The browser is started without a network. It knows nothing of crawling: a
//! [`Tab`] only passes on commands and events.

mod connection;
mod flags;
mod locate;
mod pool;
mod process;
mod profile;
mod system;
mod tab;

pub(crate) use connection::{Event, Fault};
pub(crate) use pool::Pool;
pub(crate) use tab::{Scripts, Session, Tab};
