//! What is kept of an archive once it has been read.

use eigensite_core::records::Gap;
use hashbrown::HashMap;

use crate::page::Visit;

#[derive(Default)]
pub(super) struct Contents {
    /// The URL of the first HTML page.
    pub first_page: Option<String>,
    /// The bodies of robots.txt files and sitemaps, by URL.
    pub files: HashMap<String, Vec<u8>>,
    /// The files that could not be read to their end.
    pub gaps: Vec<Gap>,
    visits: HashMap<String, PackedVisit>,
}

/// A visit as bytes, since a whole archive's would not otherwise fit.
struct PackedVisit {
    bytes: Vec<u8>,
    worth: Worth,
    is_page: bool,
}

/// Which of a URL's records counts, from worst to best.
#[derive(PartialEq, PartialOrd)]
enum Worth {
    Failure,
    Redirect,
    Success,
}

impl Worth {
    fn of(visit: &Visit) -> Self {
        if visit.status.is_success() {
            Self::Success
        } else if visit.redirect.is_some() {
            Self::Redirect
        } else {
            Self::Failure
        }
    }
}

impl Contents {
    /// Keeps a visit, unless the URL already has a better one.
    pub fn keep(&mut self, url: String, visit: &Visit) {
        let is_page = visit.status.is_success() && visit.is_html() && !url.ends_with("/robots.txt");
        if is_page && self.first_page.is_none() {
            self.first_page = Some(url.clone());
        }

        let worth = Worth::of(visit);
        if let Some(earlier) = self.visits.get(&url)
            && earlier.worth > worth
        {
            return;
        }

        let packed = PackedVisit {
            bytes: postcard::to_allocvec(visit).unwrap_or_default(),
            worth,
            is_page,
        };
        self.visits.insert(url, packed);
    }

    pub fn has_visit(&self, url: &str) -> bool {
        self.visits.contains_key(url)
    }

    pub fn visit(&self, url: &str) -> Option<Visit> {
        postcard::from_bytes(&self.visits.get(url)?.bytes).ok()
    }

    pub fn visit_count(&self) -> usize {
        self.visits.len()
    }

    /// The URLs of the HTML pages, in no order.
    pub fn pages(&self) -> impl Iterator<Item = &str> {
        self.visits
            .iter()
            .filter(|(_, visit)| visit.is_page)
            .map(|(url, _)| url.as_str())
    }
}
