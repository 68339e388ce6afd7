//! Why a page ranks as it does, and what would change that. All of it is about PageRank summing to 1.

mod diff;
mod explain;
mod related;
mod suggest;
mod what_if;

pub use diff::{Diff, FindingChange, LinkChange, StatusChange, diff};
pub use explain::{Explanation, Flow, explain};
pub use suggest::{Suggestion, Suggestions, suggest};
pub use what_if::{Edit, WhatIf, what_if};

use crate::View;
use crate::prelude::*;
use crate::rank::job::Job;
use crate::rank::{RankOptions, Scale};

/// Advice is in differences of scores, which need more digits than the scores do.
const DEFAULT_AIM: f64 = 1e-11;

fn job<'a>(view: &'a View, options: &'a RankOptions, progress: Progress<'a>) -> Result<Job<'a>> {
    let mut job = Job::pagerank(view, options, progress)?;
    if job.wants_power() {
        return Err(Error::option(
            "solver",
            "link advice needs the exact answer, and so the default solver",
        ));
    } else if options.scale.is_some_and(|scale| scale != Scale::Sum) {
        return Err(Error::option(
            "scale",
            "does not apply to link advice; scores sum to 1",
        ));
    }
    if options.tolerance.is_none() {
        job.aim = job.aim.min(DEFAULT_AIM);
    }
    Ok(job)
}

/// A node's place among scores, counted from 1 with ties by name.
fn position(view: &View, scores: &[f64], node: NodeId) -> u32 {
    let own = scores[node as usize];
    let is_ahead = |&(&score, other): &(&f64, NodeId)| {
        if (score - own).abs() <= crate::rank::order::NEAR_TIE * own {
            view.name(other) < view.name(node)
        } else {
            score > own
        }
    };
    1 + scores.iter().zip(0..).filter(is_ahead).count() as u32
}

/// Refuses the first of these view options that is set.
fn refuse<const N: usize>(options: [(&'static str, bool); N], reason: &str) -> Result<()> {
    options
        .into_iter()
        .find(|option| option.1)
        .map_or(Ok(()), |(flag, _)| Err(Error::option(flag, reason)))
}
