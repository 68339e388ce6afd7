//! The new links that would raise a page's PageRank most.
//!
//! Let `R = (I − dP)⁻¹`, with zero rows in `P` for dead ends, so that PageRank is `y = tᵀR` scaled to sum
//! to 1. A link `u→T` that takes the share `α` of `u`'s rank changes one row of `P`, and by Sherman and
//! Morrison
//!
//! ```text
//! y′ = y + k·(d·R[T,·] − R[u,·] + e_u),    k = α·y[u] / (1 − α + α·(R[u,u] − d·R[T,u]))
//! ```
//!
//! Four solves give `y`, `T`'s row and column of `R`, and `R`'s row sums. That leaves only `R[u,u]`
//! unknown in `T`'s gain, which falls as it rises; so a lower bound on it bounds the gain. Candidates are
//! solved exactly in the order of their bounds, until no other could enter the list.

use super::related::Vocabulary;
use crate::View;
use crate::prelude::*;
use crate::rank::job::Job;
use crate::rank::order::best_named;
use crate::rank::{Dangling, RankOptions};
use crate::records::{Kind, Status};
use crate::solve::{Plan, System};
use crate::sum::sum;

/// Gains that agree to this many digits are a tie, which goes by name.
const TIE: f64 = 1e-8;

/// The most candidates that are solved exactly beyond those asked for.
const MAX_FURTHER_SOLVES: usize = 500;

/// The best new links to one page.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Suggestions {
    /// The page's name.
    pub node: String,
    /// Its PageRank now.
    pub score: f64,
    /// Its place now, from 1.
    pub position: u32,
    /// How many pages could take the link.
    pub candidates: usize,
    /// How many linear systems were solved.
    pub solves: usize,
    /// If the search was cut short among near-equal candidates, the most that any other could gain.
    pub unexamined_gain: Option<f64>,
    /// The greatest gain first.
    pub links: Vec<Suggestion>,
}

/// One new link.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Suggestion {
    /// The page to put it on.
    pub source: String,
    /// The new score less the old.
    pub gain: f64,
    /// The new place, from 1.
    pub position: u32,
    /// The page that loses most.
    pub payer: String,
    /// What it loses.
    pub loss: f64,
    /// How alike the two pages' title, URL and anchor words are, from 0 to 1.
    pub relatedness: f64,
    /// The most telling words that they share.
    pub shared_words: Vec<String>,
}

struct Update<'a> {
    job: &'a Job<'a>,
    plan: Plan<'a>,
    out_weight: &'a [f64],
    target: usize,
    /// `y`, and its sum.
    visits: Vec<f64>,
    total: f64,
    /// `R[T,·]`
    from_target: Vec<f64>,
}

