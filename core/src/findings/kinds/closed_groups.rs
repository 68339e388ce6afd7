//! Groups of nodes that link to each other, and to nothing else.

use crate::findings::cases::Cases;
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::text::counted;

pub const SPIDER_TRAPS: Rule = Rule {
    summary: "Groups, other than the main one, that no link leads out of",
    aliases: &["rank-sinks", "rank-sink"],
    severity: Severity::Warning,
    needs: Evidence::Links,
    title: |count, _| counted(count, "spider trap"),
    advice: "Rank flows into each of these groups and never out; add a link back to the rest.",
    is_sequence: false,
    detect: spider_traps,
};

pub const CIRCULAR_REFERENCES: Rule = Rule {
    summary: "Rings in which each node links only to the next",
    aliases: &[],
    severity: Severity::Notice,
    needs: Evidence::Links,
    title: |count, _| counted(count, "circular reference"),
    advice: "Each is a closed ring that passes its rank round and round; add a link out of it.",
    is_sequence: false,
    detect: circular_references,
};

fn spider_traps(subject: &Subject) -> Result<Cases> {
    let view = subject.view;
    let components = &subject.components;
    let mut has_way_out = vec![false; components.len()];
    for target in view.nodes() {
        for &source in view.graph.incoming().row(target) {
            let component = components.of[source as usize];
            has_way_out[component as usize] |= component != components.of[target as usize];
        }
    }

    let mut traps = Vec::new();
    for (component, has_way_out) in has_way_out.into_iter().enumerate() {
        let members = components.members(component);
        let is_dead_end = view.out_degree(members[0]) == 0;
        if !has_way_out && !is_dead_end && component != subject.main {
            traps.push(members);
        }
    }
    Ok(subject.groups(traps))
}

fn circular_references(subject: &Subject) -> Result<Cases> {
    let view = subject.view;
    let mut rings = Vec::new();
    for component in 0..subject.components.len() {
        let members = subject.components.members(component);
        let is_ring = members.len() > 1 && members.iter().all(|&node| view.out_degree(node) == 1);
        if !is_ring {
            continue;
        }
        // The main component takes rank from nobody unless a link leads into it.
        let is_entered = members.iter().any(|&node| view.in_degree(node) > 1);
        if component != subject.main || is_entered {
            rings.push(members);
        }
    }
    Ok(subject.groups(rings))
}
