//! Counts of distinct neighbours: the baseline that other rankings should beat.

use super::Ranking;
use super::job::Job;
use crate::prelude::*;

pub(super) fn inward(job: &Job) -> Result<Ranking> {
    Ok(job.exact(job.graph.incoming().degrees()))
}

pub(super) fn outward(job: &Job) -> Result<Ranking> {
    Ok(job.exact(job.graph.incoming().column_counts()))
}
