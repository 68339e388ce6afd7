//! A link plan under review: the user accepts or rejects each link, and the gains
//! follow.

use alloc::rc::Rc;

use super::graph::OpenGraph;
use super::plan_choices::{PlanChoices, Reviewed};
use crate::advice::{LinkPlan, PlanOptions, PlanTarget, PlannedLink};
use crate::formats::plan::wording::Wording;
use crate::formats::plan::{HEADERS, checklist};
use crate::prelude::*;
use crate::text::{counted, csv_cell, exact};
use crate::url;

/// Of the targets that get no link, so many are listed.
const MOST_UNLINKED: usize = 20;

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
        latest.keep(Rc::clone(&reviewed));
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
