//! The candidates that a report keeps in place of the text: each page's best few.

use core::cmp::Ordering;

use crate::content::{Pages, Reader};
use crate::graph::Keep;
use crate::prelude::*;
use crate::rank::{RankOptions, best_first, rank};
use crate::records::candidate::{Candidate, KeptCandidates, LIKELY};
use crate::{View, ViewOptions};

const KEPT_FOR_A_PAGE: usize = 3;
const MOST_KEPT: usize = 5000;

/// The most text that is read, in bytes. The best ranked pages come first, since
/// their links bring most.
const MOST_TEXT: usize = 16 << 20;

/// Of the pages that are not read, so many can still be targets.
const MOST_OTHER_TARGETS: usize = 20_000;

/// They are the same whatever view the report opens on.
pub(crate) fn kept_candidates(view: &View) -> Result<KeptCandidates> {
    let mut options = ViewOptions::default();
    if view.records().is_staging() {
        options.nofollow = Some(Keep::Keep);
    }
    if *view.options() == options {
        return best_candidates(view);
    }
    best_candidates(&View::new(view.shared_records(), &options)?)
}

fn best_candidates(view: &View) -> Result<KeptCandidates> {
    let ranking = rank(view, "pagerank", &RankOptions::default(), Progress::NONE)?;
    let scores = ranking.scores();

    let mut pages = Pages::new(view);
    let is_read = pages.within_budget(&best_first(view, scores, usize::MAX), MOST_TEXT);
    let is_unread = |&node: &NodeId| pages.is_source(node) && !is_read[node as usize];
    let unread_pages = view.nodes().filter(is_unread).count();

    let mut is_kept = is_read.clone();
    let others = pages
        .shuffled()
        .into_iter()
        .filter(|&node| !is_read[node as usize]);
    for node in others.take(MOST_OTHER_TARGETS) {
        is_kept[node as usize] = true;
    }
    pages.narrow_to(&is_kept);
    let reader = Reader::new(pages, &|node| is_read[node as usize], Progress::NONE)?;

    let mut list = reader.candidates(&vec![true; view.node_count()]);
    list.retain(|candidate| candidate.rounded_confidence() >= LIKELY);
    let worth = |candidate: &Candidate| {
        let links = view.out_degree(candidate.source) as f64;
        candidate.worth(scores[candidate.source as usize] / (links + 1.0))
    };
    list.order_by(|a, b| worth(b).partial_cmp(&worth(a)).unwrap_or(Ordering::Equal));

    let mut counts = vec![0; view.node_count()];
    list.retain(|candidate| {
        counts[candidate.target as usize] += 1;
        counts[candidate.target as usize] <= KEPT_FOR_A_PAGE
    });
    list.truncate(MOST_KEPT);

    for candidate in &mut list {
        for end in [&mut candidate.source, &mut candidate.target] {
            *end = view.record_of(*end).unwrap_or(*end);
        }
    }
    Ok(KeptCandidates { list, unread_pages })
}
