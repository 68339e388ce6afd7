//! Nodes that hang on a single link from a node that has no other.

use crate::View;
use crate::findings::cases::{Case, Cases};
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::text::counted;

/// A smaller lead, as a share of the node's rank, may be the solver's error.
const LEAST_LEAD: f64 = 1e-6;

pub const CHAINS: Rule = Rule {
    summary: "Runs of nodes that are each other's only links",
    aliases: &[],
    severity: Severity::Notice,
    needs: Evidence::Links,
    title: |count, _| counted(count, "single-link chain"),
    advice: "Each step is the only way to the next; link to the later steps from elsewhere too.",
    is_sequence: true,
    detect: chains,
};

pub const ONE_TWO_GAP: Rule = Rule {
    summary: "Nodes that outrank the single-link node that is their only referrer",
    aliases: &[],
    severity: Severity::Notice,
    needs: Evidence::Links,
    title: |count, noun| {
        let whose = if count == 1 { "its" } else { "their" };
        format!("{} above {whose} only referrer", counted(count, noun))
    },
    advice: "This is an artefact of PageRank (the One-Two Gap); the one-two-gap ranking removes \
             it.",
    is_sequence: false,
    detect: one_two_gaps,
};

fn chains(subject: &Subject) -> Result<Cases> {
    let view = subject.view;
    let mut chains = Vec::new();
    for first in view.nodes() {
        if sole_successor(view, first).is_none() || is_sole_successor(view, first) {
            continue;
        }
        let chain: Vec<NodeId> =
            core::iter::successors(Some(first), |&node| sole_successor(view, node)).collect();
        if chain.len() > 2 {
            chains.push(chain);
        }
    }
    Ok(subject.groups(chains))
}

/// A node that ranks above its only referrer.
struct Overtaker {
    node: NodeId,
    referrer: NodeId,
}

/// At stake is the node's lead over its referrer.
fn one_two_gaps(subject: &Subject) -> Result<Cases> {
    let view = subject.view;
    let mut cases = Vec::new();
    for referrer in view.nodes() {
        let Some(node) = sole_successor(view, referrer) else {
            continue;
        };
        let rank = subject.rank[node as usize];
        let lead = rank - subject.rank[referrer as usize];
        if lead > LEAST_LEAD * rank {
            cases.push(Case {
                rank: lead,
                about: Overtaker { node, referrer },
            });
        }
    }

    Ok(Cases::new(cases, subject.limit, |case| {
        let detail = format!("outranks {}", view.name(case.about.referrer));
        subject.item(case.rank, &[case.about.node], detail)
    }))
}

/// The node that this one's only link leads to, if that has no other in-link.
fn sole_successor(view: &View, node: NodeId) -> Option<NodeId> {
    match *view.graph.outgoing().row(node) {
        [next] if next != node && view.in_degree(next) == 1 => Some(next),
        _ => None,
    }
}

fn is_sole_successor(view: &View, node: NodeId) -> bool {
    match *view.graph.incoming().row(node) {
        [before] => sole_successor(view, before).is_some(),
        _ => false,
    }
}
