//! Content that lies too deep, or that no text links to.

use crate::findings::cases::{Case, Cases};
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::site::Site;
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::records::Role;
use crate::text::counted;

/// Pages further from the start than this are deep.
const MOST_CLICKS: u32 = 3;

pub const DEEP: Rule = Rule {
    summary: "Indexable content more than three clicks from the start",
    aliases: &[],
    severity: Severity::Notice,
    needs: Evidence::Depths,
    title: |count, _| counted(count, "deep page"),
    advice: "Link to those that matter from a page near the start; deep pages are crawled less, and \
             rank lower.",
    is_sequence: false,
    detect: deep,
};

pub const NO_TEXT_LINKS: Rule = Rule {
    summary: "Content that only templates and listings link to",
    aliases: &[],
    severity: Severity::Notice,
    needs: Evidence::Content,
    title: |count, noun| format!("{} that no text links to", counted(count, noun)),
    advice: "Link to each from the text of a related page; `eigensite plan` finds the words.",
    is_sequence: false,
    detect: without_text_links,
};

fn deep(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let depths = least_depths(site);
    let mut cases = Vec::new();
    for id in site.records.nodes() {
        if let Some(depth) = depths[id as usize]
            && depth > MOST_CLICKS
            && is_indexable_content(site, id)
        {
            cases.push(Case {
                rank: site.rank(id),
                about: (id, depth),
            });
        }
    }
    Ok(Cases::new(cases, subject.limit, |case| {
        let (id, depth) = case.about;
        site.item(case.rank, &[id], &format!("{depth} clicks from the start"))
    }))
}

fn without_text_links(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let records = site.records;
    let mut has_text_link = vec![false; records.node_count()];
    for link in records.links().filter(|link| link.detail.in_text) {
        let target = site.stand_in(link.target);
        let is_written = records.page(link.source).role != Some(Role::Listing);
        if is_written && site.is_authored(link.source) && site.stand_in(link.source) != target {
            has_text_link[target as usize] = true;
        }
    }

    // An orphan has no links at all, and a start page needs none.
    let depths = least_depths(site);
    let is_case = |id: NodeId| {
        depths[id as usize].is_some_and(|depth| depth > 0)
            && !has_text_link[id as usize]
            && is_indexable_content(site, id)
    };
    Ok(site.pages(
        |id, page| page.role.is_some() && is_case(id),
        |_| String::new(),
    ))
}

fn is_indexable_content(site: &Site, id: NodeId) -> bool {
    let is_content = |node| site.view.is_content(node);
    site.is_listed_in_search(id) && site.own_node(id).is_some_and(is_content)
}

/// The fewest clicks to each page, under any of its URLs.
fn least_depths(site: &Site) -> Vec<Option<u32>> {
    let mut depths: Vec<Option<u32>> = vec![None; site.records.node_count()];
    for id in site.records.nodes() {
        if let Some(depth) = site.records.page(id).depth {
            let least = depths[site.stand_in(id) as usize].get_or_insert(depth);
            *least = depth.min(*least);
        }
    }
    depths
}
