//! What changed between two crawls, or two versions of a graph.

use alloc::collections::BTreeSet;

use super::exact::exact_job;
use super::follow_up::FollowUp;
use crate::analysis::matching::Matching;
use crate::analysis::{FindingKind, Mover, Standings, inspect};
use crate::prelude::*;
use crate::rank::{RankOptions, pagerank};
use crate::records::CrawlSummary;
use crate::{Records, View};

/// The differences between an old graph and a new one. Pages go by their names
/// in the new one.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Diff {
    /// Pages of the site that only the new graph has.
    pub pages_added: Vec<String>,
    /// Pages that only the old one has.
    pub pages_removed: Vec<String>,
    /// Linked pairs that only the new graph has.
    pub links_added: Vec<LinkChange>,
    /// Linked pairs that only the old one has.
    pub links_removed: Vec<LinkChange>,
    /// Pages that answer differently.
    pub statuses: Vec<StatusChange>,
    /// Cases of findings that only the new graph has.
    pub findings_new: Vec<FindingChange>,
    /// Cases that only the old one has.
    pub findings_mended: Vec<FindingChange>,
    /// Every page that both rank, from the greatest gain to the greatest loss.
    pub movers: Vec<Mover>,
    /// What bears on how to read all this.
    pub notes: Vec<String>,
    /// What became of a plan's links, if the caller has put in what
    /// [`follow_up`](super::follow_up) found.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub planned: Vec<FollowUp>,
}

/// A link that came or went. One that became nofollow does both.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[non_exhaustive]
pub struct LinkChange {
    /// The page that holds it.
    pub source: String,
    /// The page that it names.
    pub target: String,
    /// Whether search engines would follow it.
    pub followed: bool,
}

/// A page that answers differently.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct StatusChange {
    /// Its name.
    pub node: String,
    /// Its status before, with `noindex` if it was.
    pub old: String,
    /// Its status now.
    pub new: String,
}

/// A case of a finding that came or went.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[non_exhaustive]
pub struct FindingChange {
    /// The finding's kind.
    pub kind: FindingKind,
    /// The case's page, or the first by name of its pages.
    pub node: String,
}

/// Compares two views. If each lies on one origin, as a site and its staging
/// copy do, pages match by path.
///
/// # Errors
///
/// If `options` ask for anything but converged PageRank that sums to 1, or
/// PageRank fails on either view.
pub fn diff(old: &View, new: &View, options: &RankOptions, progress: Progress) -> Result<Diff> {
    let matching = Matching::new(old, new);
    let mut diff = Diff::default();
    diff.notes.extend(matching.note());
    for (view, which) in [(old, "old"), (new, "new")] {
        if view.records().crawl().is_some_and(CrawlSummary::is_partial) {
            diff.notes.push(format!(
                "the {which} crawl is partial, so some differences may only be gaps in it"
            ));
        }
    }

    let pages = BothPages::new(old.records(), new.records(), &matching);
    pages.compare_pages(&mut diff);
    pages.compare_links(&mut diff);

    let old_cases = cases(old, options, progress, |name| matching.rename(name).into())?;
    let new_cases = cases(new, options, progress, |name| name.into())?;
    diff.findings_new = only_in(&new_cases, &old_cases, old);
    diff.findings_mended = only_in(&old_cases, &new_cases, new);

    let before = standings(old, options, progress)?;
    let after = standings(new, options, progress)?;
    for ids in matching.nodes() {
        diff.movers
            .push(Mover::new(new.name(ids.new), ids, &before, &after));
    }
    diff.movers.order_by(|a, b| {
        let by_change = b.change().total_cmp(&a.change());
        by_change.then(a.new_position.cmp(&b.new_position))
    });
    Ok(diff)
}

/// The cases that the `other` graph does not have, other than those of a kind that
/// it holds no evidence for, as a crawl without `--check` does for assets.
fn only_in(
    cases: &BTreeSet<FindingChange>,
    others: &BTreeSet<FindingChange>,
    other: &View,
) -> Vec<FindingChange> {
    let mut kinds = FindingKind::ALL.to_vec();
    kinds.retain(|kind| kind.was_recorded(other.records()));
    let changes = cases
        .difference(others)
        .filter(|case| kinds.contains(&case.kind));
    changes.cloned().collect()
}

