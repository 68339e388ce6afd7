//! Findings that need a site's records: statuses, redirects and directives. Ids here are the records' own.

use super::Subject;
use super::{Finding, FindingKind, Item};
use crate::Records;
use crate::prelude::*;
use crate::records::fold::{canonical_ends, redirect_ends};
use crate::records::{Kind, Page, Status};
use crate::sparse::Adjacency;
use crate::text::counted;
use crate::url;

/// The most hops of one redirect chain that are followed.
const MAX_HOPS: usize = 32;

struct Site<'a> {
    subject: &'a Subject<'a>,
    records: &'a Records,
    /// For each page, the other pages that link straight to it, followed or not.
    referrers: Adjacency,
    /// For each page, those whose redirects end there.
    arrivals: Adjacency,
    redirect_ends: Vec<NodeId>,
}

pub(super) fn find(subject: &Subject) -> Vec<Option<Finding>> {
    let records = subject.view.records();
    if records.kind() == Kind::Plain || records.pages.is_empty() {
        return Vec::new();
    }
    let links = records
        .ends
        .iter()
        .map(|&[source, target]| (records.whole_page(target), source, 1.0))
        .filter(|(target, source, _)| target != source);
    let referrers = Adjacency::bucketed(records.node_count(), links, false)
        .merged(crate::sparse::Duplicates::Once);
    let redirect_ends = redirect_ends(records);
    let arrivals = Adjacency::bucketed(
        records.node_count(),
        records
            .nodes()
            .map(|page| (redirect_ends[page as usize], page, 1.0)),
        false,
    );
    let site = Site {
        subject,
        records,
        referrers,
        arrivals,
        redirect_ends,
    };
    vec![
        site.broken(),
        site.linked(FindingKind::Noindex, |page| {
            page.noindex && page.status.is_success() && page.redirect.is_none()
        }),
        site.linked(FindingKind::Blocked, |page| page.status == Status::Blocked),
        site.traps(),
        site.redirect_chains(),
        site.redirect_loops(),
        site.orphans(),
        site.canonicals(),
    ]
}

