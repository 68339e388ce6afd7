//! PageRank as advice needs it: fully converged, and summing to 1.

use crate::View;
use crate::prelude::*;
use crate::rank::job::Job;
use crate::rank::order::NEAR_TIE;
use crate::rank::{Dangling, RankOptions, Scale};

/// Advice is in differences of scores, which need more digits than scores do.
const DEFAULT_AIM: f64 = 1e-11;

/// PageRank's settings. Options that would blur the answer are refused.
pub(super) fn exact_job<'a>(
    view: &'a View,
    options: &'a RankOptions,
    progress: Progress<'a>,
) -> Result<Job<'a>> {
    let mut job = Job::pagerank(view, options, progress)?;
    if job.wants_power() {
        let message = "link advice needs the exact answer, and so the default solver";
        return Err(Error::option("solver", message));
    }
    if options.scale.is_some_and(|scale| scale != Scale::Sum) {
        let message = "does not apply to link advice; scores sum to 1";
        return Err(Error::option("scale", message));
    }
    if options.tolerance.is_none() {
        job.aim = job.aim.min(DEFAULT_AIM);
    }
    Ok(job)
}

/// Refuses the options under which a new link is not one plain link. `advice` says
/// what they cannot go with.
pub(super) fn check_plain_links(view: &View, options: &RankOptions, advice: &str) -> Result<()> {
    let chosen = view.options();
    let has_two_jumps = options.dangling == Some(Dangling::Uniform) && !options.seeds.is_empty();
    let misfits = [
        ("reverse", chosen.reverse),
        ("undirected", chosen.undirected),
        ("in-link-discount", chosen.in_link_discount.is_some()),
        ("weight", view.new_link_weight() == 0.0),
        ("dangling", has_two_jumps),
    ];
    for (flag, is_given) in misfits {
        if is_given {
            let message = format!("cannot go with {advice}; what-if can try such links one by one");
            return Err(Error::option(flag, message));
        }
    }
    Ok(())
}

/// A node's position among scores, counted from 1. Nodes that tie share one.
pub(super) fn position(scores: &[f64], node: NodeId) -> u32 {
    let own = scores[node as usize];
    let ahead = scores.iter().filter(|&&score| score - own > NEAR_TIE * own);
    ahead.count() as u32 + 1
}
