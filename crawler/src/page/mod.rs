//! Turns a response into a [`Visit`]: its decoding, title, directives,
//! links and text.

mod content;
mod directives;
mod fragment;
pub(crate) mod html;
mod invalid_href;
mod rendering;
mod response;
mod sketch;
mod visit;
mod words;

pub(crate) use content::{Content, SeenReference};
pub(crate) use fragment::Ids;
pub(crate) use rendering::{Lack, Rendering};
pub(crate) use response::read_response;
pub(crate) use sketch::{Sketch, smallest};
pub(crate) use visit::{SeenLink, Visit};
