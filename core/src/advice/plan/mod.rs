//! The link plan: which words on which page to link where, and what each link
//! will bring.

#[cfg(feature = "app")]
mod accept;
mod aim;
mod pick;
mod prices;
mod result;
mod targets;

use aim::Aim;
use pick::Picker;
use prices::{Prices, Ranks};
pub use result::{LinkPlan, PlanTarget, PlannedLink};
use targets::Outlook;

use super::exact::{check_plain_links, exact_job};
use super::site_text::{SiteText, check_has_mentions};
use crate::View;
use crate::content::Pages;
use crate::metrics::Metrics;
use crate::prelude::*;
use crate::rank::RankOptions;
use crate::rank::job::Job;
use crate::records::candidate::{Candidate, KeptCandidates, SURE};

const DEFAULT_LINKS: usize = 20;

/// What a plan is to aim at, and its limits.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct PlanOptions<'a> {
    /// The pages to lift, each with its weight. With none, they are chosen by
    /// `metrics`, or are the pages of content that rank below their median.
    pub targets: &'a [(NodeId, f64)],
    /// The most links; 20 by default.
    pub links: usize,
    /// List every candidate, for every page unless `targets` are given, and pick
    /// none.
    pub all: bool,
    /// The least confidence of a link: by default 0.6, and none with `all`.
    pub min_confidence: Option<f64>,
    /// Whether the user would put a link on this page; on any by default.
    pub is_allowed: &'a dyn Fn(NodeId) -> bool,
    /// Search figures, joined to the same view.
    pub metrics: Option<&'a Metrics>,
    /// The only candidates, in place of the text, as a report will have them.
    pub(crate) among: Option<&'a KeptCandidates>,
}

impl Default for PlanOptions<'_> {
    fn default() -> Self {
        Self {
            targets: &[],
            links: DEFAULT_LINKS,
            all: false,
            min_confidence: None,
            is_allowed: &|_| true,
            metrics: None,
            among: None,
        }
    }
}

/// Finds words that name a page and are no link yet, and picks those whose links
/// would lift the targets most.
///
/// # Errors
///
/// If the records hold no text, a target cannot be linked to, an option would make
/// a new link anything but one plain link, or PageRank fails.
pub fn plan_links(
    view: &View,
    wanted: &PlanOptions,
    options: &RankOptions,
    progress: Progress,
) -> Result<LinkPlan> {
    check(view, wanted, options)?;
    let job = exact_job(view, options, progress)?;
    let text = match wanted.among {
        Some(kept) => SiteText::Kept(Pages::new(view), Some(kept)),
        None => SiteText::new(view, progress)?,
    };

    let before = Ranks::new(&job, job.graph, None)?;
    let aim = if !wanted.targets.is_empty() {
        Aim::at_named(text.pages(), wanted.targets)?
    } else if wanted.all {
        Aim::at_every_page(text.pages())
    } else {
        Aim::by_default(text.pages(), &before.scores, wanted.metrics)
    };
    let is_target: Vec<bool> = aim.weights.iter().map(|&weight| weight > 0.0).collect();
    let mut candidates = text.candidates(&is_target);
    candidates.retain(|candidate| (wanted.is_allowed)(candidate.source));

    let picker = Picker {
        job: &job,
        weights: &aim.weights,
        before: &before,
    };
    let mut outlook = Outlook::new(&text, &picker, &candidates, wanted.min_confidence);

    let links = if wanted.all {
        let least = wanted.min_confidence.unwrap_or(0.0);
        every_link(&job, &picker, at_least(least, &candidates, view))?
    } else {
        let least = wanted.min_confidence.unwrap_or(SURE);
        let (picks, after) = picker.pick(at_least(least, &candidates, view), wanted.links)?;
        outlook.apply(&picks, after);
        let link = |pick: &pick::Pick| PlannedLink::new(view, pick.candidate, pick.gain);
        picks.iter().map(link).collect()
    };

    Ok(LinkPlan {
        links,
        targets: outlook.targets(wanted.is_allowed),
        notes: [text.notes(), aim.notes].concat(),
        aim: aim.description,
    })
}

fn check(view: &View, wanted: &PlanOptions, options: &RankOptions) -> Result<()> {
    check_has_mentions(view.records())?;
    if wanted
        .min_confidence
        .is_some_and(|least| !(0.0..=1.0).contains(&least))
    {
        return Err(Error::option("min-confidence", "must lie between 0 and 1"));
    }
    if view.options().group.is_some() {
        let message = "cannot go with a plan, whose links are between pages";
        return Err(Error::option("group", message));
    }
    if let Some(metrics) = wanted.metrics {
        metrics.check_fit(view)?;
    }
    check_plain_links(view, options, "a plan, which adds plain links")
}

/// The candidates with at least this confidence: the surest first, and then by name.
fn at_least<'c>(least: f64, candidates: &'c [Candidate], view: &View) -> Vec<&'c Candidate> {
    let is_sure_enough = |candidate: &&Candidate| candidate.rounded_confidence() >= least;
    let mut kept: Vec<&Candidate> = candidates.iter().filter(is_sure_enough).collect();
    let names =
        |candidate: &Candidate| [candidate.source, candidate.target].map(|it| view.name(it));
    kept.order_by(|a, b| {
        let by_confidence = b.confidence.total_cmp(&a.confidence);
        by_confidence.then_with(|| names(a).cmp(&names(b)))
    });
    kept
}

fn every_link(job: &Job, picker: &Picker, candidates: Vec<&Candidate>) -> Result<Vec<PlannedLink>> {
    let prices = Prices::new(job, job.graph, picker.before, picker.weights)?;
    let link = |candidate: &Candidate| {
        let gain = prices.own_gain(candidate.source, candidate.target);
        PlannedLink::new(job.view, candidate, gain)
    };
    Ok(candidates.into_iter().map(link).collect())
}
