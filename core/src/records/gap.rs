//! How a crawl ended, and why it is partial if it is.

use core::fmt;

use super::reason::{Cause, Reason, Skip};
use crate::prelude::*;
use crate::text::counted;

/// One reason that a crawl may be missing pages. It displays as a sentence.
///
/// The names of the variants and their fields are stored in graph files.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Gap {
    /// Some URLs were never asked for.
    NotFetched {
        /// Why not.
        cause: Cause,
        /// How many.
        count: usize,
        /// One of them.
        example: String,
    },
    /// Some requests failed.
    Failed {
        /// How.
        cause: Cause,
        /// How many.
        count: usize,
        /// One of their URLs.
        example: String,
    },
    /// Further pages are missing, for too many different causes to list.
    MorePages {
        /// How many pages.
        count: usize,
    },
    /// A page is empty until its scripts have run.
    ScriptShell {
        /// The page.
        url: String,
    },
    /// A site has more sitemaps than are read.
    TooManySitemaps {
        /// Its scheme and host.
        origin: String,
        /// How many are read.
        limit: usize,
    },
    /// A sitemap could not be read to its end.
    UnreadSitemap {
        /// The sitemap.
        url: String,
        /// What is wrong with it.
        detail: String,
    },
    /// The crawl was stopped after its last page but before its sitemaps.
    InterruptedBeforeSitemaps,
    /// The crawl was stopped after its last page, while its links and assets
    /// were being checked.
    InterruptedInChecks,
    /// Paths in a folder cannot be read, or lead outside it.
    UnreadablePaths {
        /// How many.
        count: usize,
        /// One of them.
        example: String,
    },
    /// An archive could not be read to its end.
    DamagedArchive {
        /// Its file name.
        name: String,
        /// How many of its records were read.
        records: usize,
        /// What is wrong with the next.
        detail: String,
    },
    /// Not one HTML page could be read.
    NoPages {
        /// The start page.
        url: String,
        /// What became of that.
        detail: String,
    },
    /// Some pages are still empty after their scripts have run.
    EmptyRendering {
        /// How many.
        count: usize,
        /// One of them.
        example: String,
        /// What may be the matter with that.
        detail: String,
    },
    /// The browser failed on some pages, which were read without their scripts.
    NotRendered {
        /// How many.
        count: usize,
        /// One of them.
        example: String,
    },
    /// A kind of gap that this release does not know.
    Other {
        /// What the program that recorded it said.
        sentence: String,
    },
}

impl Gap {
    /// Whether the crawl failed to look at the site, or at a part of it that it
    /// was meant to. A limit that the user set, a trap or a page that failed by
    /// itself hides nothing that could have been expected.
    pub fn hides_faults(&self) -> bool {
        match self {
            Self::NotFetched { cause, .. } => matches!(
                cause.reason,
                Reason::Skip(
                    Skip::Interrupted
                        | Skip::LongPause
                        | Skip::ServerGone
                        | Skip::RobotsUnavailable
                        | Skip::Firewall
                        | Skip::SignedOut
                        | Skip::Outage
                        | Skip::OriginalMissing
                )
            ),
            Self::ScriptShell { .. }
            | Self::EmptyRendering { .. }
            | Self::NotRendered { .. }
            | Self::NoPages { .. }
            | Self::DamagedArchive { .. }
            | Self::InterruptedInChecks
            | Self::InterruptedBeforeSitemaps => true,
            _ => false,
        }
    }
}

/// What to do about pages that were not fetched, where their cause does not say.
fn remedy(reason: Reason) -> Option<&'static str> {
    Some(match reason {
        Reason::Trap(_) => "if the pages are real, raise --trap-limit",
        Reason::Skip(Skip::Firewall) => {
            "have the firewall let this machine or its --user-agent through, or go slower with \
             --delay"
        }
        Reason::Skip(Skip::SignedOut) => {
            "sign in again, give the new cookie with --header, and --exclude any link that signs \
             out"
        }
        Reason::Skip(Skip::Outage) => {
            "wait until it is back, or if it works in a browser, have its firewall let the crawl \
             through"
        }
        Reason::Skip(Skip::LongPause) => "wait, or --exclude the section if only one is closed",
        Reason::Skip(Skip::OriginalMissing) => "name the earlier archive too",
        _ => return None,
    })
}

fn write_not_fetched(
    out: &mut fmt::Formatter<'_>,
    cause: &Cause,
    count: usize,
    example: &str,
) -> fmt::Result {
    let pages = counted(count, "page");
    write!(out, "{pages} not fetched ({cause}), such as {example}")?;
    match remedy(cause.reason) {
        Some(remedy) => write!(out, "; {remedy}"),
        None => Ok(()),
    }
}

