//! Version 2: a run of tagged sections.
//!
//! A new fact needs no new version. It gets a line in [`SECTIONS`], with a
//! lower-case tag if earlier readers do no harm by passing over it.

use alloc::boxed::Box;
use std::io::{self, BufRead, Write};

use super::section::{self, BLOCKS, Section, Tag};
use super::values::{Decoder, Encoder};
use super::{candidates, columns, content};
use crate::parallel;
use crate::prelude::*;
use crate::records::candidate::KeptCandidates;
use crate::records::strings::{StringIndex, Strings};
use crate::records::{CrawlRules, CrawlSummary, Fingerprint, Gap, Kind, Reason, Records};

/// One kind of section, and the part of the records that it holds.
struct SectionKind {
    tag: Tag,
    write: fn(&mut Encoder, &Records) -> io::Result<()>,
    read: fn(&mut Decoder, &mut Records) -> io::Result<()>,
}

/// The sections in the order of the file. Each may refer to those before it.
#[rustfmt::skip]
const SECTIONS: &[SectionKind] = &[
    SectionKind { tag: *b"KIND", write: columns::write_kind, read: columns::read_kind },
    SectionKind { tag: *b"CRWL", write: write_crawl, read: read_crawl },
    SectionKind { tag: *b"NAME", write: columns::write_names, read: columns::read_names },
    SectionKind { tag: *b"STRS", write: columns::write_texts, read: columns::read_texts },
    SectionKind { tag: *b"PAGE", write: columns::write_pages, read: columns::read_pages },
    SectionKind { tag: *b"reas", write: write_reasons, read: read_reasons },
    SectionKind { tag: *b"fing", write: write_fingerprints, read: read_fingerprints },
    SectionKind { tag: *b"LINK", write: columns::write_links, read: columns::read_links },
    SectionKind { tag: *b"WGHT", write: columns::write_weights, read: columns::read_weights },
    SectionKind { tag: *b"DETL", write: columns::write_details, read: columns::read_details },
    SectionKind { tag: *b"role", write: content::write_roles, read: content::read_roles },
    SectionKind { tag: *b"plac", write: content::write_places, read: content::read_places },
    SectionKind { tag: *b"scri", write: content::write_script_only, read: content::read_script_only },
    SectionKind { tag: *b"refs", write: content::write_references, read: content::read_references },
    SectionKind { tag: BLOCKS, write: content::write_blocks, read: content::read_blocks },
    SectionKind { tag: PAGE_TEXTS, write: content::write_page_texts, read: content::read_page_texts },
    SectionKind { tag: CANDIDATES, write: write_candidates, read: candidates::read },
];

const PAGE_TEXTS: Tag = *b"text";
const CANDIDATES: Tag = *b"cand";

/// Whether the pages' main text is read or written with the rest.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum MainText {
    Kept,
    LeftOut,
}

impl MainText {
    fn wants(self, tag: &[u8]) -> bool {
        self == Self::Kept || (tag != BLOCKS && tag != PAGE_TEXTS)
    }
}

/// An empty last section, by which a file that was cut short is known.
const END: Tag = *b"DONE";

/// What came of reading a file that is not damaged.
pub(super) enum Outcome {
    Read(Box<Records>),
    /// It has this section, which is unknown and not optional.
    Needs(Tag),
}

/// Writes what follows the version number.
pub(super) fn write(records: &Records, text: MainText, output: &mut dyn Write) -> io::Result<()> {
    // The text takes longest, and so is begun first.
    let kinds = SECTIONS.iter().rev().filter(|kind| text.wants(&kind.tag));
    let frame = |kind: &SectionKind| section::framed(kind.tag, |out| (kind.write)(out, records));
    for frame in parallel::map(kinds.collect(), frame).into_iter().rev() {
        output.write_all(&frame?)?;
    }
    output.write_all(&section::framed(END, |_| Ok(()))?)
}

fn write_candidates(out: &mut Encoder, records: &Records) -> io::Result<()> {
    candidates::write(out, records.candidates.as_ref())
}

/// What follows the version number, with `kept` in place of the main text.
pub(super) fn without_text(
    mut sections: &[u8],
    kept: Option<&KeptCandidates>,
) -> io::Result<Vec<u8>> {
    let mut rewritten = Vec::new();
    while let Some((frame, rest)) = section::split_first(sections) {
        let tag = &frame[..size_of::<Tag>()];
        if tag == CANDIDATES && kept.is_some() {
            rewritten.extend(section::framed(CANDIDATES, |out| {
                candidates::write(out, kept)
            })?);
        } else if MainText::LeftOut.wants(tag) {
            rewritten.extend_from_slice(frame);
        }
        sections = rest;
    }
    Ok(rewritten)
}

