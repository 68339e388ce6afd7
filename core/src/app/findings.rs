//! The findings as the app lists them: every case and link, a window at a time.

use super::graph::OpenGraph;
use super::table::searchable;
use crate::analysis::{Finding, FindingKind, Item, Severity, Share, Statistics, Unchecked};
use crate::findings::CaseLink;
use crate::prelude::*;
use crate::text::{csv_cell, exact};
use crate::{Records, View};

/// How many sections and segments the overview is given.
const MOST_SHARES: usize = 10;

/// How many pages and links come with a case, until more are asked for.
const FIRST_PAGES: usize = 8;
const FIRST_LINKS: usize = 3;

const CSV_HEADER: &str =
    "kind,severity,case,page,rank,detail,linked_from,anchor,position,found_in\n";

/// Which cases to list. By default: all.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct CaseFilter {
    /// The name of one kind.
    kind: String,
    /// error, warning or notice.
    severity: String,
    /// template or page: where the links to mend are.
    place: String,
    /// Words that a case must have in its pages and detail, or in one of its links.
    search: String,
}

/// What the first screen shows.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Overview<'a> {
    /// The findings to mend first.
    first_steps: Vec<Listing<'a>>,
    /// The rank that each sort of page holds, the most first.
    holders: &'a [Share],
    statistics: Statistics,
    /// How many kinds of finding there are.
    kinds_found: usize,
    unchecked: &'a [Unchecked],
    /// The kinds that were looked for, and of which there is no case.
    clear: Vec<&'static str>,
}

/// One kind of finding, with some of the cases that a filter chose.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Listing<'a> {
    kind: &'static str,
    severity: Severity,
    title: &'a str,
    /// What the kind is.
    meaning: String,
    advice: &'static str,
    /// The PageRank at stake in all its cases, out of 1.
    rank: f64,
    /// How many cases it has.
    count: usize,
    /// How many of them the filter chose.
    matches: usize,
    cases: Vec<ListedCase<'a>>,
}

/// One case, with its first pages and links.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ListedCase<'a> {
    /// Its place among all the cases of its kind, from 0.
    index: usize,
    pages: Vec<ListedPage<'a>>,
    page_count: usize,
    detail: &'a str,
    rank: f64,
    in_template: bool,
    links: Vec<ListedLink<'a>>,
    /// How many links it has, of those that the filter chose.
    link_count: usize,
    /// The links whose removal the case has worked out.
    removal: Option<&'a crate::graph::LinkSelection>,
}

/// A URL that a case is about.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct ListedPage<'a> {
    name: &'a str,
    /// Whether it is a node of the graph, as an image or a fragment is not.
    is_node: bool,
}

/// One link to mend.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct ListedLink<'a> {
    source: ListedPage<'a>,
    anchor: &'a str,
    /// Such as "in the footer template".
    place: String,
    /// Which of the case's pages it leads to, if the case has several.
    target: Option<ListedPage<'a>>,
}

/// A filter, applied to one view.
struct Sieve<'a> {
    filter: &'a CaseFilter,
    view: &'a View,
    words: Vec<String>,
}

impl<'a> Sieve<'a> {
    fn new(filter: &'a CaseFilter, view: &'a View) -> Self {
        let words = filter.search.split_whitespace().map(str::to_lowercase);
        Self {
            filter,
            view,
            words: words.collect(),
        }
    }

    fn takes_kind(&self, finding: &Finding) -> bool {
        let fits = |wanted: &str, name: &str| wanted.is_empty() || wanted == name;
        fits(&self.filter.kind, finding.kind.name())
            && fits(&self.filter.severity, finding.severity.name())
    }

    /// The links of a case that pass. None if the case does not.
    fn links<'i>(&self, item: &'i Item) -> Option<Vec<&'i CaseLink>> {
        let own = format!("{} {}", searchable(&item.pages.join(" ")), item.detail).to_lowercase();
        let missing: Vec<&String> = self.words.iter().filter(|it| !own.contains(*it)).collect();
        let place = self.filter.place.as_str();

        let records = self.view.records();
        let has_words = |link: &CaseLink| {
            let anchor = records.text(link.detail.anchor);
            let text = format!("{} {anchor}", searchable(records.name(link.source))).to_lowercase();
            missing.iter().all(|word| text.contains(*word))
        };
        let passes = |link: &&CaseLink| {
            (place.is_empty() || place == found_in(link)) && (missing.is_empty() || has_words(link))
        };
        let links: Vec<&CaseLink> = item.all_links.iter().filter(passes).collect();
        let needs_a_link = !missing.is_empty() || !place.is_empty();
        (!needs_a_link || !links.is_empty()).then_some(links)
    }
}

fn found_in(link: &CaseLink) -> &'static str {
    if link.is_template { "template" } else { "page" }
}

/// A window on a list.
#[derive(Clone, Copy)]
pub struct Window {
    pub offset: usize,
    pub count: usize,
}

impl Window {
    const fn first(count: usize) -> Self {
        Self { offset: 0, count }
    }

    fn of<T>(self, items: &[T]) -> impl Iterator<Item = &T> {
        items.iter().skip(self.offset).take(self.count)
    }
}

impl OpenGraph {
    /// What to do first, and where the rank goes.
    pub fn overview(&self, progress: Progress) -> Result<Overview<'_>> {
        let view = self.workspace()?.view();
        let casebook = self.casebook(progress)?;
        let inspection = &casebook.inspection;

        let mut statistics = inspection.statistics.clone();
        statistics.sections.truncate(MOST_SHARES);
        statistics.segments.truncate(MOST_SHARES);
        for segment in &mut statistics.segments {
            segment.flows.clear();
        }

