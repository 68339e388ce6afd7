//! The columns of the records, which both versions of the file spell alike.
//!
//! Each reader checks its ids against the columns that were read before it, so
//! that no file can make the records point past their own ends.

use std::io;

use super::values::{Decoder, Encoder, out_of_range};
use crate::prelude::*;
use crate::records::builder::check_weight;
use crate::records::{Kind, LinkDetail, Page, Position, Records, Status, Text};

/// A status without an HTTP code is stored as its place here.
const OTHER_STATUSES: [Status; 5] = [
    Status::Unknown,
    Status::Blocked,
    Status::External,
    Status::NotFetched,
    Status::Error,
];

/// An HTTP status is stored as its code plus this.
const FIRST_HTTP_STATUS: u32 = 16;

const NOINDEX: u32 = 1;
const NOFOLLOW: u32 = 2;
const IN_SITEMAP: u32 = 4;
const START: u32 = 8;
const EXTERNAL: u32 = 16;
const ALL_FLAGS: u32 = NOINDEX | NOFOLLOW | IN_SITEMAP | START | EXTERNAL;

pub(super) fn write_kind(out: &mut Encoder, records: &Records) -> io::Result<()> {
    out.number(records.kind as u64)
}

pub(super) fn read_kind(input: &mut Decoder, records: &mut Records) -> io::Result<()> {
    records.kind = Kind::ALL[input.below(Kind::ALL.len())? as usize];
    Ok(())
}

pub(super) fn write_names(out: &mut Encoder, records: &Records) -> io::Result<()> {
    out.strings(&records.names)
}

pub(super) fn read_names(input: &mut Decoder, records: &mut Records) -> io::Result<()> {
    records.names = input.strings()?;
    Ok(())
}

pub(super) fn write_texts(out: &mut Encoder, records: &Records) -> io::Result<()> {
    out.strings(&records.texts)
}

pub(super) fn read_texts(input: &mut Decoder, records: &mut Records) -> io::Result<()> {
    records.texts = input.strings()?;
    if records.texts.iter().next() != Some("") {
        return Err(out_of_range());
    }
    Ok(())
}

pub(super) fn write_pages(out: &mut Encoder, records: &Records) -> io::Result<()> {
    out.count(records.pages.len())?;
    for page in &records.pages {
        write_status(out, page.status)?;
        out.number(flags_of(page).into())?;
        for id in [page.depth, page.redirect, page.canonical] {
            out.optional(id)?;
        }
        let texts = [
            page.title,
            page.media_type,
            page.note,
            page.id,
            page.url,
            page.foreign_canonical,
        ];
        for Text(id) in texts {
            out.number(id.into())?;
        }
    }
    Ok(())
}

pub(super) fn read_pages(input: &mut Decoder, records: &mut Records) -> io::Result<()> {
    let nodes = records.names.len();
    let texts = records.texts.len();
    for _ in 0..input.count_of_column(nodes)? {
        let status = read_status(input)?;
        let flags = input.below(ALL_FLAGS as usize + 1)?;
        // The fields are read in the order in which they stand here.
        records.pages.push(Page {
            status,
            depth: input.optional_below(nodes)?,
            redirect: input.optional_below(nodes)?,
            canonical: input.optional_below(nodes)?,
            title: Text(input.below(texts)?),
            media_type: Text(input.below(texts)?),
            note: Text(input.below(texts)?),
            id: Text(input.below(texts)?),
            url: Text(input.below(texts)?),
            foreign_canonical: Text(input.below(texts)?),
            noindex: flags & NOINDEX != 0,
            nofollow: flags & NOFOLLOW != 0,
            in_sitemap: flags & IN_SITEMAP != 0,
            start: flags & START != 0,
            external: flags & EXTERNAL != 0,
            ..Page::default()
        });
    }
    Ok(())
}

fn flags_of(page: &Page) -> u32 {
    let mut flags = 0;
    for (is_set, flag) in [
        (page.noindex, NOINDEX),
        (page.nofollow, NOFOLLOW),
        (page.in_sitemap, IN_SITEMAP),
        (page.start, START),
        (page.external, EXTERNAL),
    ] {
        if is_set {
            flags |= flag;
        }
    }
    flags
}

pub(super) fn write_status(out: &mut Encoder, status: Status) -> io::Result<()> {
    if let Status::Http(code) = status {
        return out.number(u64::from(FIRST_HTTP_STATUS) + u64::from(code));
    }
    let place = OTHER_STATUSES.iter().position(|&other| other == status);
    out.count(place.ok_or_else(out_of_range)?)
}

pub(super) fn read_status(input: &mut Decoder) -> io::Result<Status> {
    let stored = input.below(FIRST_HTTP_STATUS as usize + usize::from(u16::MAX) + 1)?;
    if let Some(code) = stored.checked_sub(FIRST_HTTP_STATUS) {
        return Ok(Status::Http(code as u16));
    }
    let status = OTHER_STATUSES.get(stored as usize);
    status.copied().ok_or_else(out_of_range)
}

pub(super) fn write_links(out: &mut Encoder, records: &Records) -> io::Result<()> {
    out.count(records.ends.len())?;
    out.steps(records.ends.iter().map(|&[source, _]| source))?;
    out.steps(records.ends.iter().map(|&[_, target]| target))
}

pub(super) fn read_links(input: &mut Decoder, records: &mut Records) -> io::Result<()> {
    let nodes = records.names.len();
    let mut source = 0;
    for _ in 0..input.count()? {
        source = input.step_below(source, nodes)?;
        records.ends.push([source, 0]);
    }
    let mut previous = 0;
    for [_, target] in &mut records.ends {
        *target = input.step_below(previous, nodes)?;
        previous = *target;
    }
    Ok(())
}

pub(super) fn write_weights(out: &mut Encoder, records: &Records) -> io::Result<()> {
    out.count(records.weights.len())?;
    for &weight in &records.weights {
        out.float(weight)?;
    }
    Ok(())
}

pub(super) fn read_weights(input: &mut Decoder, records: &mut Records) -> io::Result<()> {
    for _ in 0..input.count_of_column(records.ends.len())? {
        let weight = input.finite_float()?;
        if let Err(fault) = check_weight(weight) {
            records.weight_fault.get_or_insert(fault);
        }
        records.weights.push(weight);
    }
    Ok(())
}

pub(super) fn write_details(out: &mut Encoder, records: &Records) -> io::Result<()> {
    out.count(records.details.len())?;
    for detail in &records.details {
        out.number(2 * detail.position as u64 + u64::from(detail.nofollow))?;
    }
    out.steps(records.details.iter().map(|detail| detail.anchor.0))?;
    out.steps(records.details.iter().map(|detail| detail.rel.0))
}

pub(super) fn read_details(input: &mut Decoder, records: &mut Records) -> io::Result<()> {
    for _ in 0..input.count_of_column(records.ends.len())? {
        let stored = input.below(2 * Position::ALL.len())? as usize;
        records.details.push(LinkDetail {
            position: Position::ALL[stored / 2],
            nofollow: stored % 2 == 1,
            ..LinkDetail::default()
        });
    }

    let texts = records.texts.len();
    let mut anchor = 0;
    for detail in &mut records.details {
        anchor = input.step_below(anchor, texts)?;
        detail.anchor = Text(anchor);
    }
    let mut rel = 0;
    for detail in &mut records.details {
        rel = input.step_below(rel, texts)?;
        detail.rel = Text(rel);
    }
    Ok(())
}
