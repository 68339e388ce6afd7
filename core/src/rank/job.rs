//! One run of one ranking: its settings, and the steps that all rankings share.

use super::options::{DEFAULT_TOLERANCE, RankOptions, Solver};
use super::ranking::{Accuracy, Certainty, Column, Ranking};
use super::steps::{Watcher, show};
use crate::graph::View;
use crate::prelude::*;
use crate::records::builder::check_weight;
use crate::solve::power::{Iteration, Power, Until, iterate};
use crate::solve::{self, Solution, System};
use crate::sparse::Graph;
use crate::sum::{normalise, sum};
use crate::text::quoted;

/// Up to this many nodes and links, all the digits cost nothing, and they let
/// equal nodes tie.
const SMALL_GRAPH: usize = 20_000;

/// The aim that makes a solver go on until rounding stops it.
pub(super) const ALL_DIGITS: f64 = 0.0;

/// Scores up to this can be added up without overflow.
const MAX_START_SCORE: f64 = 1e100;

/// Everything that a ranking is given.
pub(crate) struct Job<'a> {
    /// For looking up nodes by name.
    pub view: &'a View,
    /// The links to rank by: the view's, or others made from them.
    pub graph: &'a Graph,
    /// The user's options, already checked.
    pub options: &'a RankOptions,
    /// The damping that applies.
    pub damping: f64,
    /// The error above which the run fails.
    pub tolerance: f64,
    /// The error that the fast solver works towards: the tolerance, or less.
    pub aim: f64,
    /// The warm start, summing to 1.
    pub start: Option<Vec<f64>>,
    pub progress: Progress<'a>,
    /// The ranking's name in the catalogue.
    name: &'static str,
}

impl<'a> Job<'a> {
    /// Fills in the defaults of options that have been checked.
    pub fn new(
        name: &'static str,
        view: &'a View,
        graph: &'a Graph,
        options: &'a RankOptions,
        progress: Progress<'a>,
    ) -> Result<Self> {
        let tolerance = options.tolerance.unwrap_or(DEFAULT_TOLERANCE);
        let is_small = graph.node_count() + graph.link_count() <= SMALL_GRAPH;
        let aim = if is_small && options.tolerance.is_none() {
            ALL_DIGITS
        } else {
            tolerance
        };

        Ok(Self {
            view,
            graph,
            options,
            damping: options.damping_or_default(),
            tolerance,
            aim,
            start: warm_start(view, &options.start)?,
            progress,
            name,
        })
    }

    /// `1/n` for every node.
    pub fn uniform(&self) -> Vec<f64> {
        let count = self.graph.node_count();
        vec![1.0 / count as f64; count]
    }

    /// The seeds' weights summing to 1, or the uniform vector if there are
    /// none.
    pub fn teleport(&self) -> Result<Vec<f64>> {
        let seeds = &self.options.seeds;
        if seeds.is_empty() {
            return Ok(self.uniform());
        }
        let seeds = seeds.iter().map(|(name, weight)| (name.as_str(), *weight));
        self.spread("seeds", seeds)
    }

    /// A vector that sums to 1 over the named nodes, by their weights. Errors
    /// blame `flag`.
    pub fn spread<'n>(
        &self,
        flag: &'static str,
        seeds: impl Iterator<Item = (&'n str, f64)>,
    ) -> Result<Vec<f64>> {
        // Names are checked as a file of seeds is read, so one that is unknown
        // here came from `--seed`.
        let name_flag = if flag == "seeds" { "seed" } else { flag };

        let mut weights = vec![0.0; self.graph.node_count()];
        for (name, weight) in seeds {
            let node = self.find(name_flag, name)?;
            let weight = check_weight(weight)
                .map_err(|error| Error::option(flag, format!("{}: {error}", quoted(name))))?;
            weights[node as usize] += weight;
        }
        into_shares(flag, weights)
    }

    /// The node with this name. An error blames `flag`.
    pub(super) fn find(&self, flag: &'static str, name: &str) -> Result<NodeId> {
        let node = self.view.find(name);
        node.map_err(|miss| Error::option(flag, miss.to_string()))
    }

