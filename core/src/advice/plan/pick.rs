//! Picks a plan's links one by one.
//!
//! Gains do not add up, since each link changes what the next is worth. So the best
//! link is made, the graph is solved again, and that gives its exact gain and the
//! prices of the rest.

use super::prices::{Prices, Ranks};
use crate::prelude::*;
use crate::rank::job::Job;
use crate::records::candidate::{Candidate, Worth};
use crate::sparse::Graph;

/// More new links than this on one page would read as spam.
const MOST_ON_A_PAGE: usize = 3;

/// A gain below this share of its source's rank is rounding.
const NO_GAIN: f64 = 1e-9;

pub(super) struct Pick<'c> {
    pub candidate: &'c Candidate,
    pub gain: f64,
}

pub(super) struct Picker<'a> {
    pub job: &'a Job<'a>,
    /// The targets' weights, by node.
    pub weights: &'a [f64],
    pub before: &'a Ranks,
}

impl Picker<'_> {
    /// Up to `most` of the candidates, and the ranks with them if there are any.
    pub fn pick<'c>(
        &self,
        mut open: Vec<&'c Candidate>,
        most: usize,
    ) -> Result<(Vec<Pick<'c>>, Option<Ranks>)> {
        let job = self.job;
        let mut picks: Vec<Pick> = Vec::new();
        let mut edited: Option<(Graph, Ranks)> = None;
        while picks.len() < most && !open.is_empty() {
            let (graph, ranks) = match &edited {
                Some((graph, ranks)) => (graph, ranks),
                None => (job.graph, self.before),
            };
            let Some(candidate) = self.best_of(&open, graph, ranks)? else {
                break;
            };

            let weight = job.view.new_link_weight();
            let graph = graph.with_link(candidate.source, candidate.target, weight);
            let after = Ranks::new(job, &graph, Some(ranks))?;
            picks.push(Pick {
                candidate,
                gain: after.gain_over(ranks, self.weights),
            });
            edited = Some((graph, after));

            let is_on_page = |pick: &&Pick| pick.candidate.source == candidate.source;
            let is_full = picks.iter().filter(is_on_page).count() == MOST_ON_A_PAGE;
            open.retain(|other| {
                let is_ruled_out =
                    is_full || other.target == candidate.target || other.overlaps(candidate);
                other.source != candidate.source || !is_ruled_out
            });
        }
        Ok((picks, edited.map(|(_, ranks)| ranks)))
    }

    /// None if no link would gain anything. Of equals, the first is taken.
    fn best_of<'c>(
        &self,
        open: &[&'c Candidate],
        graph: &Graph,
        ranks: &Ranks,
    ) -> Result<Option<&'c Candidate>> {
        let prices = Prices::new(self.job, graph, ranks, self.weights)?;
        let heaviest = self.weights.iter().copied().fold(0.0, f64::max);
        let mut best = None;
        let mut most_worth = Worth::default();
        for &candidate in open {
            let gain = prices.gain(candidate.source, candidate.target);
            let rounding = NO_GAIN * heaviest * ranks.scores[candidate.source as usize];
            let worth = candidate.worth(gain);
            if gain > rounding && worth > most_worth {
                best = Some(candidate);
                most_worth = worth;
            }
        }
        Ok(best)
    }
}
