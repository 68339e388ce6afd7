//! Why a URL was not fetched, was cut off, or failed.
//!
//! Code decides by the [`Reason`]. Sentences are made from it for people, and
//! may be reworded; the names are stored, and may not.

use core::fmt;

use crate::prelude::*;

choice! {
    /// Why a URL was not asked for.
    Skip {
        /// The crawl had reached its limit of pages.
        PageLimit = "page-limit",
        /// It lies more clicks from the start than the crawl goes.
        DepthLimit = "depth-limit",
        /// The user's patterns leave it out.
        Filtered = "filtered",
        /// It is longer than any real URL.
        UrlTooLong = "url-too-long",
        /// The crawl was stopped before its turn.
        Interrupted = "interrupted",
        /// It lies outside the folder that was crawled.
        NotInFolder = "not-in-folder",
        /// The archive has no record of it.
        NotInArchive = "not-in-archive",
        /// Its address is private, and the crawl started on a public one.
        PrivateAddress = "private-address",
        /// Its server asked for a longer pause than a crawl waits.
        LongPause = "long-pause",
        /// Its server had stopped answering.
        ServerGone = "server-gone",
        /// robots.txt forbids it.
        Robots = "robots",
        /// robots.txt could not be had. The detail says why.
        RobotsUnavailable = "robots-unavailable",
        /// Only nofollow links, or links on nofollow pages, lead to it.
        Nofollow = "nofollow",
        /// It looks as if it would end the user's session.
        SignOut = "sign-out",
        /// A firewall answered with a challenge, or had begun to turn the crawl
        /// away. The detail says how that showed.
        Firewall = "firewall",
        /// The user's session had ended. The detail says how that showed.
        SignedOut = "signed-out",
        /// The site had gone down. The detail says how that showed.
        Outage = "outage",
        /// It redirects to another page each time, so no target is recorded.
        RandomRedirect = "random-redirect",
        /// An archive refers to an earlier capture of it, which was not given.
        OriginalMissing = "original-missing",
        /// No other site could be reached at all.
        Offline = "offline",
        /// Another site asked for a pause, which is not worth the wait.
        AskedToWait = "asked-to-wait",
        /// Its redirects did not end, as they do not where a cookie is wanted.
        ManyRedirects = "many-redirects",
        /// A script wanted to POST to a host that is not the site's own.
        ForeignPost = "foreign-post",
        /// A script wanted to POST to a folder.
        PostToFolder = "post-to-folder",
        /// A script wanted to open a WebSocket.
        WebSocket = "websocket",
    }
}

choice! {
    /// The endless family of URLs in which one was cut off. The detail, if
    /// there is one, is a regular expression that matches the family.
    Trap {
        /// Redirects that lead to ever new URLs.
        Redirects = "endless-redirects",
        /// A relative link that makes the path longer at each step.
        GrowingPath = "growing-path",
        /// Dated pages that each link to the next.
        Calendar = "calendar",
        /// Numbered pages that each link to the next.
        NumberedPages = "numbered-pages",
        /// One page under ever new combinations of parameters.
        Parameters = "parameter-combinations",
        /// A family that the records do not name.
        Other = "other-trap",
    }
}

choice! {
    /// Why a request brought no page that could be read.
    Failure {
        /// No connection was made. The detail is the system's error.
        CannotConnect = "cannot-connect",
        /// The connection ended early. The detail is the system's error.
        ConnectionBroke = "connection-broke",
        /// No answer came in time. The detail is the time allowed.
        NoAnswer = "no-answer",
        /// The server was busy or at fault. The detail is its status.
        ServerError = "server-error",
        /// The body trickled.
        SlowBody = "slow-body",
        /// The body is too large. The detail is the limit in megabytes.
        TooLarge = "too-large",
        /// The body cannot be read or unpacked. The detail says why.
        UnreadableBody = "unreadable-body",
        /// The body has an encoding that was not asked for, the detail.
        UnexpectedEncoding = "unexpected-encoding",
        /// The markup is nested too deep. The detail is the limit.
        DeepMarkup = "deep-markup",
        /// The markup would take too long to parse.
        ComplexMarkup = "complex-markup",
        /// The parser itself failed.
        Parser = "parser",
        /// The URL cannot be requested.
        InvalidUrl = "invalid-url",
        /// A redirect names no web page. The detail is its status.
        NoLocation = "no-location",
        /// A folder's file cannot be opened. The detail says why.
        UnopenableFile = "unopenable-file",
        /// A sitemap's XML breaks the rules. The detail says how.
        MalformedXml = "malformed-xml",
        /// A sitemap's XML ends inside an element.
        TruncatedXml = "truncated-xml",
        /// The server's certificate is refused. The detail says why.
        Certificate = "certificate",
        /// What stands at a sitemap's address is something else, the detail.
        NotASitemap = "not-a-sitemap",
        /// An archive holds only the start of the page.
        TruncatedRecord = "truncated-record",
        /// A web page stands where an image, a script or a style sheet should.
        PageForAsset = "page-for-asset",
    }
}

