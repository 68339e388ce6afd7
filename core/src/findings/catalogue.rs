//! The list of findings, from which `--fail-on`, its help and the browser's
//! catalogue are made.

use super::kinds;
use super::rule::{Evidence, Rule, Severity};
use crate::prelude::*;
use crate::records::Records;

// The order is released, so a new kind goes at the end.
catalogue! {
    /// A kind of finding. [`summary`](Self::summary) says what each is.
    FindingKind: Rule {
        BrokenLinks = "broken-links" => kinds::broken_links::RULE,
        RedirectLoops = "redirect-loops" => kinds::redirects::LOOPS,
        RedirectChains = "redirect-chains" => kinds::redirects::CHAINS,
        Orphans = "orphans" => kinds::orphans::RULE,
        Noindex = "noindex" => kinds::unindexable::NOINDEX,
        Blocked = "blocked" => kinds::unindexable::BLOCKED,
        Canonicals = "canonicals" => kinds::canonicals::RULE,
        CrawlTraps = "crawl-traps" => kinds::crawl_traps::RULE,
        SpiderTraps = "spider-traps" => kinds::closed_groups::SPIDER_TRAPS,
        CircularReferences = "circular-references" => kinds::closed_groups::CIRCULAR_REFERENCES,
        DeadEnds = "dead-ends" => kinds::dead_ends::RULE,
        Chains = "chains" => kinds::single_links::CHAINS,
        OneTwoGap = "one-two-gap" => kinds::single_links::ONE_TWO_GAP,
        TightCommunities = "tight-communities" => kinds::tight_communities::RULE,
        RedirectedLinks = "redirected-links" => kinds::redirected_links::RULE,
        BrokenFragments = "broken-fragments" => kinds::hrefs::FRAGMENTS,
        BrokenAssets = "broken-assets" => kinds::checked::ASSETS,
        BrokenExternal = "broken-external" => kinds::checked::EXTERNAL,
        InvalidLinks = "invalid-links" => kinds::hrefs::INVALID,
        Soft404s = "soft-404s" => kinds::soft_404s::RULE,
        Duplicates = "duplicates" => kinds::duplicates::RULE,
        NofollowLinks = "nofollow-links" => kinds::nofollow_links::RULE,
        VagueAnchors = "vague-anchors" => kinds::vague_anchors::RULE,
        DeepPages = "deep-pages" => kinds::buried::DEEP,
        NoTextLinks = "no-text-links" => kinds::buried::NO_TEXT_LINKS,
        SitemapConflicts = "sitemap-conflicts" => kinds::sitemap_conflicts::RULE,
        Hreflang = "hreflang" => kinds::hreflang::RULE,
        SitewideDrain = "sitewide-drain" => kinds::sitewide_drain::RULE,
        ScriptOnlyLinks = "script-only-links" => kinds::script_only_links::RULE,
    }
}

impl FindingKind {
    /// What this kind finds, in a few words.
    pub fn summary(self) -> &'static str {
        self.definition().summary
    }

    /// The same, of nodes that are called by this noun.
    #[cfg(feature = "std")]
    pub(crate) fn summary_of(self, noun: &str) -> String {
        let (first, rest) = noun.split_at(1);
        let capitalised = first.to_uppercase() + rest;
        let summary = self.summary().replace("node", noun);
        summary.replace("Node", &capitalised)
    }

    /// How much a finding of this kind matters.
    pub fn severity(self) -> Severity {
        self.definition().severity
    }

    /// Why these records cannot show that there is no finding of this kind, as
    /// a sentence that says what to do. None if they can.
    pub fn obstacle(self, records: &Records) -> Option<String> {
        self.definition().needs.lack(records)
    }

    /// False if the records lack the text or the checks that this kind rests on.
    pub(crate) fn was_recorded(self, records: &Records) -> bool {
        self.definition().needs.was_recorded(records)
    }

    /// Whether any graph can show this kind.
    pub(crate) fn needs_only_links(self) -> bool {
        matches!(self.definition().needs, Evidence::Links)
    }

    /// Other names that users know this kind by.
    pub fn aliases(self) -> &'static [&'static str] {
        self.definition().aliases
    }

    /// Whether a case's pages follow one another, and are not just a group.
    pub fn is_sequence(self) -> bool {
        self.definition().is_sequence
    }
}
