//! Files that a later release might write, and files that are damaged.

use super::section::{self, Tag};
use super::values::Encoder;
use super::*;
use crate::records::{
    Cause, CrawlSummary, Failure, Fingerprint, Gap, Kind, LinkDetail, Reason, RecordsBuilder,
    Reference, ReferenceKind, Role, Soft404, Status, Trap,
};

const HEADER_BYTES: usize = 12;

fn site() -> Records {
    let mut builder = RecordsBuilder::new(Kind::Site);
    let home = builder.node("http://a.test/").unwrap();
    let trapped = builder.node("http://a.test/2099/").unwrap();
    let outside = builder.node("http://b.test/").unwrap();
    builder.page(home).start = true;
    builder.page(home).fingerprint = Fingerprint::new(u64::MAX - 1);
    builder.cause(trapped, &Cause::new(Trap::Calendar));
    builder.page(outside).external = true;
    builder.page(outside).status = Status::Http(404);

    let detail = LinkDetail {
        anchor: builder.text("Next year"),
        in_text: true,
        ..LinkDetail::default()
    };
    builder.link(home, trapped, 0.5, detail).unwrap();
    builder.link(home, outside, 1.0, detail).unwrap();

    builder.page(home).role = Some(Role::Listing);
    builder.page(home).language = builder.text("en");
    builder.page(trapped).copy_of = Some(home);
    builder.page(trapped).soft_404 = Some(Soft404::SaysSo);

    let mut asset = Reference::new(ReferenceKind::Asset, home, builder.text("/a.png"));
    asset.detail.in_template = true;
    asset.status = Status::Error;
    asset.reason = Some(Failure::PageForAsset.into());
    builder.reference(asset).unwrap();
    let block = builder.block("aSee \u{1}next year\u{3} or \u{1}below\u{3}.");
    builder.main_text(home, vec![block], &[Some(trapped), None]);

    let mut crawl = CrawlSummary::default();
    crawl.rules.links_only = true;
    crawl.add_gap(Gap::Failed {
        cause: Cause::with_detail(Failure::NoAnswer, "30s"),
        count: 2,
        example: "http://a.test/slow".into(),
    });
    builder.crawl(crawl);
    builder.finish()
}

/// A file taken apart, to be put together in another way.
struct Parts {
    header: Vec<u8>,
    sections: Vec<Vec<u8>>,
}

impl Parts {
    fn of(records: &Records) -> Self {
        let mut bytes = Vec::new();
        write_esg(records, &mut bytes).unwrap();
        let (header, mut rest) = bytes.split_at(HEADER_BYTES);
        let mut sections = Vec::new();
        while !rest.is_empty() {
            let body = u64::from_le_bytes(rest[4..12].try_into().unwrap()) as usize;
            let (section, after) = rest.split_at(12 + body + 4);
            sections.push(section.to_vec());
            rest = after;
        }
        Self {
            header: header.to_vec(),
            sections,
        }
    }

    fn place(&self, tag: Tag) -> usize {
        let is_wanted = |section: &Vec<u8>| section.starts_with(&tag);
        self.sections.iter().position(is_wanted).unwrap()
    }

    fn replace(&mut self, tag: Tag, fill: impl FnOnce(&mut Encoder) -> io::Result<()>) {
        let place = self.place(tag);
        self.sections[place] = framed(tag, fill);
    }

    fn bytes(&self) -> Vec<u8> {
        [self.header.clone(), self.sections.concat()].concat()
    }

    fn read(&self) -> Result<Records> {
        read(self.bytes().as_slice(), MainText::Kept)
    }

