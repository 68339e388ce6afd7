//! Links to pages that answer with an error.

use crate::findings::cases::Cases;
use crate::findings::faults::Telling;
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::text::counted;

pub const RULE: Rule = Rule {
    summary: "Pages that answer with an error",
    aliases: &[],
    severity: Severity::Error,
    needs: Evidence::Responses,
    title: |count, _| counted(count, "broken link"),
    advice: "Correct or remove the links, or redirect each missing page to its successor.",
    is_sequence: false,
    detect,
};

fn detect(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let mut faults = Vec::new();
    for id in site.records.nodes() {
        let page = site.records.page(id);
        if page.status.is_broken() && !page.external {
            let cause = site.failure(page.status, page.note);
            faults.push(site.fault_of_page(id, &cause, site.rank(id)));
        }
    }
    Ok(site.cases_of_faults(faults, Telling::Linked))
}
