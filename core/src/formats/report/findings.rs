//! The document's findings: each kind, its cases, and the links to mend.

use super::html::{Names, capitalised, escape, notes, paragraph, percent, prose, small_print};
use crate::View;
use crate::analysis::{Finding, Item, Severity, Unchecked};
use crate::findings::CaseLink;
use crate::prelude::*;
use crate::text::{counted, thousands};

/// How many of a case's pages are named.
const MOST_PAGES: usize = 12;

/// Of the cases that are not told in full, so many are still named.
const MOST_NAMED: usize = 500;

/// How much of one finding is listed.
struct Room {
    cases: usize,
    links_of_case: usize,
}

impl Room {
    fn of(severity: Severity) -> Self {
        let (cases, links_of_case) = match severity {
            Severity::Error => (100, 10),
            Severity::Warning => (40, 5),
            Severity::Notice => (10, 1),
        };
        Self {
            cases,
            links_of_case,
        }
    }
}

pub(super) fn section(findings: &[Finding], view: &View) -> String {
    let mut html = String::from(r#"<h2 class="chapter">Findings</h2>"#);
    if findings.is_empty() {
        return html + &paragraph("No fault was found in what could be checked.");
    }
    html += &small_print(
        "The gravest come first. The rank at stake is the share of all rank that a fault touches.",
    );
    for finding in findings {
        html += &kind(finding, view);
    }
    html
}

fn kind(finding: &Finding, view: &View) -> String {
    let (class, label) = match finding.severity {
        Severity::Error => ("error", "Error"),
        Severity::Warning => ("warning", "Warning"),
        Severity::Notice => ("info", "Note"),
    };
    let title = escape(&finding.title);
    let mut html = format!(r#"<h3><span class="tag {class}">{label}</span> {title}</h3>"#);
    html += &small_print(&format!(
        "{}. Rank at stake: {}.",
        finding.kind.summary_of(view.noun()),
        percent(finding.rank)
    ));
    html += &paragraph(finding.advice);

    let room = Room::of(finding.severity);
    let listed = &finding.items[..finding.items.len().min(room.cases)];
    html += r#"<ul class="cases">"#;
    for item in listed {
        let pages = pages(item, finding.kind.is_sequence(), view);
        let detail = Names::of(view).within(&capitalised(&item.detail));
        let links = links(item, room.links_of_case, view);
        html += &format!("<li>{pages}<small>{detail}</small>{links}</li>");
    }
    html + "</ul>" + &further_cases(finding, listed.len(), view)
}

/// The cases after the first `told`, each by its first page.
fn further_cases(finding: &Finding, told: usize, view: &View) -> String {
    if finding.count <= told {
        return String::new();
    }
    let further = finding.items[told..].iter().take(MOST_NAMED);
    let pages = further.filter_map(|item| item.pages.first());
    let mut names: Vec<String> = pages.map(|page| Names::of(view).plain(page)).collect();
    let unnamed = finding.count - told - names.len();
    if unnamed > 0 {
        names.push(format!("and {} more", thousands(unnamed)));
    }
    format!(
        r#"<p class="further">With less at stake: {}.</p>{}"#,
        names.join(", "),
        small_print(
            "The report's Findings tab has the links of every case, and saves them as CSV."
        )
    )
}

/// A finding as one of the first steps, with its gravest case.
pub(super) fn brief(finding: &Finding, view: &View) -> String {
    let title = escape(&finding.title);
    let mut html = format!("<strong>{title}.</strong> {}", prose(finding.advice));
    if let Some(item) = finding.items.first() {
        let names = Names::of(view);
        let first = item.pages.first().map(|page| names.link(page));
        let others = if item.pages.len() > 1 {
            " and others"
        } else {
            ""
        };
        let colon = if item.detail.is_empty() { "" } else { ": " };
        let detail = names.within(&item.detail);
        html += &format!(
            "<small>{}{others}{colon}{detail}</small>",
            first.unwrap_or_default()
        );
    }
    html
}

fn pages(item: &Item, is_sequence: bool, view: &View) -> String {
    let names = Names::of(view);
    let listed = item.pages.iter().take(MOST_PAGES);
    let mut pages: Vec<String> = listed.map(|page| names.link(page)).collect();
    if item.pages.len() > MOST_PAGES {
        pages.push(format!("{} more", thousands(item.pages.len() - MOST_PAGES)));
    }
    pages.join(if is_sequence { " → " } else { ", " })
}

/// One of a template's links stands for them all, since one edit mends them.
fn links(item: &Item, most: usize, view: &View) -> String {
    let mut listed: Vec<&CaseLink> = Vec::new();
    for link in &item.all_links {
        let is_alike =
            |other: &&CaseLink| other.is_template && other.detail.position == link.detail.position;
        if listed.len() < most && !(link.is_template && listed.iter().any(is_alike)) {
            listed.push(link);
        }
    }
    if listed.is_empty() {
        return String::new();
    }

    let records = view.records();
    let mut html = String::from(r#"<ul class="places">"#);
    for link in &listed {
        let source = Names::of(view).link(records.name(link.source));
        let anchor = match records.text(link.detail.anchor) {
            "" => ",".into(),
            anchor => format!(": “<bdi>{}</bdi>”", escape(anchor)),
        };
        html += &format!("<li>On {source}{anchor} {}</li>", link.place());
    }
    if item.all_links.len() > listed.len() {
        let more = counted(item.all_links.len() - listed.len(), "more link");
        html += &format!("<li>And {more}</li>");
    }
    html + "</ul>"
}

pub(super) fn unchecked(unchecked: &[Unchecked], view: &View) -> String {
    if unchecked.is_empty() {
        return String::new();
    }
    let mut html = String::from("<h3>Not checked</h3>");
    for group in unchecked {
        let kinds = group.kinds.iter().map(|kind| kind.summary_of(view.noun()));
        html += &paragraph(&format!("{}:", capitalised(&group.reason)));
        html += &notes(&kinds.collect::<Vec<_>>());
    }
    html
}
