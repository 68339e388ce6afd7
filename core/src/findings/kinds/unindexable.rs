//! Rank that ends in pages which search engines may not list or may not read.

use crate::findings::cases::Cases;
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::records::{Page, Status};
use crate::text::counted;

pub const NOINDEX: Rule = Rule {
    summary: "Rank that ends in pages marked noindex",
    aliases: &[],
    severity: Severity::Warning,
    needs: Evidence::Directives,
    title: |count, noun| format!("{} marked noindex but linked", counted(count, noun)),
    advice: "Link to these from fewer pages, or remove the noindex if they should be found.",
    is_sequence: false,
    detect: |subject| Ok(noindex_pages(subject)),
};

pub const BLOCKED: Rule = Rule {
    summary: "Rank that ends in pages which robots.txt forbids",
    aliases: &[],
    severity: Severity::Warning,
    needs: Evidence::Robots,
    title: |count, noun| format!("{} blocked by robots.txt but linked", counted(count, noun)),
    advice: "Rank that reaches these goes no further; link to them less, or allow them.",
    is_sequence: false,
    detect: |subject| Ok(linked_pages(subject, is_blocked)),
};

/// A start page that is noindex hides the site itself. Every such page then
/// counts, since on a copy left over from staging no link passes rank.
fn noindex_pages(subject: &Subject) -> Cases {
    let site = subject.site();
    let mut pages = site.records.pages.iter();
    if pages.any(|page| page.depth == Some(0) && is_noindex(page)) {
        return site.pages(|_, page| is_noindex(page), |_| String::new());
    }
    linked_pages(subject, is_noindex)
}

fn is_noindex(page: &Page) -> bool {
    page.noindex && page.status.is_success() && page.redirect.is_none()
}

fn is_blocked(page: &Page) -> bool {
    page.status == Status::Blocked
}

/// Those pages of one sort that links pass rank to.
fn linked_pages(subject: &Subject, is_of_sort: fn(&Page) -> bool) -> Cases {
    let site = subject.site();
    let is_linked = |id| {
        site.own_node(id)
            .is_some_and(|node| subject.view.in_degree(node) > 0)
    };
    site.pages(
        |id, page| is_of_sort(page) && is_linked(id),
        |_| String::new(),
    )
}
