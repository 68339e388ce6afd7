//! Which of a site's cookies are sent back to it.
//!
//! All are stored, but a page is to be seen as a visitor without cookies sees
//! it. So only those are sent without which the site does not answer.

use std::collections::BTreeSet;
use std::sync::Mutex;

use http::header::SET_COOKIE;
use reqwest::cookie::{CookieStore, Jar};
use url::Url;

use crate::lock::lock;
use crate::protocol::response::Response;

/// After this many refusals in a row that cookies did not lift, they are not
/// tried again; after this many that they did lift, they are always sent.
const CONVINCING_TRIES: i32 = 10;

pub(super) type Names = BTreeSet<String>;

/// The stored cookies that a request carries, besides the user's own.
#[derive(Clone, Copy)]
pub(super) enum Offer<'a> {
    /// Those that the site is known to need, and these.
    NeededAnd(&'a Names),
    /// These alone.
    Only(&'a Names),
    /// All, even in place of the user's, since the site may have renewed one.
    All,
}

#[derive(Default)]
pub(super) struct Cookies {
    jar: Jar,
    /// The user wants all of them sent.
    keeps_all: bool,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    needed: Names,
    /// None once the start pages have been had.
    welcome: Option<Welcome>,
    /// The latest run of refusals that cookies lifted, or below 0 did not.
    rescues: i32,
}

/// The cookies that were set on the way to the start pages. Until those have
/// been had, they are sent back as a browser would.
#[derive(Default)]
pub(super) struct Welcome {
    pub names: Names,
    /// A redirect set some, so a start page was seen with them.
    pub came_by_redirect: bool,
}

impl Cookies {
    pub fn new(keeps_all: bool) -> Self {
        let state = State {
            welcome: Some(Welcome::default()),
            ..State::default()
        };
        Self {
            jar: Jar::default(),
            keeps_all,
            state: Mutex::new(state),
        }
    }

    pub fn store(&self, response: &Response, url: &Url) {
        let mut values = response.headers.get_all(SET_COOKIE).iter();
        self.jar.set_cookies(&mut values, url);
    }

    /// The value of a request's `Cookie` header, given the user's own.
    pub fn header(&self, url: &Url, given: &str, offer: Offer) -> String {
        let stored = self.stored(url);
        let state = lock(&self.state);
        let is_needed = |name: &str| {
            let welcome = state.welcome.as_ref();
            self.keeps_all
                || state.needed.contains(name)
                || welcome.is_some_and(|welcome| welcome.names.contains(name))
        };
        let offered = pairs(&stored).filter(|pair| match offer {
            Offer::NeededAnd(names) => is_needed(name_of(pair)) || names.contains(name_of(pair)),
            Offer::Only(names) => names.contains(name_of(pair)),
            Offer::All => true,
        });

        let mut sent: Vec<&str> = pairs(given).collect();
        let given_count = sent.len();
        for pair in offered {
            let is_namesake = |other: &&str| name_of(other) == name_of(pair);
            match sent[..given_count].iter().position(is_namesake) {
                Some(place) if matches!(offer, Offer::All) => sent[place] = pair,
                Some(_) => {}
                None => sent.push(pair),
            }
        }
        sent.join("; ")
    }

    /// The names of all the cookies that are stored for a URL.
    pub fn names_for(&self, url: &Url) -> Names {
        pairs(&self.stored(url))
            .map(|pair| name_of(pair).into())
            .collect()
    }

    fn stored(&self, url: &Url) -> String {
        match self.jar.cookies(url) {
            Some(value) => String::from_utf8_lossy(value.as_bytes()).into_owned(),
            None => String::new(),
        }
    }

    /// Takes in the answer to a request for a page.
    pub fn note_page(&self, response: &Response) {
        if let Some(welcome) = &mut lock(&self.state).welcome {
            let names = names_set_by(response);
            welcome.came_by_redirect |= !names.is_empty() && !response.is_success();
            welcome.names.extend(names);
        }
    }

    /// What the start pages set, unless all cookies are sent anyway. From here
    /// on, those are sent only if they are [required](Self::require).
    pub fn end_welcome(&self) -> Option<Welcome> {
        let welcome = lock(&self.state).welcome.take();
        welcome.filter(|welcome| !welcome.names.is_empty() && !self.keeps_all)
    }

    pub fn require(&self, names: Names) {
        lock(&self.state).needed.extend(names);
    }

    /// Whether a page that was refused is worth asking for with all cookies.
    pub fn may_lift_refusal(&self, url: &Url, given: &str) -> bool {
        let usual = self.header(url, given, Offer::NeededAnd(&Names::new()));
        let has_more = self.header(url, given, Offer::All) != usual;
        has_more && lock(&self.state).rescues > -CONVINCING_TRIES
    }

    /// Takes in whether cookies lifted the refusal of a page.
    pub fn note_second_try(&self, url: &Url, has_helped: bool) {
        let names = self.names_for(url);
        let mut state = lock(&self.state);
        state.rescues = if has_helped {
            state.rescues.max(0) + 1
        } else {
            state.rescues.min(0) - 1
        };
        if state.rescues >= CONVINCING_TRIES {
            state.needed.extend(names);
        }
    }

    /// Takes in that a page answered without further cookies.
    pub fn note_plain_success(&self) {
        let mut state = lock(&self.state);
        state.rescues = state.rescues.min(0);
    }
}

pub(super) fn names_set_by(response: &Response) -> Names {
    let values = response.header_values("set-cookie");
    values.map(|value| name_of(&value).into()).collect()
}

/// Two `Cookie` headers as one. Where both have a name, the first counts.
pub(super) fn joined(first: &str, second: &str) -> String {
    let is_new = |pair: &&str| pairs(first).all(|other| name_of(other) != name_of(pair));
    let all: Vec<&str> = pairs(first).chain(pairs(second).filter(is_new)).collect();
    all.join("; ")
}

/// The `name=value` pairs in a `Cookie` header.
fn pairs(header: &str) -> impl Iterator<Item = &str> {
    header
        .split(';')
        .map(str::trim)
        .filter(|pair| !pair.is_empty())
}

fn name_of(pair: &str) -> &str {
    pair.split('=').next().unwrap_or(pair).trim()
}
