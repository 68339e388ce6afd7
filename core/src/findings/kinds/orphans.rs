//! Pages that could be listed in search, but that no visitor can click to.

use crate::findings::cases::Cases;
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::records::Page;
use crate::text::counted;
use crate::url;

pub const RULE: Rule = Rule {
    summary: "Pages that no link leads to from the start",
    aliases: &[],
    severity: Severity::Warning,
    needs: Evidence::AllPages,
    title: |count, _| counted(count, "orphan page"),
    advice: "Link to each from a related page, or remove it; no visitor can click their way there.",
    is_sequence: false,
    detect,
};

fn detect(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let is_reached = reached_nodes(subject);
    let is_orphan = |id, page: &Page| {
        let Some(node) = site.own_node(id) else {
            return false;
        };
        let is_indexable = page.is_working() && !page.noindex && page.redirect.is_none();
        // Hosts serve 404.html for missing pages, so nothing should link to it.
        let is_error_page = url::path(site.records.name(id)).ends_with("/404.html");
        is_indexable && !is_reached[node as usize] && !is_error_page
    };
    Ok(site.pages(is_orphan, |_| String::new()))
}

/// Whether links lead to each node, under any of its URLs: from the start page,
/// or from anywhere if there is none.
fn reached_nodes(subject: &Subject) -> Vec<bool> {
    let site = subject.site();
    let has_start = site.records.pages.iter().any(|page| page.start);
    let mut is_reached = vec![false; subject.view.node_count()];
    for id in site.records.nodes() {
        let is_linked = if has_start {
            site.records.page(id).depth.is_some()
        } else {
            site.direct_referrers.degree(id) > 0
        };
        if is_linked && let Some(node) = subject.view.node_of(id) {
            is_reached[node as usize] = true;
        }
    }
    is_reached
}
