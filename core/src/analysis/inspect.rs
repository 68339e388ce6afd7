use super::statistics::Statistics;
use crate::View;
use crate::findings::{self, Finding, Subject};
use crate::prelude::*;
use crate::rank::{RankOptions, Scale, rank};
use crate::sparse::components::Components;

/// A graph's statistics and findings.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Inspection {
    /// Its size and shape.
    pub statistics: Statistics,
    /// One for each kind that is present, the gravest first.
    pub findings: Vec<Finding>,
}

/// Inspects a view. Rank at stake is PageRank under `options`; no list is longer than `limit`.
pub fn inspect(
    view: &View,
    options: &RankOptions,
    limit: usize,
    progress: Progress,
) -> Result<Inspection> {
    let ranking = rank(
        view,
        "pagerank",
        &RankOptions {
            scale: Some(Scale::Sum),
            ..options.clone()
        },
        progress,
    )?;
    let (rank, components) = (ranking.scores(), Components::new(view.graph.incoming()));
    let weight = |&component: &usize| {
        let members = components.members(component);
        let has_start =
            members.len() > 1 && members.iter().any(|&node| view.page(node).depth == Some(0));
        // Scores are never negative, so their bits are in order.
        (
            has_start,
            members.len(),
            members
                .iter()
                .map(|&node| rank[node as usize])
                .sum::<f64>()
                .to_bits(),
        )
    };
    let main = (0..components.len()).max_by_key(weight).unwrap_or(0);
    let subject = Subject {
        view,
        rank,
        damping: options.damping_or_default(),
        components,
        main,
        limit,
    };
    Ok(Inspection {
        statistics: Statistics::of(&subject),
        findings: findings::find(&subject, progress)?,
    })
}
