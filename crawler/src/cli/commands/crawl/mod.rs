//! `eigensite crawl`: crawls a site, ranks it, and writes its graph and report.

mod flags;
mod input;
mod outputs;
mod stand_in;
mod summary;
mod watch;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use anyhow::{Context, Result};
use clap::Args;
use eigensite::Settings;
use eigensite_core::analysis::Inspection;
use eigensite_core::graph::Keep;
use eigensite_core::records::Kind;
use eigensite_core::text::counted;
use eigensite_core::workspace::Workspace;
use eigensite_core::{Progress, Records, formats};

use self::flags::CrawlFlags;
use self::outputs::Outputs;
use self::summary::Summary;
use self::watch::Watched;
use super::{rank, report};
use crate::args::{AlgorithmArgs, FindingArgs, Judge, PAGERANK, ViewArgs, read_file};
use crate::exit::{Exit, Usage};
use crate::findings::{self, wording};
use crate::output::{self, OutputArgs, note, notes, save, with_formats_of_findings};

/// How many cases of each finding, and pages of each case, the summary needs.
const SUMMARY_LIMIT: usize = 5;

#[derive(Args)]
#[command(mut_args = with_formats_of_findings)]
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
    findings: FindingArgs,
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
    inspection: Inspection,
}

impl Crawl {
    pub fn run(self) -> Result<Exit> {
        self.ranking.check(PAGERANK)?;
        self.view.options().check(Kind::Site).map_err(Usage::of)?;
        if let Some(path) = &self.view.metrics {
            read_file(path, |_| Ok(()))?;
        }
        let mut judge = self.findings.judge()?;
        let (settings, mut outputs) = self.settings_and_outputs()?;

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
        let limit = findings::cases_in_document(&self.output.printer());
        let limit = limit.unwrap_or(SUMMARY_LIMIT);
        let mut graph = Vec::new();
        let (encoded, analysis) = rayon::join(
            || formats::write_esg(&records, &mut graph),
            || self.analyse(&records, judge.limit_before_sifting(limit)),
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

        let mut analysis = analysis.with_context(|| {
            format!(
                "the crawl is saved as {}, but cannot be ranked",
                outputs.graph.display()
            )
        })?;
        // The report comes last, since finding its link plan takes a while.
        let joined = self.view.join_metrics(&mut analysis.workspace);
        judge.sift(&mut analysis.inspection, &analysis.workspace, limit)?;
        let printed = self.print(&analysis, &judge, &outputs, has_lost_the_site);
        if let Some(path) = &outputs.report {
            let page = report::render(&analysis.workspace, path, Some(&graph))?;
            save(path, |out| out.write_all(page.as_bytes()))?;
        }
        note(&format!("Wrote {outputs}"));
        joined?;

        if has_lost_the_site && !crawl.unfinished {
            output::error(
                "this crawl saw none of the site that the earlier one did, as when a firewall or a \
                 notice stands in for it, so the earlier result is kept; if the site has really \
                 changed, delete that or name another file with -o",
            );
            return Ok(Exit::Failed);
        }
        if !crawl.unfinished {
            return judge.exit(&analysis.inspection.findings, &records, printed);
        }
        note("The crawl is unfinished. To carry on, run the same command with --resume");
        Ok(if was_interrupted {
            Exit::Interrupted
        } else {
            Exit::Failed
        })
    }

    fn settings_and_outputs(&self) -> Result<(Settings, Outputs)> {
        let mut settings = self.flags.settings(input::of(&self.sources)?)?;
        let outputs = Outputs::new(
            &settings.input,
            self.graph.clone(),
            self.report.clone(),
            self.no_report,
        )?;
        // Links that are to pass rank must lead somewhere.
        settings.follow_nofollow |= self.view.options().nofollow == Some(Keep::Keep);
        settings.journal = Some(outputs.journal());
        Ok((settings, outputs))
    }

    fn analyse(&self, records: &Arc<Records>, limit: usize) -> Result<Analysis> {
        let mut workspace = Workspace::new(Arc::clone(records), &self.view.options())?;
        note(&format!("Ranking {}", workspace.view().summary()));
        self.ranking.run(&mut workspace, PAGERANK)?;

        Ok(Analysis {
            inspection: workspace.inspect(limit, Progress::NONE)?,
            workspace,
        })
    }

    /// Prints the summary as a table, the findings as a document, or else the ranking.
    fn print(
        &self,
        analysis: &Analysis,
        judge: &Judge,
        outputs: &Outputs,
        is_lost: bool,
    ) -> Result<()> {
        let Analysis {
            workspace,
            inspection,
        } = analysis;
        let view = workspace.view();
        let mut printer = self.output.printer();
        if findings::cases_in_document(&printer).is_some() {
            return findings::print_document(inspection, view.records(), judge, &mut printer);
        }
        if !printer.is_table() {
            return rank::print(workspace, &mut printer);
        }

        let all_clear = if is_lost {
            wording::too_little_seen()
        } else {
            wording::all_clear(&judge.qualify("errors or warnings"), view.records())
        };
        let summary = Summary {
            workspace,
            inspection,
            graph: &outputs.graph,
            all_clear,
            wants_ranking: self.output.has_top()
                || !self.ranking.algorithms.is_empty()
                || view.options().group.is_some()
                || workspace.metrics().is_some(),
        };
        summary.print(&mut printer)
    }
}

/// Says how much was crawled, and what is missing.
fn describe(records: &Records, started: Instant) {
    let is_rendered = records.crawl().is_some_and(|crawl| crawl.rules.rendered);
    let html_pages = records
        .nodes()
        .map(|id| records.page(id))
        .filter(|page| page.status.is_success() && records.is_html(page))
        .filter(|page| !is_rendered || page.redirect.is_none())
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
