use anyhow::Result;
use clap::Args;
use eigensite_core::Progress;
use eigensite_core::advice::{Suggestion, suggest};
use eigensite_core::text::{counted, thousands};
use regex::Regex;

use crate::args::{GraphArgs, RankArgs};
use crate::output::{Cell, OutputArgs, note};

/// Each suggestion costs a solve, so no format lists them all.
const DEFAULT_TOP: usize = 10;

#[derive(Args)]
#[command(after_help = "Ten links are suggested in every format, unless --top says otherwise.")]
pub struct Suggest {
    /// Offer only sources whose URL matches this regular expression; repeatable
    #[arg(long, value_name = "PATTERN")]
    include: Vec<Regex>,
    /// Offer no source whose URL matches this; repeatable
    #[arg(long, value_name = "PATTERN")]
    exclude: Vec<Regex>,
    /// Offer only sources at least this related to the page, from 0 to 1
    #[arg(long, value_name = "SHARE", default_value_t = 0.0)]
    min_related: f64,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    ranking: RankArgs,
    #[command(flatten)]
    graph: GraphArgs,
    /// The page to lift: a URL, a path, or a part of one that only one page has
    #[arg(help_heading = None)]
    page: String,
}

impl Suggest {
    pub fn run(self) -> Result<()> {
        self.ranking.check_unscaled()?;
        let view = self.graph.load()?;
        let (target, options) = (
            view.find_part(&self.page)?,
            self.ranking.options(&view, &["pagerank"])?,
        );
        let matches = |patterns: &[Regex], node| {
            patterns
                .iter()
                .any(|pattern| pattern.is_match(view.url(node)))
        };
        let allowed = |node| {
            (self.include.is_empty() || matches(&self.include, node))
                && !matches(&self.exclude, node)
        };
        let top = self.output.top_or(DEFAULT_TOP);
        let found = suggest(
            &view,
            target,
            top,
            &allowed,
            self.min_related,
            &options,
            Progress::NONE,
        )?;
        note(&format!(
            "{} could take the link; {} found the best",
            counted(found.candidates, view.noun()),
            counted(found.solves, "solve")
        ));
        if let Some(gain) = found.unexamined_gain {
            note(&format!(
                "Note: many sources are nearly equal; one that was not examined could gain up to {gain:.4e}"
            ));
        }
        let mut printer = self.output.printer();
        if printer.is_json() {
            return printer.json(&found);
        }
        printer.heading(&format!("New links to {}", found.node))?;
        printer.line(&format!(
            "It has PageRank {:.4e} and position {} now",
            found.score,
            thousands(found.position as usize)
        ))?;
        // A table has two URLs a row to fit in, and the heading has said where they are.
        let base = if printer.is_table() {
            view.base().trim_end_matches('/')
        } else {
            ""
        };
        let short = |name: &str| Cell::from(name.strip_prefix(base).unwrap_or(name).to_string());
        let row = |link: &Suggestion| {
            let (related, words) = (
                Cell::Share(link.relatedness),
                link.shared_words.join(" ").into(),
            );
            vec![
                short(&link.source),
                Cell::Bar(link.gain),
                link.position.into(),
                short(&link.payer),
                Cell::Number(link.loss),
                related,
                words,
            ]
        };
        printer.all_rows(
            &[
                "source",
                "gain",
                "position",
                "payer",
                "loss",
                "related",
                "shared_words",
            ],
            found.links.iter().map(row),
        )
    }
}
