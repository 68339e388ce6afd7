//! A link plan under review: the user accepts or rejects each link, and the gains
//! follow.

use alloc::rc::Rc;
use core::cell::RefCell;

use super::graph::OpenGraph;
use crate::advice::{LinkPlan, PlanOptions, PlanTarget, PlannedLink};
use crate::formats::plan::wording::Wording;
use crate::formats::plan::{HEADERS, checklist};
use crate::prelude::*;
use crate::text::{counted, csv_cell, exact};
use crate::{View, url};

/// Of the targets that get no link, so many are listed.
const MOST_UNLINKED: usize = 20;

/// What the user has chosen about a plan.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PlanChoices {
    /// The pages to lift.
    pages: Vec<String>,
    /// A segment, all of whose pages are to be lifted too.
    segment: String,
    /// The most links; 20 by default.
    links: Option<u32>,
    /// The `[source, target]` of each link that is rejected.
    rejected: Vec<(String, String)>,
}

impl PlanChoices {
    fn accepts(&self, link: &PlannedLink) -> bool {
        let is_it =
            |(source, target): &(String, String)| *source == link.source && *target == link.target;
        !self.rejected.iter().any(is_it)
    }

    fn options<'a>(&self, targets: &'a [(NodeId, f64)]) -> PlanOptions<'a> {
        let usual = PlanOptions::default();
        PlanOptions {
            targets,
            links: self.links.map_or(usual.links, |links| links as usize),
            ..usual
        }
    }

    fn targets(&self, view: &View) -> Result<Vec<(NodeId, f64)>> {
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
    choices: PlanChoices,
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
}

/// A plan as the app shows it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Review {
    /// Every link that is offered. The gains are those among the accepted.
    rows: Vec<ReviewRow>,
    /// How the targets were chosen, as the end of a sentence.
    aim: String,
    /// The targets' share of the rank now, and with the accepted links.
    old_rank: f64,
    new_rank: f64,
    /// Whether some targets count for more than others in each gain.
    is_weighted: bool,
    /// The targets that get an accepted link.
    lifted: Vec<PlanTarget>,
    /// The first of those that no page surely mentions.
    unmentioned: Vec<PlanTarget>,
    unmentioned_count: usize,
    notes: Vec<String>,
}

/// One link of a plan.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct ReviewRow {
    link: PlannedLink,
    /// The sentence from the anchor's end on.
    after: String,
    is_accepted: bool,
    /// Its gain as a share of what the targets hold now; 0 if it is rejected.
    lift: f64,
    /// The link, to paste in place of the anchor.
    html: String,
}

impl OpenGraph {
    pub(super) fn reviewed(
        &self,
        choices: &PlanChoices,
        progress: Progress,
    ) -> Result<Rc<Reviewed>> {
        let latest = self.latest_plan()?;
        let offered = match latest.aimed_as(choices) {
            Some(same) if same.choices == *choices => return Ok(same),
            Some(alike) => Rc::clone(&alike.offered),
            None => Rc::new(self.offered(choices, progress)?),
        };

        let workspace = self.workspace()?;
        let options = workspace.pagerank_options();
        let is_accepted = |link: &PlannedLink| choices.accepts(link);
        let reviewed = Rc::new(Reviewed {
            choices: choices.clone(),
            accepted: offered.accepting(&is_accepted, workspace.view(), options, progress)?,
            offered,
        });
        latest.0.replace(Some(Rc::clone(&reviewed)));
        Ok(reviewed)
    }

    fn offered(&self, choices: &PlanChoices, progress: Progress) -> Result<LinkPlan> {
        let workspace = self.workspace()?;
        let targets = choices.targets(workspace.view())?;
        let mut plan = workspace.plan(&choices.options(&targets), progress)?;
        let pages = counted(plan.targets.len(), "page");
        match (&choices.pages[..], choices.segment.as_str()) {
            ([], "") => {}
            ([], segment) => plan.aim = format!("the {pages} of {segment}"),
            ([_], "") => plan.aim = "the chosen page".into(),
            _ => plan.aim = format!("the {pages} chosen"),
        }
        Ok(plan)
    }

    /// The plan for these choices, with the gains of the accepted links.
    pub fn review(&self, choices: &PlanChoices, progress: Progress) -> Result<Review> {
        let Reviewed {
            offered, accepted, ..
        } = &*self.reviewed(choices, progress)?;

        let held = accepted.held_before();
        let mut regained = accepted.links.iter();
        let mut rows = Vec::new();
        for link in &offered.links {
            let accepted = choices.accepts(link).then(|| regained.next()).flatten();
            let mut link = link.clone();
            link.gain = accepted.map_or(0.0, |it| it.gain);
            rows.push(ReviewRow {
                after: link.after().into(),
                is_accepted: accepted.is_some(),
                lift: link.gain / held,
                html: link_html(&link),
                link,
            });
        }

        let targets = accepted.targets.iter();
        let unmentioned = targets.clone().filter(|target| target.mentions == 0);
        Ok(Review {
            rows,
            aim: accepted.aim.clone(),
            old_rank: targets.clone().map(|target| target.old_score).sum(),
            new_rank: targets.clone().map(|target| target.new_score).sum(),
            is_weighted: targets.clone().any(|target| target.weight != 1.0),
            lifted: targets.filter(|target| target.links > 0).cloned().collect(),
            unmentioned_count: unmentioned.clone().count(),
            unmentioned: unmentioned.take(MOST_UNLINKED).cloned().collect(),
            notes: accepted.notes.clone(),
        })
    }

    /// The accepted links, as `eigensite plan --format csv` writes them.
    pub fn plan_csv(&self, choices: &PlanChoices, progress: Progress) -> Result<String> {
        let mut csv = HEADERS.join(",") + "\n";
        for link in &self.reviewed(choices, progress)?.accepted.links {
            for text in [&link.source, &link.target, &link.anchor, &link.sentence] {
                csv += &csv_cell(text, ',');
                csv.push(',');
            }
            csv += &format!("{},{}\n", exact(link.confidence), exact(link.gain));
        }
        Ok(csv)
    }

    /// The accepted links, as a checklist in Markdown.
    pub fn plan_checklist(&self, choices: &PlanChoices, progress: Progress) -> Result<String> {
        let view = self.workspace()?.view();
        let plan = &self.reviewed(choices, progress)?.accepted;
        // With room for no more links, the wording does not explain why some are missing.
        let wanted = PlanOptions {
            links: plan.links.len(),
            ..PlanOptions::default()
        };
        let wording = Wording::new(plan, view, &wanted);
        checklist(plan, &wording).map_err(|error| Error::input(error.to_string()))
    }
}

/// Within one host it is a path, which holds on a staging copy and on the live site.
fn link_html(link: &PlannedLink) -> String {
    let (source_origin, _) = url::split_origin(&link.source);
    let href = match url::split_origin(&link.target) {
        (origin, path) if origin == source_origin && !path.starts_with("//") => path,
        _ => &link.target,
    };
    let href = quick_xml::escape::escape(href);
    let anchor = quick_xml::escape::partial_escape(&link.anchor);
    format!(r#"<a href="{href}">{anchor}</a>"#)
}
