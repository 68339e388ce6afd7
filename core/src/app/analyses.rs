//! The analyses, as the app's charts and lists need them.

use super::graph::OpenGraph;
use hashbrown::HashSet;

use crate::analysis::{
    self, Comparison, EvaluateOptions, Evaluation, ExcerptOptions, Move, Mover, SearchOptions,
    SearchResult, SweepOptions, SweepRun,
};
use crate::formats::trec;
use crate::prelude::*;
use crate::rank::{Algorithm, RankOptions};

/// A scatter plot shows this many best nodes, and a sample of as many others.
const PLOTTED: u32 = 600;

/// A comparison with its biggest movers, and enough nodes to plot.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "Comparison"))]
pub struct Plotted {
    #[serde(flatten)]
    comparison: Comparison,
    /// The best nodes and a sample of the rest.
    points: Vec<Mover>,
    /// The biggest movers, but for those that only leave or join a tie.
    moves: Vec<Move>,
}

impl Plotted {
    pub(super) fn new(mut comparison: Comparison, most_movers: usize) -> Self {
        let sample_step = (comparison.nodes as u32).div_ceil(PLOTTED);
        let mut points = Vec::new();
        // A large graph may have most of its nodes in one tie, and so in one spot.
        let mut drawn = HashSet::new();
        for (mover, place) in comparison.movers.iter().zip(0u32..) {
            let is_among_best = mover.old_position.min(mover.new_position) <= PLOTTED;
            let is_new_spot =
                is_among_best && drawn.insert((mover.old_position, mover.new_position));
            if is_new_spot || place.is_multiple_of(sample_step) {
                points.push(mover.clone());
            }
        }
        let moves = comparison.moves(most_movers);
        comparison.movers.retain(|mover| mover.rrc != 0.0);
        comparison.movers.truncate(most_movers);
        Self {
            comparison,
            points,
            moves,
        }
    }
}

/// A part of the graph that is small enough to draw.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "Excerpt"))]
pub struct Drawing<'a> {
    /// The best first.
    nodes: Vec<DrawnNode<'a>>,
    /// `[source, target]` places in `nodes`.
    links: Vec<(usize, usize)>,
    /// How many links among these nodes are left out as sitewide.
    sitewide: usize,
    /// How many are left out as weaker.
    weaker: usize,
}

/// One node of a drawing.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct DrawnNode<'a> {
    name: &'a str,
    title: &'a str,
    section: &'a str,
    score: f64,
    /// Empty if the nodes have none.
    segment: &'a str,
}

impl OpenGraph {
    /// Compares two of the current scores, by the names of their columns.
    pub fn compare(&self, old: &str, new: &str, top: usize) -> Result<Plotted> {
        let view = self.workspace()?.view();
        let comparison =
            analysis::compare((view, self.scores(old)?), (view, self.scores(new)?), top)?;
        Ok(Plotted::new(comparison, top))
    }

    /// A ranking's textbook iteration at each of the usual damping factors.
    pub fn sweep(&self, algorithm: &str, top: usize, progress: Progress) -> Result<Vec<SweepRun>> {
        let workspace = self.workspace()?;
        let chosen = workspace.settings().options;
        let options = RankOptions {
            stop: chosen.stop,
            tolerance: chosen.tolerance,
            ..chosen.converged().narrowed_to(Algorithm::named(algorithm)?)
        };
        let wanted = SweepOptions {
            algorithms: &[algorithm],
            tops: &[top],
            ..SweepOptions::default()
        };
        analysis::sweep_rankings(workspace.view(), &wanted, &options, progress)
    }

    /// The best `limit` pages for a query.
    pub fn search(
        &self,
        search: &SearchOptions,
        limit: usize,
        progress: Progress,
    ) -> Result<SearchResult> {
        let workspace = self.workspace()?;
        let view = workspace.view();
        let algorithm = Algorithm::named(search.algorithm_for(view))?;
        let options = workspace.settings().options.narrowed_to(algorithm);

        let mut result = analysis::search(view, search, &options, progress)?;
        result.hits.truncate(limit);
        Ok(result)
    }

    /// Scores the current rankings against TREC qrels, alone or blended into a
    /// run.
    pub fn evaluate(
        &self,
        qrels: &[u8],
        run: Option<&[u8]>,
        mix: Option<f64>,
        cutoff: Option<usize>,
    ) -> Result<Evaluation> {
        let in_file = |file: &str, error: Error| Error::input(format!("the {file}: {error}"));
        let judgments = trec::read_qrels(qrels).map_err(|error| in_file("qrels", error))?;
        let run = match run {
            Some(run) => Some(trec::read_run(run).map_err(|error| in_file("run", error))?),
            None => None,
        };

        let mut options = EvaluateOptions::new(&judgments);
        options.run = run.as_deref();
        options.cutoff = cutoff.unwrap_or(options.cutoff);
        if mix.is_some() {
            options.mixes = mix.as_slice();
        }
        let workspace = self.workspace()?;
        analysis::evaluate_scores(workspace.view(), workspace.columns(), &options)
    }

    /// A part of the graph that is small enough to draw.
    pub fn excerpt(&self, options: &ExcerptOptions) -> Result<Drawing<'_>> {
        let view = self.workspace()?.view();
        let scores = self.main_scores()?;
        let excerpt = analysis::excerpt(view, scores, options)?;
        let drawn = |node: NodeId| DrawnNode {
            name: view.name(node),
            title: view.title(node),
            section: view.section(node),
            score: scores[node as usize],
            segment: view.segment_name(node),
        };
        Ok(Drawing {
            nodes: excerpt.nodes.into_iter().map(drawn).collect(),
            links: excerpt.links,
            sitewide: excerpt.sitewide,
            weaker: excerpt.weaker,
        })
    }
}
