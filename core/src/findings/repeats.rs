//! Tells each closed loop once, though several kinds of finding describe it.

use hashbrown::HashSet;

use super::cases::Item;
use super::catalogue::FindingKind;
use super::finding::Finding;
use crate::View;
use crate::prelude::*;

/// The kinds whose cases are closed groups, the one to keep first.
const GROUPS: [FindingKind; 2] = [FindingKind::SpiderTraps, FindingKind::CircularReferences];

/// The kinds that a closed group may show as a matter of course.
const SYMPTOMS: [FindingKind; 3] = [
    FindingKind::CircularReferences,
    FindingKind::Chains,
    FindingKind::OneTwoGap,
];

/// Leaves out the cases that lie wholly within a closed group of another kind.
/// The findings must list all their cases, with all their pages.
pub(crate) fn drop_repeats(findings: &mut Vec<Finding>, view: &View) {
    for kind in GROUPS {
        let Some(groups) = findings.iter().find(|finding| finding.kind == kind) else {
            continue;
        };
        let pages = groups.items.iter().flat_map(|item| &item.pages);
        let enclosed: HashSet<NodeId> = pages.filter_map(|page| view.get(page)).collect();
        let is_enclosed = |page: &String| view.get(page).is_some_and(|it| enclosed.contains(&it));

        for finding in findings.iter_mut() {
            if finding.kind != kind && SYMPTOMS.contains(&finding.kind) {
                finding.retain(view, |item: &Item| !item.pages.iter().all(is_enclosed));
            }
        }
    }
    findings.retain(|finding| finding.count > 0);
}