fn write_failed(
    out: &mut fmt::Formatter<'_>,
    cause: &Cause,
    count: usize,
    example: &str,
) -> fmt::Result {
    let pages = counted(count, "page");
    write!(out, "{pages} failed ({cause}), such as {example}")
}

impl fmt::Display for Gap {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFetched {
                cause,
                count,
                example,
            } => write_not_fetched(out, cause, *count, example),
            Self::Failed {
                cause,
                count,
                example,
            } => write_failed(out, cause, *count, example),
            Self::MorePages { count } => write!(
                out,
                "{} missing for other reasons; `export --as pages` lists them",
                counted(*count, "page")
            ),
            Self::ScriptShell { url } => write!(
                out,
                "{url} is an empty shell that JavaScript fills in, so its links were not seen; \
                 crawl with --render, or crawl a pre-rendered build"
            ),
            Self::EmptyRendering {
                count,
                example,
                detail,
            } => write!(
                out,
                "{} stayed empty when scripts were run, such as {example}: {detail}",
                counted(*count, "page")
            ),
            Self::NotRendered { count, example } => write!(
                out,
                "the browser kept failing on {}, such as {example}, so the links that scripts make \
                 there were not seen",
                counted(*count, "page")
            ),
            Self::NoPages { url, detail } => {
                write!(out, "no page could be read, not even {url}: {detail}")
            }
            Self::TooManySitemaps { origin, limit } => write!(
                out,
                "{origin} has more than {limit} sitemaps; the rest are not read"
            ),
            Self::UnreadSitemap { url, detail } => {
                write!(out, "the sitemap {url} is not read in full: {detail}")
            }
            Self::InterruptedBeforeSitemaps => {
                out.write_str("the crawl was interrupted before its sitemaps were read")
            }
            Self::InterruptedInChecks => {
                out.write_str("the crawl was interrupted before its last checks were made")
            }
            Self::UnreadablePaths { count, example } => write!(
                out,
                "{} unreadable or leading outside the folder, such as {example}",
                counted(*count, "path")
            ),
            Self::DamagedArchive {
                name,
                records,
                detail,
            } => write!(
                out,
                "{name} is truncated or damaged after {} ({detail})",
                counted(*records, "record")
            ),
            Self::Other { sentence } => out.write_str(sentence),
        }
    }
}

/// The rules of a crawl that bear on how its records are read. The defaults
/// are those of a graph file that does not say.
///
/// The names of the fields are stored in graph files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct CrawlRules {
    /// URLs that filters, traps or nofollow left out hold no rank. Otherwise
    /// they are dead ends.
    pub left_out_is_unranked: bool,
    /// Only links could lead to pages, since no sitemap was looked for.
    pub links_only: bool,
    /// robots.txt was not obeyed.
    pub ignored_robots: bool,
    /// A sitemap was passed over, or may have been, as a note says.
    pub skipped_sitemap: bool,
    /// Every page's text, fragment ids, assets and translations were read.
    pub read_content: bool,
    /// It is known what the site answers for a URL that cannot exist.
    pub tried_missing_url: bool,
    /// Assets were checked.
    pub checked_assets: bool,
    /// Links to other sites were checked.
    pub checked_external: bool,
    /// Pages were read after their scripts had run, and routes are pages.
    pub rendered: bool,
}

/// How a crawl went.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct CrawlSummary {
    /// What was crawled: URLs, or the name of a folder or archive.
    pub source: String,
    /// When it ended, in seconds since 1970.
    pub time: u64,
    /// Why pages may be missing, as sentences. Empty for a complete crawl.
    pub gaps: Vec<String>,
    /// Anything else that a reader should know.
    pub notes: Vec<String>,
    /// The rules that it kept.
    #[serde(skip)]
    pub rules: CrawlRules,
    /// The fact behind each of `gaps`.
    #[serde(skip)]
    pub(crate) gap_facts: Vec<Gap>,
}

impl CrawlSummary {
    /// Records why pages may be missing, both as a fact and as a sentence.
    pub fn add_gap(&mut self, gap: Gap) {
        self.gaps.push(gap.to_string());
        self.gap_facts.push(gap);
    }

    /// Why pages may be missing, for code to decide by.
    pub fn gap_facts(&self) -> &[Gap] {
        &self.gap_facts
    }

    /// Whether pages may be missing.
    pub fn is_partial(&self) -> bool {
        !self.gaps.is_empty()
    }
}