/// Reads what follows the version number.
pub(super) fn read(input: &mut dyn BufRead, text: MainText) -> io::Result<Outcome> {
    let mut records = Records::empty(Kind::Plain);
    // The sections before this place in the list have had their turn.
    let mut next = 0;
    loop {
        let section = Section::open(input)?;
        let tag = section.tag;
        if let Some(place) = SECTIONS.iter().position(|kind| kind.tag == tag)
            && text.wants(&tag)
        {
            check_order(next, place)?;
            section.read(|input| (SECTIONS[place].read)(input, &mut records))?;
            next = place + 1;
            continue;
        }

        section.skip()?;
        if tag == END {
            break;
        }
        if !section::is_optional(tag) {
            return Ok(Outcome::Needs(tag));
        }
    }

    check_order(next, SECTIONS.len())?;
    if !input.fill_buf()?.is_empty() {
        return Err(io::Error::other("something follows its end"));
    }
    Ok(Outcome::Read(Box::new(records)))
}

/// Fails unless the section at `place` may come when the one at `next` is due.
fn check_order(next: usize, place: usize) -> io::Result<()> {
    let Some(left_out) = SECTIONS.get(next..place) else {
        return Err(io::Error::other("a section is repeated or out of order"));
    };
    if left_out.iter().any(|kind| !section::is_optional(kind.tag)) {
        return Err(io::Error::other("a section is missing or out of order"));
    }
    Ok(())
}

/// How the crawl ended, stored as JSON so that it can gain fields.
#[derive(Serialize, Deserialize)]
struct StoredCrawl {
    source: String,
    time: u64,
    gaps: Vec<StoredGap>,
    notes: Vec<String>,
    #[serde(default)]
    rules: CrawlRules,
}

/// A gap keeps its sentence, for readers that do not know its kind.
#[derive(Serialize, Deserialize)]
struct StoredGap {
    sentence: String,
    fact: serde_json::Value,
}

fn write_crawl(out: &mut Encoder, records: &Records) -> io::Result<()> {
    let Some(crawl) = &records.crawl else {
        return out.string("null");
    };
    let mut gaps = Vec::new();
    for (sentence, fact) in crawl.gaps.iter().zip(&crawl.gap_facts) {
        gaps.push(StoredGap {
            sentence: sentence.clone(),
            fact: serde_json::to_value(fact)?,
        });
    }
    let stored = StoredCrawl {
        source: crawl.source.clone(),
        time: crawl.time,
        gaps,
        notes: crawl.notes.clone(),
        rules: crawl.rules,
    };
    out.string(&serde_json::to_string(&stored)?)
}

fn read_crawl(input: &mut Decoder, records: &mut Records) -> io::Result<()> {
    let stored: Option<StoredCrawl> = serde_json::from_str(&input.string()?)?;
    let Some(stored) = stored else {
        return Ok(());
    };
    let mut crawl = CrawlSummary {
        source: stored.source,
        time: stored.time,
        notes: stored.notes,
        rules: stored.rules,
        ..CrawlSummary::default()
    };
    for StoredGap { sentence, fact } in stored.gaps {
        let fact = serde_json::from_value(fact).unwrap_or_else(|_| Gap::Other {
            sentence: sentence.clone(),
        });
        crawl.gap_facts.push(fact);
        crawl.gaps.push(sentence);
    }
    records.crawl = Some(crawl);
    Ok(())
}

/// Writes the names of the reasons that occur, then each page's place in them.
fn write_reasons(out: &mut Encoder, records: &Records) -> io::Result<()> {
    let mut names = Strings::default();
    let mut index = StringIndex::default();
    let mut places = Vec::new();
    for page in &records.pages {
        places.push(
            page.reason
                .map(|reason| index.intern(&mut names, reason.name())),
        );
    }

    out.strings(&names)?;
    for place in places {
        out.optional(place)?;
    }
    Ok(())
}

fn read_reasons(input: &mut Decoder, records: &mut Records) -> io::Result<()> {
    let names = input.strings()?;
    let reasons: Vec<Reason> = names
        .iter()
        .map(|name| Reason::named(name).unwrap_or(Reason::Other))
        .collect();
    for page in &mut records.pages {
        let place = input.optional_below(reasons.len())?;
        page.reason = place.map(|place| reasons[place as usize]);
    }
    Ok(())
}

fn write_fingerprints(out: &mut Encoder, records: &Records) -> io::Result<()> {
    for page in &records.pages {
        out.number(page.fingerprint.map_or(0, Fingerprint::bits))?;
    }
    Ok(())
}

fn read_fingerprints(input: &mut Decoder, records: &mut Records) -> io::Result<()> {
    for page in &mut records.pages {
        page.fingerprint = Fingerprint::new(input.number()?);
    }
    Ok(())
}
