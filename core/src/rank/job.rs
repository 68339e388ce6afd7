//! One run of one ranking: its checked settings, and the steps that all rankings share.

use super::options::DEFAULT_TOLERANCE;
use super::{Accuracy, Algorithm, Certainty, Column, RankOptions, Ranking, Solver, order};
use crate::View;
use crate::prelude::*;
use crate::records::builder::check_weight;
use crate::solve::power::{Power, Until, iterate};
use crate::solve::{self, Solution, System};
use crate::sparse::Graph;
use crate::sum::{normalise, sum};
use crate::text::quoted;

/// Up to this many nodes and links, all the digits cost nothing, and they let equal nodes tie.
const SMALL_GRAPH: usize = 20_000;

pub(crate) struct Job<'a> {
    pub view: &'a View,
    pub graph: &'a Graph,
    pub options: &'a RankOptions,
    pub damping: f64,
    pub tolerance: f64,
    /// The error that the fast solver works towards: the tolerance, or less.
    pub aim: f64,
    /// The warm start, summing to 1.
    pub start: Option<Vec<f64>>,
    pub progress: Progress<'a>,
    algorithm: &'static Algorithm,
}

impl<'a> Job<'a> {
    pub fn new(
        view: &'a View,
        graph: &'a Graph,
        algorithm: &'static Algorithm,
        options: &'a RankOptions,
        progress: Progress<'a>,
    ) -> Result<Self> {
        if !algorithm.weighted && view.options().sets_weights() {
            let flag = if view.options().weight.is_empty() {
                "in-link-discount"
            } else {
                "weight"
            };
            return Err(Error::option(
                flag,
                format!("does not apply to {}, which is unweighted", algorithm.name),
            ));
        }
        let tolerance = options.tolerance.unwrap_or(DEFAULT_TOLERANCE);
        let is_small = graph.node_count() + graph.link_count() <= SMALL_GRAPH;
        Ok(Self {
            view,
            graph,
            options,
            damping: options.damping_or_default(),
            tolerance,
            aim: if is_small && options.tolerance.is_none() {
                0.0
            } else {
                tolerance
            },
            start: warm_start(view, &options.start)?,
            progress,
            algorithm,
        })
    }

    /// PageRank's settings, for the analyses that are built on it.
    pub fn pagerank(
        view: &'a View,
        options: &'a RankOptions,
        progress: Progress<'a>,
    ) -> Result<Self> {
        let algorithm = Algorithm::named("pagerank")?;
        options.check(&[algorithm])?;
        Self::new(view, &view.graph, algorithm, options, progress)
    }

    pub fn uniform(&self) -> Vec<f64> {
        vec![1.0 / self.graph.node_count() as f64; self.graph.node_count()]
    }

    /// The seeds' weights summing to 1, or the uniform vector if there are none.
    pub fn teleport(&self) -> Result<Vec<f64>> {
        if self.options.seeds.is_empty() {
            return Ok(self.uniform());
        }
        self.spread(
            "seeds",
            self.options
                .seeds
                .iter()
                .map(|(name, weight)| (name.as_str(), *weight)),
        )
    }

    /// A vector that sums to 1 over the named nodes.
    pub fn spread<'n>(
        &self,
        flag: &'static str,
        seeds: impl Iterator<Item = (&'n str, f64)>,
    ) -> Result<Vec<f64>> {
        let mut weights = vec![0.0; self.graph.node_count()];
        for (name, weight) in seeds {
            let node = self.view.find(name).map_err(|miss| {
                Error::option(
                    if flag == "seeds" { "seed" } else { flag },
                    miss.to_string(),
                )
            })?;
            weights[node as usize] += check_weight(weight)
                .map_err(|error| Error::option(flag, format!("{}: {error}", quoted(name))))?;
        }
        if sum(&weights) == 0.0 {
            return Err(Error::option(
                flag,
                "every weight is 0; give at least one a positive weight",
            ));
        }
        normalise(&mut weights);
        Ok(weights)
    }

    /// Whether the user asked for the textbook iteration.
    pub fn wants_power(&self) -> bool {
        let options = self.options;
        options.solver == Some(Solver::Power)
            || options.iterations.is_some()
            || options.stop.is_some()
    }

