//! Runs every rule of the catalogue, and puts what they find in order.

use super::cases::Item;
use super::catalogue::FindingKind;
use super::rule::Severity;
use super::subject::Subject;
use crate::View;
use crate::prelude::*;
use crate::text::percent;

/// All the cases of one kind.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Finding {
    /// What was found.
    #[cfg_attr(feature = "typescript", ts(as = "String"))]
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

impl Finding {
    /// The headline, with the rank at stake.
    pub fn headline(&self) -> String {
        format!("{} ({} of rank)", self.title, percent(self.rank))
    }

    /// Keeps only some cases. All of them must be listed.
    pub(crate) fn retain(&mut self, view: &View, is_kept: impl Fn(&Item) -> bool) {
        self.items.retain(is_kept);
        if self.items.len() < self.count {
            self.count = self.items.len();
            self.rank = self.rank.min(self.items.iter().map(|item| item.rank).sum());
            self.title = (self.kind.definition().title)(self.count, view.noun());
        }
    }
}

/// Of findings with the same severity and rank, these come first, as they did
/// in the first release. The others follow in the catalogue's order.
const FIRST_AMONG_EQUALS: [FindingKind; 8] = [
    FindingKind::Noindex,
    FindingKind::Blocked,
    FindingKind::CrawlTraps,
    FindingKind::RedirectChains,
    FindingKind::DeadEnds,
    FindingKind::Chains,
    FindingKind::OneTwoGap,
    FindingKind::TightCommunities,
];

fn place_among_equals(kind: FindingKind) -> usize {
    let place = FIRST_AMONG_EQUALS.iter().position(|&first| first == kind);
    place.unwrap_or(FIRST_AMONG_EQUALS.len())
}

/// One finding for each kind that is present, the gravest first.
pub(crate) fn find(subject: &Subject) -> Result<Vec<Finding>> {
    let mut findings = Vec::new();
    for &kind in FindingKind::ALL {
        let rule = kind.definition();
        if !rule.needs.may_be_in(subject.view.records()) {
            continue;
        }
        let cases = (rule.detect)(subject)?;
        if cases.count == 0 {
            continue;
        }
        findings.push(Finding {
            kind,
            severity: rule.severity,
            title: (rule.title)(cases.count, subject.view.noun()),
            advice: rule.advice,
            count: cases.count,
            rank: cases.rank,
            items: cases.items,
        });
    }

    findings.order_by(|a, b| {
        a.severity
            .cmp(&b.severity)
            .then(b.rank.total_cmp(&a.rank))
            .then(place_among_equals(a.kind).cmp(&place_among_equals(b.kind)))
    });
    Ok(findings)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::Keep;
    use crate::records::{Kind, LinkDetail, RecordsBuilder, Status};
    use crate::{View, ViewOptions};

    /// What is found where a home page links to two others that have answered.
    fn kinds_found(are_external: bool) -> Vec<FindingKind> {
        let mut builder = RecordsBuilder::new(Kind::Site);
        let home = builder.node("http://a.test/").unwrap();
        builder.page(home).start = true;
        for (url, code) in [("http://b.test/gone", 404), ("http://b.test/", 200)] {
            let page = builder.node(url).unwrap();
            builder.page(page).status = Status::Http(code);
            builder.page(page).external = are_external;
            builder
                .link(home, page, 1.0, LinkDetail::default())
                .unwrap();
        }
        let options = ViewOptions {
            external: Some(Keep::Keep),
            ..ViewOptions::default()
        };
        let view = View::new(builder.finish(), &options).unwrap();

        let options = crate::rank::RankOptions::default();
        let subject = Subject::new(&view, &[0.4, 0.3, 0.3], &options, 5, Progress::NONE);
        find(&subject)
            .unwrap()
            .iter()
            .map(|finding| finding.kind)
            .collect()
    }

    #[test]
    fn what_another_site_answers_is_no_fault_of_this_ones_pages() {
        assert_eq!(
            kinds_found(false),
            [FindingKind::BrokenLinks, FindingKind::DeadEnds]
        );
        assert_eq!(kinds_found(true), [FindingKind::BrokenExternal]);
    }
}
