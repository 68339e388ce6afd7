//! Redirects that take several hops, or never arrive.

use crate::findings::cases::{Case, Cases};
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::site::Site;
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::text::counted;

/// The most hops of one redirect chain that are followed.
const MAX_HOPS: usize = 32;

pub const LOOPS: Rule = Rule {
    summary: "Redirects that never arrive",
    aliases: &[],
    severity: Severity::Error,
    needs: Evidence::Redirects,
    title: |count, _| counted(count, "redirect loop"),
    advice: "Make one of the redirects end at a real page; visitors get an error here.",
    is_sequence: true,
    detect: loops,
};

pub const CHAINS: Rule = Rule {
    summary: "Redirects that take more than one hop",
    aliases: &[],
    severity: Severity::Warning,
    needs: Evidence::Redirects,
    title: |count, _| counted(count, "redirect chain"),
    advice: "Link straight to the last page, and redirect each old URL to it in one hop.",
    is_sequence: true,
    detect: chains,
};

fn loops(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let mut cases = Vec::new();
    for first in site.records.nodes() {
        if !never_arrives(site, first) {
            continue;
        }
        let route = route_from(site, first);
        let last = route[route.len() - 1];
        let is_loop = route.len() == MAX_HOPS || site.records.page(last).redirect == Some(first);
        // Each loop is listed once, from its first page by id.
        if is_loop && route.iter().all(|&page| page >= first) {
            cases.push(Case {
                rank: route.iter().map(|&page| site.rank(page)).sum(),
                about: route,
            });
        }
    }
    Ok(Cases::new(cases, subject.limit, |case| {
        site.item(case.rank, &case.about, "")
    }))
}

/// At stake is the rank that links send into the chain.
fn chains(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let records = site.records;
    let mut is_redirected_to = vec![false; records.node_count()];
    for target in records.pages.iter().filter_map(|page| page.redirect) {
        is_redirected_to[target as usize] = true;
    }

    let mut cases = Vec::new();
    for first in records.nodes() {
        if records.page(first).redirect.is_none() || never_arrives(site, first) {
            continue;
        }
        // The tail of a chain is a case of its own only if a link enters there.
        if is_redirected_to[first as usize] && site.direct_referrers.degree(first) == 0 {
            continue;
        }
        let route = route_from(site, first);
        if route.len() > 2 {
            cases.push(Case {
                rank: rank_sent_to(subject, first),
                about: route,
            });
        }
    }
    Ok(Cases::new(cases, subject.limit, |case| {
        let hops = counted(case.about.len() - 1, "hop");
        site.item(case.rank, &case.about, &hops)
    }))
}

/// The rank that links bring to a page, if each page's links weigh the same.
fn rank_sent_to(subject: &Subject, page: NodeId) -> f64 {
    let site = subject.site();
    let mut sent = 0.0;
    for &source in site.direct_referrers.row(page) {
        if let Some(node) = subject.view.node_of(source) {
            let outlinks = subject.view.out_degree(node).max(1);
            sent += subject.damping * site.rank(source) / outlinks as f64;
        }
    }
    sent
}

/// A page and where its redirects lead, until they end or repeat.
fn route_from(site: &Site, mut page: NodeId) -> Vec<NodeId> {
    let mut route = vec![page];
    while let Some(next) = site.records.page(page).redirect {
        if route.contains(&next) || route.len() == MAX_HOPS {
            break;
        }
        route.push(next);
        page = next;
    }
    route
}

fn never_arrives(site: &Site, page: NodeId) -> bool {
    let end = site.redirect_ends[page as usize];
    site.records.page(end).redirect.is_some()
}
