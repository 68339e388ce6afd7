//! Missing pages that answer as if they were there.

use crate::findings::cases::Cases;
use crate::findings::faults::Telling;
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::records::{Role, Soft404};
use crate::text::counted;

pub const RULE: Rule = Rule {
    summary: "Missing pages that answer with no error",
    aliases: &[],
    severity: Severity::Error,
    needs: Evidence::MissingPages,
    title: |count, _| counted(count, "soft 404"),
    advice: "Correct or remove the links, and have the server answer 404 for missing pages.",
    is_sequence: false,
    detect,
};

fn detect(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let records = site.records;
    let mut faults = Vec::new();
    for id in records.nodes() {
        let page = records.page(id);
        let end = site.redirect_ends[id as usize];
        let cause = match page.soft_404 {
            None => continue,
            Some(Soft404::SameRedirect) => {
                format!(
                    "redirects to {}, as a URL does that cannot exist",
                    records.name(end)
                )
            }
            Some(Soft404::SameAnswer) => "shows what a URL does that cannot exist".into(),
            Some(Soft404::SaysSo) => "says that it is not found".into(),
        };

        let mut fault = site.fault_of_page(id, &cause, site.rank(id));
        if end == id {
            // Links through a redirect that is a case itself are that one's.
            fault.spots = site.links_to_unless(id, |hop| records.page(hop).soft_404.is_some());
        }
        // A wiki's menu leads to talk pages and the like that are yet to be written.
        let is_tool = page.role == Some(Role::Tool);
        fault
            .spots
            .retain(|spot| site.is_authored(spot.source) && (spot.detail.in_text || !is_tool));
        fault.rank = fault.rank.max(site.rank_along(&fault.spots));
        if !fault.spots.is_empty() || page.in_sitemap {
            faults.push(fault);
        }
    }
    Ok(site.cases_of_faults(faults, Telling::Linked))
}
