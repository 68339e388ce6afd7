//! Endless families of URLs, where the crawl was cut off.

use crate::findings::cases::Cases;
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::records::{Cause, Page, Reason};
use crate::text::counted;

pub const RULE: Rule = Rule {
    summary: "Endless families of URLs, where the crawl was cut off",
    aliases: &[],
    severity: Severity::Warning,
    needs: Evidence::Crawl,
    title: |count, _| format!("{} cut off in crawl traps", counted(count, "URL")),
    advice: "Mend the relative link, end the series, or mark its links nofollow; crawlers waste \
             their visits on endless URLs.",
    is_sequence: false,
    detect,
};

fn detect(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let note = |page: &Page| site.records.text(page.note);
    let cause = |page: &Page| match page.reason {
        // A note that has the family's pattern says more than the reason does.
        Some(Reason::Trap(trap)) if note(page) == Cause::new(trap).to_string() => {
            trap.description().into()
        }
        _ => note(page).into(),
    };
    Ok(site.pages(
        |_, page| matches!(page.reason, Some(Reason::Trap(_))),
        cause,
    ))
}
