//! The list of findings, from which `--fail-on`, its help and the browser's
//! catalogue are made.

use super::kinds;
use super::rule::{Rule, Severity};

/// Makes [`FindingKind`] from lines of `Variant = "name" => file::RULE`.
macro_rules! catalogue {
    ($($variant:ident = $name:literal => $file:ident::$rule:ident,)+) => {
        choice! {
            /// A kind of finding. [`summary`](Self::summary) says what each is.
            FindingKind {
                $(#[doc = concat!("`", $name, "`")] $variant = $name,)+
            }
        }

        impl FindingKind {
            pub(super) fn rule(self) -> &'static Rule {
                match self {
                    $(Self::$variant => &kinds::$file::$rule,)+
                }
            }
        }
    };
}

// New kinds go last, so that the released ones keep their order.
catalogue! {
    BrokenLinks = "broken-links" => broken_links::RULE,
    RedirectLoops = "redirect-loops" => redirects::LOOPS,
    RedirectChains = "redirect-chains" => redirects::CHAINS,
    Orphans = "orphans" => orphans::RULE,
    Noindex = "noindex" => unindexable::NOINDEX,
    Blocked = "blocked" => unindexable::BLOCKED,
    Canonicals = "canonicals" => canonicals::RULE,
    CrawlTraps = "crawl-traps" => crawl_traps::RULE,
    SpiderTraps = "spider-traps" => closed_groups::SPIDER_TRAPS,
    CircularReferences = "circular-references" => closed_groups::CIRCULAR_REFERENCES,
    DeadEnds = "dead-ends" => dead_ends::RULE,
    Chains = "chains" => single_links::CHAINS,
    OneTwoGap = "one-two-gap" => single_links::ONE_TWO_GAP,
    TightCommunities = "tight-communities" => tight_communities::RULE,
}

impl FindingKind {
    /// What this kind finds, in a few words.
    pub fn summary(self) -> &'static str {
        self.rule().summary
    }

    /// How much a finding of this kind matters.
    pub fn severity(self) -> Severity {
        self.rule().severity
    }

    /// Other names that users know this kind by.
    pub fn aliases(self) -> &'static [&'static str] {
        self.rule().aliases
    }

    /// Whether a case's pages follow one another, and are not just a group.
    pub fn is_sequence(self) -> bool {
        self.rule().is_sequence
    }
}
