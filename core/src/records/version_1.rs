//! Reads facts out of the sentences that version 1 stored in their place.
//!
//! The wording here is that of files which users hold, so it never changes,
//! whatever becomes of today's messages. No other code looks into a sentence.

use hashbrown::HashMap;

use super::gap::{CrawlSummary, Gap};
use super::page::{Page, Status};
use super::reason::{Cause, DETAIL, Failure, Reason, Skip, Trap};
use super::strings::Strings;
use crate::prelude::*;

const SKIPS: &[(Skip, &str)] = &[
    (Skip::PageLimit, "past --max-pages"),
    (Skip::DepthLimit, "past --max-depth"),
    (Skip::Filtered, "left out by --include or --exclude"),
    (Skip::UrlTooLong, "the URL is longer than 4,096 bytes"),
    (Skip::Interrupted, "the crawl was interrupted"),
    (Skip::NotInFolder, "it is not in the folder"),
    (Skip::NotInArchive, "it is not in the archive"),
    (
        Skip::PrivateAddress,
        "its address is private, and the crawl started on a public one; --allow-private permits it",
    ),
    (
        Skip::LongPause,
        "the server asks for a pause of more than ten minutes",
    ),
    (Skip::ServerGone, "the server has stopped answering"),
    (Skip::Robots, "robots.txt forbids it"),
    (
        Skip::RobotsUnavailable,
        "robots.txt cannot be had, so nothing is allowed: {}",
    ),
];

const TRAP_PREFIX: &str = "crawl trap";

const TRAPS: &[(Trap, &str)] = &[
    (Trap::Redirects, "crawl trap: redirects without end"),
    (
        Trap::GrowingPath,
        "crawl trap: a path that grows without end",
    ),
    (Trap::Calendar, "crawl trap: a calendar without end"),
    (
        Trap::NumberedPages,
        "crawl trap: numbered pages without end",
    ),
    (
        Trap::Parameters,
        "crawl trap: combinations of parameters without end",
    ),
];

const FAILURES: &[(Failure, &str)] = &[
    (Failure::CannotConnect, "cannot connect: {}"),
    (Failure::ConnectionBroke, "the connection broke: {}"),
    (Failure::NoAnswer, "no answer within {}"),
    (Failure::ServerError, "the server answered {}"),
    (
        Failure::SlowBody,
        "the body comes too slowly; a longer --timeout gives it more time",
    ),
    (
        Failure::TooLarge,
        "the body is larger than the limit of {} MB",
    ),
    (Failure::UnreadableBody, "the body cannot be read: {}"),
    (
        Failure::UnexpectedEncoding,
        "the body is encoded as {}, which was not asked for",
    ),
    (
        Failure::DeepMarkup,
        "its markup is nested more than {} deep",
    ),
    (Failure::ComplexMarkup, "its markup is too complex to parse"),
    (Failure::Parser, "the parser failed on it"),
    (Failure::InvalidUrl, "the URL is not valid"),
    (
        Failure::NoLocation,
        "it answers {} but names no web page to go to",
    ),
    (Failure::UnopenableFile, "the file cannot be opened: {}"),
];

/// Fills in the facts of pages that have only a note or the status `External`,
/// as version 1 files and programs written for the first release give them.
pub(crate) fn complete_pages(pages: &mut [Page], texts: &Strings) {
    for page in pages {
        if page.status == Status::External {
            page.external = true;
        }
        if page.reason.is_none() && !page.note.is_empty() {
            let note = texts.get(page.note.0);
            page.reason = Some(Cause::from_version_1(note).reason);
        }
    }
}

/// Gives a fact to each gap that has only a sentence.
pub(crate) fn complete_gaps(summary: &mut CrawlSummary) {
    let known: HashMap<String, Gap> = core::mem::take(&mut summary.gap_facts)
        .into_iter()
        .map(|gap| (gap.to_string(), gap))
        .collect();
    for sentence in &summary.gaps {
        let fact = match known.get(sentence) {
            Some(gap) => gap.clone(),
            None => read_gap(sentence).unwrap_or_else(|| Gap::Other {
                sentence: sentence.clone(),
            }),
        };
        summary.gap_facts.push(fact);
    }
}

impl Cause {
    /// The cause that a note in a version 1 graph or journal states. A note
    /// that is not recognised is kept whole, as the detail.
    pub fn from_version_1(note: &str) -> Self {
        let known = find_cause(SKIPS, note)
            .or_else(|| find_cause(TRAPS, note))
            .or_else(|| find_cause(FAILURES, note));
        match known {
            Some(cause) => cause,
            None if note.starts_with(TRAP_PREFIX) => Self::with_detail(Trap::Other, note),
            None => Self::with_detail(Reason::Other, note),
        }
    }
}

fn find_cause<R: Copy + Into<Reason>>(wordings: &[(R, &str)], note: &str) -> Option<Cause> {
    for &(reason, wording) in wordings {
        if wording == note && !wording.contains(DETAIL) {
            return Some(Cause::new(reason));
        }
        if let Some([detail]) = blanks(wording, note) {
            return Some(Cause::with_detail(reason, detail));
        }
    }
    None
}

fn read_gap(sentence: &str) -> Option<Gap> {
    if sentence == "the crawl was interrupted before its sitemaps were read" {
        return Some(Gap::InterruptedBeforeSitemaps);
    }
    read_missing_pages(sentence).or_else(|| read_gap_in_source(sentence))
}

