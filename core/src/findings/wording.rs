use super::{FindingKind, Severity};
use crate::prelude::*;
use crate::text::counted;

/// A finding's severity, title and advice. `noun` is what a node is called.
pub(super) fn of(kind: FindingKind, count: usize, noun: &str) -> (Severity, String, &'static str) {
    let (nodes, some) = (counted(count, noun), |thing| counted(count, thing));
    match kind {
        FindingKind::BrokenLinks => (
            Severity::Error,
            some("broken link"),
            "Correct or remove the links, or redirect each missing page to its successor.",
        ),
        FindingKind::RedirectLoops => (
            Severity::Error,
            some("redirect loop"),
            "Make one of the redirects end at a real page; visitors get an error here.",
        ),
        FindingKind::RedirectChains => (
            Severity::Warning,
            some("redirect chain"),
            "Link straight to the last page, and redirect each old URL to it in one hop.",
        ),
        FindingKind::Orphans => (
            Severity::Warning,
            some("orphan page"),
            "Link to each from a related page, or remove it; no visitor can click their way there.",
        ),
        FindingKind::Noindex => (
            Severity::Warning,
            format!("{nodes} marked noindex but linked"),
            "Link to these from fewer pages, or remove the noindex if they should be found.",
        ),
        FindingKind::Blocked => (
            Severity::Warning,
            format!("{nodes} blocked by robots.txt but linked"),
            "Rank that reaches these goes no further; link to them less, or allow them.",
        ),
        FindingKind::Canonicals => (
            Severity::Warning,
            format!("{nodes} with an unusable canonical"),
            "Point each canonical at a working page of this site; for a staging copy, crawl with --alias.",
        ),
        FindingKind::CrawlTraps => (
            Severity::Warning,
            format!("{} cut off in crawl traps", some("URL")),
            "Mend the relative link, or end the series; crawlers waste their visits on endless URLs.",
        ),
        FindingKind::SpiderTraps => (
            Severity::Warning,
            some("spider trap"),
            "Rank flows into each of these groups and never out; add a link back to the rest.",
        ),
        FindingKind::CircularReferences => (
            Severity::Notice,
            some("circular reference"),
            "Each is a closed ring that passes its rank round and round; add a link out of it.",
        ),
        FindingKind::DeadEnds => (
            Severity::Notice,
            some("dead end"),
            "These link nowhere, so their rank is not passed on; add links where you can.",
        ),
        FindingKind::Chains => (
            Severity::Notice,
            some("single-link chain"),
            "Each step is the only way to the next; link to the later steps from elsewhere too.",
        ),
        FindingKind::OneTwoGap => (
            Severity::Notice,
            format!(
                "{nodes} above {} only referrer",
                if count == 1 { "its" } else { "their" }
            ),
            "This is an artefact of PageRank (the One-Two Gap); the one-two-gap ranking removes it.",
        ),
        FindingKind::TightCommunities => (
            Severity::Notice,
            "A tightly knit community".into(),
            "This dense group captures HITS; prefer SALSA here, and check whether the links are earned.",
        ),
    }
}
