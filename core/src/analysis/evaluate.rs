//! Scores rankings against relevance judgments, by trec_eval's conventions.
//!
//! Only queries that are both judged and retrieved count, and equal scores go by falling document name.

use alloc::collections::BTreeMap;

use crate::View;
use crate::prelude::*;
use crate::rank::Column;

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
#[non_exhaustive]
pub struct Evaluation {
    /// How many queries count.
    pub queries: usize,
    /// The `n` of P@n, R@n and NDCG@n.
    pub cutoff: usize,
    /// How many of the ranked documents are not in the graph. They get the lowest link score.
    pub unknown_documents: usize,
    /// The run alone if there is one, then each link score at each mix.
    pub rows: Vec<EvaluationRow>,
}

/// One ranking's figures, as means over the queries.
#[derive(Clone, Debug, Default, Serialize)]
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

#[derive(Default)]
struct Query<'a> {
    judged: BTreeMap<&'a str, i32>,
    retrieved: BTreeMap<&'a str, f64>,
}

pub(super) fn check_mix(mix: f64) -> Result<f64> {
    if (0.0..=1.0).contains(&mix) {
        Ok(mix)
    } else {
        Err(Error::option("mix", "must lie between 0 and 1"))
    }
}

/// `(1 − mix)·text + mix·link`, with each first stretched to run from 0 to 1 over these documents.
pub(super) fn blend(text: &[f64], links: &[f64], mix: f64) -> Vec<f64> {
    let stretch = |scores: &[f64]| {
        let (low, high) = scores
            .iter()
            .fold((f64::MAX, f64::MIN), |(low, high), &score| {
                (score.min(low), score.max(high))
            });
        move |score: f64| {
            if high > low {
                (score - low) / (high - low)
            } else {
                0.0
            }
        }
    };
    let (of_text, of_link) = (stretch(text), stretch(links));
    text.iter()
        .zip(links)
        .map(|(&text, &link)| (1.0 - mix) * of_text(text) + mix * of_link(link))
        .collect()
}

/// Evaluates a run re-ranked with each link score at each mix or, with no run, the judged documents by each
/// link score alone.
pub fn evaluate(
    view: &View,
    scores: &[Column],
    judgments: &[Judgment],
    run: Option<&[Retrieved]>,
    mixes: &[f64],
    cutoff: usize,
) -> Result<Evaluation> {
    if cutoff == 0 {
        return Err(Error::option("at", "must be at least 1"));
    }
    let queries = gather(judgments, run);
    let documents: hashbrown::HashSet<&str> = queries
        .iter()
        .flat_map(|query| query.retrieved.keys().copied())
        .collect();
    let unknown_documents = documents
        .iter()
        .filter(|document| view.get(document).is_none())
        .count();
    if queries.is_empty() {
        return Err(Error::input(
            "no query is both in the qrels and in the run; check that their ids agree",
        ));
    } else if unknown_documents == documents.len() {
        return Err(Error::input(
            "none of the documents is a node of the graph; check that their ids agree",
        ));
    }
    let row = |ranking: &str, mix: f64, link_score: &dyn Fn(&str) -> f64| {
        let mut row = EvaluationRow {
            ranking: ranking.into(),
            mix,
            ..EvaluationRow::default()
        };
        queries.iter().for_each(|query| {
            query.add_to(&mut row, link_score, cutoff, 1.0 / queries.len() as f64)
        });
        row
    };
    let mut rows: Vec<_> = run.map(|_| row("run", 0.0, &|_| 0.0)).into_iter().collect();
    for column in scores {
        let lowest = column.scores.iter().copied().fold(f64::MAX, f64::min);
        let link_score = |document: &str| {
            view.get(document)
                .map_or(lowest, |node| column.scores[node as usize])
        };
        for &mix in if run.is_some() { mixes } else { &[1.0] } {
            rows.push(row(&column.name, check_mix(mix)?, &link_score));
        }
    }
    Ok(Evaluation {
        queries: queries.len(),
        cutoff,
        unknown_documents,
        rows,
    })
}

fn gather<'a>(judgments: &'a [Judgment], run: Option<&'a [Retrieved]>) -> Vec<Query<'a>> {
    let mut queries: BTreeMap<&str, Query> = BTreeMap::new();
    for Judgment {
        query,
        document,
        relevance,
    } in judgments
    {
        let query = queries.entry(query).or_default();
        query.judged.insert(document, *relevance);
        query
            .retrieved
            .extend(run.is_none().then_some((document.as_str(), 0.0)));
    }
    for Retrieved {
        query,
        document,
        score,
    } in run.unwrap_or_default()
    {
        if let Some(query) = queries.get_mut(query.as_str()) {
            query.retrieved.insert(document, *score);
        }
    }
    queries
        .into_values()
        .filter(|query| !query.retrieved.is_empty())
        .collect()
}

impl Query<'_> {
    fn add_to(
        &self,
        row: &mut EvaluationRow,
        link_score: &dyn Fn(&str) -> f64,
        cutoff: usize,
        share: f64,
    ) {
        let (text, links): (Vec<f64>, Vec<f64>) = self
            .retrieved
            .iter()
            .map(|(document, &score)| (score, link_score(document)))
            .unzip();
        let mut ranked: Vec<(f64, &&str)> = blend(&text, &links, row.mix)
            .into_iter()
            .zip(self.retrieved.keys())
            .collect();
        ranked.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(b.1.cmp(a.1)));
        let found: Vec<i32> = ranked
            .iter()
            .map(|(_, document)| self.judged.get(*document).copied().unwrap_or(0))
            .collect();
        let mut ideal: Vec<i32> = self
            .judged
            .values()
            .copied()
            .filter(|&relevance| relevance > 0)
            .collect();
        if ideal.is_empty() {
            return;
        }
        ideal.sort_unstable_by(|a, b| b.cmp(a));
        let gain = |relevances: &[i32]| -> f64 {
            let gains = relevances
                .iter()
                .take(cutoff)
                .map(|&relevance| libm::exp2(relevance.clamp(0, 500).into()) - 1.0);
            gains
                .zip(2..)
                .map(|(gain, place)| gain / libm::log2(f64::from(place)))
                .sum()
        };
        let places = || {
            found
                .iter()
                .zip(1u32..)
                .filter(|(relevance, _)| **relevance > 0)
                .map(|(_, place)| f64::from(place))
        };
        let (within, relevant) = (
            places().filter(|&place| place <= cutoff as f64).count() as f64,
            ideal.len() as f64,
        );
        row.precision += share * within / cutoff as f64;
        row.recall += share * within / relevant;
        row.map += share
            * places()
                .zip(1..)
                .map(|(place, hits)| f64::from(hits) / place)
                .sum::<f64>()
            / relevant;
        row.ndcg += share * gain(&found) / gain(&ideal);
    }
}