        let is_clear = |kind: &&FindingKind| {
            kind.obstacle(view.records()).is_none()
                && !casebook.kinds_present.contains(kind)
                && view.options().group.is_none()
        };
        let all = CaseFilter::default();
        let step = |finding| listing(finding, &Sieve::new(&all, view), Window::first(1), view);
        Ok(Overview {
            first_steps: casebook.first_steps().into_iter().map(step).collect(),
            holders: &casebook.holders,
            statistics,
            kinds_found: inspection.findings.len(),
            unchecked: &inspection.unchecked,
            clear: FindingKind::ALL
                .iter()
                .filter(is_clear)
                .map(|it| it.name())
                .collect(),
        })
    }

    /// Each kind that has cases which pass the filter, with a window on those.
    pub fn findings(
        &self,
        filter: &CaseFilter,
        window: Window,
        progress: Progress,
    ) -> Result<Vec<Listing<'_>>> {
        let view = self.workspace()?.view();
        let sieve = Sieve::new(filter, view);
        let mut listings = Vec::new();
        for finding in &self.casebook(progress)?.inspection.findings {
            if sieve.takes_kind(finding) {
                listings.push(listing(finding, &sieve, window, view));
            }
        }
        listings.retain(|listing| listing.matches > 0);
        Ok(listings)
    }

    /// One case of the filter's kind, with a window on its pages and on its links.
    pub fn case(
        &self,
        filter: &CaseFilter,
        index: usize,
        window: Window,
        progress: Progress,
    ) -> Result<ListedCase<'_>> {
        let view = self.workspace()?.view();
        let findings = &self.casebook(progress)?.inspection.findings;
        let finding = findings.iter().find(|it| it.kind.name() == filter.kind);
        let Some(item) = finding.and_then(|finding| finding.items.get(index)) else {
            return Err(Error::input("there is no such case"));
        };
        let links = Sieve::new(filter, view).links(item).unwrap_or_default();
        Ok(listed_case(item, index, &links, [window; 2], view))
    }

    /// A row for each link of each case that passes the filter, and for each page
    /// that has none.
    pub fn findings_csv(&self, filter: &CaseFilter, progress: Progress) -> Result<Vec<u8>> {
        let view = self.workspace()?.view();
        let sieve = Sieve::new(filter, view);
        let mut csv = String::from(CSV_HEADER);
        let findings = &self.casebook(progress)?.inspection.findings;
        for finding in findings.iter().filter(|finding| sieve.takes_kind(finding)) {
            for (item, number) in finding.items.iter().zip(1..) {
                if let Some(links) = sieve.links(item) {
                    let case = format!(
                        "{},{},{number}",
                        finding.kind.name(),
                        finding.severity.name()
                    );
                    write_rows(&mut csv, &case, item, &links, view.records());
                }
            }
        }
        Ok(csv.into_bytes())
    }
}

fn listing<'a>(finding: &'a Finding, sieve: &Sieve, window: Window, view: &'a View) -> Listing<'a> {
    let mut matches = 0;
    let mut cases = Vec::new();
    for (index, item) in finding.items.iter().enumerate() {
        let Some(links) = sieve.links(item) else {
            continue;
        };
        if matches >= window.offset && cases.len() < window.count {
            let firsts = [Window::first(FIRST_PAGES), Window::first(FIRST_LINKS)];
            cases.push(listed_case(item, index, &links, firsts, view));
        }
        matches += 1;
    }
    Listing {
        kind: finding.kind.name(),
        severity: finding.severity,
        title: &finding.title,
        meaning: finding.kind.summary_of(view.noun()),
        advice: finding.advice,
        rank: finding.rank,
        count: finding.count,
        matches,
        cases,
    }
}

fn listed_case<'a>(
    item: &'a Item,
    index: usize,
    links: &[&CaseLink],
    [on_pages, on_links]: [Window; 2],
    view: &'a View,
) -> ListedCase<'a> {
    let records = view.records();
    let page = |name| ListedPage {
        name,
        is_node: view.get(name).is_some(),
    };
    let link = |link: &&CaseLink| ListedLink {
        source: page(records.name(link.source)),
        anchor: records.text(link.detail.anchor),
        place: link.place(),
        target: match link.page {
            Some(index) if item.pages.len() > 1 => Some(page(&item.pages[index as usize])),
            _ => None,
        },
    };
    ListedCase {
        index,
        pages: on_pages.of(&item.pages).map(|name| page(name)).collect(),
        page_count: item.pages.len(),
        detail: &item.detail,
        rank: item.rank,
        in_template: item.in_template,
        links: on_links.of(links).map(link).collect(),
        link_count: links.len(),
        removal: item.removal.as_ref(),
    }
}

fn write_rows(csv: &mut String, case: &str, item: &Item, links: &[&CaseLink], records: &Records) {
    let facts = format!("{},{}", exact(item.rank), csv_cell(&item.detail, ','));
    let mut has_link = vec![false; item.pages.len()];
    for link in links {
        let mut page = "";
        if let Some(index) = link.page {
            has_link[index as usize] = true;
            page = &item.pages[index as usize];
        }
        *csv += &format!(
            "{case},{},{facts},{},{},{},{}\n",
            csv_cell(page, ','),
            csv_cell(records.name(link.source), ','),
            csv_cell(records.text(link.detail.anchor), ','),
            link.detail.position.name(),
            found_in(link),
        );
    }
    for (page, has_link) in item.pages.iter().zip(has_link) {
        if !has_link {
            *csv += &format!("{case},{},{facts},,,,\n", csv_cell(page, ','));
        }
    }
}