impl Site<'_> {
    fn is_ranked_as_itself(&self, page: NodeId) -> bool {
        let view = self.subject.view;
        view.node_of(page).and_then(|node| view.record_of(node)) == Some(page)
    }

    fn rank(&self, page: NodeId) -> f64 {
        let node = self
            .subject
            .view
            .node_of(page)
            .filter(|_| self.is_ranked_as_itself(page));
        node.map_or(0.0, |node| self.subject.rank[node as usize])
    }

    fn pages(&self, wanted: impl Fn(&Page) -> bool) -> impl Iterator<Item = (f64, NodeId)> {
        self.records
            .nodes()
            .filter(move |&id| wanted(&self.records.page(id)))
            .map(|id| (self.rank(id), id))
    }

    /// The pages that link to this one, straight or through redirects.
    fn referrers(&self, page: NodeId) -> Vec<NodeId> {
        let entries = self.arrivals.row(page).iter().chain([&page]);
        let mut sources: Vec<NodeId> = entries
            .flat_map(|&entry| self.referrers.row(entry))
            .copied()
            .collect();
        sources.sort_unstable_by(|&a, &b| self.rank(b).total_cmp(&self.rank(a)).then(a.cmp(&b)));
        sources.dedup();
        sources
    }

    fn item(&self, rank: f64, pages: &[NodeId], cause: &str) -> Item {
        let names = |pages: &[NodeId], limit| {
            pages
                .iter()
                .take(limit)
                .map(|&page| self.records.name(page).into())
                .collect()
        };
        let sources = self.referrers(pages[0]);
        let linked = match sources[..] {
            [] => self
                .records
                .page(pages[0])
                .in_sitemap
                .then(|| "in the sitemap".into()),
            _ => Some(format!("linked from {}", counted(sources.len(), "page"))),
        };
        let detail = [(!cause.is_empty()).then(|| cause.into()), linked]
            .into_iter()
            .flatten()
            .collect::<Vec<String>>()
            .join("; ");
        Item {
            pages: names(pages, MAX_HOPS),
            rank,
            detail,
            linked_from: names(&sources, self.subject.limit),
        }
    }

    fn broken(&self) -> Option<Finding> {
        self.subject.finding(
            FindingKind::BrokenLinks,
            self.pages(|page| page.status.is_broken()),
            |rank, &id| {
                let page = self.records.page(id);
                let cause = if page.note.is_empty() {
                    page.status.to_string()
                } else {
                    self.records.text(page.note).into()
                };
                self.item(rank, &[id], &cause)
            },
        )
    }

    /// Such pages as links pass rank to.
    fn linked(&self, kind: FindingKind, wanted: impl Fn(&Page) -> bool) -> Option<Finding> {
        let view = self.subject.view;
        let is_linked = |id| {
            self.is_ranked_as_itself(id)
                && view
                    .node_of(id)
                    .is_some_and(|node| view.in_degree(node) > 0)
        };
        self.subject.finding(
            kind,
            self.pages(wanted).filter(|&(_, id)| is_linked(id)),
            |rank, &id| self.item(rank, &[id], ""),
        )
    }

    fn traps(&self) -> Option<Finding> {
        let cause = |page: &Page| self.records.text(page.note).strip_prefix(Page::TRAP_NOTE);
        self.subject.finding(
            FindingKind::CrawlTraps,
            self.pages(|page| cause(page).is_some()),
            |rank, &id| {
                self.item(
                    rank,
                    &[id],
                    cause(&self.records.page(id))
                        .unwrap_or_default()
                        .trim_start_matches([':', ' ']),
                )
            },
        )
    }

    /// A page and where its redirects lead, until they end or repeat.
    fn hops(&self, first: NodeId) -> Vec<NodeId> {
        let mut hops = vec![first];
        while let Some(next) = self
            .records
            .page(hops[hops.len() - 1])
            .redirect
            .filter(|next| !hops.contains(next) && hops.len() < MAX_HOPS)
        {
            hops.push(next);
        }
        hops
    }

    fn is_stuck(&self, page: NodeId) -> bool {
        self.records
            .page(self.redirect_ends[page as usize])
            .redirect
            .is_some()
    }

    /// At stake is the rank that links send into the chain.
    fn redirect_chains(&self) -> Option<Finding> {
        let (view, mut is_inner) = (self.subject.view, vec![false; self.records.node_count()]);
        self.records
            .pages
            .iter()
            .filter_map(|page| page.redirect)
            .for_each(|target| is_inner[target as usize] = true);
        let sent = |&source: &NodeId| {
            view.node_of(source).map_or(0.0, |node| {
                self.subject.damping * self.rank(source) / view.out_degree(node).max(1) as f64
            })
        };
        let heads = self.pages(|page| page.redirect.is_some()).map(|(_, id)| id);
        let heads = heads.filter(|&id| {
            !self.is_stuck(id) && (!is_inner[id as usize] || self.referrers.degree(id) > 0)
        });
        let chains = heads.map(|id| {
            (
                self.referrers
                    .row(id)
                    .iter()
                    .map(sent)
                    .fold(0.0, |a, b| a + b),
                self.hops(id),
            )
        });
        self.subject.finding(
            FindingKind::RedirectChains,
            chains.filter(|(_, hops)| hops.len() > 2),
            |rank, hops| self.item(rank, hops, &counted(hops.len() - 1, "hop")),
        )
    }

    fn redirect_loops(&self) -> Option<Finding> {
        let hops = self
            .records
            .nodes()
            .filter(|&id| self.is_stuck(id))
            .map(|id| self.hops(id));
        // Each loop is listed once, from its first page by id.
        let is_loop = |hops: &Vec<NodeId>| {
            hops.len() == MAX_HOPS
                || self.records.page(hops[hops.len() - 1]).redirect == Some(hops[0])
        };
        let loops = hops.filter(|hops| is_loop(hops) && hops.iter().all(|&hop| hop >= hops[0]));
        let cases = loops.map(|hops| (hops.iter().map(|&hop| self.rank(hop)).sum(), hops));
        self.subject
            .finding(FindingKind::RedirectLoops, cases, |rank, hops| {
                self.item(rank, hops, "")
            })
    }

    fn orphans(&self) -> Option<Finding> {
        let (records, view) = (self.records, self.subject.view);
        if records.kind() == Kind::Backlinks {
            return None;
        }
        let has_start = records.pages.iter().any(|page| page.start);
        let is_linked = |id: NodeId| {
            if has_start {
                records.page(id).depth.is_some()
            } else {
                self.referrers.degree(id) > 0
            }
        };
        let mut is_reached = vec![false; view.node_count()];
        records
            .nodes()
            .filter(|&id| is_linked(id))
            .filter_map(|id| view.node_of(id))
            .for_each(|node| is_reached[node as usize] = true);
        let is_listable = |page: &Page| {
            (page.status.is_success() || page.status == Status::Unknown)
                && !page.noindex
                && page.redirect.is_none()
        };
        // Hosts serve 404.html for missing pages, so nothing should link to it.
        let is_orphan = |id| {
            let is_unreached = view
                .node_of(id)
                .is_some_and(|node| !is_reached[node as usize]);
            self.is_ranked_as_itself(id)
                && is_unreached
                && !url::path(records.name(id)).ends_with("/404.html")
        };
        let cases = self.pages(is_listable).filter(|&(_, id)| is_orphan(id));
        self.subject
            .finding(FindingKind::Orphans, cases, |rank, &id| {
                self.item(rank, &[id], "")
            })
    }

    fn canonicals(&self) -> Option<Finding> {
        let records = self.records;
        let ends = canonical_ends(records, &self.redirect_ends);
        let is_unusable = |id: NodeId| match records.page(id) {
            Page {
                redirect: Some(_), ..
            } => false,
            Page {
                canonical: Some(target),
                ..
            } => ends[id as usize] == id && records.page(target).status != Status::NotFetched,
            page => !page.foreign_canonical.is_empty(),
        };
        let cases = records
            .nodes()
            .filter(|&id| is_unusable(id))
            .map(|id| (self.rank(id), id));
        self.subject
            .finding(FindingKind::Canonicals, cases, |rank, &id| {
                let page = records.page(id);
                let detail = match page
                    .canonical
                    .map(|target| (records.name(target), records.page(target).status))
                {
                    None => format!(
                        "names {}, outside the site",
                        records.text(page.foreign_canonical)
                    ),
                    Some((name, Status::Http(200..=399) | Status::Unknown)) => {
                        format!("names {name}, which leads to no final page")
                    }
                    Some((name, status)) => format!("names {name} ({status})"),
                };
                Item {
                    pages: vec![records.name(id).into()],
                    rank,
                    detail,
                    linked_from: Vec::new(),
                }
            })
    }
}
