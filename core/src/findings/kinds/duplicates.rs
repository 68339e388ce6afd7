//! Pages that say the same, and name no canonical.

use alloc::collections::BTreeMap;

use hashbrown::HashSet;

use crate::findings::cases::{Case, Cases, Item};
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::records::{Records, ReferenceKind};
use crate::text::counted;

pub const RULE: Rule = Rule {
    summary: "Pages with the same or nearly the same main text, and no canonical",
    aliases: &[],
    severity: Severity::Warning,
    needs: Evidence::Content,
    title: |count, _| format!("{} of duplicate pages", counted(count, "group")),
    advice: "Keep one page of each group, and redirect the others to it or name it as their \
             canonical.",
    is_sequence: false,
    detect,
};

/// At stake is the rank of all but the best page of each group.
fn detect(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let mut cases = Vec::new();
    for mut group in groups(site.records).into_values() {
        group.order_by(|&a, &b| site.rank(b).total_cmp(&site.rank(a)).then(a.cmp(&b)));
        cases.push(Case {
            rank: group[1..].iter().map(|&id| site.rank(id)).sum(),
            about: group,
        });
    }

    Ok(Cases::new(cases, subject.limit, |case| Item {
        pages: case
            .about
            .iter()
            .map(|&id| site.records.name(id).into())
            .collect(),
        rank: case.rank,
        detail: format!(
            "{} with the same or nearly the same text",
            counted(case.about.len(), "page")
        ),
        ..Item::default()
    }))
}

/// Each group by its first page. Versions for different countries may say the same.
fn groups(records: &Records) -> BTreeMap<NodeId, Vec<NodeId>> {
    let mut translations = HashSet::new();
    for reference in records.references() {
        if reference.kind == ReferenceKind::Translation
            && let Some(target) = reference.target
        {
            translations.insert([reference.source, target]);
        }
    }

    let mut groups = BTreeMap::new();
    for id in records.nodes() {
        if let Some(first) = records.page(id).copy_of
            && !translations.contains(&[id, first])
            && !translations.contains(&[first, id])
        {
            groups.entry(first).or_insert_with(|| vec![first]).push(id);
        }
    }
    groups
}
