//! `eigensite plan`: which words on which page to link where.

mod table;

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use eigensite_core::advice::{LinkPlan, PlanOptions, PlannedLink};
use eigensite_core::formats::lists;
use eigensite_core::formats::plan::wording::Wording;
use eigensite_core::formats::plan::{HEADERS, checklist};
use eigensite_core::{NodeId, Progress, View};

use crate::args::{
    EXACT_ONLY, GraphArgs, NO_PLAIN_LINK, RankArgs, SourceArgs, hide_all_but_pagerank, read_file,
};
use crate::output::{Cell, Format, OutputArgs, note, notes, with_markdown};

const EXAMPLES: &str = "Examples:
  eigensite plan site.esg                           20 links for the pages that rank low
  eigensite plan site.esg /pricing/                 links to one page
  eigensite plan site.esg --metrics Pages.csv       aim by Search Console's figures
  eigensite plan site.esg --format csv > plan.csv   for `what-if --edits` and `diff --plan`";

#[derive(Args)]
#[command(after_help = EXAMPLES, mut_args = with_markdown)]
#[command(mut_args = hide_all_but_pagerank(&[EXACT_ONLY, NO_PLAIN_LINK, &["group"]]))]
pub struct Plan {
    /// More pages to lift, one a line, each perhaps with a weight
    #[arg(long, value_name = "FILE")]
    targets: Option<PathBuf>,
    /// The most links to plan (default: 20)
    #[arg(long, value_name = "N", conflicts_with = "all")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=10_000))]
    links: Option<u32>,
    /// List every candidate, for every page unless some are named, and pick none
    #[arg(long)]
    all: bool,
    /// The least confidence of a link, from 0 to 1 (default: 0.6, and none with --all)
    #[arg(long, value_name = "SHARE")]
    min_confidence: Option<f64>,
    #[command(flatten)]
    sources: SourceArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    ranking: RankArgs,
    #[command(flatten)]
    graph: GraphArgs,
    /// The pages to lift: URLs, paths, or parts of them that only one page has (default: the
    /// lower half of the content)
    #[arg(value_name = "PAGE", help_heading = None)]
    pages: Vec<String>,
}

impl Plan {
    pub fn run(mut self) -> Result<()> {
        self.ranking.check_unscaled()?;
        self.graph.want_text();
        let mut workspace = self.graph.load()?;
        let targets = self.targets(workspace.view())?;
        self.ranking.apply_to(&mut workspace)?;
        let view = workspace.view();

        let is_allowed = |node| self.sources.allows(view.url(node));
        let mut wanted = PlanOptions::default();
        wanted.targets = &targets;
        wanted.links = self.links.map_or(wanted.links, |links| links as usize);
        wanted.all = self.all;
        wanted.min_confidence = self.min_confidence;
        wanted.is_allowed = &is_allowed;
        let mut plan = workspace.plan(&wanted, Progress::NONE)?;
        notes("Note", &plan.notes);

        let mut printer = self.output.printer();
        let mut wording = Wording::new(&plan, view, &wanted);
        wording.is_filtered = self.sources.is_given();
        // A plan is of no use in part, so only --all is cut short unasked.
        let shown = if self.all {
            printer.top
        } else {
            self.output.top_or(usize::MAX)
        };
        plan.links.truncate(shown);

        match printer.format {
            Format::Table => table::print(&plan, &wording, &workspace, &mut printer),
            Format::Markdown => printer.document(&checklist(&plan, &wording)?),
            Format::Json => printer.json(&plan),
            _ => {
                note_what_rows_leave_out(&plan, &wording);
                printer.all_rows(&HEADERS, plan.links.iter().map(row))
            }
        }
    }

    fn targets(&self, view: &View) -> Result<Vec<(NodeId, f64)>> {
        let mut targets = Vec::new();
        for page in &self.pages {
            targets.push((view.find_part(page)?, 1.0));
        }
        if let Some(path) = &self.targets {
            for (name, weight) in read_file(path, |input| lists::read_seeds(input, view))? {
                targets.push((view.find(&name)?, weight));
            }
        }
        Ok(targets)
    }
}

fn row(link: &PlannedLink) -> Vec<Cell<'_>> {
    vec![
        link.source.as_str().into(),
        link.target.as_str().into(),
        link.anchor.as_str().into(),
        link.sentence.as_str().into(),
        Cell::Number(link.confidence),
        Cell::Number(link.gain),
    ]
}

fn note_what_rows_leave_out(plan: &LinkPlan, wording: &Wording) {
    note(&wording.headline);
    if wording.has_named_targets {
        for target in wording.unmentioned(plan) {
            note(&format!(
                "{}: {}",
                target.node,
                wording.remedy(target, |page| page.into())
            ));
        }
    }
}
