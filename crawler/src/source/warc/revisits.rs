//! Revisit records, which have no body and refer to an earlier record's.
//!
//! Only the body is shared (WARC 1.1, 6.7.2). Its links resolve at the
//! revisit's own URL, and the revisit's own headers hold.

use hashbrown::HashMap;
use http::header::{CONTENT_ENCODING, CONTENT_TYPE};

use super::capture::Capture;

/// One way to name a record that has a body.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Reference {
    Id(String),
    Digest(String),
    /// A URL's body may change, so it names a record only where one of the two
    /// has no digest to go by: the revisit, or else the original.
    Url(String),
    UrlIfNoDigest(String),
}

/// The revisits that wait for their originals.
#[derive(Default)]
pub(super) struct Revisits {
    /// None once it has been given its body.
    waiting: Vec<Option<Capture>>,
    /// Places in `waiting`.
    by_reference: HashMap<Reference, Vec<usize>>,
}

impl Revisits {
    pub fn add(&mut self, revisit: Capture, references: Vec<Reference>) {
        for reference in references {
            let places = self.by_reference.entry(reference).or_default();
            places.push(self.waiting.len());
        }
        self.waiting.push(Some(revisit));
    }

    /// Forgets those that would add nothing, and says whether any are left.
    pub fn keep_if(&mut self, is_needed: impl Fn(&Capture) -> bool) -> bool {
        for revisit in &mut self.waiting {
            revisit.take_if(|revisit| !is_needed(revisit));
        }
        self.waiting.iter().any(Option::is_some)
    }

    /// Takes out the revisits that refer to a record by any of these.
    pub fn take(&mut self, references: &[Reference]) -> Vec<Capture> {
        let mut found = Vec::new();
        for reference in references {
            for place in self.by_reference.remove(reference).unwrap_or_default() {
                found.extend(self.waiting[place].take());
            }
        }
        found
    }

    /// Those whose originals never came.
    pub fn into_orphans(self) -> impl Iterator<Item = Capture> {
        self.waiting.into_iter().flatten()
    }
}

/// The revisit with its original's body.
pub(super) fn completed(mut revisit: Capture, original: &Capture) -> Capture {
    revisit.is_truncated = original.is_truncated;

    // "Not modified" says nothing of its own about the page.
    if !revisit.response.is_success() {
        revisit.response = original.response.clone();
        return revisit;
    }

    revisit.response.body = original.response.body.clone();
    let headers = &mut revisit.response.headers;
    headers.remove(CONTENT_ENCODING);
    for name in [CONTENT_ENCODING, CONTENT_TYPE] {
        if !headers.contains_key(&name) {
            for value in original.response.headers.get_all(&name) {
                headers.append(&name, value.clone());
            }
        }
    }
    revisit
}
