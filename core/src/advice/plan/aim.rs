//! Which pages a plan is to lift.

use crate::content::Pages;
use crate::metrics::{IMPRESSIONS, Metrics, POSITION};
use crate::prelude::*;
use crate::records::Role;
use crate::text::{counted, quoted};

/// Scores that agree to this many digits are a tie.
const TIE: f64 = 1e-9;

/// Search positions from which a page can hope to reach the top. They are averages.
const WITHIN_REACH: core::ops::RangeInclusive<f64> = 3.5..=20.5;

/// Impressions are many from this number, and from this share of the most that a
/// page within reach has.
const LEAST_IMPRESSIONS: f64 = 10.0;
const LEAST_SHARE_OF_IMPRESSIONS: f64 = 0.05;

/// Link rank is little below this quantile of the pages of content.
const LITTLE_RANK: f64 = 0.75;

pub(super) struct Aim {
    /// By node; 0 for a page that is no target.
    pub weights: Vec<f64>,
    pub description: String,
    pub notes: Vec<String>,
}

impl Aim {
    fn new(weights: Vec<f64>, which: &str) -> Self {
        let count = weights.iter().filter(|&&weight| weight > 0.0).count();
        let pages = match count {
            1 => "page".into(),
            count => counted(count, "page"),
        };
        Self {
            weights,
            description: format!("the {pages} {which}"),
            notes: Vec::new(),
        }
    }

    fn of_each(pages: &Pages, is_target: impl Fn(NodeId) -> bool, which: &str) -> Self {
        let weights = pages.view.nodes().map(|node| f64::from(is_target(node)));
        Self::new(weights.collect(), which)
    }

    pub fn at_every_page(pages: &Pages) -> Self {
        let is_target = |node| pages.is_target(node);
        Self::of_each(pages, is_target, "that search engines may list")
    }

    pub fn at_named(pages: &Pages, targets: &[(NodeId, f64)]) -> Result<Self> {
        let mut weights = vec![0.0; pages.view.node_count()];
        let mut refused = Vec::new();
        for &(node, weight) in targets {
            if node as usize >= weights.len() || !(0.0..=1e100).contains(&weight) {
                let message = "each must be a page of the graph, with a weight of 0 or more";
                return Err(Error::option("targets", message));
            }
            if pages.is_target(node) {
                weights[node as usize] = weight.max(weights[node as usize]);
            } else {
                let name = quoted(pages.view.name(node));
                refused.push(format!(
                    "{name} is no target, since {}",
                    why_not(pages, node)
                ));
            }
        }

        if weights.iter().all(|&weight| weight == 0.0) {
            return Err(match refused.into_iter().next() {
                Some(reason) => Error::Node(reason),
                None => Error::option("targets", "every weight is 0; give one a positive weight"),
            });
        }
        let mut aim = Self::new(weights, "that you named");
        aim.notes = refused;
        Ok(aim)
    }

    /// Goes by search figures if there are any, and else by rank alone.
    pub fn by_default(pages: &Pages, scores: &[f64], metrics: Option<&Metrics>) -> Self {
        let Some(metrics) = metrics else {
            return Self::at_lower_half(pages, scores);
        };
        Self::within_reach(pages, scores, metrics).unwrap_or_else(|reason| {
            let mut aim = Self::at_lower_half(pages, scores);
            let note = format!("the metrics choose no target, since {reason}");
            aim.notes.push(note);
            aim
        })
    }

    /// Weights are in proportion to impressions, the greatest being 1. An error is why
    /// there are none.
    fn within_reach(
        pages: &Pages,
        scores: &[f64],
        metrics: &Metrics,
    ) -> Result<Self, &'static str> {
        let mut weights = impressions_within_reach(pages, metrics)
            .ok_or("no columns of impressions and positions were recognised")?;

        let much_rank = quantile_of_content(pages, scores, LITTLE_RANK) * (1.0 + TIE);
        let mut well_linked = Vec::new();
        for (weight, node) in weights.iter_mut().zip(0..) {
            if *weight > 0.0 && scores[node as usize] > much_rank {
                well_linked.push((core::mem::take(weight), node));
            }
        }
        let most = weights.iter().copied().fold(0.0, f64::max);
        if most == 0.0 {
            return Err("no page with little link rank has impressions at a position of 4 to 20");
        }
        for weight in &mut weights {
            *weight /= most;
            if *weight < LEAST_SHARE_OF_IMPRESSIONS {
                *weight = 0.0;
            }
        }

        let which = "with many impressions, a search position of 4 to 20 and little link rank";
        let mut aim = Self::new(weights, which);
        if let Some(&(_, node)) = well_linked.iter().max_by(|a, b| a.0.total_cmp(&b.0)) {
            aim.notes.push(format!(
                "left out for having much link rank already: {}, such as {}; name a page to lift \
                 it all the same",
                counted(well_linked.len(), "page"),
                quoted(pages.view.name(node))
            ));
        }
        Ok(aim)
    }

    fn at_lower_half(pages: &Pages, scores: &[f64]) -> Self {
        let median = quantile_of_content(pages, scores, 0.5);
        let is_low = |node| pages.is_written(node) && scores[node as usize] < median * (1.0 - TIE);
        if pages.view.nodes().any(is_low) {
            return Self::of_each(pages, is_low, "of content ranked below the median");
        }
        // Half of them or more tie for the last place.
        let is_last = |node| pages.is_written(node) && scores[node as usize] < median * (1.0 + TIE);
        Self::of_each(pages, is_last, "of content ranked lowest")
    }
}

fn why_not(pages: &Pages, node: NodeId) -> String {
    let page = pages.view.page(node);
    if page.redirect.is_some() {
        "it redirects; name the page that it leads to".into()
    } else if !page.is_working() {
        format!("its status is {}", page.status)
    } else if page.soft_404.is_some() {
        "it says that it is not found".into()
    } else if page.noindex || page.role == Some(Role::Tool) {
        "it is noindex, so search engines will not list it".into()
    } else if page.role.is_none() {
        "it is no HTML page".into()
    } else {
        "it names another page as its canonical; name that one".into()
    }
}

/// By node; 0 for a page that is out of reach, or has few.
fn impressions_within_reach(pages: &Pages, metrics: &Metrics) -> Option<Vec<f64>> {
    let figures = metrics
        .column(IMPRESSIONS)?
        .iter()
        .zip(metrics.column(POSITION)?);
    let count = |((impressions, position), node): ((&Option<f64>, &Option<f64>), NodeId)| {
        let is_within_reach = position.is_some_and(|position| WITHIN_REACH.contains(&position));
        match *impressions {
            Some(count)
                if count >= LEAST_IMPRESSIONS && is_within_reach && pages.is_written(node) =>
            {
                count
            }
            _ => 0.0,
        }
    };
    Some(figures.zip(0..).map(count).collect())
}

/// Between two pages it is interpolated. It is 0 if no page is of content.
fn quantile_of_content(pages: &Pages, scores: &[f64], share: f64) -> f64 {
    let content = pages.view.nodes().filter(|&node| pages.is_written(node));
    let mut rising: Vec<f64> = content.map(|node| scores[node as usize]).collect();
    rising.order_by(f64::total_cmp);
    let Some(last) = rising.len().checked_sub(1) else {
        return 0.0;
    };
    let place = share * last as f64;
    let below = place as usize;
    let step = rising[last.min(below + 1)] - rising[below];
    rising[below] + (place - below as f64) * step
}
