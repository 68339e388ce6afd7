//! Topic-sensitive PageRank: what matters to each topic, and to a blend of
//! them.
//!
//! - **Formula:** for each topic, PageRank that teleports to its nodes. The
//!   main score is the mean of these, by the topics' weights.
//! - **Source:** Haveliwala.
//! - **Memory:** PageRank's, and one vector a topic.
//! - **Stopping:** once each topic's bound on the L1 error is below the
//!   tolerance.

use alloc::collections::{BTreeMap, BTreeSet};

use super::algorithm::{Algorithm, linear_and};
use super::job::{Job, into_shares};
use super::pagerank;
use super::ranking::{Certainty, Column, Ranking};
use super::scale::Scale;
use super::steps::{Step, Stepper, Watcher};
use crate::prelude::*;
use crate::records::builder::check_weight;
use crate::solve::Solution;
use crate::sum::add_scaled;
use crate::text::quoted;

pub(super) const TOPIC: Algorithm = Algorithm {
    name: "topic",
    label: "Topic-sensitive PageRank",
    summary: "What matters to each topic, and to a blend of them",
    formula: "x = Σ weight(k)·x_k, where x_k is PageRank with t on the nodes of topic k",
    source: "Haveliwala, 2002",
    parameters: linear_and!["damping", "dangling", "topics", "topic-weight"],
    weighted: true,
    scale: Scale::Sum,
    run,
    steps: Some(steps),
};

/// Each topic costs a solve and a column.
const MAX_TOPICS: usize = 1000;

fn run(job: &Job) -> Result<Ranking> {
    let topics = nodes_by_topic(job)?;
    let names: Vec<&str> = topics.keys().copied().collect();
    let weights = blend_weights(job, &names)?;

    let mut blend = Solution {
        values: vec![0.0; job.graph.node_count()],
        error: 0.0,
        iterations: 0,
    };
    let system = job.damped_system();
    let mut columns = Vec::new();
    for ((topic, nodes), weight) in topics.into_iter().zip(weights) {
        let teleport = teleport(job, nodes)?;
        let solution = pagerank::solve(job, &system, &teleport)?;

        add_scaled(&mut blend.values, weight, &solution.values);
        blend.error = blend.error.max(solution.error);
        blend.iterations += solution.iterations;
        columns.push(Column {
            name: format!("topic:{topic}"),
            scores: solution.values,
        });
    }

    let mut ranking = job.ranking(blend, Certainty::Bound);
    ranking.columns.extend(columns);
    Ok(ranking)
}

/// The topics that have a weight take each step together.
fn steps(job: &Job, watcher: Watcher) -> Result<()> {
    let topics = nodes_by_topic(job)?;
    let names: Vec<&str> = topics.keys().copied().collect();
    let weights = blend_weights(job, &names)?;

    let mut parts = Vec::new();
    for (nodes, weight) in topics.into_values().zip(weights) {
        if weight > 0.0 {
            let teleport = teleport(job, nodes)?;
            parts.push(Part {
                weight,
                source: job.source(&teleport),
                teleport,
            });
        }
    }
    let system = job.damped_system();
    let uniform = job.uniform();
    let mut steppers = Vec::new();
    for part in &parts {
        let power = pagerank::power(job, &system, &part.source, &part.teleport, &uniform);
        steppers.push(Stepper::new(power, job.start_or(&part.teleport)));
    }

    loop {
        let mut blend = vec![0.0; uniform.len()];
        for (stepper, part) in steppers.iter_mut().zip(&parts) {
            add_scaled(&mut blend, part.weight, &stepper.vector);
            stepper.advance();
        }
        if !watcher(Step::of(&blend))? {
            return Ok(());
        }
    }
}

/// One topic of the blend.
struct Part {
    weight: f64,
    teleport: Vec<f64>,
    source: Vec<f64>,
}

fn teleport(job: &Job, nodes: BTreeSet<&str>) -> Result<Vec<f64>> {
    job.spread("topics", nodes.into_iter().map(|node| (node, 1.0)))
}

/// The names of each topic's nodes.
fn nodes_by_topic<'a>(job: &Job<'a>) -> Result<BTreeMap<&'a str, BTreeSet<&'a str>>> {
    let mut topics: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for (node, topic) in &job.options.topics {
        topics.entry(topic).or_default().insert(node);
    }

    if topics.is_empty() || topics.len() > MAX_TOPICS {
        let message = "this ranking needs node,topic rows for 1 to 1,000 topics";
        return Err(Error::option("topics", message));
    }
    Ok(topics)
}

/// The share in the blend of each of `topics`, which are sorted. Once any topic
/// is given a weight, the others have none.
fn blend_weights(job: &Job, topics: &[&str]) -> Result<Vec<f64>> {
    const FLAG: &str = "topic-weight";

    let given = &job.options.topic_weight;
    let default_weight = if given.is_empty() { 1.0 } else { 0.0 };
    let mut weights = vec![default_weight; topics.len()];

    for (topic, weight) in given {
        let Ok(place) = topics.binary_search(&topic.as_str()) else {
            let known = topics.join(", ");
            let message = format!(
                "there is no topic {}; the topics are {known}",
                quoted(topic)
            );
            return Err(Error::option(FLAG, message));
        };
        weights[place] =
            check_weight(*weight).map_err(|fault| Error::option(FLAG, fault.to_string()))?;
    }
    into_shares(FLAG, weights)
}
