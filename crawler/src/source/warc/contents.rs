//! What is kept of an archive once it has been read.

use eigensite_core::records::{Gap, Status};
use hashbrown::{HashMap, HashSet};

use super::capture::RecordKey;
use crate::page::Visit;
use crate::protocol::response::Response;

#[derive(Default)]
pub(super) struct Contents {
    /// The files that could not be read to their end.
    pub gaps: Vec<Gap>,
    /// The pages that are revisits of captures which are in no file.
    pub lost_pages: Vec<String>,
    /// Every capture of each URL, since which of them answered a GET may be
    /// told only later.
    captures: HashMap<String, Vec<Kept>>,
    /// The records that belong to requests by other methods.
    not_by_get: HashSet<RecordKey>,
}

/// One capture of a URL.
struct Kept {
    key: RecordKey,
    /// Its place among all the records.
    place: u64,
    /// The visit as bytes, since a whole archive's would not otherwise fit.
    visit: Vec<u8>,
    /// The body, if it may be robots.txt or a sitemap.
    file: Option<Vec<u8>>,
    worth: Worth,
    is_page: bool,
}

/// A capture that has been read.
pub(super) struct Parsed {
    pub url: String,
    pub key: RecordKey,
    pub place: u64,
    pub visit: Visit,
    pub file: Option<Vec<u8>>,
}

/// Which of a URL's captures counts, from worst to best. Of equals the last
/// does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Worth {
    Failure,
    Redirect,
    Part,
    Whole,
}

impl Worth {
    fn of(visit: &Visit) -> Self {
        let is_part = visit.cause.is_some() || visit.status == Status::Http(206);
        if visit.status.is_success() {
            if is_part { Self::Part } else { Self::Whole }
        } else if visit.redirect.is_some() {
            Self::Redirect
        } else {
            Self::Failure
        }
    }
}

impl Contents {
    pub fn keep(&mut self, parsed: Parsed) {
        let visit = &parsed.visit;
        let is_html = visit.status.is_success() && visit.is_html();
        let kept = Kept {
            key: parsed.key,
            place: parsed.place,
            visit: postcard::to_allocvec(visit).unwrap_or_default(),
            worth: Worth::of(visit),
            is_page: is_html && parsed.file.is_none(),
            file: parsed.file,
        };
        self.captures.entry(parsed.url).or_default().push(kept);
    }

    /// Takes in that a record is no part of a GET.
    pub fn rule_out(&mut self, key: RecordKey) {
        self.not_by_get.insert(key);
    }

    pub fn is_ruled_out(&self, key: RecordKey) -> bool {
        self.not_by_get.contains(&key)
    }

    fn best(&self, url: &str) -> Option<&Kept> {
        let captures = self.captures.get(url)?.iter();
        captures
            .filter(|kept| !self.is_ruled_out(kept.key))
            .max_by_key(|kept| (kept.worth, kept.place))
    }

    /// Whether the URL has a capture that none could better.
    pub fn has_whole(&self, url: &str) -> bool {
        self.best(url)
            .is_some_and(|kept| kept.worth == Worth::Whole)
    }

    pub fn visit(&self, url: &str) -> Option<Visit> {
        postcard::from_bytes(&self.best(url)?.visit).ok()
    }

    /// The answer to a request for robots.txt or a sitemap.
    pub fn response(&self, url: &str) -> Response {
        if let Some(file) = self.best(url).and_then(|kept| kept.file.clone()) {
            return Response::found(file);
        }
        match self.visit(url) {
            Some(Visit {
                redirect: Some(to), ..
            }) => Response::redirect(301, &to),
            Some(visit) if visit.is_page() => Response::found("<html>".into()),
            _ => Response::not_found(),
        }
    }

    pub fn url_count(&self) -> usize {
        self.captures.len()
    }

    /// The URLs of the HTML pages, in no order.
    pub fn pages(&self) -> impl Iterator<Item = &str> {
        let urls = self.captures.keys().map(String::as_str);
        urls.filter(|url| self.best(url).is_some_and(|kept| kept.is_page))
    }

    /// The page that was captured first.
    pub fn start(&self) -> Option<&str> {
        let first_place = |url: &&str| self.captures[*url].iter().map(|kept| kept.place).min();
        self.pages().min_by_key(first_place)
    }
}