    /// PageRank's matrix for the graph's links.
    pub fn damped_system(&self) -> System<'a> {
        System::of_graph(self.graph, |weight| self.damping / weight)
    }

    /// The same with every link reversed.
    pub fn reversed_system(&self) -> System<'a> {
        System::damped(self.graph.outgoing(), self.damping)
    }

    /// `(1 − d) · teleport`: the `b` of `x = Mx + b`.
    pub fn source(&self, teleport: &[f64]) -> Vec<f64> {
        teleport
            .iter()
            .map(|part| (1.0 - self.damping) * part)
            .collect()
    }

    /// Whether the graph is solved as far as rounding allows.
    pub(super) fn wants_all_digits(&self) -> bool {
        self.aim == ALL_DIGITS
    }

    /// Whether the user asked for the textbook iteration.
    pub fn wants_power(&self) -> bool {
        let options = self.options;
        options.solver == Some(Solver::Power)
            || options.iterations.is_some()
            || options.stop.is_some()
    }

    /// When the textbook iteration is to stop.
    pub fn until(&self) -> Until {
        if let Some(count) = self.options.iterations {
            Until::Count(count)
        } else if let Some(norm) = self.options.stop {
            Until::Step(norm, self.tolerance)
        } else {
            Until::Error(self.tolerance)
        }
    }

    /// Solves `x = Mx + (1 − d)·teleport` with whichever solver was asked for.
    ///
    /// A caller that will magnify the error passes the factor as
    /// `magnification`, and others 1.
    pub fn solve(&self, system: &System, teleport: &[f64], magnification: f64) -> Result<Solution> {
        let source = self.source(teleport);
        if !self.wants_power() {
            return self.fast(system, &source, magnification);
        }

        let until = match self.until() {
            Until::Error(tolerance) => Until::Error(tolerance / magnification),
            other => other,
        };
        let first = self.balanced_start(system, &source, teleport);
        let mut power = Power::new(system, &source, Vec::new());
        iterate(&mut power, first, until, self.progress)
    }

    /// Shows the power method of [`Job::solve`].
    pub fn show_steps(&self, system: &System, teleport: &[f64], watcher: Watcher) -> Result<()> {
        let source = self.source(teleport);
        let first = self.balanced_start(system, &source, teleport);
        show(Power::new(system, &source, Vec::new()), &first, watcher)
    }

    fn balanced_start(&self, system: &System, source: &[f64], teleport: &[f64]) -> Vec<f64> {
        match &self.start {
            Some(start) => system.balanced(start, source),
            None => teleport.to_vec(),
        }
    }

    /// The warm start, or else `usual`.
    pub fn start_or<'s>(&'s self, usual: &'s [f64]) -> &'s [f64] {
        self.start.as_deref().unwrap_or(usual)
    }

    /// Solves `x = Mx + source` with the fast solver. `magnification` is as for
    /// [`Job::solve`].
    pub fn fast(&self, system: &System, source: &[f64], magnification: f64) -> Result<Solution> {
        let aim = self.aim / magnification;
        solve::solve(system, source, self.start.as_deref(), aim, self.progress)
    }

    /// Iterates from the warm start, or else from `first`.
    pub fn power(&self, mut iteration: impl Iteration, first: &[f64]) -> Result<Solution> {
        let first = self.start_or(first).to_vec();
        iterate(&mut iteration, first, self.until(), self.progress)
    }

    /// A ranking with one score, named as the algorithm.
    pub fn ranking(&self, solution: Solution, certainty: Certainty) -> Ranking {
        Ranking {
            algorithm: self.name,
            columns: vec![Column {
                name: self.name.into(),
                scores: solution.values,
            }],
            accuracy: Accuracy {
                certainty,
                error: solution.error,
                iterations: solution.iterations,
            },
            notes: Vec::new(),
        }
    }

    /// A ranking from a closed form.
    pub fn exact(&self, values: Vec<f64>) -> Ranking {
        let solution = Solution {
            values,
            error: 0.0,
            iterations: 0,
        };
        self.ranking(solution, Certainty::Exact)
    }

    /// Fails unless the error is within the tolerance, or the user chose
    /// another rule for stopping.
    pub fn check_converged(&self, error: f64, iterations: u32) -> Result<()> {
        if let Until::Error(tolerance) = self.until()
            && (error > tolerance || error.is_nan())
        {
            return Err(Error::NotConverged {
                reached: error,
                tolerance,
                iterations,
            });
        }
        Ok(())
    }
}

/// Scales the weights that the user gave with `flag` to sum to 1.
pub(super) fn into_shares(flag: &'static str, mut weights: Vec<f64>) -> Result<Vec<f64>> {
    if sum(&weights) == 0.0 {
        let message = "every weight is 0; give at least one a positive weight";
        return Err(Error::option(flag, message));
    }
    normalise(&mut weights);
    Ok(weights)
}

/// Earlier scores by node id, summing to 1, if any were given.
fn warm_start(view: &View, scores: &[(String, f64)]) -> Result<Option<Vec<f64>>> {
    if scores.is_empty() {
        return Ok(None);
    }

    let mut start = vec![0.0; view.node_count()];
    for (name, score) in scores {
        if !(0.0..=MAX_START_SCORE).contains(score) {
            let name = quoted(name);
            let message = format!("{name} has the score {score}; scores are 0 or more");
            return Err(Error::option("start", message));
        }
        if let Some(node) = view.get(name) {
            start[node as usize] += score;
        }
    }

    if sum(&start) == 0.0 {
        let message = "gives no node of this graph a score above 0";
        return Err(Error::option("start", message));
    }
    normalise(&mut start);
    Ok(Some(start))
}