/// Why a URL has no page in the records.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(into = "&str", try_from = "String")]
#[non_exhaustive]
pub enum Reason {
    /// It was not asked for.
    Skip(Skip),
    /// It was cut off in a crawl trap.
    Trap(Trap),
    /// Its request failed.
    Failure(Failure),
    /// A reason that this release does not know. The detail is its sentence.
    Other,
}

impl Reason {
    const OTHER: &str = "other";

    /// The name under which this reason is stored.
    pub fn name(self) -> &'static str {
        match self {
            Self::Skip(skip) => skip.name(),
            Self::Trap(trap) => trap.name(),
            Self::Failure(failure) => failure.name(),
            Self::Other => Self::OTHER,
        }
    }

    /// Whether such a URL is no part of the site as it is ranked. Any other
    /// URL without a page is a dead end.
    pub(crate) fn leaves_out(self) -> bool {
        matches!(
            self,
            Self::Skip(Skip::Filtered | Skip::Nofollow | Skip::SignOut) | Self::Trap(_)
        )
    }

    /// The reason with this name, or none if a later release made it up.
    pub fn named(name: &str) -> Option<Self> {
        if name == Self::OTHER {
            return Some(Self::Other);
        }
        Skip::named(name)
            .map(Self::Skip)
            .or_else(|| Trap::named(name).map(Self::Trap))
            .or_else(|| Failure::named(name).map(Self::Failure))
    }
}

impl From<Skip> for Reason {
    fn from(skip: Skip) -> Self {
        Self::Skip(skip)
    }
}

impl From<Trap> for Reason {
    fn from(trap: Trap) -> Self {
        Self::Trap(trap)
    }
}

impl From<Failure> for Reason {
    fn from(failure: Failure) -> Self {
        Self::Failure(failure)
    }
}

impl From<Reason> for &'static str {
    fn from(reason: Reason) -> Self {
        reason.name()
    }
}

impl TryFrom<String> for Reason {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        Self::named(&name).ok_or_else(|| format!("no reason is named {name}"))
    }
}

/// A [`Reason`] with the particulars of one case. It displays as a sentence.
///
/// ```
/// use eigensite_core::records::{Cause, Failure};
///
/// let cause = Cause::with_detail(Failure::NoAnswer, "30s");
/// assert_eq!(cause.to_string(), "no answer within 30s");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cause {
    /// What happened.
    pub reason: Reason,
    /// A limit, a status or the system's own words, where the reason has any.
    pub detail: String,
}

impl Cause {
    /// A cause whose reason says it all.
    pub fn new(reason: impl Into<Reason>) -> Self {
        Self::with_detail(reason, "")
    }

