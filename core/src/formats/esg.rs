//! The `.esg` graph file, as `docs/graph-file.md` specifies it.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};

use flate2::Compression;
use flate2::bufread::GzDecoder;
use flate2::write::GzEncoder;

use crate::prelude::*;
use crate::records::builder::{MAX_ITEMS, check_weight};
use crate::records::strings::Strings;
use crate::records::version_1;
use crate::records::{CrawlSummary, Kind, LinkDetail, Page, Position, Records, Status, Text};

pub(super) const MAGIC: &[u8] = b"\x89ESG\r\n\x1a\n";
const VERSION: u32 = 1;
const MAX_STRING: u64 = 1 << 26;
const NO_HTTP_STATUS: [Status; 5] = [
    Status::Unknown,
    Status::Blocked,
    Status::External,
    Status::NotFetched,
    Status::Error,
];

/// Writes records as an `.esg` file.
pub fn write_esg(records: &Records, mut output: impl Write) -> io::Result<()> {
    output.write_all(MAGIC)?;
    output.write_all(&VERSION.to_le_bytes())?;
    let mut out = Encoder(BufWriter::with_capacity(
        1 << 16,
        GzEncoder::new(output, Compression::new(3)),
    ));
    out.number(records.kind as u64)?;
    out.list(records.crawl.iter(), Encoder::crawl)?;
    out.strings(&records.names)?;
    out.strings(&records.texts)?;
    out.list(records.pages.iter(), Encoder::page)?;
    out.number(records.ends.len() as u64)?;
    for end in 0..2 {
        out.steps(records.ends.iter().map(|ends| ends[end]))?;
    }
    out.list(records.weights.iter(), |out, weight| {
        out.0.write_all(&weight.to_le_bytes())
    })?;
    out.list(records.details.iter(), |out, link| {
        out.number((link.position as u64) << 1 | u64::from(link.nofollow))
    })?;
    out.steps(records.details.iter().map(|link| link.anchor.0))?;
    out.steps(records.details.iter().map(|link| link.rel.0))?;
    out.0.into_inner()?.finish()?.flush()
}

struct Encoder<W: Write>(BufWriter<W>);

impl<W: Write> Encoder<W> {
    fn number(&mut self, mut value: u64) -> io::Result<()> {
        while value >= 0x80 {
            self.0.write_all(&[value as u8 | 0x80])?;
            value >>= 7;
        }
        self.0.write_all(&[value as u8])
    }

    fn list<T>(
        &mut self,
        mut items: impl ExactSizeIterator<Item = T>,
        write: impl Fn(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        self.number(items.len() as u64)?;
        items.try_for_each(|item| write(self, item))
    }

    /// Ids as differences, which repeat from page to page and so compress well.
    fn steps(&mut self, mut ids: impl Iterator<Item = u32>) -> io::Result<()> {
        let mut previous = 0;
        ids.try_for_each(|id| {
            let step = i64::from(id) - core::mem::replace(&mut previous, i64::from(id));
            self.number((step << 1 ^ step >> 63) as u64)
        })
    }

    fn string(&mut self, text: &str) -> io::Result<()> {
        self.number(text.len() as u64)?;
        self.0.write_all(text.as_bytes())
    }

    fn strings(&mut self, strings: &Strings) -> io::Result<()> {
        self.list(0..strings.len() as u32, |out, index| {
            out.string(strings.get(index))
        })
    }

    fn crawl(&mut self, crawl: &CrawlSummary) -> io::Result<()> {
        self.string(&crawl.source)?;
        self.number(crawl.time)?;
        self.list(crawl.gaps.iter(), |out, gap| out.string(gap))?;
        self.list(crawl.notes.iter(), |out, note| out.string(note))
    }

    fn page(&mut self, page: &Page) -> io::Result<()> {
        self.number(match page.status {
            Status::Http(code) => u64::from(code) + 16,
            other => NO_HTTP_STATUS
                .iter()
                .position(|&status| status == other)
                .unwrap_or(0) as u64,
        })?;
        let flags = [page.noindex, page.nofollow, page.in_sitemap, page.start];
        self.number(
            flags
                .iter()
                .rev()
                .fold(0, |bits, &flag| bits << 1 | u64::from(flag)),
        )?;
        for optional in [page.depth, page.redirect, page.canonical] {
            self.number(optional.map_or(0, |value| u64::from(value) + 1))?;
        }
        let texts = [
            page.title,
            page.media_type,
            page.note,
            page.id,
            page.url,
            page.foreign_canonical,
        ];
        texts.iter().try_for_each(|text| self.number(text.0.into()))
    }
}

pub(super) fn read(mut input: impl BufRead) -> Result<Records> {
    let damaged = |cause: io::Error| {
        let cause = if cause.kind() == io::ErrorKind::UnexpectedEof {
            "it ends early".into()
        } else {
            cause.to_string()
        };
        Error::input(format!(
            "this graph file is damaged ({cause}); copy it again, or repeat the crawl"
        ))
    };
    let mut head = [0; 12];
    input.read_exact(&mut head).map_err(damaged)?;
    match u32::from_le_bytes([head[8], head[9], head[10], head[11]]) {
        _ if !head.starts_with(MAGIC) => Err(Error::input("this is not an .esg graph file")),
        VERSION => Decoder(BufReader::with_capacity(1 << 16, GzDecoder::new(input)))
            .records()
            .map_err(damaged),
        0 => Err(damaged(invalid())),
        version => Err(Error::input(format!(
            "this graph file has format version {version}, newer than this Eigensite reads ({VERSION}); upgrade Eigensite"
        ))),
    }
}

fn invalid() -> io::Error {
    io::Error::other("a value is out of range")
}

struct Decoder<R>(BufReader<R>);

impl<R: Read> Decoder<R> {
    fn records(&mut self) -> io::Result<Records> {
        let mut records = Records::empty(Kind::ALL[self.below(Kind::ALL.len())? as usize]);
        records.crawl = self.column(1, Self::crawl)?.pop();
        records.names = self.strings()?;
        records.texts = self.strings()?;
        let (nodes, texts) = (records.names.len(), records.texts.len());
        if records.texts.iter().next() != Some("") {
            return Err(invalid());
        }
        records.pages = self.column(nodes, |input| input.page(nodes, texts))?;
        version_1::complete_pages(&mut records.pages, &records.texts);
        if let Some(crawl) = &mut records.crawl {
            version_1::complete_gaps(crawl);
        }
        let links = self.below(MAX_ITEMS)? as usize;
        // Counts are never trusted with an allocation: columns grow as their bytes arrive.
        self.steps(links, nodes, |_, source| records.ends.push([source, 0]))?;
        self.steps(links, nodes, |link, target| records.ends[link][1] = target)?;
        records.weights = self.column(links, Self::weight)?;
        records.weight_fault = records
            .weights
            .iter()
            .find_map(|&weight| check_weight(weight).err());
        records.details = self.column(links, |input| {
            let bits = input.below(Position::ALL.len() << 1)? as usize;
            Ok(LinkDetail {
                position: Position::ALL[bits >> 1],
                nofollow: bits & 1 == 1,
                ..LinkDetail::default()
            })
        })?;
        let details = &mut records.details;
        self.steps(details.len(), texts, |link, anchor| {
            details[link].anchor = Text(anchor)
        })?;
        self.steps(details.len(), texts, |link, rel| {
            details[link].rel = Text(rel)
        })?;
        // Reading to the end is what checks the checksum.
        if self.0.fill_buf()?.is_empty() {
            Ok(records)
        } else {
            Err(invalid())
        }
    }

