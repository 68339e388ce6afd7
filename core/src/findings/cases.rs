//! The cases that a detector finds, of which only the gravest are described.

use super::case_link::CaseLink;
use crate::graph::LinkSelection;
use crate::prelude::*;
use crate::records::Position;

/// One case. A broken page is one case, however many links lead to it.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Item {
    /// The page, or the pages of a chain or group.
    pub pages: Vec<String>,
    /// The PageRank at stake, out of 1.
    pub rank: f64,
    /// What is particular to this case.
    pub detail: String,
    /// Pages that hold links to be mended, the highest ranked first.
    pub linked_from: Vec<String>,
    /// The link on each of the first of those pages.
    pub links: Vec<LinkPlace>,
    /// The fault lies in a template, so that one edit mends it on every page.
    pub in_template: bool,
    /// The links whose removal the case has worked out.
    pub removal: Option<LinkSelection>,
    /// For a template's link to many URLs, the pages that link to each of them.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<Vec<Vec<String>>>", optional))]
    pub linked_from_each: Vec<Vec<String>>,
    /// What it is known by from crawl to crawl, if not by its pages.
    #[serde(skip)]
    pub(crate) identity: Option<[String; 2]>,
    /// Every one of its links, whatever the limit on the lists above: by the page
    /// that they lead to, and then the highest ranked source first.
    #[serde(skip)]
    pub(crate) all_links: Vec<CaseLink>,
}

impl Item {
    /// What tells it from the other cases of its kind, and stays the same from crawl
    /// to crawl.
    pub fn name(&self) -> String {
        match &self.identity {
            Some([first, second]) if first.is_empty() => second.clone(),
            Some([first, second]) => format!("{first} ({second})"),
            None => self.pages.iter().min().cloned().unwrap_or_default(),
        }
    }
}

/// Where a link stands, and its words.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct LinkPlace {
    /// The page that holds it.
    pub source: String,
    /// Its text, or an image's `alt`.
    pub anchor: String,
    /// The part of the page.
    #[cfg_attr(feature = "typescript", ts(as = "String"))]
    pub position: Position,
    /// The same in words, such as `"Pears" in the footer template`.
    pub description: String,
}

/// A case before it is put into words.
pub(crate) struct Case<T> {
    /// The PageRank at stake, out of 1.
    pub rank: f64,
    /// What the detector needs to describe it, such as a page's id.
    pub about: T,
}

/// What a detector found.
#[derive(Default)]
pub(crate) struct Cases {
    /// How many cases there are, listed or not.
    pub count: usize,
    /// The PageRank at stake in all of them.
    pub rank: f64,
    /// Those with the most at stake.
    pub items: Vec<Item>,
}

impl Cases {
    /// Counts all the cases, and describes the `limit` with the most rank at
    /// stake. Of equals, the earlier comes first.
    pub fn new<T>(cases: Vec<Case<T>>, limit: usize, describe: impl Fn(&Case<T>) -> Item) -> Self {
        let ranks: Vec<f64> = cases.iter().map(|case| case.rank).collect();
        Self {
            count: cases.len(),
            // Cases on one page may each count its rank.
            rank: ranks.iter().sum::<f64>().min(1.0),
            items: gravest(&ranks, limit)
                .iter()
                .map(|&place| describe(&cases[place]))
                .collect(),
        }
    }
}

/// The places of the `limit` highest ranks, highest first.
fn gravest(ranks: &[f64], limit: usize) -> Vec<usize> {
    let gravest_first = |&a: &usize, &b: &usize| ranks[b].total_cmp(&ranks[a]).then(a.cmp(&b));
    let mut listed: Vec<usize> = (0..ranks.len()).collect();
    if limit < listed.len() {
        listed.select_nth_unstable_by(limit, gravest_first);
        listed.truncate(limit);
    }
    listed.order_by(gravest_first);
    listed
}
