//! Reads pages after their scripts have run.
//!
//! A page is fetched as ever, and then handed to a tab. The tab has no network:
//! each of its [requests](request) comes to the [`relay`], which asks the source.
//! Once its [`traffic`] and its document are quiet, the [`probe`] writes the
//! document out, and that is [read](reading) like any other page.

mod errands;
mod incidents;
mod loading;
mod probe;
mod reading;
mod relay;
mod reply;
mod request;
mod site;
mod traffic;

pub(crate) use site::Rendered;
