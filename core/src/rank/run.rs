//! Runs rankings: checks their options, calls them, and finishes their scores.

use super::algorithm::Algorithm;
use super::job::Job;
use super::options::RankOptions;
use super::order::{JOINED_TIES_ERROR, join_near_ties};
use super::pagerank::PAGERANK;
use super::ranking::{Certainty, Ranking};
use crate::graph::View;
use crate::parallel;
use crate::prelude::*;
use crate::sparse::Graph;

/// The rankings in which a visitor splits a page's rank among its links and may
/// teleport, so that a share can evaporate.
const WITH_EVAPORATION: [&str; 4] = ["pagerank", "topic", "dirichlet", "trustrank"];

/// Runs the algorithm with this name.
///
/// # Errors
///
/// - [`Error::Option`] if no algorithm has the name, or an option is out of
///   range, names no node, or is one that the algorithm cannot honour.
/// - [`Error::NotConverged`] if the tolerance cannot be reached.
/// - [`Error::Cancelled`] if `progress` asks to stop.
pub fn rank(
    view: &View,
    algorithm: &str,
    options: &RankOptions,
    progress: Progress,
) -> Result<Ranking> {
    let algorithm = Algorithm::named(algorithm)?;
    rank_graph(view, &view.graph, algorithm, options, progress)
}

/// Runs several algorithms on one view. Each takes the options that it can
/// honour, and notes the others.
///
/// # Errors
///
/// As for [`rank`], but an option is refused only if none of them takes it.
pub fn rank_all(
    view: &View,
    names: &[&str],
    options: &RankOptions,
    progress: Progress,
) -> Result<Vec<Ranking>> {
    rank_missing(view, names, options, &[], progress)
}

/// Like [`rank_all`], but takes what it can from the `known` rankings, which
/// must be of this view under these options.
pub(crate) fn rank_missing(
    view: &View,
    names: &[&str],
    options: &RankOptions,
    known: &[Ranking],
    progress: Progress,
) -> Result<Vec<Ranking>> {
    let mut algorithms = Vec::new();
    for name in names {
        algorithms.push(Algorithm::named(name)?);
    }
    options.check(&algorithms)?;

    let mut rankings = Vec::new();
    for algorithm in algorithms {
        if let Some(ranking) = known.iter().find(|known| known.algorithm == algorithm.name) {
            rankings.push(ranking.clone());
            continue;
        }
        let is_foreign = |flag: &&str| !options.is_for(algorithm, flag);
        let foreign: Vec<&str> = options.given().filter(is_foreign).collect();
        // A list may have a row for every node, so it is copied only if need be.
        let own_options = if foreign.is_empty() {
            options
        } else {
            &options.narrowed_to(algorithm)
        };
        let mut ranking = rank_graph(view, &view.graph, algorithm, own_options, progress)?;
        for flag in foreign {
            ranking.notes.push(format!("--{flag} does not apply to it"));
        }
        rankings.push(ranking);
    }
    Ok(rankings)
}

/// Like [`rank`], but `graph` may be a part of the view's, for algorithms that
/// look up no names.
pub(crate) fn rank_graph(
    view: &View,
    graph: &Graph,
    algorithm: &'static Algorithm,
    options: &RankOptions,
    progress: Progress,
) -> Result<Ranking> {
    options.check(&[algorithm])?;
    check_weights_apply(view, algorithm)?;

    let job = Job::new(algorithm.name, view, graph, options, progress)?;
    let mut ranking = parallel::within(|| (algorithm.run)(&job))?;
    finish(&job, algorithm, &mut ranking);

    job.check_converged(ranking.accuracy.error, ranking.accuracy.iterations)?;
    Ok(ranking)
}

impl<'a> Job<'a> {
    /// PageRank's checked settings, for the analyses that are built on it.
    pub fn pagerank(
        view: &'a View,
        options: &'a RankOptions,
        progress: Progress<'a>,
    ) -> Result<Self> {
        options.check(&[&PAGERANK])?;
        Self::new(PAGERANK.name, view, &view.graph, options, progress)
    }
}

/// Refuses a view whose options set weights that the algorithm would ignore.
fn check_weights_apply(view: &View, algorithm: &Algorithm) -> Result<()> {
    if algorithm.weighted || !view.options().sets_weights() {
        return Ok(());
    }

    let flag = if view.options().weight.is_empty() {
        "in-link-discount"
    } else {
        "weight"
    };
    let message = format!("does not apply to {}, which is unweighted", algorithm.name);
    Err(Error::option(flag, message))
}

/// Turns the scores that the formula gives into those that the user sees.
fn finish(job: &Job, algorithm: &Algorithm, ranking: &mut Ranking) {
    let scale = job.options.scale.unwrap_or(algorithm.scale);
    let accuracy = &mut ranking.accuracy;
    for column in &mut ranking.columns {
        let has_error_to_spare =
            accuracy.certainty != Certainty::Exact && accuracy.error < job.tolerance / 2.0;
        if job.wants_all_digits() && has_error_to_spare {
            join_near_ties(&mut column.scores);
            accuracy.error += JOINED_TIES_ERROR;
        }
        scale.apply(&mut column.scores);
    }

    if !job.graph.evaporating.is_empty() && !WITH_EVAPORATION.contains(&algorithm.name) {
        let note = "nothing evaporates in it, so nofollow links are dropped";
        ranking.notes.push(note.into());
    }
    if !algorithm.weighted && job.graph.incoming().is_weighted() {
        let note = "it is unweighted, so each linked pair counts once";
        ranking.notes.push(note.into());
    }
}
