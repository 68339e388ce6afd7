//! Scores rankings against relevance judgments, by trec_eval's conventions.
//!
//! Only queries that are both judged and retrieved count, and equal scores go
//! by falling document name.

use alloc::collections::BTreeMap;

use hashbrown::HashSet;

use super::blend::{blend, check_mix};
use crate::View;
use crate::prelude::*;
use crate::rank::Column;

/// Any higher relevance counts as this, so that its gain is finite.
const MAX_RELEVANCE: i32 = 500;

/// One line of a TREC qrels file.
#[derive(Clone, Debug, PartialEq)]
pub struct Judgment {
    /// The query's id.
    pub query: String,
    /// A node's name or id.
    pub document: String,
    /// Relevant if above 0.
    pub relevance: i32,
}

/// One line of a TREC run.
#[derive(Clone, Debug, PartialEq)]
pub struct Retrieved {
    /// The query's id.
    pub query: String,
    /// A node's name or id.
    pub document: String,
    /// The text score.
    pub score: f64,
}

/// How well each ranking did.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Evaluation {
    /// How many queries count.
    pub queries: usize,
    /// The `n` of P@n, R@n and NDCG@n.
    pub cutoff: usize,
    /// How many of the ranked documents are not in the graph. They get the
    /// lowest link score.
    pub unknown_documents: usize,
    /// The run alone if there is one, then each link score at each mix.
    pub rows: Vec<EvaluationRow>,
}

/// One ranking's figures, as means over the queries.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct EvaluationRow {
    /// The link score's name, or `run`.
    pub ranking: String,
    /// The link score's share in the blend.
    pub mix: f64,
    /// Precision at the cutoff.
    pub precision: f64,
    /// Recall at the cutoff.
    pub recall: f64,
    /// Mean average precision.
    pub map: f64,
    /// NDCG at the cutoff, with the gain `2^relevance − 1`.
    pub ndcg: f64,
}

/// What link scores are evaluated against.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct EvaluateOptions<'a> {
    /// Which documents are relevant to which queries.
    pub judgments: &'a [Judgment],
    /// A text search's results, to be re-ranked. Without them, the judged
    /// documents are ranked by link score alone.
    pub run: Option<&'a [Retrieved]>,
    /// The shares that the link score has in its blends with the run.
    pub mixes: &'a [f64],
    /// The `n` of P@n, R@n and NDCG@n.
    pub cutoff: usize,
}

impl<'a> EvaluateOptions<'a> {
    /// No run, a mix of 0.1 for when there is one, and a cutoff of 10.
    pub fn new(judgments: &'a [Judgment]) -> Self {
        Self {
            judgments,
            run: None,
            mixes: &[0.1],
            cutoff: 10,
        }
    }
}

/// [`evaluate_scores`], with its options one by one.
///
/// # Errors
///
/// As [`evaluate_scores`].
#[deprecated(note = "use `evaluate_scores`, which takes `EvaluateOptions`")]
#[expect(clippy::too_many_arguments, reason = "this is its released signature")]
pub fn evaluate(
    view: &View,
    scores: &[Column],
    judgments: &[Judgment],
    run: Option<&[Retrieved]>,
    mixes: &[f64],
    cutoff: usize,
) -> Result<Evaluation> {
    let options = EvaluateOptions {
        judgments,
        run,
        mixes,
        cutoff,
    };
    evaluate_scores(view, scores, &options)
}

/// Evaluates a run re-ranked with each link score at each mix or, with no run,
/// the judged documents by each link score alone.
///
/// # Errors
///
/// If the cutoff or a mix is out of range, or the ids of the judgments, the run
/// and the graph do not meet.
pub fn evaluate_scores<'a>(
    view: &View,
    scores: impl IntoIterator<Item = &'a Column>,
    options: &EvaluateOptions,
) -> Result<Evaluation> {
    let cutoff = options.cutoff;
    if cutoff == 0 {
        return Err(Error::option("at", "must be at least 1"));
    }
    let queries = gather(options);
    let unknown_documents = count_unknown_documents(view, &queries)?;

    let mut rows = Vec::new();
    let mut mixes: &[f64] = &[1.0];
    if options.run.is_some() {
        rows.push(mean_figures(&queries, "run", 0.0, cutoff, |_| 0.0));
        mixes = options.mixes;
    }
    for column in scores {
        let lowest = column.scores.iter().copied().fold(f64::MAX, f64::min);
        let link_score = |document: &str| match view.get(document) {
            Some(node) => column.scores[node as usize],
            None => lowest,
        };
        for &mix in mixes {
            check_mix(mix)?;
            rows.push(mean_figures(
                &queries,
                &column.name,
                mix,
                cutoff,
                link_score,
            ));
        }
    }

    Ok(Evaluation {
        queries: queries.len(),
        cutoff,
        unknown_documents,
        rows,
    })
}

