//! Assets, and links to other sites, that a check has found broken.

use crate::findings::cases::Cases;
use crate::findings::faults::{Telling, with_rank_of_sources};
use crate::findings::rule::{Evidence, Rule, Severity};
use crate::findings::subject::Subject;
use crate::prelude::*;
use crate::records::{ReferenceKind, Verdict};
use crate::text::counted;

pub const ASSETS: Rule = Rule {
    summary: "Images, scripts and style sheets that are missing",
    aliases: &[],
    severity: Severity::Error,
    needs: Evidence::Assets,
    title: |count, _| counted(count, "broken asset"),
    advice: "Restore each file, or correct or remove the element that loads it.",
    is_sequence: false,
    detect: assets,
};

pub const EXTERNAL: Rule = Rule {
    summary: "Links to pages of other sites that are gone",
    aliases: &[],
    severity: Severity::Error,
    needs: Evidence::External,
    title: |count, _| counted(count, "broken external link"),
    advice: "Link to where each page has moved, or to an archived copy, or remove the link.",
    is_sequence: false,
    detect: external,
};

fn assets(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let faults = site.faults_of_references(ReferenceKind::Asset, |asset| {
        if Verdict::of(asset.status, asset.reason) != Verdict::Broken {
            return None;
        }
        let url = site.records.text(asset.value);
        Some((url.into(), site.failure(asset.status, asset.note)))
    });
    Ok(with_rank_of_sources(site, faults, Telling::Loaded))
}

fn external(subject: &Subject) -> Result<Cases> {
    let site = subject.site();
    let mut faults = Vec::new();
    for id in site.records.nodes() {
        let page = site.records.page(id);
        if page.external && Verdict::of(page.status, page.reason) == Verdict::Broken {
            let mut fault = site.fault_of_page(id, &site.failure(page.status, page.note), 0.0);
            fault.rank = site.rank_along(&fault.spots);
            faults.push(fault);
        }
    }
    Ok(site.cases_of_faults(faults, Telling::Linked))
}
