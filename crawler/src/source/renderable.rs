//! What a renderer wants of the source that it builds on.

use url::Url;

use super::fetch_error::FetchError;
use super::interface::{BoxFuture, Source};
use crate::page::Visit;
use crate::protocol::request::ScriptRequest;
use crate::protocol::response::Response;

/// Which of a source's ways to visit a page is meant.
#[derive(Clone, Copy)]
pub(crate) enum Approach<'a> {
    Plain,
    /// As in [`Source::visit_missing`].
    Missing,
    /// As in [`Source::visit_by_detour`].
    Detour(&'a [Url]),
}

/// A URL as its server has it, before any script has run.
pub(crate) struct Served {
    pub visit: Visit,
    /// What the visit was read from, if anything.
    pub response: Option<Response>,
}

/// A source that can also answer a page's scripts.
pub(crate) trait Renderable: Source {
    /// Visits a page, and keeps its response.
    fn serve<'a>(&'a self, url: &'a Url, approach: Approach<'a>) -> BoxFuture<'a, Served>;

    /// The response to a script's request, with its body whatever its status.
    /// Redirects are not followed.
    fn relay<'a>(
        &'a self,
        request: &'a ScriptRequest,
    ) -> BoxFuture<'a, Result<Response, FetchError>>;
}
