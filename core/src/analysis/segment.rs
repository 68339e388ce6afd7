//! How much rank each segment of a site holds, and where it sends it.

use hashbrown::HashMap;

use crate::findings::Subject;
use crate::prelude::*;

/// Pages that belong together by their URLs and their role.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Segment {
    /// The user's name for it, or one such as `/YYYY/MM/` or `tool pages`.
    pub name: String,
    /// What its pages are, such as `monthly archives` or `content`.
    pub description: &'static str,
    /// How many they are.
    pub nodes: usize,
    /// Their PageRank, out of 1.
    pub rank: f64,
    /// Their mean click depth, as far as links reach them.
    pub depth: Option<f64>,
    /// The rank that their links pass to each segment, this one included, the
    /// most first.
    pub flows: Vec<(String, f64)>,
}

/// Every segment, the most rank first. No list of flows is longer than the limit.
pub(super) fn segments(subject: &Subject) -> Vec<Segment> {
    let view = subject.view;
    let found = view.segments();
    let mut segments = Vec::new();
    for entry in &found.list {
        segments.push(Segment {
            name: entry.name.clone(),
            description: entry.description,
            nodes: entry.pages,
            rank: 0.0,
            depth: None,
            flows: Vec::new(),
        });
    }

    let mut depths = vec![(0.0, 0.0); segments.len()];
    for (&place, node) in found.of.iter().zip(0..) {
        segments[place as usize].rank += subject.rank[node as usize];
        if let Some(depth) = view.page(node).depth {
            let (clicks, pages) = &mut depths[place as usize];
            *clicks += f64::from(depth);
            *pages += 1.0;
        }
    }
    for (segment, (clicks, pages)) in segments.iter_mut().zip(depths) {
        segment.depth = (pages > 0.0).then(|| clicks / pages);
    }

    for ([from, to], rank) in flows(subject) {
        let flows = &mut segments[from as usize].flows;
        if flows.len() < subject.limit {
            flows.push((found.list[to as usize].name.clone(), rank));
        }
    }
    segments.order_by(|a, b| b.rank.total_cmp(&a.rank));
    segments
}

/// What passes between each two segments, the most first.
fn flows(subject: &Subject) -> Vec<([u32; 2], f64)> {
    let of = &subject.view.segments().of;
    if of.is_empty() {
        return Vec::new();
    }

    let mut sums: HashMap<[u32; 2], f64> = HashMap::new();
    let passed = subject.rank_per_weight();
    for (target, source, weight) in subject.view.graph.incoming().entries() {
        let ends = [of[source as usize], of[target as usize]];
        *sums.entry(ends).or_default() += weight * passed[source as usize];
    }
    let mut flows = Vec::from_iter(sums);
    flows.order_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
    flows
}
