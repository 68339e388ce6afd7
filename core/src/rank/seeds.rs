//! Chooses the seeds of TrustRank, Anti-TrustRank and spam mass.
//!
//! They are either given, or taken from the user's labels: all that have the
//! wanted verdict, or only those among the best few candidates.

use super::job::Job;
use super::options::Candidates;
use super::order::{best_first, join_near_ties};
use crate::prelude::*;
use crate::solve;
use crate::text::{counted, quoted};

/// The most candidates that are listed for the user to judge.
const CANDIDATES_SHOWN: usize = 200;

/// The most seeds that the note names.
const SEEDS_SHOWN: usize = 5;

/// What a label says of a node.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Good,
    Bad,
}

impl Verdict {
    fn name(self) -> &'static str {
        match self {
            Self::Good => "good",
            Self::Bad => "bad",
        }
    }

    /// The ranking whose best nodes spread this verdict furthest.
    fn default_candidates(self) -> Candidates {
        match self {
            Self::Good => Candidates::CheiRank,
            Self::Bad => Candidates::PageRank,
        }
    }
}

/// The seeds of one run.
pub(super) struct Seeds {
    /// Their weights by node id, summing to 1.
    pub teleport: Vec<f64>,
    /// Which they are, if the user did not name them.
    pub notes: Vec<String>,
}

/// The seeds that were given, or else the candidates that are labelled
/// `wanted`.
pub(super) fn choose(job: &Job, wanted: Verdict) -> Result<Seeds> {
    let options = job.options;
    if options.candidates.is_none() && options.candidates_by.is_some() {
        return Err(Error::option("candidates-by", "needs --candidates"));
    }

    if let Some(count) = options.candidates {
        let candidates = best_candidates(job, count, wanted)?;
        if options.labels.is_empty() {
            return Err(labels_needed(job, &candidates));
        }
        return labelled(job, &candidates, wanted);
    }

    if !options.labels.is_empty() {
        let all_nodes: Vec<NodeId> = job.view.nodes().collect();
        return labelled(job, &all_nodes, wanted);
    }

    if options.seeds.is_empty() {
        let verdict = wanted.name();
        let message = format!(
            "this ranking needs {verdict} nodes to start from; give --seed, --seeds or --labels"
        );
        return Err(Error::option("seed", message));
    }
    Ok(Seeds {
        teleport: job.teleport()?,
        notes: Vec::new(),
    })
}

/// The `count` nodes that are most worth judging, best first.
fn best_candidates(job: &Job, count: u32, wanted: Verdict) -> Result<Vec<NodeId>> {
    let ranking = job.options.candidates_by;
    let system = match ranking.unwrap_or(wanted.default_candidates()) {
        Candidates::CheiRank => job.reversed_system(),
        Candidates::PageRank => job.damped_system(),
    };

    let mut scores = solve::solve(&system, &job.uniform(), None, job.aim, job.progress)?.values;
    join_near_ties(&mut scores);
    Ok(best_first(job.view, &scores, count as usize))
}

/// Asks the user to judge the candidates.
fn labels_needed(job: &Job, candidates: &[NodeId]) -> Error {
    let names: Vec<_> = candidates
        .iter()
        .take(CANDIDATES_SHOWN)
        .map(|&node| quoted(job.view.name(node)))
        .collect();
    let names = names.join(", ");

    let message = format!("is needed, to call these candidates good or bad: {names}");
    Error::option("labels", message)
}

/// Those of `candidates` that are labelled `wanted`, with equal weights.
fn labelled(job: &Job, candidates: &[NodeId], wanted: Verdict) -> Result<Seeds> {
    let verdicts = verdicts(job)?;
    let chosen: Vec<&str> = candidates
        .iter()
        .filter(|&&node| verdicts[node as usize] == Some(wanted))
        .map(|&node| job.view.name(node))
        .collect();

    let verdict = wanted.name();
    if chosen.is_empty() {
        let message = format!("calls no candidate {verdict}, so there are no seeds");
        return Err(Error::option("labels", message));
    }

    let count = counted(chosen.len(), "seed");
    let mut names = chosen[..chosen.len().min(SEEDS_SHOWN)].join(", ");
    if chosen.len() > SEEDS_SHOWN {
        names += ", …";
    }
    Ok(Seeds {
        teleport: job.spread("labels", chosen.into_iter().map(|name| (name, 1.0)))?,
        notes: vec![format!("{count} labelled {verdict}: {names}")],
    })
}

/// What the labels say of each node.
fn verdicts(job: &Job) -> Result<Vec<Option<Verdict>>> {
    let mut verdicts = vec![None; job.view.node_count()];
    for (name, is_good) in &job.options.labels {
        let node = job.find("labels", name)? as usize;
        let verdict = if *is_good {
            Verdict::Good
        } else {
            Verdict::Bad
        };
        if verdicts[node].is_some_and(|earlier| earlier != verdict) {
            let message = format!("{} is called both good and bad", quoted(name));
            return Err(Error::option("labels", message));
        }
        verdicts[node] = Some(verdict);
    }
    Ok(verdicts)
}