/// The `top` best links to `target`, from editable pages that are `allowed` and at least `least_related`.
pub fn suggest(
    view: &View,
    target: NodeId,
    top: usize,
    allowed: &dyn Fn(NodeId) -> bool,
    least_related: f64,
    options: &RankOptions,
    progress: Progress,
) -> Result<Suggestions> {
    check(view, options, least_related)?;
    let job = super::job(view, options, progress)?;
    let system = System::damped(view.graph.incoming(), job.damping);
    let update = Update::new(&job, &system, target)?;
    let mut bounds = update.bounds()?;
    let all_words = (least_related > 0.0).then(|| Vocabulary::of(view, |_| true));
    let is_related = |node| {
        all_words
            .as_ref()
            .is_none_or(|words| words.relatedness(node, target).0 >= least_related)
    };
    let mut candidates = 0;
    for node in view.nodes() {
        let is_new = node != target && view.graph.incoming().weight(target, node) == 0.0;
        let is_candidate = is_new && is_editable(view, node) && allowed(node) && is_related(node);
        candidates += usize::from(is_candidate);
        bounds[node as usize] = if is_candidate {
            bounds[node as usize]
        } else {
            -1.0
        };
    }

    let (mut best, mut solves, mut unexamined_gain) = (Vec::<(NodeId, Suggestion)>::new(), 4, None);
    let most = top.saturating_add(MAX_FURTHER_SOLVES);
    for node in best_named(
        &bounds,
        |node| view.name(node),
        candidates.min(most.saturating_add(1)),
    ) {
        let bound = bounds[node as usize];
        if best.len() == top
            && best
                .last()
                .is_none_or(|last| bound <= last.1.gain * (1.0 + TIE))
        {
            break;
        } else if solves - 4 == most {
            unexamined_gain = Some(bound);
            break;
        }
        let link = update.exact(node)?;
        let is_ahead = |other: &Suggestion| {
            if (other.gain - link.gain).abs() <= TIE * link.gain {
                other.source < link.source
            } else {
                other.gain > link.gain
            }
        };
        best.insert(
            best.partition_point(|(_, other)| is_ahead(other)),
            (node, link),
        );
        best.truncate(top);
        solves += 1;
    }

    let words = all_words.unwrap_or_else(|| {
        Vocabulary::of(view, |node| {
            node == target || best.iter().any(|link| link.0 == node)
        })
    });
    let links = best.into_iter().map(|(node, link)| {
        let (relatedness, shared_words) = words.relatedness(node, target);
        Suggestion {
            relatedness,
            shared_words,
            ..link
        }
    });
    let (score, position) = (
        update.visits[update.target] / update.total,
        super::position(view, &update.visits, target),
    );
    Ok(Suggestions {
        node: view.name(target).into(),
        score,
        position,
        candidates,
        solves,
        unexamined_gain,
        links: links.collect(),
    })
}

fn check(view: &View, options: &RankOptions, least_related: f64) -> Result<()> {
    let chosen = view.options();
    if !(0.0..=1.0).contains(&least_related) {
        return Err(Error::option("min-related", "must lie between 0 and 1"));
    }
    let misfits = [
        ("reverse", chosen.reverse),
        ("undirected", chosen.undirected),
        ("in-link-discount", chosen.in_link_discount.is_some()),
        ("weight", view.weight_with_new_link(0.0, false) == 0.0),
        (
            "dangling",
            options.dangling == Some(Dangling::Uniform) && !options.seeds.is_empty(),
        ),
    ];
    super::refuse(
        misfits,
        "cannot go with suggestions, which add one plain link; what-if can try such links one by one",
    )
}

/// Whether a person could put a link on the page that search engines would follow.
fn is_editable(view: &View, node: NodeId) -> bool {
    let page = view.page(node);
    // Exports give no media type, but whatever has links is a page.
    let is_html = view.records().text(page.media_type).contains("html")
        || (page.media_type.is_empty() && view.out_degree(node) > 0);
    let is_fetched = page.status.is_success() || page.status == Status::Unknown;
    let is_page = view.records().kind() != Kind::Plain && view.record_of(node).is_some();
    !is_page
        || (is_html && is_fetched && !page.noindex && !page.nofollow && page.redirect.is_none())
}

fn unit(size: usize, place: usize) -> Vec<f64> {
    let mut vector = vec![0.0; size];
    vector[place] = 1.0;
    vector
}

fn solve(job: &Job, plan: &Plan, source: &[f64]) -> Result<Vec<f64>> {
    let solution = plan.solve(source, None, job.aim, job.progress)?;
    job.check_converged(solution.error, solution.iterations)?;
    Ok(solution.values)
}

impl<'a> Update<'a> {
    fn new(job: &'a Job, system: &'a System, target: NodeId) -> Result<Self> {
        let (plan, target) = (Plan::new(system), target as usize);
        let (visits, from_target) = (
            solve(job, &plan, &job.teleport()?)?,
            solve(job, &plan, &unit(system.len(), target))?,
        );
        Ok(Self {
            job,
            plan,
            out_weight: &system.out_weight,
            target,
            total: sum(&visits),
            visits,
            from_target,
        })
    }

