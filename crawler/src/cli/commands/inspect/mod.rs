//! `eigensite inspect`: a graph's statistics, and what is wrong with it.

mod statistics;

use anyhow::Result;
use clap::Args;
use eigensite_core::analysis::{Finding, Inspection, Item};
use eigensite_core::graph::View;
use eigensite_core::records::CrawlSummary;
use eigensite_core::text::thousands;
use eigensite_core::{Choice, Progress};

use crate::args::{FailOnArgs, GraphArgs, RankArgs, hide_all_but_pagerank};
use crate::exit::Exit;
use crate::output::{Cell, OutputArgs, Printer, note};

/// How many cases of each finding a table lists, unless --top says otherwise.
const CASES: usize = 5;
/// A table's lists of sections are at least this long, however few the cases.
const LEAST_SECTIONS: usize = 10;
/// How many pages of one case a line names.
const PAGES_IN_LINE: usize = 4;
/// A spreadsheet's cell holds no more referrers than this.
const REFERRERS_IN_CELL: usize = 100;

#[derive(Args)]
#[command(mut_args = hide_all_but_pagerank(&[&["scale"]]))]
pub struct Inspect {
    #[command(flatten)]
    fail_on: FailOnArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    ranking: RankArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Inspect {
    pub fn run(self) -> Result<Exit> {
        self.ranking.check_unscaled()?;
        let mut workspace = self.graph.load_leniently()?;
        self.ranking.apply_to(&mut workspace)?;

        let mut printer = self.output.printer();
        let cases = self.output.top_or(CASES);
        let limit = if printer.is_table() {
            cases.max(LEAST_SECTIONS)
        } else {
            printer.top.max(1)
        };
        let inspection = workspace.inspect(limit, Progress::NONE)?;

        let printed = if printer.is_json() {
            printer.json(&inspection)
        } else if printer.is_table() {
            print_table(&inspection, workspace.view(), cases, &mut printer)
        } else {
            note("These are the findings; --format json has the statistics too");
            print_rows(&inspection.findings, &mut printer)
        };
        self.fail_on
            .exit(&inspection.findings, workspace.view().records(), printed)
    }
}

fn print_table(
    inspection: &Inspection,
    view: &View,
    cases: usize,
    printer: &mut Printer,
) -> Result<()> {
    statistics::print(&inspection.statistics, view.noun(), printer)?;
    if inspection.findings.is_empty() {
        let is_partial = view.records().crawl().is_some_and(CrawlSummary::is_partial);
        printer.heading(if is_partial {
            "No findings in the part that was crawled"
        } else {
            "No findings"
        })?;
    }
    for finding in &inspection.findings {
        printer.heading(&format!(
            "{}: {} [{}]",
            finding.severity.name(),
            finding.headline(),
            finding.kind.name()
        ))?;
        printer.line(finding.advice)?;
        for item in finding.items.iter().take(cases) {
            printer.line(&format!("  {}", describe(finding, item)))?;
        }
        if finding.count > cases {
            let more = thousands(finding.count - cases);
            printer.line(&format!(
                "  and {more} more; --top shows more, --format csv all"
            ))?;
        }
    }
    Ok(())
}

/// One case in one line.
pub fn describe(finding: &Finding, item: &Item) -> String {
    let mut pages: Vec<&str> = item
        .pages
        .iter()
        .take(PAGES_IN_LINE)
        .map(String::as_str)
        .collect();
    if item.pages.len() > PAGES_IN_LINE {
        pages.push("…");
    }
    let pages = pages.join(if finding.kind.is_sequence() {
        " → "
    } else {
        ", "
    });
    if item.detail.is_empty() {
        return pages;
    }
    match item.linked_from.first() {
        Some(source) => format!("{pages}  ({}, such as {source})", item.detail),
        None => format!("{pages}  ({})", item.detail),
    }
}

/// Prints one row for each page of each case.
fn print_rows(findings: &[Finding], printer: &mut Printer) -> Result<()> {
    let headers = [
        "kind",
        "severity",
        "case",
        "page",
        "rank",
        "detail",
        "linked_from",
    ];
    let rows = findings.iter().flat_map(|finding| {
        let cases = finding.items.iter().zip(1..);
        cases.flat_map(move |(item, number)| case_rows(finding, item, number))
    });
    printer.all_rows(&headers, rows)
}

fn case_rows<'a>(
    finding: &'a Finding,
    item: &'a Item,
    number: u32,
) -> impl Iterator<Item = Vec<Cell<'a>>> {
    let referrers = &item.linked_from[..item.linked_from.len().min(REFERRERS_IN_CELL)];
    item.pages.iter().map(move |page| {
        vec![
            finding.kind.name().into(),
            finding.severity.name().into(),
            number.into(),
            page.as_str().into(),
            Cell::Number(item.rank),
            item.detail.as_str().into(),
            referrers.join(" ").into(),
        ]
    })
}
