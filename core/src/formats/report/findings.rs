//! The document's findings: each kind, its cases, and the links to mend.

use super::html::{Names, capitalised, escape, notes, paragraph, percent, small_print};
use crate::View;
use crate::analysis::{Finding, Item, Severity, Unchecked};
use crate::findings::CaseLink;
use crate::prelude::*;
use crate::text::{counted, thousands};

/// How many of a case's pages are named.
const MOST_PAGES: usize = 12;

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
    html += "</ul>";
    if finding.count > listed.len() {
        html += &small_print(&format!(
            "And {} more, with less at stake. The report's Findings tab lists them all, and saves \
             them as CSV.",
            thousands(finding.count - listed.len())
        ));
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

pub(super) fn unchecked(unchecked: &[Unchecked]) -> String {
    if unchecked.is_empty() {
        return String::new();
    }
    let line = |it: &Unchecked| format!("{}: {}", it.names().replace('-', " "), it.reason);
    let lines: Vec<String> = unchecked.iter().map(line).collect();
    format!("<h3>Not checked</h3>{}", notes(&lines))
}
