//! What the user has chosen about a link plan, and the plan that followed from it.

use alloc::rc::Rc;
use core::cell::RefCell;

use crate::View;
use crate::advice::{LinkPlan, PlanOptions, PlannedLink};
use crate::prelude::*;

/// What the user has chosen about a plan.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PlanChoices {
    /// The pages to lift.
    pub(super) pages: Vec<String>,
    /// A segment, all of whose pages are to be lifted too.
    pub(super) segment: String,
    /// The most links; 20 by default.
    links: Option<u32>,
    /// The `[source, target]` of each link that is rejected.
    rejected: Vec<(String, String)>,
}

impl PlanChoices {
    pub(super) fn accepts(&self, link: &PlannedLink) -> bool {
        let is_it =
            |(source, target): &(String, String)| *source == link.source && *target == link.target;
        !self.rejected.iter().any(is_it)
    }

    pub(super) fn options<'a>(&self, targets: &'a [(NodeId, f64)]) -> PlanOptions<'a> {
        let usual = PlanOptions::default();
        PlanOptions {
            targets,
            links: self.links.map_or(usual.links, |links| links as usize),
            ..usual
        }
    }

    pub(super) fn targets(&self, view: &View) -> Result<Vec<(NodeId, f64)>> {
        let mut targets = Vec::new();
        for page in &self.pages {
            targets.push((view.find_part(page)?, 1.0));
        }
        if self.segment.is_empty() {
            return Ok(targets);
        }

        let segments = view.segments();
        let wanted = segments.named(&self.segment);
        for (&segment, node) in segments.of.iter().zip(0..) {
            if Some(segment) == wanted && view.why_links_are_wasted(node).is_none() {
                targets.push((node, 1.0));
            }
        }
        if targets.len() == self.pages.len() {
            let segment = &self.segment;
            return Err(Error::input(format!(
                "{segment} has no page that search engines may list; choose another segment"
            )));
        }
        Ok(targets)
    }
}

/// A plan as it was offered, and as it is with the accepted links alone.
pub(super) struct Reviewed {
    pub choices: PlanChoices,
    pub offered: Rc<LinkPlan>,
    pub accepted: LinkPlan,
}

/// The last plan, since it takes many solves. It is good for one ranking of one view.
#[derive(Default)]
pub(super) struct LatestPlan(RefCell<Option<Rc<Reviewed>>>);

impl LatestPlan {
    /// It, if it was made for the same targets and number of links.
    pub fn aimed_as(&self, choices: &PlanChoices) -> Option<Rc<Reviewed>> {
        let aim = |it: &PlanChoices| (it.pages.clone(), it.segment.clone(), it.links);
        let latest = self.0.borrow().clone();
        latest.filter(|latest| aim(&latest.choices) == aim(choices))
    }

    pub fn keep(&self, reviewed: Rc<Reviewed>) {
        self.0.replace(Some(reviewed));
    }
}