    pub fn until(&self) -> Until {
        match (self.options.iterations, self.options.stop) {
            (Some(count), _) => Until::Count(count),
            (None, Some(norm)) => Until::Step(norm, self.tolerance),
            (None, None) => Until::Error(self.tolerance),
        }
    }

    /// Runs the power method from the warm start, or else from `first`.
    pub fn power(&self, mut power: Power, first: &[f64]) -> Result<Solution> {
        iterate(
            &mut power,
            self.start.as_deref().unwrap_or(first).to_vec(),
            self.until(),
            self.progress,
        )
    }

    /// Runs the fast solver. A caller whose result magnifies the error passes the factor as `slack`.
    pub fn fast(&self, system: &System, source: &[f64], slack: f64) -> Result<Solution> {
        solve::solve(
            system,
            source,
            self.start.as_deref(),
            self.aim / slack,
            self.progress,
        )
    }

    /// Solves `x = Mx + (1 − d)·teleport` with whichever solver was asked for.
    pub fn solve(&self, system: &System, teleport: &[f64], slack: f64) -> Result<Solution> {
        let source = self.source(teleport);
        if !self.wants_power() {
            return self.fast(system, &source, slack);
        }
        let until = match self.until() {
            Until::Error(tolerance) => Until::Error(tolerance / slack),
            other => other,
        };
        let first = self
            .start
            .as_deref()
            .map_or(teleport.to_vec(), |start| system.balanced(start, &source));
        iterate(
            &mut Power::new(system, &source, None),
            first,
            until,
            self.progress,
        )
    }

    /// `(1 − d) · teleport`.
    pub fn source(&self, teleport: &[f64]) -> Vec<f64> {
        teleport
            .iter()
            .map(|part| (1.0 - self.damping) * part)
            .collect()
    }

    /// A ranking with one score, named as the algorithm.
    pub fn ranking(&self, solution: Solution, certainty: Certainty) -> Ranking {
        let Solution {
            values: scores,
            error,
            iterations,
        } = solution;
        Ranking {
            algorithm: self.algorithm.name,
            columns: vec![Column {
                name: self.algorithm.name.into(),
                scores,
            }],
            accuracy: Accuracy {
                certainty,
                error,
                iterations,
            },
            notes: Vec::new(),
        }
    }

    /// A ranking from a closed form.
    pub fn exact(&self, values: Vec<f64>) -> Ranking {
        self.ranking(
            Solution {
                values,
                error: 0.0,
                iterations: 0,
            },
            Certainty::Exact,
        )
    }

    /// Fails unless the error is within the tolerance, or the user chose another rule for stopping.
    pub fn check_converged(&self, error: f64, iterations: u32) -> Result<()> {
        match self.until() {
            Until::Error(tolerance) if error > tolerance || error.is_nan() => {
                Err(Error::NotConverged {
                    reached: error,
                    tolerance,
                    iterations,
                })
            }
            _ => Ok(()),
        }
    }

    pub fn finish(&self, ranking: &mut Ranking) -> Result<()> {
        for column in &mut ranking.columns {
            if self.aim == 0.0
                && ranking.accuracy.certainty != Certainty::Exact
                && ranking.accuracy.error < self.tolerance / 2.0
            {
                ranking.accuracy.error += order::join_near_ties(&mut column.scores);
            }
            self.options
                .scale
                .unwrap_or(self.algorithm.scale)
                .apply(&mut column.scores);
        }
        if !self.algorithm.weighted && self.graph.incoming().is_weighted() {
            ranking
                .notes
                .push("it is unweighted, so each linked pair counts once".into());
        }
        self.check_converged(ranking.accuracy.error, ranking.accuracy.iterations)
    }
}

fn warm_start(view: &View, scores: &[(String, f64)]) -> Result<Option<Vec<f64>>> {
    if scores.is_empty() {
        return Ok(None);
    }
    let mut start = vec![0.0; view.node_count()];
    for (name, score) in scores {
        if !(0.0..=1e100).contains(score) {
            return Err(Error::option(
                "start",
                format!(
                    "{} has the score {score}; scores are 0 or more",
                    quoted(name)
                ),
            ));
        }
        if let Some(node) = view.get(name) {
            start[node as usize] += score;
        }
    }
    if sum(&start) == 0.0 {
        return Err(Error::option(
            "start",
            "gives no node of this graph a score above 0",
        ));
    }
    normalise(&mut start);
    Ok(Some(start))
}