    fn number(&mut self) -> io::Result<u64> {
        let mut value = 0;
        for shift in (0..64).step_by(7) {
            let mut byte = [0];
            self.0.read_exact(&mut byte)?;
            value |= u64::from(byte[0] & 0x7f) << shift;
            if byte[0] < 0x80 {
                return Ok(value);
            }
        }
        Err(invalid())
    }

    fn below(&mut self, limit: usize) -> io::Result<u32> {
        Some(self.number()?)
            .filter(|&value| value < limit as u64)
            .map(|value| value as u32)
            .ok_or_else(invalid)
    }

    fn weight(&mut self) -> io::Result<f64> {
        let mut bytes = [0; 8];
        self.0.read_exact(&mut bytes)?;
        Some(f64::from_le_bytes(bytes))
            .filter(|weight| weight.is_finite())
            .ok_or_else(invalid)
    }

    /// A list that is either empty or `full` long.
    fn column<T>(
        &mut self,
        full: usize,
        read: impl Fn(&mut Self) -> io::Result<T>,
    ) -> io::Result<Vec<T>> {
        let count = Some(self.number()?)
            .filter(|&count| count == 0 || count == full as u64)
            .ok_or_else(invalid)?;
        (0..count).map(|_| read(self)).collect()
    }

    fn steps(
        &mut self,
        count: usize,
        limit: usize,
        mut take: impl FnMut(usize, u32),
    ) -> io::Result<()> {
        let mut id = 0u64;
        for index in 0..count {
            let coded = self.number()?;
            id = id.wrapping_add(coded >> 1 ^ (coded & 1).wrapping_neg());
            if id >= limit as u64 {
                return Err(invalid());
            }
            take(index, id as u32);
        }
        Ok(())
    }

    fn string(&mut self) -> io::Result<String> {
        let length = Some(self.number()?)
            .filter(|&length| length <= MAX_STRING)
            .ok_or_else(invalid)?;
        let mut text = String::new();
        if self.0.by_ref().take(length).read_to_string(&mut text)? as u64 != length {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        Ok(text)
    }

    fn strings(&mut self) -> io::Result<Strings> {
        let mut strings = Strings::default();
        for _ in 0..self.below(MAX_ITEMS)? {
            strings.push(&self.string()?);
        }
        Ok(strings)
    }

    fn crawl(&mut self) -> io::Result<CrawlSummary> {
        let (source, time) = (self.string()?, self.number()?);
        let mut lines = || io::Result::Ok(self.strings()?.iter().map(String::from).collect());
        Ok(CrawlSummary {
            source,
            time,
            gaps: lines()?,
            notes: lines()?,
            ..CrawlSummary::default()
        })
    }

    fn page(&mut self, nodes: usize, texts: usize) -> io::Result<Page> {
        let status = match self.below(16 + (1 << 16))? {
            code @ 16.. => Status::Http((code - 16) as u16),
            code => *NO_HTTP_STATUS.get(code as usize).ok_or_else(invalid)?,
        };
        let flags = self.below(16)?;
        let [noindex, nofollow, in_sitemap, start] = [1, 2, 4, 8].map(|bit| flags & bit != 0);
        let mut optional = |limit: usize| io::Result::Ok(self.below(limit + 1)?.checked_sub(1));
        let (depth, redirect, canonical) = (optional(nodes)?, optional(nodes)?, optional(nodes)?);
        let mut text = || self.below(texts).map(Text);
        Ok(Page {
            status,
            depth,
            title: text()?,
            media_type: text()?,
            note: text()?,
            id: text()?,
            url: text()?,
            foreign_canonical: text()?,
            redirect,
            canonical,
            noindex,
            nofollow,
            in_sitemap,
            start,
            ..Page::default()
        })
    }
}
