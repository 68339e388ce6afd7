//! What changed between two crawls, or two versions of a graph.

use alloc::collections::BTreeSet;

use crate::analysis::matching::Matching;
use crate::analysis::{FindingKind, Mover, inspect};
use crate::prelude::*;
use crate::rank::{RankOptions, pagerank, positions};
use crate::records::Status;
use crate::{Records, View};

/// The differences between an old graph and a new one. Pages go by their names in the new one.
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

/// Compares two views. If each lies on one origin, as a site and its staging copy do, pages match by path.
pub fn diff(old: &View, new: &View, options: &RankOptions, progress: Progress) -> Result<Diff> {
    let matching = Matching::new(old, new);
    let mut diff = Diff::default();
    diff.notes.extend(matching.note());
    for (view, which) in [(old, "old"), (new, "new")] {
        if view
            .records()
            .crawl()
            .is_some_and(|crawl| !crawl.gaps.is_empty())
        {
            diff.notes.push(format!(
                "the {which} crawl is partial, so some differences may only be gaps in it"
            ));
        }
    }
    diff.compare_records(old.records(), new.records(), &matching);

    let cases = |view: &View, rename: &dyn Fn(&str) -> String| -> Result<BTreeSet<FindingChange>> {
        let findings = inspect(view, options, usize::MAX, progress)?.findings;
        let items = findings
            .iter()
            .flat_map(|finding| finding.items.iter().map(|item| (finding.kind, item)));
        Ok(items
            .filter_map(|(kind, item)| {
                Some(FindingChange {
                    kind,
                    node: rename(item.pages.iter().min()?),
                })
            })
            .collect())
    };
    let (old_cases, new_cases) = (
        cases(old, &|name| matching.rename(name).into())?,
        cases(new, &|name| name.into())?,
    );
    diff.findings_new = new_cases.difference(&old_cases).cloned().collect();
    diff.findings_mended = old_cases.difference(&new_cases).cloned().collect();

    let ranked = |view| -> Result<Vec<(u32, f64)>> {
        let job = super::job(view, options, progress)?;
        let (scores, _) = pagerank::summing_to_one(&job, &job.teleport()?)?;
        Ok(positions(view, &scores).into_iter().zip(scores).collect())
    };
    let (before, after) = (ranked(old)?, ranked(new)?);
    let mover = |(old_node, node): (NodeId, NodeId)| {
        Mover::new(
            new.name(node),
            before[old_node as usize],
            after[node as usize],
        )
    };
    diff.movers = matching.nodes().into_iter().map(mover).collect();
    diff.movers.sort_by(|a, b| {
        b.change()
            .total_cmp(&a.change())
            .then(a.new_position.cmp(&b.new_position))
    });
    Ok(diff)
}

impl Diff {
    fn compare_records(&mut self, old: &Records, new: &Records, matching: &Matching) {
        // Old pages take their partners' ids, and those without one get ids after all the new ones.
        let count = new.node_count() as NodeId;
        let partner = |page| matching.new_page(old.name(page)).unwrap_or(count + page);
        let ids: Vec<NodeId> = old.nodes().map(partner).collect();
        let name = |id: NodeId| {
            if id < count {
                new.name(id).into()
            } else {
                matching.rename(old.name(id - count)).into_owned()
            }
        };
        let is_own = |records: &Records, page| records.page(page).status != Status::External;
        let answer = |records: &Records, page| {
            format!(
                "{}{}",
                records.page(page).status,
                if records.page(page).noindex {
                    " noindex"
                } else {
                    ""
                }
            )
        };

        let mut was_there = vec![false; new.node_count()];
        for (page, &id) in old.nodes().zip(&ids) {
            let Some(mark) = was_there.get_mut(id as usize) else {
                self.pages_removed
                    .extend(is_own(old, page).then(|| name(id)));
                continue;
            };
            *mark = true;
            let (old, new) = (answer(old, page), answer(new, id));
            self.statuses.extend((old != new).then(|| StatusChange {
                node: name(id),
                old,
                new,
            }));
        }
        self.pages_added = new
            .nodes()
            .filter(|&page| !was_there[page as usize] && is_own(new, page))
            .map(name)
            .collect();

        let pairs = |records: &Records, id: &dyn Fn(NodeId) -> NodeId| {
            let mut pairs: Vec<_> = records
                .links()
                .map(|link| (id(link.source), id(link.target), records.is_followed(&link)))
                .collect();
            pairs.sort_unstable();
            pairs.dedup();
            pairs
        };
        let (old_pairs, new_pairs) = (
            pairs(old, &|page| ids[page as usize]),
            pairs(new, &|page| page),
        );
        let only_in = |these: &[(NodeId, NodeId, bool)], those: &[(NodeId, NodeId, bool)]| {
            let lone = these
                .iter()
                .filter(|pair| those.binary_search(pair).is_err());
            lone.map(|&(source, target, followed)| LinkChange {
                source: name(source),
                target: name(target),
                followed,
            })
            .collect()
        };
        (self.links_added, self.links_removed) = (
            only_in(&new_pairs, &old_pairs),
            only_in(&old_pairs, &new_pairs),
        );
    }
}
