//! URLs that a sitemap offers to search engines, and the site keeps from them.

use crate::findings::cases::{Case, Cases, Item};
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::text::counted;

pub const RULE: Rule = Rule {
    summary: "URLs in a sitemap that redirect, or are noindex, blocked or not canonical",
    aliases: &[],
    severity: Severity::Warning,
    needs: Evidence::Sitemaps,
    title: |count, _| counted(count, "sitemap conflict"),
    advice: "List only the URLs that should be found, each under its canonical URL.",
    is_sequence: false,
    detect,
};

fn detect(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let mut cases = Vec::new();
    for id in site.records.nodes() {
        if site.records.page(id).in_sitemap
            && let Some(why) = site.why_unlisted(id)
        {
            cases.push(Case {
                rank: site.rank(id),
                about: (id, why),
            });
        }
    }

    Ok(Cases::new(cases, subject.limit, |case| {
        let (id, why) = &case.about;
        Item {
            pages: vec![site.records.name(*id).into()],
            rank: case.rank,
            detail: format!("is in the sitemap, but {why}"),
            ..Item::default()
        }
    }))
}