fn read_missing_pages(sentence: &str) -> Option<Gap> {
    let sentence = sentence
        .strip_suffix("; if the pages are real, raise --trap-limit")
        .unwrap_or(sentence);
    if let Some([pages, note, example]) = blanks("{} not fetched ({}), such as {}", sentence) {
        return Some(Gap::NotFetched {
            cause: Cause::from_version_1(note),
            count: read_count(pages)?,
            example: example.into(),
        });
    }
    if let Some([pages, note, example]) = blanks("{} failed ({}), such as {}", sentence) {
        return Some(Gap::Failed {
            cause: Cause::from_version_1(note),
            count: read_count(pages)?,
            example: example.into(),
        });
    }
    let wording = "{} missing for other reasons; `export --as pages` lists them";
    let [pages] = blanks(wording, sentence)?;
    Some(Gap::MorePages {
        count: read_count(pages)?,
    })
}

fn read_gap_in_source(sentence: &str) -> Option<Gap> {
    let wording = "{} is an empty shell that JavaScript fills in, {}";
    if let Some([url, _remedy]) = blanks(wording, sentence) {
        return Some(Gap::ScriptShell { url: url.into() });
    }
    let wording = "{} has more than {} sitemaps; the rest are not read";
    if let Some([origin, limit]) = blanks(wording, sentence) {
        return Some(Gap::TooManySitemaps {
            origin: origin.into(),
            limit: read_count(limit)?,
        });
    }
    let wording = "the sitemap {} is not read in full: {}";
    if let Some([url, detail]) = blanks(wording, sentence) {
        return Some(Gap::UnreadSitemap {
            url: url.into(),
            detail: detail.into(),
        });
    }
    let wording = "{} unreadable or leading outside the folder, such as {}";
    if let Some([paths, example]) = blanks(wording, sentence) {
        return Some(Gap::UnreadablePaths {
            count: read_count(paths)?,
            example: example.into(),
        });
    }
    let wording = "{} is truncated or damaged after {} ({})";
    let [name, records, detail] = blanks(wording, sentence)?;
    Some(Gap::DamagedArchive {
        name: name.into(),
        records: read_count(records)?,
        detail: detail.into(),
    })
}

/// The number in `1,234 pages`.
fn read_count(phrase: &str) -> Option<usize> {
    let digits = phrase.split(' ').next()?;
    digits.replace(',', "").parse().ok()
}

/// What `sentence` has in the `N` blanks of `wording`, if the rest is the same.
fn blanks<'a, const N: usize>(wording: &str, sentence: &'a str) -> Option<[&'a str; N]> {
    let fixed: Vec<&str> = wording.split(DETAIL).collect();
    let [opening, between @ .., closing] = fixed.as_slice() else {
        return None;
    };
    let mut rest = sentence.strip_prefix(opening)?.strip_suffix(closing)?;
    let mut found = Vec::new();
    for separator in between {
        let (blank, after) = rest.split_once(separator)?;
        found.push(blank);
        rest = after;
    }
    found.push(rest);
    found.try_into().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn notes_give_their_reason_and_detail() {
        let cases = [
            ("past --max-depth", Cause::new(Skip::DepthLimit)),
            (
                "crawl trap: a calendar without end",
                Cause::new(Trap::Calendar),
            ),
            (
                "the body is larger than the limit of 32 MB",
                Cause::with_detail(Failure::TooLarge, 32),
            ),
            (
                "robots.txt cannot be had, so nothing is allowed: the server answered 503",
                Cause::with_detail(Skip::RobotsUnavailable, "the server answered 503"),
            ),
            (
                "crawl trap: mine",
                Cause::with_detail(Trap::Other, "crawl trap: mine"),
            ),
            ("gremlins", Cause::with_detail(Reason::Other, "gremlins")),
        ];
        for (note, cause) in cases {
            assert_eq!(Cause::from_version_1(note), cause);
            assert_eq!(cause.to_string(), note);
        }
    }

    #[test]
    fn gaps_give_their_facts() {
        let sentence = "1,204 pages failed (cannot connect: refused (os error 111)), \
                        such as http://a.test/";
        let expected = Gap::Failed {
            cause: Cause::with_detail(Failure::CannotConnect, "refused (os error 111)"),
            count: 1204,
            example: "http://a.test/".into(),
        };
        assert_eq!(read_gap(sentence), Some(expected));
        assert_eq!(read_gap("the dog ate it"), None);
    }

    #[test]
    fn a_gap_keeps_its_fact_beside_one_that_has_only_a_sentence() {
        // Version 1 had no such sentence, so this fact cannot be read back.
        let fact = Gap::Failed {
            cause: Cause::new(Failure::TruncatedXml),
            count: 1,
            example: "http://a.test/".into(),
        };
        let sentence = String::from("the dog ate it");
        let mut summary = CrawlSummary::default();
        summary.gaps.push(sentence.clone());
        summary.add_gap(fact.clone());

        complete_gaps(&mut summary);
        assert_eq!(summary.gap_facts(), [Gap::Other { sentence }, fact]);
    }

    #[test]
    fn every_kind_of_gap_is_read_without_loss() {
        let sentences = [
            "1 page not fetched (crawl trap: a calendar without end), such as http://a.test/1; \
             if the pages are real, raise --trap-limit",
            "3 pages missing for other reasons; `export --as pages` lists them",
            "http://a.test has more than 5000 sitemaps; the rest are not read",
            "the sitemap http://a.test/s.xml is not read in full: its XML ends early",
            "the crawl was interrupted before its sitemaps were read",
            "2 paths unreadable or leading outside the folder, such as a/b",
            "a (1).warc is truncated or damaged after 7 records (bad header (gzip))",
        ];
        for sentence in sentences {
            assert_eq!(read_gap(sentence).unwrap().to_string(), sentence);
        }

        // Its remedy has changed since.
        let shell = "http://a.test/ is an empty shell that JavaScript fills in, and Eigensite \
                     runs no scripts";
        let url = "http://a.test/".into();
        assert_eq!(read_gap(shell), Some(Gap::ScriptShell { url }));
    }
}
