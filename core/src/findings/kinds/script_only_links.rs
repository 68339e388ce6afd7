//! Pages that a crawler finds by links only if it runs the site's scripts.

use crate::findings::cases::Cases;
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::records::Page;
use crate::text::counted;

pub const RULE: Rule = Rule {
    summary: "Pages that only links made by scripts lead to",
    aliases: &[],
    severity: Severity::Warning,
    needs: Evidence::Rendering,
    title: |count, noun| format!("{} that only scripts link to", counted(count, noun)),
    advice: "Link to them in the HTML that the server sends, by URLs without #; most crawlers but \
             Google's run no scripts.",
    is_sequence: false,
    detect,
};

fn detect(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let records = site.records;

    // One plain way to a page will do, under any of its URLs.
    let mut has_plain_way = vec![false; records.node_count()];
    for id in records.nodes() {
        let page = records.page(id);
        if page.depth.is_some() && !page.needs_scripts && page.redirect.is_none() {
            has_plain_way[site.stand_in(id) as usize] = true;
        }
    }

    let is_case = |id, page: &Page| {
        page.needs_scripts
            && page.soft_404.is_none()
            && !has_plain_way[id as usize]
            && site.is_listed_in_search(id)
    };
    let cause = |page: &Page| {
        if page.in_sitemap {
            "a sitemap lists it, but no plain link leads there".into()
        } else {
            String::new()
        }
    };
    Ok(site.pages(is_case, cause))
}
