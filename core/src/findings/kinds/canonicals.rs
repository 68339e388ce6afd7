//! Canonicals that lead outside the site, to a broken page, or round in a loop.

use crate::findings::cases::{Case, Cases, Item};
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::records::fold::canonical_ends;
use crate::records::{Records, Status};
use crate::text::counted;

pub const RULE: Rule = Rule {
    summary: "Canonicals that cannot be followed",
    aliases: &[],
    severity: Severity::Warning,
    needs: Evidence::Responses,
    title: |count, noun| format!("{} with an unusable canonical", counted(count, noun)),
    advice: "Point each canonical at a working page of this site; for a staging copy, crawl with \
             --alias.",
    is_sequence: false,
    detect,
};

fn detect(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let records = site.records;
    let ends = canonical_ends(records, &site.redirect_ends);

    let mut cases = Vec::new();
    for id in records.nodes() {
        let page = records.page(id);
        let is_unusable = match page.canonical {
            // A page that was not fetched may well work.
            Some(target) => {
                ends[id as usize] == id && records.page(target).status != Status::NotFetched
            }
            None => !page.foreign_canonical.is_empty(),
        };
        if is_unusable && page.redirect.is_none() {
            cases.push(Case {
                rank: site.rank(id),
                about: id,
            });
        }
    }

    Ok(Cases::new(cases, subject.limit, |case| Item {
        pages: vec![records.name(case.about).into()],
        rank: case.rank,
        detail: what_it_names(records, case.about),
        linked_from: Vec::new(),
    }))
}

fn what_it_names(records: &Records, id: NodeId) -> String {
    let page = records.page(id);
    let Some(target) = page.canonical else {
        let url = records.text(page.foreign_canonical);
        return format!("names {url}, outside the site");
    };
    let name = records.name(target);
    match records.page(target).status {
        Status::Http(200..=399) | Status::Unknown => {
            format!("names {name}, which leads to no final page")
        }
        status => format!("names {name} ({status})"),
    }
}
