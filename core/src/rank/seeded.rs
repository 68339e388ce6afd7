//! The rankings that are PageRank from chosen seeds or on the reversed graph: CheiRank, TrustRank,
//! Anti-TrustRank and spam mass.

use super::job::Job;
use super::{Candidates, Certainty, Ranking, best_first, pagerank};
use crate::prelude::*;
use crate::solve::{self, System};
use crate::sparse::Adjacency;
use crate::text::{counted, quoted};

/// The share of the web that spam mass takes to be good.
const GOOD_SHARE: f64 = 0.85;

pub(super) fn cheirank(job: &Job) -> Result<Ranking> {
    Ok(job.ranking(
        pagerank::solve(job, job.graph.outgoing(), &job.teleport()?)?,
        Certainty::Bound,
    ))
}

pub(super) fn trustrank(job: &Job) -> Result<Ranking> {
    from_seeds(job, job.graph.incoming(), true)
}

pub(super) fn anti_trustrank(job: &Job) -> Result<Ranking> {
    from_seeds(job, job.graph.outgoing(), false)
}

fn from_seeds(job: &Job, links: &Adjacency, good: bool) -> Result<Ranking> {
    let (seeds, notes) = seeds(job, good)?;
    Ok(Ranking {
        notes,
        ..job.ranking(pagerank::solve(job, links, &seeds)?, Certainty::Bound)
    })
}

/// `1 − p′/p`. A quotient of small scores needs all their digits, so both are solved as far as they can be.
pub(super) fn spam_mass(job: &Job) -> Result<Ranking> {
    let (seeds, mut notes) = seeds(job, true)?;
    let system = System::damped(job.graph.incoming(), job.damping);
    let solve =
        |teleport: &[f64]| solve::solve(&system, &job.source(teleport), None, 0.0, job.progress);
    let (mut mass, trusted) = (solve(&job.uniform())?, solve(&seeds)?);
    mass.values
        .iter_mut()
        .zip(&trusted.values)
        .for_each(|(rank, trust)| *rank = 1.0 - GOOD_SHARE * trust / *rank);
    mass.error = mass.error.max(trusted.error);
    mass.iterations += trusted.iterations;
    notes.push("the bound is that of the two PageRanks whose quotient this is".into());
    Ok(Ranking {
        notes,
        ..job.ranking(mass, Certainty::Bound)
    })
}

/// The teleport vector: the seeds given, or the candidates that are labelled `good` (or bad).
fn seeds(job: &Job, good: bool) -> Result<(Vec<f64>, Vec<String>)> {
    let (options, view) = (job.options, job.view);
    let verdict = if good { "good" } else { "bad" };
    if options.candidates.is_none() && options.candidates_by.is_some() {
        return Err(Error::option("candidates-by", "needs --candidates"));
    }
    let candidates = options
        .candidates
        .map(|count| candidates(job, count, good))
        .transpose()?;
    match (&candidates, options.labels.is_empty()) {
        (None, true) if options.seeds.is_empty() => {
            return Err(Error::option(
                "seed",
                format!(
                    "this ranking needs {verdict} nodes to start from; give --seed, --seeds or --labels"
                ),
            ));
        }
        (None, true) => return Ok((job.teleport()?, Vec::new())),
        (Some(candidates), true) => {
            let names: Vec<_> = candidates
                .iter()
                .take(200)
                .map(|&node| quoted(view.name(node)))
                .collect();
            return Err(Error::option(
                "labels",
                format!(
                    "is needed, to call these candidates good or bad: {}",
                    names.join(", ")
                ),
            ));
        }
        _ => {}
    }
    let mut labels = vec![None; view.node_count()];
    for (name, is_good) in &options.labels {
        let node = view
            .find(name)
            .map_err(|miss| Error::option("labels", miss.to_string()))?;
        if labels[node as usize].replace(*is_good) == Some(!is_good) {
            return Err(Error::option(
                "labels",
                format!("{} is called both good and bad", quoted(name)),
            ));
        }
    }
    let pool = candidates.unwrap_or_else(|| view.nodes().collect());
    let chosen: Vec<&str> = pool
        .into_iter()
        .filter(|&node| labels[node as usize] == Some(good))
        .map(|node| view.name(node))
        .collect();
    if chosen.is_empty() {
        return Err(Error::option(
            "labels",
            format!("calls no candidate {verdict}, so there are no seeds"),
        ));
    }
    let more = if chosen.len() > 5 { ", …" } else { "" };
    let note = format!(
        "{} labelled {verdict}: {}{more}",
        counted(chosen.len(), "seed"),
        chosen[..chosen.len().min(5)].join(", ")
    );
    Ok((
        job.spread("labels", chosen.into_iter().map(|name| (name, 1.0)))?,
        vec![note],
    ))
}

fn candidates(job: &Job, count: u32, good: bool) -> Result<Vec<NodeId>> {
    let links = match job.options.candidates_by.unwrap_or(if good {
        Candidates::CheiRank
    } else {
        Candidates::PageRank
    }) {
        Candidates::CheiRank => job.graph.outgoing(),
        Candidates::PageRank => job.graph.incoming(),
    };
    let mut scores = solve::solve(
        &System::damped(links, job.damping),
        &job.uniform(),
        None,
        job.aim,
        job.progress,
    )?
    .values;
    super::order::join_near_ties(&mut scores);
    Ok(best_first(job.view, &scores, count as usize))
}
