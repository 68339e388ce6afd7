//! The sections that hold what pages say, and what was derived from that.

use std::io;

use super::columns::{read_status, write_status};
use super::values::{Decoder, Encoder};
use crate::node::NO_NODE;
use crate::prelude::*;
use crate::records::main_text::PageText;
use crate::records::{LinkDetail, Reason, Records, Reference, ReferenceKind, Text};

const IN_TEXT: u64 = 1;
const IN_TEMPLATE: u64 = 2;

/// Writes a value by its place among its kind, from 1.
fn write_choice<C: Choice + PartialEq>(out: &mut Encoder, value: Option<C>) -> io::Result<()> {
    let place = C::ALL.iter().position(|&other| Some(other) == value);
    out.optional(place.map(|place| place as u32))
}

/// A value that a later release has added counts as none.
fn read_choice<C: Choice>(input: &mut Decoder) -> io::Result<Option<C>> {
    let place = input.count()?.checked_sub(1);
    Ok(place.and_then(|place| C::ALL.get(place)).copied())
}

pub(super) fn write_roles(out: &mut Encoder, records: &Records) -> io::Result<()> {
    for page in &records.pages {
        write_choice(out, page.role)?;
        write_choice(out, page.soft_404)?;
        out.optional(page.copy_of)?;
        out.number(page.language.0.into())?;
    }
    Ok(())
}

pub(super) fn read_roles(input: &mut Decoder, records: &mut Records) -> io::Result<()> {
    for page in &mut records.pages {
        page.role = read_choice(input)?;
        page.soft_404 = read_choice(input)?;
        page.copy_of = input.optional_below(records.names.len())?;
        page.language = Text(input.below(records.texts.len())?);
    }
    Ok(())
}

pub(super) fn write_script_only(out: &mut Encoder, records: &Records) -> io::Result<()> {
    for page in &records.pages {
        out.number(u64::from(page.needs_scripts))?;
    }
    Ok(())
}

pub(super) fn read_script_only(input: &mut Decoder, records: &mut Records) -> io::Result<()> {
    for page in &mut records.pages {
        page.needs_scripts = input.number()? != 0;
    }
    Ok(())
}

fn write_place(out: &mut Encoder, detail: &LinkDetail) -> io::Result<()> {
    out.number(IN_TEXT * u64::from(detail.in_text) + IN_TEMPLATE * u64::from(detail.in_template))
}

fn read_place(input: &mut Decoder, detail: &mut LinkDetail) -> io::Result<()> {
    let flags = input.number()?;
    detail.in_text = flags & IN_TEXT != 0;
    detail.in_template = flags & IN_TEMPLATE != 0;
    Ok(())
}

pub(super) fn write_places(out: &mut Encoder, records: &Records) -> io::Result<()> {
    for detail in &records.details {
        write_place(out, detail)?;
    }
    Ok(())
}

pub(super) fn read_places(input: &mut Decoder, records: &mut Records) -> io::Result<()> {
    for detail in &mut records.details {
        read_place(input, detail)?;
    }
    Ok(())
}

pub(super) fn write_references(out: &mut Encoder, records: &Records) -> io::Result<()> {
    out.count(records.references.len())?;
    out.steps(records.references.iter().map(|reference| reference.source))?;
    for reference in &records.references {
        write_choice(out, Some(reference.kind))?;
        out.optional(reference.target)?;
        write_choice(out, Some(reference.detail.position))?;
        write_place(out, &reference.detail)?;
        write_status(out, reference.status)?;
        out.string(reference.reason.map_or("", Reason::name))?;
        for Text(id) in [reference.value, reference.detail.anchor, reference.note] {
            out.number(id.into())?;
        }
    }
    Ok(())
}

pub(super) fn read_references(input: &mut Decoder, records: &mut Records) -> io::Result<()> {
    let nodes = records.names.len();
    let texts = records.texts.len();
    let count = input.count()?;
    for source in input.steps_below(count, nodes)? {
        let kind = read_choice(input)?;
        let mut reference = Reference::new(ReferenceKind::Asset, source, Text::default());
        reference.target = input.optional_below(nodes)?;
        reference.detail.position = read_choice(input)?.unwrap_or_default();
        read_place(input, &mut reference.detail)?;
        reference.status = read_status(input)?;
        let reason = input.string()?;
        if !reason.is_empty() {
            reference.reason = Some(Reason::named(&reason).unwrap_or(Reason::Other));
        }
        reference.value = Text(input.below(texts)?);
        reference.detail.anchor = Text(input.below(texts)?);
        reference.note = Text(input.below(texts)?);

        if let Some(kind) = kind {
            records.references.push(Reference { kind, ..reference });
        }
    }
    Ok(())
}

pub(super) fn write_blocks(out: &mut Encoder, records: &Records) -> io::Result<()> {
    out.strings(&records.main_texts.blocks)
}

pub(super) fn read_blocks(input: &mut Decoder, records: &mut Records) -> io::Result<()> {
    records.main_texts.blocks = input.strings()?;
    Ok(())
}

pub(super) fn write_page_texts(out: &mut Encoder, records: &Records) -> io::Result<()> {
    out.count(records.main_texts.pages.len())?;
    for page in &records.main_texts.pages {
        out.count(page.blocks.len())?;
        out.steps(page.blocks.iter().copied())?;
        out.count(page.targets.len())?;
        for &target in &page.targets {
            out.optional((target != NO_NODE).then_some(target))?;
        }
    }
    Ok(())
}

pub(super) fn read_page_texts(input: &mut Decoder, records: &mut Records) -> io::Result<()> {
    let nodes = records.names.len();
    let texts = &mut records.main_texts;
    for _ in 0..input.below(nodes + 1)? {
        let count = input.count()?;
        let blocks = input.steps_below(count, texts.blocks.len())?;
        let mut targets = Vec::new();
        for _ in 0..input.count()? {
            targets.push(input.optional_below(nodes)?.unwrap_or(NO_NODE));
        }
        texts.pages.push(PageText { blocks, targets });
    }
    Ok(())
}
