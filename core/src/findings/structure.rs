//! Findings that any graph can have.

use super::Subject;
use super::{Finding, FindingKind, Item};
use crate::prelude::*;
use crate::rank::{RankOptions, rank};
use crate::records::Status;
use crate::text::counted;

/// Members of a tight community have at least this share of the best HITS score.
const MEMBERSHIP: f64 = 0.25;
const LEAST_DENSITY: f64 = 0.5;
/// How many times its SALSA share a community must have under HITS.
const LEAST_LIFT: f64 = 2.0;

pub(super) fn find(subject: &Subject, progress: Progress) -> Result<Vec<Option<Finding>>> {
    let mut findings = vec![
        subject.dead_ends(),
        subject.chains(),
        subject.gaps(),
        subject.tight_community(progress)?,
    ];
    findings.extend(subject.closed_components());
    Ok(findings)
}

impl Subject<'_> {
    fn rank_of(&self, nodes: &[NodeId]) -> f64 {
        nodes.iter().map(|&node| self.rank[node as usize]).sum()
    }

    fn item(&self, rank: f64, nodes: &[NodeId], detail: String) -> Item {
        let pages = nodes
            .iter()
            .take(self.limit)
            .map(|&node| self.view.name(node).into())
            .collect();
        Item {
            pages,
            rank,
            detail,
            linked_from: Vec::new(),
        }
    }

    fn group(&self, rank: f64, nodes: &[NodeId]) -> Item {
        self.item(rank, nodes, counted(nodes.len(), self.view.noun()))
    }

    /// Broken, blocked and unfetched pages are not listed again, as nothing is known of their links.
    fn dead_ends(&self) -> Option<Finding> {
        let view = self.view;
        let is_known = |node| {
            Some(view.page(node))
                .is_some_and(|page| page.status.is_success() || page.status == Status::Unknown)
        };
        let ends = view.nodes().filter(|&node| {
            view.out_degree(node) == 0 && is_known(node) && view.page(node).redirect.is_none()
        });
        self.finding(
            FindingKind::DeadEnds,
            ends.map(|node| (self.rank[node as usize], node)),
            |rank, &node| {
                let media_type = view.records().text(view.page(node).media_type);
                self.item(
                    rank,
                    &[node],
                    if media_type.contains("html") {
                        ""
                    } else {
                        media_type
                    }
                    .into(),
                )
            },
        )
    }

    /// The node that this one's only link leads to, if that has no other in-link.
    fn sole_successor(&self, node: NodeId) -> Option<NodeId> {
        let &[next] = self.view.graph.outgoing().row(node) else {
            return None;
        };
        (next != node && self.view.in_degree(next) == 1).then_some(next)
    }

    fn chains(&self) -> Option<Finding> {
        let is_inner = |node| matches!(self.view.graph.incoming().row(node), &[before] if self.sole_successor(before).is_some());
        let heads = self
            .view
            .nodes()
            .filter(|&node| self.sole_successor(node).is_some() && !is_inner(node));
        let chains = heads.map(|head| {
            core::iter::successors(Some(head), |&node| self.sole_successor(node))
                .collect::<Vec<_>>()
        });
        let cases = chains
            .filter(|chain| chain.len() > 2)
            .map(|chain| (self.rank_of(&chain), chain));
        self.finding(FindingKind::Chains, cases, |rank, chain| {
            self.group(rank, chain)
        })
    }

    fn gaps(&self) -> Option<Finding> {
        let pairs = self
            .view
            .nodes()
            .filter_map(|referrer| Some((self.sole_successor(referrer)?, referrer)));
        let excess = pairs.map(|(node, referrer)| {
            (
                self.rank_of(&[node]) - self.rank_of(&[referrer]),
                (node, referrer),
            )
        });
        // A margin, so that the solver's error does not count as a gap.
        let cases = excess.filter(|&(excess, (node, _))| excess > 1e-6 * self.rank_of(&[node]));
        self.finding(FindingKind::OneTwoGap, cases, |rank, &(node, referrer)| {
            self.item(
                rank,
                &[node],
                format!("outranks {}", self.view.name(referrer)),
            )
        })
    }

    fn closed_components(&self) -> [Option<Finding>; 2] {
        let (view, components) = (self.view, &self.components);
        let (mut leaks, mut is_fed) = (vec![false; components.len()], false);
        for (source, target, _) in view.graph.links() {
            let (from, to) = (
                components.of[source as usize] as usize,
                components.of[target as usize] as usize,
            );
            leaks[from] |= from != to;
            is_fed |= from != to && to == self.main;
        }
        let closed = (0..components.len())
            .filter(|&id| !leaks[id] && view.out_degree(components.members(id)[0]) > 0);
        let case = |id: usize| (self.rank_of(components.members(id)), components.members(id));
        let traps = closed.clone().filter(|&id| id != self.main).map(case);
        let rings = closed.filter(|&id| id != self.main || is_fed).map(case);
        let rings = rings.filter(|(_, members)| {
            members.len() > 1 && members.iter().all(|&node| view.out_degree(node) == 1)
        });
        [
            self.finding(FindingKind::SpiderTraps, traps, |rank, members| {
                self.group(rank, members)
            }),
            self.finding(FindingKind::CircularReferences, rings, |rank, members| {
                self.group(rank, members)
            }),
        ]
    }

    fn tight_community(&self, progress: Progress) -> Result<Option<Finding>> {
        let view = self.view;
        let rough = RankOptions {
            tolerance: Some(1e-2),
            ..RankOptions::default()
        };
        let hits = match rank(view, "hits", &rough, progress) {
            // If HITS cannot settle, no one group has captured it.
            Err(Error::NotConverged { .. }) => return Ok(None),
            other => other?,
        };
        let [mut members, hubs] = [0, 1].map(|column| {
            let scores = &hits.columns[column].scores;
            let least = MEMBERSHIP * scores.iter().copied().fold(0.0, f64::max);
            view.nodes()
                .filter(|&node| scores[node as usize] >= least)
                .collect::<Vec<_>>()
        });
        let sources = members
            .iter()
            .flat_map(|&node| view.graph.incoming().row(node));
        let density = sources
            .filter(|source| hubs.binary_search(source).is_ok())
            .count() as f64
            / (members.len() as f64 * hubs.len() as f64);
        if members.len() < 3 || hubs.len() < 3 || density < LEAST_DENSITY {
            return Ok(None);
        }
        let salsa = rank(view, "salsa", &RankOptions::default(), progress)?;
        let [by_hits, by_salsa] = [&hits, &salsa].map(|ranking| {
            members
                .iter()
                .map(|&node| ranking.scores()[node as usize])
                .sum::<f64>()
        });
        members.sort_by(|&a, &b| hits.scores()[b as usize].total_cmp(&hits.scores()[a as usize]));
        let size = counted(members.len(), view.noun());
        let detail = format!(
            "{size} with {:.0}% of HITS authority and {:.1}% of SALSA's",
            100.0 * by_hits,
            100.0 * by_salsa
        );
        let case = (by_hits >= 0.5 && by_hits >= LEAST_LIFT * by_salsa)
            .then(|| (self.rank_of(&members), ()));
        Ok(self.finding(
            FindingKind::TightCommunities,
            case.into_iter(),
            |rank, ()| self.item(rank, &members, detail.clone()),
        ))
    }
}