    /// `k`, for a given `R[u,u]`.
    fn factor(&self, source: usize, returns: f64) -> f64 {
        let weight = self.job.view.weight_with_new_link(0.0, false);
        let share = weight / (self.out_weight[source] + weight);
        share * self.visits[source]
            / (1.0 - share + share * (returns - self.job.damping * self.from_target[source]))
    }

    /// The target's gain if its visits change by `own`, and all visits by `all`.
    fn gain(&self, own: f64, all: f64) -> f64 {
        ((own - all * self.visits[self.target] / self.total) / (self.total + all)).max(0.0)
    }

    /// For each node, a bound on the gain from its link.
    fn bounds(&self) -> Result<Vec<f64>> {
        let (job, d, size) = (self.job, self.job.damping, self.visits.len());
        let outgoing = job.graph.outgoing();
        // `c = dPc + b` is solved for `W·c`, which turns it into a system over the links as they are.
        let scale: Vec<f64> = self
            .out_weight
            .iter()
            .map(|&weight| if weight > 0.0 { weight } else { 1.0 })
            .collect();
        let reversed = System {
            links: outgoing,
            share: scale.iter().map(|weight| d / weight).collect(),
            out_weight: outgoing.column_sums(),
            contraction: d,
        };
        let plan = Plan::new(&reversed);
        let backwards = |source: Vec<f64>| -> Result<Vec<f64>> {
            let source: Vec<f64> = source
                .iter()
                .zip(&scale)
                .map(|(value, scale)| value * scale)
                .collect();
            let values = plan
                .solve(&source, None, job.aim.min(1e-12), job.progress)?
                .values;
            Ok(values
                .iter()
                .zip(&scale)
                .map(|(value, scale)| value / scale)
                .collect())
        };
        let (influence, row_sums) = (
            backwards(unit(size, self.target))?,
            backwards(vec![1.0; size])?,
        );
        let mut bounds = vec![0.0; size];
        crate::parallel::fill(&mut bounds, |source| {
            let node = source as NodeId;
            // The surfer comes back at least along self-links and mutual links, and by way of the target.
            let back = outgoing.weighted_row(node).map(|(next, weight)| {
                let onward = if next == node {
                    1.0
                } else {
                    d * job.graph.incoming().weight(node, next) / scale[next as usize]
                };
                d * weight / scale[source] * onward
            });
            let via_target = influence[source] * self.from_target[source] / influence[self.target];
            let returns = (1.0 / (1.0 - back.sum::<f64>()))
                .max(1.0 + via_target)
                .max(self.from_target[source]);
            let factor = self.factor(source, returns);
            let own = d * influence[self.target] - influence[source];
            self.gain(
                factor * own,
                factor * (d * row_sums[self.target] - row_sums[source] + 1.0),
            )
        });
        Ok(bounds)
    }

    fn exact(&self, node: NodeId) -> Result<Suggestion> {
        let (view, source) = (self.job.view, node as usize);
        let mut change = solve(self.job, &self.plan, &unit(self.visits.len(), source))?;
        let factor = self.factor(source, change[source]);
        change[source] -= 1.0;
        change
            .iter_mut()
            .zip(&self.from_target)
            .for_each(|(change, reached)| {
                *change = factor * (self.job.damping * reached - *change)
            });
        let all = sum(&change);
        let scores: Vec<f64> = self
            .visits
            .iter()
            .zip(&change)
            .map(|(visits, change)| (visits + change) / (self.total + all))
            .collect();
        let losses: Vec<f64> = self
            .visits
            .iter()
            .zip(&scores)
            .map(|(visits, score)| visits / self.total - score)
            .collect();
        let payer = best_named(&losses, |node| view.name(node), 1)[0];
        Ok(Suggestion {
            source: view.name(node).into(),
            gain: self.gain(change[self.target], all),
            position: super::position(view, &scores, self.target as NodeId),
            payer: view.name(payer).into(),
            loss: losses[payer as usize],
            relatedness: 0.0,
            shared_words: Vec::new(),
        })
    }
}
