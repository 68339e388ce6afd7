//! Every finding with every case, and what a reader needs to know first: what to
//! do, and where the rank goes.

use super::inspect::Inspection;
use super::statistics::Share;
use crate::findings::{Finding, FindingKind, Severity, Subject, drop_repeats};
use crate::graph::segments::Class;
use crate::prelude::*;

/// How many findings are named as the first to mend.
const FIRST_STEPS: usize = 3;

/// What the app and a report's document both show.
#[derive(Debug)]
pub(crate) struct Casebook {
    /// A case's links are in its `all_links`, and a closed loop is one case.
    pub inspection: Inspection,
    /// The kinds that have cases, be they told under another kind.
    #[cfg_attr(not(feature = "app"), expect(dead_code, reason = "the app reads it"))]
    pub kinds_present: Vec<FindingKind>,
    /// The rank that each sort of page holds, the most first. Empty unless nodes
    /// are pages.
    pub holders: Vec<Share>,
}

impl Casebook {
    pub fn of(mut subject: Subject) -> Result<Self> {
        subject.limit = usize::MAX;
        subject.link_limit = 1;
        let mut inspection = Inspection::of(&subject)?;
        let kinds_present = inspection.findings.iter().map(|it| it.kind).collect();
        drop_repeats(&mut inspection.findings, subject.view);
        Ok(Self {
            inspection,
            kinds_present,
            holders: holders(&subject),
        })
    }

    /// What visitors meet, and then what costs most rank. A notice is worth a first
    /// step only where its gain has been worked out.
    pub fn first_steps(&self) -> Vec<&Finding> {
        let is_step = |finding: &&Finding| {
            finding.severity != Severity::Notice || finding.kind == FindingKind::SitewideDrain
        };
        let mut steps: Vec<&Finding> = self.inspection.findings.iter().filter(is_step).collect();
        steps.order_by(|a, b| b.rank.total_cmp(&a.rank));
        steps.order_by_key(|finding| finding.severity != Severity::Error);
        steps.truncate(FIRST_STEPS);
        steps
    }
}

fn holders(subject: &Subject) -> Vec<Share> {
    let view = subject.view;
    let knows_roles = view.records().pages.iter().any(|page| page.role.is_some());
    let mut shares: Vec<Share> = Vec::new();
    for (&class, rank) in view.segments().classes.iter().zip(subject.rank) {
        let label = holder_name(class, knows_roles);
        match shares.iter_mut().find(|share| share.label == label) {
            Some(share) => {
                share.nodes += 1;
                share.rank += rank;
            }
            None => shares.push(Share {
                label: label.into(),
                nodes: 1,
                rank: *rank,
            }),
        }
    }
    shares.order_by(|a, b| b.rank.total_cmp(&a.rank));
    shares
}

fn holder_name(class: Class, knows_roles: bool) -> &'static str {
    match class {
        Class::Home => "The home page",
        Class::Content if knows_roles => "Articles and other content",
        Class::Content => "Working pages",
        Class::Listing => "Archives and other lists of pages",
        Class::Noindex | Class::Tool => "Pages hidden from search engines",
        Class::Utility => "Forms and small print",
        Class::File => "Files, such as PDFs",
        Class::Lost => "Pages that are broken or were not fetched",
        Class::External => "Other sites",
    }
}
