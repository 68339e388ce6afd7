//! Turns a response into a [`Visit`]: its decoding, title, directives and
//! links.

mod directives;
pub(crate) mod html;
mod response;
mod sketch;
mod visit;
mod words;

pub(crate) use response::read_response;
pub(crate) use sketch::Sketch;
pub(crate) use visit::{SeenLink, Visit};
