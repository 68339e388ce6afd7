//! Makes cases of faulty links, so that a fault in a template is one case.

use hashbrown::HashMap;

use super::cases::{Case, Cases, Item};
use super::items::joined;
use super::site::{Site, Spot};
use crate::ordering::values_by_key;
use crate::prelude::*;
use crate::records::{Position, Reference, ReferenceKind, Status, Text};
use crate::text::counted;

/// So many faulty URLs behind one template link are one fault.
const URLS_OF_FAMILY: usize = 3;

/// One URL that is at fault, with the links to it.
pub(super) struct Fault {
    pub url: String,
    pub cause: String,
    pub spots: Vec<Spot>,
    /// The PageRank at stake, out of 1.
    pub rank: f64,
}

/// How a kind's cases are told and told apart.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Telling {
    /// A case is a URL, which pages link to.
    Linked,
    /// A case is a URL, which pages load.
    Loaded,
    /// A case is one link, so another page's link to the same URL is a new one.
    EachLink,
}

impl Site<'_> {
    /// A page that is at fault, with every link that ends there.
    pub fn fault_of_page(&self, page: NodeId, cause: &str, rank: f64) -> Fault {
        let spots = self.links_to(page);
        Fault {
            url: self.records.name(page).into(),
            cause: self.cause_with_origin(page, cause, &spots),
            spots,
            rank,
        }
    }

    /// A URL's note, or else its status.
    pub fn failure(&self, status: Status, note: Text) -> String {
        match self.records.text(note) {
            "" => status.to_string(),
            note => note.into(),
        }
    }

    /// The references of a kind that `fault_of` picks, by the URL that it gives for
    /// each along with the cause. Their rank is left at 0.
    pub fn faults_of_references(
        &self,
        kind: ReferenceKind,
        fault_of: impl Fn(&Reference) -> Option<(String, String)>,
    ) -> Vec<Fault> {
        let mut faults: HashMap<String, Fault> = HashMap::new();
        for reference in self.records.references() {
            if reference.kind == kind
                && self.is_authored(reference.source)
                && let Some((url, cause)) = fault_of(reference)
            {
                let fault = faults.entry(url.clone()).or_insert(Fault {
                    url,
                    cause,
                    spots: Vec::new(),
                    rank: 0.0,
                });
                fault.spots.push(Spot {
                    source: reference.source,
                    detail: reference.detail,
                });
            }
        }
        values_by_key(faults).collect()
    }

    /// A fault for each page that holds one of these links to a target, and one for
    /// all those that are in templates.
    pub fn faults_of_each_link(&self, target: NodeId, cause: &str, spots: &[Spot]) -> Vec<Fault> {
        let mut by_page: HashMap<Option<NodeId>, Vec<Spot>> = HashMap::new();
        for &spot in spots {
            let page = (!self.is_template(&spot.detail, spots.len())).then_some(spot.source);
            by_page.entry(page).or_default().push(spot);
        }
        let fault = |spots: Vec<Spot>| Fault {
            url: self.records.name(target).into(),
            cause: cause.into(),
            rank: self.rank_along(&spots),
            spots,
        };
        values_by_key(by_page).map(fault).collect()
    }

    /// One case for each fault, or for each family of them.
    pub fn cases_of_faults(&self, faults: Vec<Fault>, telling: Telling) -> Cases {
        let mut cases = Vec::new();
        for mut family in self.families(faults) {
            family.order_by(|a, b| b.rank.total_cmp(&a.rank));
            cases.push(Case {
                rank: family.iter().map(|fault| fault.rank).sum(),
                about: family,
            });
        }
        Cases::new(cases, self.limit, |case| Item {
            rank: case.rank,
            ..self.describe(&case.about, telling)
        })
    }

    /// A template's link may lead to another URL on each page, as "Print" does. Any
    /// other fault is a family by itself.
    fn families(&self, faults: Vec<Fault>) -> Vec<Vec<Fault>> {
        let mut families = Vec::new();
        let mut by_link: HashMap<(&str, Position), Vec<Fault>> = HashMap::new();
        for fault in faults {
            let link = |spot: &Spot| (self.records.text(spot.detail.anchor), spot.detail.position);
            let first = fault.spots.first().map(link);
            let is_that_link = |spot: &Spot| spot.detail.in_template && Some(link(spot)) == first;
            match first {
                Some(first) if !first.0.is_empty() && fault.spots.iter().all(is_that_link) => {
                    by_link.entry(first).or_default().push(fault);
                }
                _ => families.push(vec![fault]),
            }
        }

        for family in values_by_key(by_link) {
            if family.len() >= URLS_OF_FAMILY {
                families.push(family);
            } else {
                families.extend(family.into_iter().map(|fault| vec![fault]));
            }
        }
        families
    }

    fn describe(&self, family: &[Fault], telling: Telling) -> Item {
        let first = &family[0];
        let spots = family.iter().flat_map(|fault| &fault.spots).copied();
        let verb = match telling {
            Telling::Loaded => "on",
            _ => "linked from",
        };
        let cause = match family.len() {
            1 => first.cause.clone(),
            count => joined(
                &first.cause,
                &format!("one template link to {}", counted(count, "URL")),
            ),
        };

        let mut item = self.item_of_links(spots.collect(), &cause, verb);
        let listed = family.iter().take(self.limit);
        item.pages = listed.clone().map(|fault| fault.url.clone()).collect();
        if family.len() > 1 {
            item.all_links.clear();
            for (fault, page) in listed.zip(0..) {
                let own = self.item_of_links(fault.spots.clone(), "", verb);
                item.linked_from_each.push(own.linked_from);
                for mut link in own.all_links {
                    link.page = Some(page);
                    item.all_links.push(link);
                }
            }
        }
        if let Some(link) = item.links.first() {
            if family.len() > 1 {
                item.identity = Some([String::new(), link.anchor.clone()]);
            } else if telling == Telling::EachLink && !item.in_template {
                item.identity = Some([first.url.clone(), link.source.clone()]);
            }
        }
        item
    }
}

/// Cases that put the whole of their pages at stake. The total counts a page once.
pub(super) fn with_rank_of_sources(site: &Site, mut faults: Vec<Fault>, telling: Telling) -> Cases {
    let mut all_spots = Vec::new();
    for fault in &mut faults {
        fault.rank = site.rank_of_sources(&fault.spots);
        all_spots.extend(&fault.spots);
    }
    Cases {
        rank: site.rank_of_sources(&all_spots),
        ..site.cases_of_faults(faults, telling)
    }
}
