//! A plan as Markdown: a checklist for each page to edit.
//!
//! All that a site has supplied stands in code spans, where no markup, link or
//! mention has any effect.

use core::fmt::{self, Write};

use hashbrown::HashMap;

use super::wording::{self, NO_FORECAST, Wording};
use crate::advice::{LinkPlan, PlannedLink};
use crate::formats::inert::code;
use crate::prelude::*;

/// How many unmentioned targets are shown, unless the user named them.
const UNMENTIONED_SHOWN: usize = 20;

pub fn checklist(plan: &LinkPlan, wording: &Wording) -> Result<String, fmt::Error> {
    let mut out = format!("# Link plan\n\n{}.\n", wording.headline);
    for sentence in wording
        .outcome(plan)
        .into_iter()
        .chain(wording.shortfall(plan))
    {
        writeln!(out, "{sentence}")?;
    }

    for links in by_source(&plan.links) {
        writeln!(out, "\n## On {}\n", code(&links[0].source))?;
        for link in links {
            let (anchor, target) = (code(&link.anchor), code(&link.target));
            let figures = wording::figures(link);
            writeln!(out, "- [ ] Link {anchor} to {target} ({figures})")?;
            writeln!(out, "  > {}", code(&link.sentence))?;
        }
    }

    let mut unmentioned = wording.unmentioned(plan);
    if !wording.has_named_targets {
        unmentioned.truncate(UNMENTIONED_SHOWN);
    }
    if !unmentioned.is_empty() {
        writeln!(out, "\n## No sure words to link\n")?;
    }
    for target in unmentioned {
        let remedy = wording.remedy(target, code);
        writeln!(out, "- {}: {remedy}", code(&target.node))?;
    }

    let lifted = wording.lifted(plan);
    if !lifted.is_empty() {
        writeln!(
            out,
            "\n## Positions by link rank, before and after\n\n{NO_FORECAST}\n"
        )?;
    }
    for target in lifted {
        let (old, new) = (
            wording::position(target.old_tie),
            wording::position(target.new_tie),
        );
        writeln!(out, "- {}: {old} → {new}", code(&target.node))?;
    }
    Ok(out)
}

/// Sources come in the order of their first links.
fn by_source(links: &[PlannedLink]) -> Vec<Vec<&PlannedLink>> {
    let mut places = HashMap::new();
    let mut groups: Vec<Vec<&PlannedLink>> = Vec::new();
    for link in links {
        let place = *places.entry(&link.source).or_insert(groups.len());
        if place == groups.len() {
            groups.push(Vec::new());
        }
        groups[place].push(link);
    }
    groups
}