    #[track_caller]
    fn is_refused(&self, words: &str) {
        let message = self.read().unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

fn framed(tag: Tag, fill: impl FnOnce(&mut Encoder) -> io::Result<()>) -> Vec<u8> {
    section::framed(tag, fill).unwrap()
}

#[test]
fn every_fact_comes_back() {
    assert_eq!(Parts::of(&site()).read(), Ok(site()));
}

#[test]
fn main_text_comes_back_with_its_links_unless_it_is_left_out() {
    let file = Parts::of(&site()).bytes();
    let text = read(&file[..], MainText::Kept).unwrap().main_text(0);
    assert_eq!(text[0].text, "See next year or below.");
    let links = text[0].links.iter();
    let links: Vec<_> = links
        .map(|link| (link.range.clone(), link.target))
        .collect();
    assert_eq!(links, [(4..13, Some(1)), (17..22, None)]);

    let mut bare = site();
    bare.main_texts = Default::default();
    assert_eq!(read(&file[..], MainText::LeftOut).as_ref(), Ok(&bare));
    assert_eq!(
        read(&without_text(&file, None).unwrap()[..], MainText::Kept),
        Ok(bare)
    );
}

#[test]
fn an_unknown_optional_section_is_passed_over_wherever_it_stands() {
    for place in 0..Parts::of(&site()).sections.len() {
        let mut parts = Parts::of(&site());
        let unknown = framed(*b"zzzz", |out| out.string("a fact of the future"));
        parts.sections.insert(place, unknown);
        assert_eq!(parts.read(), Ok(site()));
    }
}

#[test]
fn an_unknown_section_that_is_needed_is_refused_by_name() {
    let mut parts = Parts::of(&site());
    parts.sections.insert(3, framed(*b"ZZZZ", |_| Ok(())));
    parts.is_refused("its section \"ZZZZ\", which this Eigensite does not know; upgrade");
}

#[test]
fn unknown_reasons_gaps_and_fields_keep_their_sentences() {
    let mut parts = Parts::of(&site());
    parts.replace(*b"reas", |out| {
        out.count(1)?;
        out.string("moon-phase")?;
        out.optional(None)?;
        out.optional(Some(0))?;
        out.optional(None)
    });
    parts.replace(*b"CRWL", |out| {
        out.string(
            r#"{"source": "a", "time": 7, "notes": [], "mood": "good",
                "gaps": [{"sentence": "the moon was full", "fact": {"kind": "moon"}}]}"#,
        )
    });

    let records = parts.read().unwrap();
    assert_eq!(records.page(1).reason, Some(Reason::Other));
    assert_eq!(
        records.text(records.page(1).note),
        "crawl trap: a calendar without end"
    );
    let crawl = records.crawl().unwrap();
    let sentence = String::from("the moon was full");
    assert_eq!(crawl.gaps, [sentence.as_str()]);
    assert_eq!(crawl.gap_facts(), [Gap::Other { sentence }]);
}

#[test]
fn missing_repeated_and_trailing_sections_are_damage() {
    let mut parts = Parts::of(&site());
    parts.sections.remove(parts.place(*b"DETL"));
    parts.is_refused("a section is missing");

    let mut parts = Parts::of(&site());
    let names = parts.sections[parts.place(*b"NAME")].clone();
    parts.sections.insert(parts.place(*b"DONE"), names);
    parts.is_refused("repeated or out of order");

    let mut parts = Parts::of(&site());
    parts.sections.push(parts.bytes());
    parts.is_refused("something follows its end");
}

#[test]
fn any_cut_or_changed_byte_is_noticed() {
    let mut parts = Parts::of(&site());
    parts
        .sections
        .insert(1, framed(*b"zzzz", |out| out.count(9)));
    let bytes = parts.bytes();
    for place in HEADER_BYTES..bytes.len() {
        let mut changed = bytes.clone();
        changed[place] ^= 0x20;
        for broken in [&bytes[..place], &changed] {
            let message = read(broken, MainText::Kept).unwrap_err().to_string();
            assert!(message.contains("is damaged"), "byte {place}: {message}");
        }
    }
}

#[test]
fn other_versions_are_refused_by_number() {
    for (version, words) in [
        (0, "format version 0, older"),
        (3, "format version 3, newer"),
    ] {
        let mut parts = Parts::of(&site());
        parts.header[MAGIC.len()] = version;
        parts.is_refused(words);
    }
}
