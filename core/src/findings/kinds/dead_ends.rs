//! Nodes that link nowhere.

use crate::findings::cases::{Case, Cases};
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::text::counted;

pub const RULE: Rule = Rule {
    summary: "Nodes with no out-links",
    aliases: &[],
    severity: Severity::Notice,
    needs: Evidence::Links,
    title: |count, _| counted(count, "dead end"),
    advice: "These link nowhere, so their rank is not passed on; add links where you can.",
    is_sequence: false,
    detect,
};

fn detect(subject: &Subject) -> Result<Cases> {
    let view = subject.view;
    let mut cases = Vec::new();
    for node in view.nodes() {
        if view.out_degree(node) > 0 {
            continue;
        }
        // Nothing is known of the links of a broken, blocked or unfetched page.
        let page = view.page(node);
        if page.is_working() && page.redirect.is_none() {
            cases.push(Case {
                rank: subject.rank[node as usize],
                about: node,
            });
        }
    }

    Ok(Cases::new(cases, subject.limit, |case| {
        let page = view.page(case.about);
        let detail = if view.records().is_html(&page) {
            ""
        } else {
            view.records().text(page.media_type)
        };
        subject.item(case.rank, &[case.about], detail.into())
    }))
}