/// One query's documents.
#[derive(Default)]
struct Query<'a> {
    /// With their relevance.
    judged: BTreeMap<&'a str, i32>,
    /// With their text scores.
    retrieved: BTreeMap<&'a str, f64>,
}

/// The queries that count.
fn gather<'a>(options: &EvaluateOptions<'a>) -> Vec<Query<'a>> {
    let mut queries: BTreeMap<&str, Query> = BTreeMap::new();
    for judgment in options.judgments {
        let query = queries.entry(&judgment.query).or_default();
        query.judged.insert(&judgment.document, judgment.relevance);
        if options.run.is_none() {
            query.retrieved.insert(&judgment.document, 0.0);
        }
    }
    for result in options.run.unwrap_or_default() {
        if let Some(query) = queries.get_mut(result.query.as_str()) {
            query.retrieved.insert(&result.document, result.score);
        }
    }
    queries
        .into_values()
        .filter(|query| !query.retrieved.is_empty())
        .collect()
}

/// How many ranked documents the graph lacks. Fails if that leaves none.
fn count_unknown_documents(view: &View, queries: &[Query]) -> Result<usize> {
    if queries.is_empty() {
        return Err(Error::input(
            "no query is both in the qrels and in the run; check that their ids agree",
        ));
    }
    let documents: HashSet<&str> = queries
        .iter()
        .flat_map(|query| query.retrieved.keys().copied())
        .collect();
    let unknown = documents
        .iter()
        .filter(|name| view.get(name).is_none())
        .count();
    if unknown == documents.len() {
        return Err(Error::input(
            "none of the documents is a node of the graph; check that their ids agree",
        ));
    }
    Ok(unknown)
}

/// One ranking's figures. A query with no relevant document counts as 0.
fn mean_figures(
    queries: &[Query],
    ranking: &str,
    mix: f64,
    cutoff: usize,
    link_score: impl Fn(&str) -> f64,
) -> EvaluationRow {
    let mut row = EvaluationRow {
        ranking: ranking.into(),
        mix,
        ..EvaluationRow::default()
    };
    let share = 1.0 / queries.len() as f64;
    for query in queries {
        let ideal = query.ideal_relevances();
        if ideal.is_empty() {
            continue;
        }
        let found = query.ranked_relevances(mix, &link_score);
        let relevant = ideal.len() as f64;
        let hits = found
            .iter()
            .take(cutoff)
            .filter(|&&relevance| relevance > 0)
            .count() as f64;

        row.precision += share * hits / cutoff as f64;
        row.recall += share * hits / relevant;
        row.map += share * summed_precision(&found) / relevant;
        row.ndcg += share * discounted_gain(&found, cutoff) / discounted_gain(&ideal, cutoff);
    }
    row
}

impl Query<'_> {
    /// The relevance of each relevant document, the highest first.
    fn ideal_relevances(&self) -> Vec<i32> {
        let mut ideal: Vec<i32> = self.judged.values().copied().collect();
        ideal.retain(|&relevance| relevance > 0);
        ideal.order_by(|a, b| b.cmp(a));
        ideal
    }

    /// The relevance of each retrieved document, in the order of the blend.
    fn ranked_relevances(&self, mix: f64, link_score: impl Fn(&str) -> f64) -> Vec<i32> {
        let documents: Vec<&str> = self.retrieved.keys().copied().collect();
        let text: Vec<f64> = self.retrieved.values().copied().collect();
        let links: Vec<f64> = documents.iter().map(|name| link_score(name)).collect();
        let blended = blend(&text, &links, mix);

        // The documents are in rising order of name, so a tie goes to the later.
        let mut order: Vec<usize> = (0..documents.len()).collect();
        order.order_by(|&a, &b| blended[b].total_cmp(&blended[a]).then(b.cmp(&a)));
        let relevance = |place: usize| self.judged.get(documents[place]).copied().unwrap_or(0);
        order.into_iter().map(relevance).collect()
    }
}

/// The sum of the precision at each relevant document.
fn summed_precision(relevances: &[i32]) -> f64 {
    let mut hits = 0.0;
    let mut total = 0.0;
    for (&relevance, place) in relevances.iter().zip(1u32..) {
        if relevance > 0 {
            hits += 1.0;
            total += hits / f64::from(place);
        }
    }
    total
}

fn discounted_gain(relevances: &[i32], cutoff: usize) -> f64 {
    let mut total = 0.0;
    for (&relevance, place) in relevances.iter().take(cutoff).zip(1u32..) {
        let gain = libm::exp2(relevance.clamp(0, MAX_RELEVANCE).into()) - 1.0;
        total += gain / libm::log2(f64::from(place + 1));
    }
    total
}
