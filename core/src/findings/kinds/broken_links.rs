//! Links to pages that answer with an error.

use crate::findings::cases::Cases;
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::records::Page;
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
    let cause = |page: &Page| match site.records.text(page.note) {
        "" => page.status.to_string(),
        note => note.into(),
    };
    Ok(site.pages(|_, page| page.status.is_broken(), cause))
}
