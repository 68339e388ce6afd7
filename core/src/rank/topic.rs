//! Topic-sensitive PageRank: one personalised vector a topic, and their blend.

use alloc::collections::BTreeMap;

use super::job::Job;
use super::{Certainty, Column, Ranking, pagerank};
use crate::prelude::*;
use crate::records::builder::check_weight;
use crate::solve::Solution;
use crate::sum::{normalise, sum};
use crate::text::quoted;

const MAX_TOPICS: usize = 1000;

pub(super) fn run(job: &Job) -> Result<Ranking> {
    let mut topics: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for (node, topic) in &job.options.topics {
        topics.entry(topic).or_default().push(node);
    }
    if topics.is_empty() || topics.len() > MAX_TOPICS {
        return Err(Error::option(
            "topics",
            "this ranking needs node,topic rows for 1 to 1,000 topics",
        ));
    }
    let weights = blend_weights(job, &topics.keys().copied().collect::<Vec<_>>())?;
    let mut blend = Solution {
        values: vec![0.0; job.graph.node_count()],
        error: 0.0,
        iterations: 0,
    };
    let mut columns = Vec::new();
    for ((topic, mut nodes), weight) in topics.into_iter().zip(weights) {
        nodes.sort_unstable();
        nodes.dedup();
        let teleport = job.spread("topics", nodes.into_iter().map(|node| (node, 1.0)))?;
        let own = pagerank::solve(job, job.graph.incoming(), &teleport)?;
        blend
            .values
            .iter_mut()
            .zip(&own.values)
            .for_each(|(total, score)| *total += weight * score);
        blend.error = blend.error.max(own.error);
        blend.iterations += own.iterations;
        columns.push(Column {
            name: format!("topic:{topic}"),
            scores: own.values,
        });
    }
    let mut ranking = job.ranking(blend, Certainty::Bound);
    ranking.columns.extend(columns);
    Ok(ranking)
}

/// Once any topic is given a weight, the others have none.
fn blend_weights(job: &Job, topics: &[&str]) -> Result<Vec<f64>> {
    let invalid = |message| Error::option("topic-weight", message);
    let mut weights = vec![
        if job.options.topic_weight.is_empty() {
            1.0
        } else {
            0.0
        };
        topics.len()
    ];
    for (topic, weight) in &job.options.topic_weight {
        let place = topics.binary_search(&topic.as_str());
        let place = place.map_err(|_| {
            invalid(format!(
                "there is no topic {}; the topics are {}",
                quoted(topic),
                topics.join(", ")
            ))
        })?;
        weights[place] = check_weight(*weight).map_err(|fault| invalid(fault.to_string()))?;
    }
    if sum(&weights) == 0.0 {
        return Err(invalid(
            "every weight is 0; give at least one a positive weight".into(),
        ));
    }
    normalise(&mut weights);
    Ok(weights)
}
