//! A dense group that captures HITS: the tightly knit community effect, after
//! Lempel and Moran.

use crate::View;
use crate::findings::cases::{Case, Cases};
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::rank::{RankOptions, Ranking, rank};
use crate::text::counted;

/// Only the leaders matter, so HITS need not be exact.
const HITS_TOLERANCE: f64 = 1e-2;
/// A community's members have at least this share of the best HITS score.
const LEAST_SCORE: f64 = 0.25;
/// It has at least this many authorities, and as many hubs.
const LEAST_SIZE: usize = 3;
/// Of all links that could run from its hubs to its authorities, this share do.
const LEAST_DENSITY: f64 = 0.5;
/// It has at least this share of all HITS authority.
const LEAST_SHARE: f64 = 0.5;
/// That is at least this many times its share under SALSA.
const LEAST_LIFT: f64 = 2.0;

pub const RULE: Rule = Rule {
    summary: "A dense group that HITS lifts far above SALSA",
    aliases: &[],
    severity: Severity::Notice,
    needs: Evidence::Links,
    title: |_, _| "A tightly knit community".into(),
    advice: "This dense group captures HITS; prefer SALSA here, and check whether the links are \
             earned.",
    is_sequence: false,
    detect,
};

fn detect(subject: &Subject) -> Result<Cases> {
    let view = subject.view;
    let rough = RankOptions {
        tolerance: Some(HITS_TOLERANCE),
        ..RankOptions::default()
    };
    let hits = match rank(view, "hits", &rough, subject.progress) {
        // If HITS cannot settle, no one group has captured it.
        Err(Error::NotConverged { .. }) => return Ok(Cases::default()),
        other => other?,
    };
    let authority = hits.scores();
    let mut members = leaders(view, authority);
    let hubs = leaders(view, &hits.columns[1].scores);
    if !is_dense(view, &hubs, &members) {
        return Ok(Cases::default());
    }

    let salsa = rank(view, "salsa", &RankOptions::default(), subject.progress)?;
    let by_hits = share_of(&members, &hits);
    let by_salsa = share_of(&members, &salsa);
    if by_hits < LEAST_SHARE || by_hits < LEAST_LIFT * by_salsa {
        return Ok(Cases::default());
    }

    members.order_by(|&a, &b| authority[b as usize].total_cmp(&authority[a as usize]));
    let community = Case {
        rank: subject.rank_of(&members),
        about: members,
    };
    Ok(Cases::new(vec![community], subject.limit, |case| {
        let detail = format!(
            "{} with {:.0}% of HITS authority and {:.1}% of SALSA's",
            counted(case.about.len(), view.noun()),
            100.0 * by_hits,
            100.0 * by_salsa
        );
        subject.item(case.rank, &case.about, detail)
    }))
}

/// The nodes that score near the best, in rising order of id.
fn leaders(view: &View, scores: &[f64]) -> Vec<NodeId> {
    let least = LEAST_SCORE * scores.iter().copied().fold(0.0, f64::max);
    view.nodes()
        .filter(|&node| scores[node as usize] >= least)
        .collect()
}

fn is_dense(view: &View, hubs: &[NodeId], authorities: &[NodeId]) -> bool {
    if hubs.len() < LEAST_SIZE || authorities.len() < LEAST_SIZE {
        return false;
    }
    let links = authorities
        .iter()
        .flat_map(|&node| view.graph.incoming().row(node))
        .filter(|source| hubs.binary_search(source).is_ok())
        .count();
    links as f64 / (authorities.len() as f64 * hubs.len() as f64) >= LEAST_DENSITY
}

fn share_of(members: &[NodeId], ranking: &Ranking) -> f64 {
    members
        .iter()
        .map(|&node| ranking.scores()[node as usize])
        .sum()
}
