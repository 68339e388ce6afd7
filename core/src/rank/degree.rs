//! In-degree and out-degree: the baseline that other rankings should beat.
//!
//! Each is a count of distinct neighbours, which is exact and needs one vector.

use super::algorithm::{Algorithm, CLOSED_FORM};
use super::job::Job;
use super::ranking::Ranking;
use super::scale::Scale;
use crate::prelude::*;

pub(super) const IN_DEGREE: Algorithm = Algorithm {
    name: "in-degree",
    label: "In-degree",
    summary: "How many pages link here",
    formula: "x(v) = I(v)",
    source: "the usual baseline",
    parameters: CLOSED_FORM,
    weighted: false,
    scale: Scale::Raw,
    run: in_degree,
    steps: None,
};

pub(super) const OUT_DEGREE: Algorithm = Algorithm {
    name: "out-degree",
    label: "Out-degree",
    summary: "How many pages this one links to",
    formula: "x(v) = O(v)",
    source: "the usual baseline",
    parameters: CLOSED_FORM,
    weighted: false,
    scale: Scale::Raw,
    run: out_degree,
    steps: None,
};

fn in_degree(job: &Job) -> Result<Ranking> {
    Ok(job.exact(job.graph.incoming().degrees()))
}

fn out_degree(job: &Job) -> Result<Ranking> {
    Ok(job.exact(job.graph.incoming().column_counts()))
}
