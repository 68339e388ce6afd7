//! The section in which a report keeps its link plan's candidates.

use std::io;

use super::values::{Decoder, Encoder, out_of_range};
use crate::prelude::*;
use crate::records::Records;
use crate::records::candidate::{Candidate, KeptCandidates};

pub(super) fn write(out: &mut Encoder, kept: Option<&KeptCandidates>) -> io::Result<()> {
    out.count(usize::from(kept.is_some()))?;
    let Some(kept) = kept else {
        return Ok(());
    };
    out.count(kept.unread_pages)?;
    out.count(kept.list.len())?;
    for candidate in &kept.list {
        for number in [
            candidate.source,
            candidate.target,
            candidate.block,
            candidate.start,
        ] {
            out.number(number.into())?;
        }
        out.float(candidate.confidence.into())?;
        out.string(&candidate.sentence)?;
        out.count(candidate.anchor.start)?;
        out.count(candidate.anchor.end)?;
    }
    Ok(())
}

pub(super) fn read(input: &mut Decoder, records: &mut Records) -> io::Result<()> {
    if input.below(2)? == 0 {
        return Ok(());
    }
    let nodes = records.node_count();
    let unread_pages = input.count()?;
    let mut list = Vec::new();
    for _ in 0..input.count()? {
        let candidate = Candidate {
            source: input.below(nodes)?,
            target: input.below(nodes)?,
            block: input.below(i32::MAX as usize)?,
            start: input.below(i32::MAX as usize)?,
            confidence: input.finite_float()? as f32,
            sentence: input.string()?,
            anchor: input.count()?..input.count()?,
        };
        let has_anchor = candidate.sentence.get(candidate.anchor.clone()).is_some();
        if !has_anchor || !(0.0..=1.0).contains(&candidate.confidence) {
            return Err(out_of_range());
        }
        list.push(candidate);
    }
    records.candidates = Some(KeptCandidates { list, unread_pages });
    Ok(())
}
