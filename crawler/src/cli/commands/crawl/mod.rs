mod flags;
mod outputs;
mod watch;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use anyhow::{Context, Result};
use clap::Args;
use eigensite_core::analysis::{Finding, Severity};
use eigensite_core::graph::Kind;
use eigensite_core::text::counted;
use eigensite_core::{Records, View, formats};

use self::flags::CrawlFlags;
use self::outputs::Outputs;
use super::{inspect, rank, report};
use crate::Exit;
use crate::args::{AlgorithmArgs, FailOnArgs, Usage, ViewArgs};
use crate::output::{self, OutputArgs, Printer, note, save};

#[derive(Args)]
pub struct Crawl {
    /// Start URLs, or a folder of built pages, or WARC files
    #[arg(required = true, value_name = "URL|FOLDER|WARC")]
    sources: Vec<String>,
    /// The graph file to write (default: named after the host or folder)
    #[arg(short = 'o', long = "output", value_name = "FILE")]
    graph: Option<PathBuf>,
    /// The report to write (default: beside the graph file)
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Write no report
    #[arg(long, conflicts_with = "report")]
    no_report: bool,
    #[command(flatten)]
    fail_on: FailOnArgs,
    #[command(flatten)]
    flags: CrawlFlags,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    ranking: AlgorithmArgs,
    #[command(flatten)]
    view: ViewArgs,
}

impl Crawl {
    pub fn run(self) -> Result<Exit> {
        self.ranking
            .settings
            .check(&self.ranking.names(rank::DEFAULT))?;
        self.view.options().check(Kind::Site).map_err(Usage::of)?;
        let mut settings = self.flags.settings(&self.sources)?;
        let mut outputs = Outputs::new(&settings.input, self.graph, self.report, self.no_report)?;
        settings.journal = Some(outputs.journal());

        let started = Instant::now();
        let (outcome, interrupted) = watch::crawl(&settings)?;
        let mut crawl = match outcome {
            Err(error) if interrupted => {
                output::error(&error.to_string());
                return Ok(Exit::Interrupted);
            }
            other => other?,
        };
        let records = Arc::new(crawl.records);
        describe(&records, started);

        // The graph is saved whatever becomes of the ranking, so that no fault there costs the crawl.
        let analyse = || -> Result<_> {
            let view = View::new(records.clone(), &self.view.options())?;
            note(&format!("Ranking {}", view.summary()));
            let (rankings, options) = self.ranking.run(&view, rank::DEFAULT)?;
            let findings = report::findings(&view, &options)?;
            let render = |path| {
                report::render(
                    &report::name_of(&view, path),
                    &view,
                    &rankings,
                    &options,
                    &findings,
                )
            };
            let page = outputs.report.as_deref().map(render).transpose()?;
            Ok((view, rankings, findings, page))
        };
        let mut graph = Vec::new();
        let (encoded, analysed) = rayon::join(|| formats::write_esg(&records, &mut graph), analyse);
        encoded?;
        if crawl.unfinished || analysed.is_err() {
            outputs.spare_earlier_results();
        }
        save(&outputs.graph, |out| out.write_all(&graph))?;
        if !crawl.unfinished {
            crawl.journal.delete()?;
        }
        let (view, rankings, findings, page) = analysed.with_context(|| {
            format!(
                "the crawl is saved as {}, but cannot be ranked",
                outputs.graph.display()
            )
        })?;
        if let Some((path, page)) = outputs.report.as_ref().zip(page) {
            save(path, |out| out.write_all(page.as_bytes()))?;
        }

        let mut printer = self.output.printer();
        let printed = rank::print(&view, &rankings, &mut printer)
            .and_then(|()| print_findings(&findings, &mut printer));
        let report = outputs
            .report
            .map_or(String::new(), |path| format!(" and {}", path.display()));
        note(&format!("Wrote {}{report}", outputs.graph.display()));
        if !crawl.unfinished {
            return self.fail_on.exit(&findings, printed);
        }
        note("The crawl is unfinished. To carry on, run the same command with --resume");
        Ok(if interrupted {
            Exit::Interrupted
        } else {
            Exit::Failed
        })
    }
}

fn describe(records: &Records, started: Instant) {
    let is_html =
        |page: &eigensite_core::graph::Page| records.text(page.media_type).contains("html");
    let pages = records
        .nodes()
        .map(|id| records.page(id))
        .filter(|page| page.status.is_success() && is_html(page));
    let (pages, links) = (
        counted(pages.count(), "HTML page"),
        counted(records.link_count(), "link"),
    );
    note(&format!(
        "Crawled {pages} with {links} in {:.1} s",
        started.elapsed().as_secs_f64()
    ));
    if let Some(summary) = records.crawl() {
        summary
            .gaps
            .iter()
            .for_each(|gap| note(&format!("The crawl is partial: {gap}")));
        summary
            .notes
            .iter()
            .for_each(|line| note(&format!("Note: {line}")));
    }
}

fn print_findings(findings: &[Finding], printer: &mut Printer) -> Result<()> {
    let main: Vec<_> = findings
        .iter()
        .filter(|finding| finding.severity != Severity::Notice)
        .collect();
    printer.heading(if main.is_empty() {
        "No errors or warnings"
    } else {
        "Findings"
    })?;
    for finding in &main {
        printer.line(&finding.headline())?;
        finding.items.iter().take(1).try_for_each(|item| {
            printer.line(&format!("  {}", inspect::describe(finding, item)))
        })?;
    }
    printer.heading("`eigensite inspect` lists every finding, with what to do about it")
}
