//! Canonicals that lead outside the site, to a broken page or round in a loop,
//! and those that hide a page which is no copy.

use alloc::collections::{BTreeMap, BTreeSet};

use crate::findings::cases::{Case, Cases, Item};
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::site::Site;
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::records::{Records, Status};
use crate::text::counted;
use crate::url::{self, is_later_page};

/// So many unlike pages with one canonical are a template's fault.
const MANY_PAGES: usize = 3;

pub const RULE: Rule = Rule {
    summary: "Canonicals that cannot be followed, or that hide a different page",
    aliases: &[],
    severity: Severity::Warning,
    needs: Evidence::Canonicals,
    title: |count, noun| format!("{} with an unusable canonical", counted(count, noun)),
    advice: "Point each canonical at the page itself, or at a working page of this site that says the \
             same; for a staging copy, crawl with --alias.",
    is_sequence: false,
    detect,
};

#[derive(Clone, Copy)]
enum Fault {
    /// It leads to no working page of the site.
    Unusable,
    /// A later page of a listing names the first.
    LaterPage,
    /// This many pages name one that says something else.
    Unlike { count: usize },
}

fn detect(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let records = site.records;
    let ends = &site.canonical_ends;

    let mut cases = Vec::new();
    for id in records.nodes() {
        let page = records.page(id);
        let is_unusable = match page.canonical {
            // A page that was not fetched may well work.
            Some(target) => {
                ends[id as usize] == id && records.page(target).status != Status::NotFetched
            }
            None => !page.foreign_canonical.is_empty(),
        };
        if is_unusable && page.redirect.is_none() {
            cases.push(Case {
                rank: site.rank(id),
                about: (id, Fault::Unusable),
            });
        }
    }

    // Such a page is folded away, so at stake is the rank that links send to it.
    for (id, fault) in misused(site, ends) {
        cases.push(Case {
            rank: site
                .rank(id)
                .max(site.rank_along(&site.direct_links_to(id))),
            about: (id, fault),
        });
    }

    Ok(Cases::new(cases, subject.limit, |case| {
        let (id, fault) = case.about;
        let canonical = records.name(ends[id as usize]);
        Item {
            pages: vec![records.name(id).into()],
            rank: case.rank,
            detail: match fault {
                Fault::Unusable => what_it_names(records, id),
                Fault::LaterPage => format!("names {canonical}, the first page of its listing"),
                Fault::Unlike { count } => {
                    format!("names {canonical}, as {count} pages do that are unlike it")
                }
            },
            ..Item::default()
        }
    }))
}

/// The pages whose canonicals work, but name a page that they are no copy of.
fn misused(site: &Site, ends: &[NodeId]) -> Vec<(NodeId, Fault)> {
    let records = site.records;
    let mut copies: BTreeMap<NodeId, Vec<NodeId>> = BTreeMap::new();
    for id in records.nodes() {
        let page = records.page(id);
        if ends[id as usize] != id && page.status.is_success() && page.redirect.is_none() {
            copies.entry(ends[id as usize]).or_default().push(id);
        }
    }
    let lists_more = pages_that_list_more(site, ends, &copies);

    let mut faults = Vec::new();
    for (original, mut copies) in copies {
        let differs =
            |&id: &NodeId| lists_more.contains(&id) || has_unlike_text(records, id, original);
        let follows = |earlier, later| is_later_page(records.name(earlier), records.name(later));

        // `/blog/3/` is known for a page of a listing by `/blog/2/`.
        if let Some(&second) = copies
            .iter()
            .find(|&id| follows(original, *id) && differs(id))
        {
            let is_later = |id: &mut NodeId| {
                (follows(original, *id) || follows(second, *id) || follows(*id, second))
                    && differs(id)
            };
            faults.extend(
                copies
                    .extract_if(.., is_later)
                    .map(|id| (id, Fault::LaterPage)),
            );
        }

        copies.retain(|&id| is_another_page(records, id, original));
        if copies.len() >= MANY_PAGES {
            let count = copies.len();
            faults.extend(copies.into_iter().map(|id| (id, Fault::Unlike { count })));
        }
    }
    faults
}

/// The copies that link to a working page which their original does not.
fn pages_that_list_more(
    site: &Site,
    ends: &[NodeId],
    copies: &BTreeMap<NodeId, Vec<NodeId>>,
) -> BTreeSet<NodeId> {
    let mut found = BTreeSet::new();
    if copies.is_empty() {
        return found;
    }
    for link in site.records.links() {
        let original = ends[link.source as usize];
        if original == link.source || !site.records.is_followed(&link) {
            continue;
        }
        let target = site.records.page(link.target);
        let is_item =
            target.is_working() && !target.noindex && ends[link.target as usize] != original;
        if is_item
            && site
                .direct_referrers
                .row(link.target)
                .binary_search(&original)
                .is_err()
        {
            found.insert(link.source);
        }
    }
    found
}

fn has_unlike_text(records: &Records, a: NodeId, b: NodeId) -> bool {
    let texts = records.page(a).fingerprint.zip(records.page(b).fingerprint);
    texts.is_some_and(|(a, b)| a.is_unlike(b))
}

/// A listing that is only sorted another way has other text too, but keeps its
/// path and its title.
fn is_another_page(records: &Records, copy: NodeId, original: NodeId) -> bool {
    let path = |id| url::path(records.name(id));
    let is_view =
        path(copy) == path(original) && records.page(copy).title == records.page(original).title;
    !is_view && has_unlike_text(records, copy, original)
}

fn what_it_names(records: &Records, id: NodeId) -> String {
    let page = records.page(id);
    let Some(target) = page.canonical else {
        let url = records.text(page.foreign_canonical);
        return format!("names {url}, outside the site");
    };
    let name = records.name(target);
    match records.page(target).status {
        Status::Http(200..=399) | Status::Unknown => {
            format!("names {name}, which leads to no final page")
        }
        status => format!("names {name} ({status})"),
    }
}
