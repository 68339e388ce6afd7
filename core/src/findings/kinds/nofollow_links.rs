//! Links that withhold rank from the site's own pages.

use hashbrown::HashMap;

use crate::findings::cases::Cases;
use crate::findings::faults::Telling;
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::site::{Site, Spot};
use crate::findings::subject::Subject;
use crate::ordering::by_key;
use crate::prelude::*;
use crate::records::{Link, Role, Skip};
use crate::text::counted;
use crate::url;

pub const RULE: Rule = Rule {
    summary: "Nofollow links to the site's own ordinary pages",
    aliases: &[],
    severity: Severity::Warning,
    needs: Evidence::Relations,
    title: |count, _| counted(count, "internal nofollow link"),
    advice: "Take nofollow off these links; it keeps rank from your own pages, and saves none for \
             the others.",
    is_sequence: false,
    detect,
};

fn detect(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let mut by_target: HashMap<NodeId, Vec<Spot>> = HashMap::new();
    for link in site.records.links() {
        if link.detail.nofollow && is_by_author(site, &link) && leads_to_ordinary_page(site, &link)
        {
            by_target
                .entry(link.target)
                .or_default()
                .push(Spot::of(&link));
        }
    }

    let mut faults = Vec::new();
    for (target, spots) in by_key(by_target) {
        let cause = match site.records.page(target).reason {
            Some(_) => "not fetched, so it may be broken too",
            None => "",
        };
        faults.extend(site.faults_of_each_link(target, cause, &spots));
    }
    Ok(site.cases_of_faults(faults, Telling::EachLink))
}

/// Readers' links and paid ones are marked on purpose.
fn is_by_author(site: &Site, link: &Link) -> bool {
    let rel = site.records.text(link.detail.rel);
    site.is_listed_in_search(link.source) && !rel.contains("ugc") && !rel.contains("sponsored")
}

fn leads_to_ordinary_page(site: &Site, link: &Link) -> bool {
    let records = site.records;
    let target = site.redirect_ends[records.whole_page(link.target) as usize];
    let page = records.page(target);
    let url = records.name(target);
    if target == link.source || url::is_utility(url) {
        return false;
    }

    // Of a page that only such links lead to, nothing is known but its URL and how
    // it is linked.
    if page.reason == Some(Skip::Nofollow.into()) {
        return link.detail.in_text && !url.contains('?');
    }
    let is_html = page.media_type.is_empty() || records.is_html(&page);
    // A sorted or filtered listing is kept from crawlers on purpose.
    let is_view = url.contains('?')
        && url::path(url) == url::path(records.name(link.source))
        && !link.detail.in_text;
    site.is_listed_in_search(target) && is_html && !is_view && page.role != Some(Role::Utility)
}
