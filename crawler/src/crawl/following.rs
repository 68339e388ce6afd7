//! Which links lead a crawl on.

use eigensite_core::records::Skip;
use eigensite_core::url::split_origin;

use crate::page::Visit;
use crate::settings::Settings;
use crate::source::Needs;

/// What a path's segment or a parameter is called that ends a session, in lower
/// case and without punctuation.
const SIGN_OUT_WORDS: [&str; 8] = [
    "logout",
    "signout",
    "logoff",
    "signoff",
    "abmelden",
    "deconnexion",
    "cerrarsesion",
    "uitloggen",
];

/// What may stand before or after such a word, as in `UserLogout`.
const SIGN_OUT_AFFIXES: [&str; 8] = [
    "account", "admin", "all", "customer", "do", "member", "session", "user",
];

#[derive(Clone, Copy)]
pub(super) struct Following {
    /// Links that are marked nofollow are followed too.
    marked_links: bool,
    /// So are the links of every nofollow page, and not only of a start page.
    marked_pages: bool,
    /// The user has given a cookie, which may be that of a session.
    pub guards_session: bool,
}

impl Following {
    pub fn new(settings: &Settings, needs: Needs) -> Self {
        let follows_all = settings.follow_nofollow || !needs.obey_nofollow;
        Self {
            marked_links: follows_all,
            marked_pages: follows_all,
            guards_session: settings.sends_header("cookie"),
        }
    }

    /// Follows all links, as a crawl did that an earlier release began.
    pub fn follow_all(&mut self) {
        self.marked_links = true;
        self.marked_pages = true;
    }

    /// A start page that is noindex and nofollow is that of a staging copy, whose
    /// pages all are.
    pub fn take_in_start(&mut self, visit: &Visit) {
        self.marked_pages |= visit.is_page() && visit.noindex && visit.nofollow;
    }

    pub fn follows_page(self, page: &Visit, is_start: bool) -> bool {
        !page.nofollow || is_start || self.marked_pages
    }

    pub fn follows_link(self, is_nofollow: bool) -> bool {
        !is_nofollow || self.marked_links
    }

    /// Why a URL is not to be fetched, however it is linked.
    pub fn refusal(self, url: &str) -> Option<Skip> {
        (self.guards_session && looks_like_sign_out(url)).then_some(Skip::SignOut)
    }
}

fn looks_like_sign_out(url: &str) -> bool {
    let (_, path_and_query) = split_origin(url);
    let text = path_and_query.to_ascii_lowercase().replace("%3a", ":");
    let is_affix = |rest: &str| rest.is_empty() || SIGN_OUT_AFFIXES.contains(&rest);
    text.replace(['-', '_'], "")
        .split(['/', '?', '&', '=', '.', ':'])
        .any(|part| {
            let mut rests = SIGN_OUT_WORDS
                .iter()
                .filter_map(|word| part.split_once(word));
            rests.any(|(before, after)| is_affix(before) && is_affix(after))
        })
}
