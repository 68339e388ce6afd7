//! Links whose `href` is no URL, or names a part of a page that is not there.

use crate::findings::cases::Cases;
use crate::findings::faults::{Fault, Telling};
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::site::Site;
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::records::ReferenceKind;
use crate::text::counted;

pub const FRAGMENTS: Rule = Rule {
    summary: "Links to a #fragment that their page does not have",
    aliases: &[],
    severity: Severity::Warning,
    needs: Evidence::Content,
    title: |count, _| counted(count, "broken fragment"),
    advice: "Correct each fragment, or give the heading its old id again; visitors land at the top \
             of the page.",
    is_sequence: false,
    detect: fragments,
};

pub const INVALID: Rule = Rule {
    summary: "Links whose href is no URL that a browser could follow",
    aliases: &[],
    severity: Severity::Error,
    needs: Evidence::Content,
    title: |count, _| counted(count, "invalid link"),
    advice: "Correct each href; these links lead nowhere.",
    is_sequence: false,
    detect: invalid,
};

fn fragments(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let records = site.records;
    let faults = site.faults_of_references(ReferenceKind::MissingFragment, |link| {
        let page = records.name(link.target?);
        let url = format!("{page}#{}", records.text(link.value));
        Some((url, "no element has this id".into()))
    });
    Ok(with_rank_along_links(site, faults))
}

fn invalid(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let faults = site.faults_of_references(ReferenceKind::InvalidHref, |link| {
        Some((site.records.text(link.value).into(), String::new()))
    });
    Ok(with_rank_along_links(site, faults))
}

fn with_rank_along_links(site: &Site, mut faults: Vec<Fault>) -> Cases {
    for fault in &mut faults {
        fault.rank = site.rank_along(&fault.spots);
    }
    site.cases_of_faults(faults, Telling::Linked)
}
