//! What is wrong with a graph or a site, and what to do about it.

mod site;
mod structure;
mod subject;
mod wording;

pub(crate) use self::subject::Subject;
use crate::prelude::*;

choice! {
    /// A kind of finding.
    FindingKind {
        /// Pages that answer with an error.
        BrokenLinks = "broken-links",
        /// Redirects that never arrive.
        RedirectLoops = "redirect-loops",
        /// Redirects that take more than one hop.
        RedirectChains = "redirect-chains",
        /// Pages that no link leads to from the start.
        Orphans = "orphans",
        /// Rank that ends in pages marked noindex.
        Noindex = "noindex",
        /// Rank that ends in pages which robots.txt forbids.
        Blocked = "blocked",
        /// Canonicals that cannot be followed.
        Canonicals = "canonicals",
        /// Endless families of URLs, where the crawl was cut off.
        CrawlTraps = "crawl-traps",
        /// Spider traps and rank sinks: closed components other than the main one.
        SpiderTraps = "spider-traps",
        /// Closed simple cycles.
        CircularReferences = "circular-references",
        /// Nodes with no out-links.
        DeadEnds = "dead-ends",
        /// Runs of nodes that are each other's only links.
        Chains = "chains",
        /// Nodes that outrank the single-link node that is their only referrer.
        OneTwoGap = "one-two-gap",
        /// A dense group that HITS lifts far above SALSA.
        TightCommunities = "tight-communities",
    }
}

impl FindingKind {
    /// Whether a case's pages follow one another, and are not just a group.
    pub fn is_sequence(self) -> bool {
        matches!(
            self,
            Self::RedirectChains | Self::RedirectLoops | Self::Chains
        )
    }
}

choice! {
    /// How much a finding matters.
    Severity {
        /// Visitors meet it.
        Error = "error",
        /// It wastes or hides rank.
        Warning = "warning",
        /// It is worth knowing.
        Notice = "notice",
    }
}

/// All the cases of one kind.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// What was found.
    pub kind: FindingKind,
    /// How much it matters.
    pub severity: Severity,
    /// A headline, with the count.
    pub title: String,
    /// A sentence on what to do.
    pub advice: &'static str,
    /// How many cases there are, listed or not.
    pub count: usize,
    /// The PageRank at stake in all of them, out of 1.
    pub rank: f64,
    /// The cases with the most rank at stake.
    pub items: Vec<Item>,
}

/// One case. A broken page is one case, however many links lead to it.
#[derive(Clone, Debug, Serialize)]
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
}

impl Finding {
    /// The headline, with the rank at stake.
    pub fn headline(&self) -> String {
        format!("{} ({:.1}% of rank)", self.title, 100.0 * self.rank)
    }
}

impl Subject<'_> {
    /// A finding from `(rank at stake, case)` pairs, of which only those that are listed get described.
    fn finding<T>(
        &self,
        kind: FindingKind,
        cases: impl Iterator<Item = (f64, T)>,
        describe: impl Fn(f64, &T) -> Item,
    ) -> Option<Finding> {
        let mut cases: Vec<(usize, (f64, T))> = cases.enumerate().collect();
        let (count, rank) = (cases.len(), cases.iter().map(|(_, case)| case.0).sum());
        let order = |a: &(usize, (f64, T)), b: &(usize, (f64, T))| {
            b.1.0.total_cmp(&a.1.0).then(a.0.cmp(&b.0))
        };
        if self.limit < count {
            cases.select_nth_unstable_by(self.limit, order);
            cases.truncate(self.limit);
        }
        cases.sort_unstable_by(order);
        let items = cases
            .iter()
            .map(|(_, (rank, case))| describe(*rank, case))
            .collect();
        let (severity, title, advice) = wording::of(kind, count, self.view.noun());
        (count > 0).then_some(Finding {
            kind,
            severity,
            title,
            advice,
            count,
            rank,
            items,
        })
    }
}

pub(crate) fn find(subject: &Subject, progress: Progress) -> Result<Vec<Finding>> {
    let mut findings: Vec<Finding> = site::find(subject)
        .into_iter()
        .chain(structure::find(subject, progress)?)
        .flatten()
        .collect();
    findings.sort_by(|a, b| a.severity.cmp(&b.severity).then(b.rank.total_cmp(&a.rank)));
    Ok(findings)
}
