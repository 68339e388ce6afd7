//! `eigensite inspect`: a graph's statistics, and what is wrong with it.

pub mod statistics;

use anyhow::Result;
use clap::Args;
use eigensite_core::analysis::{Finding, Inspection};
use eigensite_core::graph::View;
use eigensite_core::text::thousands;
use eigensite_core::{Choice, Progress};

use crate::args::{FindingArgs, GraphArgs, Judge, RankArgs, hide_all_but_pagerank};
use crate::exit::Exit;
use crate::findings::{self, wording};
use crate::output::{OutputArgs, Printer, note, with_formats_of_findings};

/// How many cases of each finding a table lists, unless --top says otherwise.
const CASES: usize = 5;
/// A table's lists of sections are at least this long, however few the cases.
const LEAST_SECTIONS: usize = 10;

#[derive(Args)]
#[command(mut_args = hide_all_but_pagerank(&[&["scale"]]))]
#[command(mut_args = with_formats_of_findings)]
pub struct Inspect {
    #[command(flatten)]
    findings: FindingArgs,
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
        let mut judge = self.findings.judge()?;
        let mut workspace = self.graph.load_leniently()?;
        self.ranking.apply_to(&mut workspace)?;

        let mut printer = self.output.printer();
        let in_document = findings::cases_in_document(&printer);
        let limit = if printer.is_table() {
            self.output.top_or(CASES).max(LEAST_SECTIONS)
        } else {
            in_document.unwrap_or(printer.top.max(1))
        };
        let mut inspection =
            workspace.inspect(judge.limit_before_sifting(limit), Progress::NONE)?;
        judge.sift(&mut inspection, &workspace, limit)?;

        let records = workspace.view().records();
        let printed = if printer.is_json() {
            printer.json(&inspection)
        } else if printer.is_table() {
            self.print_table(&inspection, workspace.view(), &judge, &mut printer)
        } else if in_document.is_some() {
            findings::print_document(&inspection, records, &judge, &mut printer)
        } else {
            note("These are the findings; --format json has the statistics too");
            for unchecked in &inspection.unchecked {
                note(&format!(
                    "Not ruled out: {}: {}",
                    unchecked.names(),
                    unchecked.reason
                ));
            }
            findings::rows::print(&inspection.findings, &mut printer)
        };
        judge.exit(&inspection.findings, records, printed)
    }

    fn print_table(
        &self,
        inspection: &Inspection,
        view: &View,
        judge: &Judge,
        printer: &mut Printer,
    ) -> Result<()> {
        statistics::print(&inspection.statistics, view.noun(), printer)?;
        if inspection.findings.is_empty() {
            printer.heading(&wording::all_clear(
                &judge.qualify("findings"),
                view.records(),
            ))?;
        }
        for finding in &inspection.findings {
            self.print_finding(finding, view, printer)?;
        }

        if !inspection.unchecked.is_empty() {
            printer.heading("Not ruled out")?;
        }
        for unchecked in &inspection.unchecked {
            printer.line(&format!("{}: {}", unchecked.names(), unchecked.reason))?;
        }
        Ok(())
    }

    fn print_finding(&self, finding: &Finding, view: &View, printer: &mut Printer) -> Result<()> {
        printer.heading(&format!(
            "{}: {} [{}]",
            finding.severity.name(),
            finding.headline(),
            finding.kind.name()
        ))?;
        printer.line(finding.advice)?;

        let cases = self.output.top_or(CASES);
        for item in finding.items.iter().take(cases) {
            printer.line(&format!("  {}", wording::case(finding, item)))?;
            if let Some(removal) = &item.removal {
                let graph = self.graph.path.to_string_lossy();
                printer.line(&format!(
                    "    {}",
                    wording::what_if(&graph, removal, view.options())
                ))?;
            }
        }
        if finding.count > cases {
            let more = thousands(finding.count - cases);
            printer.line(&format!(
                "  and {more} more; --top shows more, --format csv all"
            ))?;
        }
        Ok(())
    }
}
