//! What a static host does with each URL: its files, and its `_redirects`.

use eigensite_core::url::split_route;
use url::Url;

use super::listing::{ListedFile, Listing};
use crate::protocol::body::MAX_FILE;
use crate::protocol::redirects_file::Redirects;

pub(super) enum Route<'a> {
    File(&'a ListedFile),
    Redirect {
        status: u16,
        to: Url,
    },
    /// An error, such as 404.
    Status(u16),
    /// Something other than the folder answers for it.
    Elsewhere,
}

pub(super) struct Routes {
    pub listing: Listing,
    pub redirects: Redirects,
}

impl Routes {
    pub fn new(mut listing: Listing) -> Self {
        const FILE_NAME: &str = "_redirects";

        let mut redirects = Redirects::default();
        if let Some(file) = listing.find(&format!("{}{FILE_NAME}", listing.base)) {
            match file.read(MAX_FILE) {
                Ok(bytes) => redirects = Redirects::parse(&String::from_utf8_lossy(&bytes)),
                Err(_) => listing.skipped.push(FILE_NAME.into()),
            }
        }
        Self { listing, redirects }
    }

    pub fn route(&self, url: &str) -> Route<'_> {
        let (url, _) = split_route(url);
        let file = self.listing.find(url);
        match self.redirects.verdict(url) {
            Some(verdict) if verdict.is_forced || file.is_none() => match verdict.status {
                200..300 => self.without_rules(verdict.to.as_str()),
                status @ 300..400 => Route::Redirect {
                    status,
                    to: verdict.to,
                },
                status => Route::Status(status),
            },
            _ => self.without_rules(url),
        }
    }

    fn without_rules(&self, url: &str) -> Route<'_> {
        match self.listing.find(url) {
            Some(file) => Route::File(file),
            None if url.starts_with(&self.listing.base) => Route::Status(404),
            None => Route::Elsewhere,
        }
    }

    /// The URL that the named file goes by. Any other URL of the site only
    /// takes the site's scheme.
    pub fn preferred_url(&self, url: String) -> String {
        match split_route(&url) {
            (_, "") => self.preferred_document(url),
            (document, route) => self.preferred_document(document.into()) + route,
        }
    }

    fn preferred_document(&self, url: String) -> String {
        let url = self.with_own_scheme(url);
        let Some(file) = self.listing.find(&url) else {
            return url;
        };
        let verdict = self.redirects.verdict(&url);
        if verdict.is_some_and(|verdict| verdict.is_forced) {
            return url;
        }
        file.url.clone()
    }

    /// Hosts redirect from http to https, so both name the same file.
    fn with_own_scheme(&self, url: String) -> String {
        if let Some((own_scheme, base)) = self.listing.base.split_once(':')
            && let Some((scheme, rest)) = url.split_once(':')
            && scheme != own_scheme
            && rest.starts_with(base.trim_end_matches('/'))
            && matches!(
                rest.as_bytes().get(base.len() - 1),
                None | Some(b'/' | b'?')
            )
        {
            return format!("{own_scheme}:{rest}");
        }
        url
    }
}
