//! What happens to a page on its way to being ready, and is worth telling.

use eigensite_core::records::Cause;
use eigensite_core::url::without_credentials;
use url::Url;

use super::traffic::address;
use crate::page::Lack;

#[derive(Default)]
pub(super) struct Incidents {
    pub was_cut_off: bool,
    /// Its scripts were stopped by force, so its tab is of no further use.
    pub was_stopped: bool,
    pub has_asked_to_reload: bool,
    /// The one with the first URL, so that the order of the answers does not matter.
    pub lack: Option<Lack>,
}

impl Incidents {
    pub fn add_lack(&mut self, url: &Url, cause: Cause) {
        let url = without_credentials(address(url));
        if self.lack.as_ref().is_none_or(|known| url < known.url) {
            self.lack = Some(Lack { url, cause });
        }
    }
}
