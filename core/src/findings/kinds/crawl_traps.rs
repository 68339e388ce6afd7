//! Endless families of URLs, where the crawl was cut off.

use crate::findings::cases::Cases;
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::records::{Page, Reason, Trap};
use crate::text::counted;

pub const RULE: Rule = Rule {
    summary: "Endless families of URLs, where the crawl was cut off",
    aliases: &[],
    severity: Severity::Warning,
    needs: Evidence::Responses,
    title: |count, _| format!("{} cut off in crawl traps", counted(count, "URL")),
    advice: "Mend the relative link, or end the series; crawlers waste their visits on endless \
             URLs.",
    is_sequence: false,
    detect,
};

fn detect(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let cause = |page: &Page| match page.reason {
        Some(Reason::Trap(trap)) if trap != Trap::Other => trap.description().into(),
        _ => site.records.text(page.note).into(),
    };
    Ok(site.pages(
        |_, page| matches!(page.reason, Some(Reason::Trap(_))),
        cause,
    ))
}
