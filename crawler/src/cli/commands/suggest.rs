//! `eigensite suggest`: the new links that would lift a page most.

use anyhow::Result;
use clap::Args;
use eigensite_core::advice::{SuggestOptions, Suggestion, Suggestions};
use eigensite_core::text::{counted, thousands};
use eigensite_core::{Progress, View};

use crate::args::{
    EXACT_ONLY, GraphArgs, NO_PLAIN_LINK, RankArgs, SourceArgs, hide_all_but_pagerank,
};
use crate::findings::wording::shell_word;
use crate::output::{Cell, OutputArgs, Printer, note};

#[derive(Args)]
#[command(after_help = "Ten links are suggested in every format, unless --top says otherwise.")]
#[command(mut_args = hide_all_but_pagerank(&[EXACT_ONLY, NO_PLAIN_LINK]))]
pub struct Suggest {
    #[command(flatten)]
    sources: SourceArgs,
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
    pub fn run(mut self) -> Result<()> {
        self.ranking.check_unscaled()?;
        self.graph.want_text();
        let mut workspace = self.graph.load()?;
        let target = workspace.view().find_part(&self.page)?;
        self.ranking.apply_to(&mut workspace)?;
        let view = workspace.view();

        if let Some(reason) = view.why_links_are_wasted(target) {
            note(&format!(
                "Note: new links to this page would be wasted, since {reason}"
            ));
        }

        let is_allowed = |node| self.sources.allows(view.url(node));
        let mut wanted = SuggestOptions::default();
        wanted.top = self.output.top_or(wanted.top);
        wanted.is_allowed = &is_allowed;
        wanted.min_related = self.min_related;
        let found = workspace.suggest(target, &wanted, Progress::NONE)?;

        note(&format!(
            "{} could take the link; {} found the best",
            counted(found.candidates, view.noun()),
            counted(found.solves, "solve")
        ));
        if let Some(gain) = found.unexamined_gain {
            note(&format!(
                "Note: many sources are nearly equal; one that was not examined could gain up to \
                 {gain:.4e}"
            ));
        }
        let mut printer = self.output.printer();
        print(&found, view, &mut printer)?;
        self.lead_to_plan(view, &mut printer)
    }

    fn lead_to_plan(&self, view: &View, printer: &mut Printer) -> Result<()> {
        if !view.records().has_mentions() || view.options().group.is_some() {
            return Ok(());
        }
        printer.heading(&format!(
            "Next: `eigensite plan {} {}` looks for words to link to it",
            shell_word(&self.graph.path.to_string_lossy()),
            shell_word(&self.page)
        ))
    }
}

fn print(found: &Suggestions, view: &View, printer: &mut Printer) -> Result<()> {
    if printer.is_json() {
        return printer.json(found);
    }
    printer.heading(&format!("New links to {}", found.node))?;
    printer.line(&format!(
        "It has PageRank {:.4e} and position {} now",
        found.score,
        thousands(found.position as usize)
    ))?;

    // A table has two URLs a row to fit in, and the heading has said where they are.
    let base = if printer.is_table() {
        view.main_folder().trim_end_matches('/')
    } else {
        ""
    };
    let headers = [
        "source",
        "gain",
        "position",
        "payer",
        "loss",
        "related",
        "shared_words",
        "anchor",
        "sentence",
    ];
    printer.all_rows(&headers, found.links.iter().map(|link| row(link, base)))
}

fn row<'a>(link: &'a Suggestion, base: &str) -> Vec<Cell<'a>> {
    let without_base = |name: &'a str| name.strip_prefix(base).unwrap_or(name);
    vec![
        without_base(&link.source).into(),
        Cell::Bar(link.gain),
        link.position.into(),
        without_base(&link.payer).into(),
        Cell::Number(link.loss),
        Cell::Share(link.relatedness),
        link.shared_words.join(" ").into(),
        link.anchor.as_deref().unwrap_or_default().into(),
        link.sentence.as_deref().unwrap_or_default().into(),
    ]
}