/// Every case of every finding, under the name that `rename` gives its page.
fn cases(
    view: &View,
    options: &RankOptions,
    progress: Progress,
    rename: impl Fn(&str) -> String,
) -> Result<BTreeSet<FindingChange>> {
    let mut cases = BTreeSet::new();
    for finding in inspect(view, options, usize::MAX, progress)?.findings {
        for item in &finding.items {
            if let Some(first) = item.pages.iter().min() {
                cases.insert(FindingChange {
                    kind: finding.kind,
                    node: rename(first),
                });
            }
        }
    }
    Ok(cases)
}

fn standings(view: &View, options: &RankOptions, progress: Progress) -> Result<Standings> {
    let job = exact_job(view, options, progress)?;
    let (scores, _) = pagerank::summing_to_one(&job, &job.teleport()?)?;
    Ok(Standings::new(scores, |node| view.name(node)))
}

/// The pages of both records under one numbering. An old page takes the id of
/// its partner, or if it has none, an id after all the new ones.
struct BothPages<'a> {
    old: &'a Records,
    new: &'a Records,
    matching: &'a Matching<'a>,
    /// Each old page's id.
    old_ids: Vec<NodeId>,
}

/// A linked pair, in the numbering of [`BothPages`].
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct LinkedPair {
    source: NodeId,
    target: NodeId,
    followed: bool,
}

impl<'a> BothPages<'a> {
    fn new(old: &'a Records, new: &'a Records, matching: &'a Matching<'a>) -> Self {
        let new_count = new.node_count() as NodeId;
        let id = |page| {
            matching
                .new_page(old.name(page))
                .unwrap_or(new_count + page)
        };
        Self {
            old,
            new,
            matching,
            old_ids: old.nodes().map(id).collect(),
        }
    }

    fn name(&self, id: NodeId) -> String {
        match id.checked_sub(self.new.node_count() as NodeId) {
            Some(old_page) => self.matching.rename(self.old.name(old_page)).into(),
            None => self.new.name(id).into(),
        }
    }

    fn compare_pages(&self, diff: &mut Diff) {
        let mut was_there = vec![false; self.new.node_count()];
        for (page, &id) in self.old.nodes().zip(&self.old_ids) {
            let is_gone = id as usize >= self.new.node_count();
            if is_gone {
                if !self.old.page(page).external {
                    diff.pages_removed.push(self.name(id));
                }
                continue;
            }
            was_there[id as usize] = true;

            let old = answer(self.old, page);
            let new = answer(self.new, id);
            if old != new {
                let node = self.name(id);
                diff.statuses.push(StatusChange { node, old, new });
            }
        }

        for page in self.new.nodes() {
            if !was_there[page as usize] && !self.new.page(page).external {
                diff.pages_added.push(self.name(page));
            }
        }
    }

    fn compare_links(&self, diff: &mut Diff) {
        let old = sorted_pairs(self.old, |page| self.old_ids[page as usize]);
        let new = sorted_pairs(self.new, |page| page);
        diff.links_added = self.only_in(&new, &old);
        diff.links_removed = self.only_in(&old, &new);
    }

    fn only_in(&self, these: &[LinkedPair], those: &[LinkedPair]) -> Vec<LinkChange> {
        let mut changes = Vec::new();
        for pair in these {
            if those.binary_search(pair).is_err() {
                changes.push(LinkChange {
                    source: self.name(pair.source),
                    target: self.name(pair.target),
                    followed: pair.followed,
                });
            }
        }
        changes
    }
}

/// A page's status, with `noindex` if it is.
fn answer(records: &Records, id: NodeId) -> String {
    let page = records.page(id);
    let mark = if page.noindex { " noindex" } else { "" };
    format!("{}{mark}", page.status)
}

fn sorted_pairs(records: &Records, id: impl Fn(NodeId) -> NodeId) -> Vec<LinkedPair> {
    let mut pairs = Vec::with_capacity(records.link_count());
    for link in records.links() {
        pairs.push(LinkedPair {
            source: id(link.source),
            target: id(link.target),
            followed: records.is_followed(&link),
        });
    }
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}
