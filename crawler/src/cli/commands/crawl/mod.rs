//! `eigensite crawl`: crawls a site, ranks it, and writes its graph and report.

mod flags;
mod input;
mod outputs;
mod stand_in;
mod watch;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use anyhow::{Context, Result};
use clap::Args;
use eigensite_core::analysis::{Finding, Severity};
use eigensite_core::graph::Keep;
use eigensite_core::records::{CrawlSummary, Gap, Kind};
use eigensite_core::text::counted;
use eigensite_core::workspace::Workspace;
use eigensite_core::{Records, formats};

use self::flags::CrawlFlags;
use self::outputs::Outputs;
use self::watch::Watched;
use super::{inspect, rank, report};
use crate::args::{AlgorithmArgs, FailOnArgs, PAGERANK, ViewArgs};
use crate::exit::{Exit, Usage};
use crate::output::{self, OutputArgs, Printer, note, notes, save};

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

/// A crawl that has been ranked.
struct Analysis {
    workspace: Workspace,
    findings: Vec<Finding>,
}

impl Crawl {
    pub fn run(self) -> Result<Exit> {
        self.ranking.check(PAGERANK)?;
        self.view.options().check(Kind::Site).map_err(Usage::of)?;
        let mut settings = self.flags.settings(input::of(&self.sources)?)?;
        let mut outputs = Outputs::new(
            &settings.input,
            self.graph.clone(),
            self.report.clone(),
            self.no_report,
        )?;
        // Links that are to pass rank must lead somewhere.
        settings.follow_nofollow |= self.view.options().nofollow == Some(Keep::Keep);
        settings.journal = Some(outputs.journal());

        let started = Instant::now();
        let Watched {
            outcome,
            was_interrupted,
        } = watch::crawl(&settings)?;
        let mut crawl = match outcome {
            Err(error) if was_interrupted => {
                output::error(&error.to_string());
                return Ok(Exit::Interrupted);
            }
            other => other?,
        };
        let records = Arc::new(crawl.records);
        describe(&records, started);

        // The graph is saved whatever becomes of the ranking, so that no fault
        // there costs the crawl.
        let mut graph = Vec::new();
        let (encoded, analysis) = rayon::join(
            || formats::write_esg(&records, &mut graph),
            || self.analyse(&records),
        );
        encoded?;
        let has_lost_the_site = stand_in::has_lost_the_site(&records, &outputs.graph);
        if crawl.unfinished || has_lost_the_site || analysis.is_err() {
            outputs.spare_earlier_results();
        }
        save(&outputs.graph, |out| out.write_all(&graph))?;
        if !crawl.unfinished {
            crawl.journal.delete()?;
        }

        let analysis = analysis.with_context(|| {
            format!(
                "the crawl is saved as {}, but cannot be ranked",
                outputs.graph.display()
            )
        })?;
        if let Some(path) = &outputs.report {
            let page = report::render(&analysis.workspace, &analysis.findings, path, Some(&graph))?;
            save(path, |out| out.write_all(page.as_bytes()))?;
        }
        let printed = print(&analysis, has_lost_the_site, &mut self.output.printer());
        note(&format!("Wrote {outputs}"));

        if has_lost_the_site && !crawl.unfinished {
            output::error(
                "this crawl saw none of the site that the earlier one did, as when a firewall or a \
                 notice stands in for it, so the earlier result is kept; if the site has really \
                 changed, delete that or name another file with -o",
            );
            return Ok(Exit::Failed);
        }
        if !crawl.unfinished {
            return self.fail_on.exit(&analysis.findings, &records, printed);
        }
        note("The crawl is unfinished. To carry on, run the same command with --resume");
        Ok(if was_interrupted {
            Exit::Interrupted
        } else {
            Exit::Failed
        })
    }

    fn analyse(&self, records: &Arc<Records>) -> Result<Analysis> {
        let mut workspace = Workspace::new(Arc::clone(records), &self.view.options())?;
        note(&format!("Ranking {}", workspace.view().summary()));
        self.ranking.run(&mut workspace, PAGERANK)?;

        let findings = report::findings(&workspace)?;
        Ok(Analysis {
            workspace,
            findings,
        })
    }
}

/// Says how much was crawled, and what is missing.
fn describe(records: &Records, started: Instant) {
    let html_pages = records
        .nodes()
        .map(|id| records.page(id))
        .filter(|page| page.status.is_success() && records.is_html(page))
        .count();
    note(&format!(
        "Crawled {} with {} in {:.1} s",
        counted(html_pages, "HTML page"),
        counted(records.link_count(), "link"),
        started.elapsed().as_secs_f64()
    ));
    if let Some(summary) = records.crawl() {
        notes("The crawl is partial", &summary.gaps);
        notes("Note", &summary.notes);
    }
}

/// Prints the best pages, and the gravest case of each error and warning.
fn print(analysis: &Analysis, has_lost_the_site: bool, printer: &mut Printer) -> Result<()> {
    rank::print(&analysis.workspace, printer)?;

    let grave: Vec<&Finding> = analysis
        .findings
        .iter()
        .filter(|finding| finding.severity != Severity::Notice)
        .collect();
    let crawl = analysis.workspace.view().records().crawl();
    let gaps = crawl.map(CrawlSummary::gap_facts).unwrap_or_default();
    printer.heading(if !grave.is_empty() {
        "Findings"
    } else if has_lost_the_site || gaps.iter().any(Gap::hides_faults) {
        "Too little of the site was seen to say that it has no errors"
    } else if crawl.is_some_and(CrawlSummary::is_partial) {
        "No errors or warnings in the part that was crawled"
    } else {
        "No errors or warnings"
    })?;
    for finding in grave {
        printer.line(&finding.headline())?;
        if let Some(item) = finding.items.first() {
            printer.line(&format!("  {}", inspect::describe(finding, item)))?;
        }
    }
    printer.heading("`eigensite inspect` lists every finding, with what to do about it")
}
