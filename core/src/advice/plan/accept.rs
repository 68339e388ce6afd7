//! Works a plan out again for the links that the user accepts.

use core::cmp::Reverse;

use super::prices::Ranks;
use super::result::{LinkPlan, PlannedLink};
use super::targets::{standings, tie};
use crate::View;
use crate::advice::exact::exact_job;
use crate::prelude::*;
use crate::rank::RankOptions;

impl LinkPlan {
    /// The plan with only some of its links. Each gain is exact again, given the
    /// accepted links before it.
    pub(crate) fn accepting(
        &self,
        is_accepted: &dyn Fn(&PlannedLink) -> bool,
        view: &View,
        options: &RankOptions,
        progress: Progress,
    ) -> Result<Self> {
        let mut plan = self.clone();
        plan.links.retain(is_accepted);
        if plan.links.len() == self.links.len() {
            return Ok(plan);
        }

        let mut weights = vec![0.0; view.node_count()];
        for target in &plan.targets {
            weights[view.find(&target.node)? as usize] = target.weight;
        }

        let job = exact_job(view, options, progress)?;
        let mut ranks = Ranks::new(&job, job.graph, None)?;
        let mut edited = None;
        let mut new_links = vec![0; view.node_count()];
        for link in &mut plan.links {
            let source = view.find(&link.source)?;
            let target = view.find(&link.target)?;
            let graph = edited.as_ref().unwrap_or(job.graph);
            let graph = graph.with_link(source, target, view.new_link_weight());
            let after = Ranks::new(&job, &graph, Some(&ranks))?;
            link.gain = after.gain_over(&ranks, &weights);
            new_links[target as usize] += 1;
            ranks = after;
            edited = Some(graph);
        }

        let new = standings(view, &ranks);
        for target in &mut plan.targets {
            let node = view.find(&target.node)?;
            target.links = new_links[node as usize];
            target.new_score = new.scores[node as usize];
            target.new_position = new.positions[node as usize];
            target.new_tie = tie(&new, node);
        }
        plan.targets.order_by_key(|target| Reverse(target.links));
        Ok(plan)
    }
}
