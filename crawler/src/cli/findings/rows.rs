//! Findings as rows of a spreadsheet: one for each page of each case.

use anyhow::Result;
use eigensite_core::Choice;
use eigensite_core::analysis::{Finding, Item};

use crate::output::{Cell, Printer};

/// A spreadsheet's cell holds no more referrers than this.
const REFERRERS_IN_CELL: usize = 100;

/// The last three tell of the link on the first page of `linked_from`.
const HEADERS: [&str; 10] = [
    "kind",
    "severity",
    "case",
    "page",
    "rank",
    "detail",
    "linked_from",
    "anchor",
    "position",
    "found_in",
];

pub fn print(findings: &[Finding], printer: &mut Printer) -> Result<()> {
    let rows = findings.iter().flat_map(|finding| {
        let cases = finding.items.iter().zip(1..);
        cases.flat_map(move |(item, number)| case_rows(finding, item, number))
    });
    printer.all_rows(&HEADERS, rows)
}

fn case_rows<'a>(
    finding: &'a Finding,
    item: &'a Item,
    number: u32,
) -> impl Iterator<Item = Vec<Cell<'a>>> {
    let link = item.links.first();
    let found_in = match link {
        Some(_) if item.in_template => "template",
        Some(_) => "page",
        None => "",
    };
    item.pages.iter().enumerate().map(move |(place, page)| {
        let referrers = item
            .linked_from_each
            .get(place)
            .unwrap_or(&item.linked_from);
        let referrers = &referrers[..referrers.len().min(REFERRERS_IN_CELL)];
        vec![
            finding.kind.name().into(),
            finding.severity.name().into(),
            number.into(),
            page.as_str().into(),
            Cell::Number(item.rank),
            item.detail.as_str().into(),
            referrers.join(" ").into(),
            link.map_or("", |link| &link.anchor).into(),
            link.map_or("", |link| link.position.name()).into(),
            found_in.into(),
        ]
    })
}
