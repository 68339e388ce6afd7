//! What happens to a page on its way to being ready, and is worth telling.

use eigensite_core::records::Cause;
use eigensite_core::url::without_credentials;
use url::{Position, Url};

use super::traffic::address;
use crate::page::Lack;

const SEPARATORS: [char; 5] = ['/', '?', '&', '=', '#'];

#[derive(Default)]
pub(super) struct Incidents {
    pub was_cut_off: bool,
    /// Its scripts were stopped by force, so its tab is of no further use.
    pub was_stopped: bool,
    pub has_asked_to_reload: bool,
    pub lack: Option<Lack>,
    /// That is a script or data of the site's own.
    pub lacks_its_own: bool,
    /// The site's data that answered 404.
    pub missing_data: Vec<Url>,
}

impl Incidents {
    /// Keeps the site's own before others', and then the first by its URL, so that
    /// the order of the answers does not matter.
    pub fn add_lack(&mut self, url: &Url, cause: Cause, is_own: bool) {
        let url = without_credentials(address(url));
        let comes_first = |known: &Lack| (!is_own, &url) < (!self.lacks_its_own, &known.url);
        if self.lack.as_ref().is_none_or(comes_first) {
            self.lack = Some(Lack { url, cause });
            self.lacks_its_own = is_own;
        }
    }

    /// Whether data is missing whose URL holds the last word of the page's.
    pub fn misses_data_of(&self, page: &Url) -> bool {
        let rest = &page[Position::BeforePath..];
        let Some(name) = rest.rsplit(SEPARATORS).find(|word| !word.is_empty()) else {
            return false;
        };
        let is_name = |word: &str| {
            word == name || word.rsplit_once('.').is_some_and(|(stem, _)| stem == name)
        };
        self.missing_data
            .iter()
            .any(|url| url[Position::BeforePath..].split(SEPARATORS).any(is_name))
    }
}
