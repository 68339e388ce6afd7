//! The ways in which an answer can look as if it were not the site's own.

use eigensite_core::records::{Failure, Fingerprint, Reason, Skip, Status};

use crate::page::Visit;

/// A page with scripts, next to no text and no more links than this may be a
/// challenge.
const MOST_LINKS_OF_CHALLENGE: usize = 5;

/// A page without links is a notice if its sketch has a number of pieces in
/// this range, and blank if it has fewer.
const PIECES_OF_NOTICE: std::ops::Range<usize> = 3..50;

/// What a page shows, in brief.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::crawl) struct Look {
    title: String,
    text: Option<Fingerprint>,
}

impl Look {
    pub fn of(visit: &Visit) -> Self {
        Self {
            title: visit.title.clone(),
            text: visit.fingerprint(),
        }
    }

    /// Whether both have text, and nearly the same.
    pub fn says_same_as(&self, other: &Self) -> bool {
        let texts = self.text.zip(other.text);
        texts.is_some_and(|(own, others)| own.is_like(others))
    }

    /// A short notice that quotes the URL differs in much of its text, but
    /// keeps its title.
    pub fn resembles(&self, other: &Self) -> bool {
        let is_blank = self.text.is_none() && other.text.is_none();
        self.says_same_as(other)
            || (self.title == other.title && (is_blank || !self.title.is_empty()))
    }

    /// Whether it is still the page that it was.
    pub fn is_unchanged_from(&self, earlier: &Self) -> bool {
        let is_blank = self.text.is_none() && earlier.text.is_none();
        self.says_same_as(earlier) || (is_blank && self.title == earlier.title)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::crawl) enum Symptom {
    /// An error such as 403 or 429, or a challenge that names itself.
    Refusal,
    /// No answer, or an error of the server's.
    Outage,
    /// 404 or 410, for a page or for the data that an app would make it of.
    Missing,
    Redirect {
        is_for_now: bool,
    },
    /// A page that says and links next to nothing, or asks for a password.
    Stub {
        look: Look,
        is_blank: bool,
    },
    /// A page that says what another just did.
    Twin(Look),
}

impl Symptom {
    /// What is suspicious about an answer by itself. `expects_password` says
    /// that the site has a field for one on its ordinary pages.
    pub fn of(visit: &Visit, expects_password: bool) -> Option<Self> {
        if visit.redirect.is_some() {
            return Some(Self::Redirect {
                is_for_now: visit.redirects_for_now(),
            });
        }

        match (visit.status, visit.cause.as_ref().map(|cause| cause.reason)) {
            (_, Some(Reason::Skip(Skip::Firewall))) => Some(Self::Refusal),
            (_, Some(Reason::Skip(Skip::RandomRedirect))) => {
                Some(Self::Redirect { is_for_now: true })
            }
            (
                _,
                Some(Reason::Failure(
                    Failure::CannotConnect
                    | Failure::ConnectionBroke
                    | Failure::NoAnswer
                    | Failure::Certificate,
                )),
            ) => Some(Self::Outage),
            (Status::Http(404 | 410), _) => Some(Self::Missing),
            (Status::Http(408 | 500..600), _) => Some(Self::Outage),
            (Status::Http(202 | 400..), _) => Some(Self::Refusal),
            _ => Self::of_page(visit, expects_password),
        }
    }

    fn of_page(visit: &Visit, expects_password: bool) -> Option<Self> {
        let pieces = visit.sketch.as_ref()?.pieces.len();
        let has_few_links = visit.links.len() <= MOST_LINKS_OF_CHALLENGE;
        let is_challenge = (visit.is_script_shell && has_few_links) || visit.fatal_lack().is_some();
        let is_sign_in = visit.asks_for_password && !expects_password;
        let is_notice = visit.links.is_empty() && pieces < PIECES_OF_NOTICE.end;
        let rendering = visit.rendering.as_ref();
        if is_notice && rendering.is_some_and(|page| page.has_missing_data) {
            return Some(Self::Missing);
        }

        (is_challenge || is_sign_in || is_notice).then(|| Self::Stub {
            look: Look::of(visit),
            is_blank: !is_challenge && !is_sign_in && pieces < PIECES_OF_NOTICE.start,
        })
    }

    /// Whether sound sites have so many such answers that only a run of them
    /// means anything.
    pub fn is_everyday(&self) -> bool {
        matches!(
            self,
            Self::Missing
                | Self::Redirect {
                    is_for_now: false,
                    ..
                }
                | Self::Stub { is_blank: true, .. }
        )
    }

    /// Whether the server would not or could not answer.
    pub fn is_failure(&self) -> bool {
        matches!(self, Self::Refusal | Self::Outage)
    }

    pub fn look(&self) -> Option<&Look> {
        match self {
            Self::Stub { look, .. } | Self::Twin(look) => Some(look),
            _ => None,
        }
    }

    /// Whether one cause could have brought both.
    pub fn goes_with(&self, other: &Self) -> bool {
        if let (Some(own), Some(others)) = (self.look(), other.look()) {
            return own.resembles(others);
        }
        matches!(
            (self, other),
            (Self::Refusal | Self::Outage, Self::Refusal | Self::Outage)
                | (Self::Redirect { .. }, Self::Redirect { .. })
                | (Self::Missing, Self::Missing)
        )
    }
}