    /// A cause with the detail that its reason's documentation names.
    pub fn with_detail(reason: impl Into<Reason>, detail: impl fmt::Display) -> Self {
        Self {
            reason: reason.into(),
            detail: detail.to_string(),
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wording = match self.reason {
            Reason::Skip(skip) => skip.wording(),
            Reason::Failure(failure) => failure.wording(),
            Reason::Trap(Trap::Other) | Reason::Other => DETAIL,
            Reason::Trap(trap) => {
                write!(out, "crawl trap: {}", trap.description())?;
                if self.detail.is_empty() {
                    return Ok(());
                }
                "; --exclude '{}' leaves it out"
            }
        };
        out.write_str(&wording.replace(DETAIL, &self.detail))
    }
}

/// Marks the place of a cause's detail in its wording.
pub(super) const DETAIL: &str = "{}";

impl Skip {
    fn wording(self) -> &'static str {
        match self {
            Self::PageLimit => "past --max-pages",
            Self::DepthLimit => "past --max-depth",
            Self::Filtered => "left out by --include or --exclude",
            Self::UrlTooLong => "the URL is longer than 4,096 bytes",
            Self::Interrupted => "the crawl was interrupted",
            Self::NotInFolder => "it is not in the folder",
            Self::NotInArchive => "it is not in the archive",
            Self::PrivateAddress => {
                "its address is private, and the crawl started on a public one; \
                 --allow-private permits it"
            }
            Self::LongPause => "the server asks for a pause of more than ten minutes",
            Self::ServerGone => "the server has stopped answering",
            Self::Robots => "robots.txt forbids it",
            Self::RobotsUnavailable => "robots.txt cannot be had, so nothing is allowed: {}",
            Self::Nofollow => "linked only as nofollow; --follow-nofollow fetches such pages",
            Self::SignOut => "fetching it might sign you out",
            Self::Firewall => "turned away, as by a firewall: {}",
            Self::SignedOut => "the login was lost: {}",
            Self::Outage => "the site went down: {}",
            Self::RandomRedirect => "it redirects to another page each time",
            Self::OriginalMissing => {
                "its revisit record refers to a capture that is in none of these files"
            }
            Self::Offline => "no other site could be reached, so this machine may be offline",
            Self::AskedToWait => "its site asks robots to come back later",
            Self::ManyRedirects => "its redirects do not end without cookies",
            Self::ForeignPost => "a POST goes only to the site's own hosts; --host adds one",
            Self::PostToFolder => "a folder cannot answer a POST; crawl the live site",
            Self::WebSocket => "WebSockets are not opened",
        }
    }
}

impl Trap {
    /// What the family of URLs looks like.
    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Redirects => "redirects without end",
            Self::GrowingPath => "a path that grows without end",
            Self::Calendar => "a calendar without end",
            Self::NumberedPages => "numbered pages without end",
            Self::Parameters => "combinations of parameters without end",
            Self::Other => "URLs without end",
        }
    }
}

impl Failure {
    fn wording(self) -> &'static str {
        match self {
            Self::CannotConnect => "cannot connect: {}",
            Self::ConnectionBroke => "the connection broke: {}",
            Self::NoAnswer => "no answer within {}",
            Self::ServerError => "the server answered {}",
            Self::SlowBody => "the body comes too slowly; a longer --timeout gives it more time",
            Self::TooLarge => "the body is larger than the limit of {} MB",
            Self::UnreadableBody => "the body cannot be read: {}",
            Self::UnexpectedEncoding => "the body is encoded as {}, which was not asked for",
            Self::DeepMarkup => "its markup is nested more than {} deep",
            Self::ComplexMarkup => "its markup is too complex to parse",
            Self::Parser => "the parser failed on it",
            Self::InvalidUrl => "the URL is not valid",
            Self::NoLocation => "it answers {} but names no web page to go to",
            Self::UnopenableFile => "the file cannot be opened: {}",
            Self::MalformedXml => "its XML is malformed: {}",
            Self::TruncatedXml => "its XML ends early",
            Self::Certificate => {
                "its certificate is not trusted ({}); name the certificate in SSL_CERT_FILE, or \
                 pass --insecure"
            }
            Self::NotASitemap => "it is {}, not a sitemap",
            Self::TruncatedRecord => "the archive holds only its start",
            Self::PageForAsset => "it answers with a web page",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_reason_has_a_name_of_its_own() {
        let mut reasons = vec![Reason::Other];
        reasons.extend(Skip::ALL.iter().copied().map(Reason::Skip));
        reasons.extend(Trap::ALL.iter().copied().map(Reason::Trap));
        reasons.extend(Failure::ALL.iter().copied().map(Reason::Failure));
        for reason in reasons {
            assert_eq!(Reason::named(reason.name()), Some(reason));
        }
        assert_eq!(Reason::named("from-the-future"), None);
    }
}
