//! `eigensite what-if`: who would gain and lose if links or pages changed.

use std::path::PathBuf;

use anyhow::Result;
use clap::{ArgGroup, Args};
use eigensite_core::advice::Edit;
use eigensite_core::analysis::Mover;
use eigensite_core::formats::lists;
use eigensite_core::graph::LinkSelection;
use eigensite_core::records::Position;
use eigensite_core::text::{percent, thousands};
use eigensite_core::{Progress, View};

use crate::args::{EXACT_ONLY, GraphArgs, RankArgs, choice, hide_all_but_pagerank, read_file};
use crate::output::{Cell, OutputArgs, Printer, note, notes};

/// Under this, an edit would change the weight of other links.
const REFUSED: &[&str] = &["in-link-discount"];

#[derive(Args)]
#[command(group(ArgGroup::new("edit").required(true).multiple(true)))]
#[command(mut_args = hide_all_but_pagerank(&[EXACT_ONLY, REFUSED]))]
pub struct WhatIf {
    /// Add a link; repeatable
    #[arg(long, num_args = 2, value_names = ["FROM", "TO"], group = "edit")]
    add: Vec<String>,
    /// Remove every link from one page to another; repeatable
    #[arg(long, num_args = 2, value_names = ["FROM", "TO"], group = "edit")]
    remove: Vec<String>,
    /// Add a page that is not written yet, for the other edits to link; repeatable
    #[arg(long, value_name = "PAGE", group = "edit")]
    add_page: Vec<String>,
    /// Remove a page and all its links; repeatable
    #[arg(long, value_name = "PAGE", group = "edit")]
    remove_page: Vec<String>,
    /// Remove every link to a segment, or to URLs that match a regular expression; repeatable
    #[arg(long, value_name = "PATTERN", group = "edit")]
    remove_links_to: Vec<String>,
    /// Remove only those in this part of a page
    #[arg(long, value_name = "P", requires = "remove_links_to", value_parser = choice::<Position>())]
    position: Option<Position>,
    /// Remove only those that are part of a template
    #[arg(long, requires = "remove_links_to")]
    only_templates: bool,
    /// Link to a page from every page, as a menu would; repeatable
    #[arg(long, value_name = "PAGE", group = "edit")]
    add_everywhere: Vec<String>,
    /// Edits, one a line: add FROM TO, remove FROM TO, add-page or remove-page PAGE; or a plan as CSV
    #[arg(long, value_name = "FILE", group = "edit")]
    edits: Option<PathBuf>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    ranking: RankArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl WhatIf {
    pub fn run(self) -> Result<()> {
        self.ranking.check_unscaled()?;
        let mut workspace = self.graph.load()?;
        let edits = self.edits(workspace.view())?;
        self.ranking.apply_to(&mut workspace)?;
        let mut outcome = workspace.what_if(&edits, Progress::NONE)?;

        notes("Note", &outcome.notes);
        for (page, score) in &outcome.removed {
            note(&format!("Removed {page}, which had {score:.4e}"));
        }
        for mover in outcome.movers.iter().filter(|mover| is_new(mover)) {
            note(&format!(
                "Added {}, which would have {:.4e}, in position {} of {}",
                mover.node,
                mover.new_score,
                thousands(mover.new_position as usize),
                thousands(outcome.movers.len())
            ));
        }
        let mut printer = self.output.printer();
        if printer.is_json() {
            outcome.movers.truncate(printer.top);
            return printer.json(&outcome);
        }
        if !self.remove_links_to.is_empty() || !self.add_everywhere.is_empty() {
            print_share_of_content(&outcome.movers, workspace.view(), &mut printer)?;
        }
        print_movers(&outcome.movers, &mut printer)
    }

    /// The new pages, the file's edits, and then those of the other flags.
    fn edits(&self, view: &View) -> Result<Vec<Edit>> {
        let mut edits: Vec<Edit> = self.add_page.iter().cloned().map(Edit::AddPage).collect();
        if let Some(path) = &self.edits {
            let listed = read_file(path, |input| lists::read_edits_after(&edits, input, view))?;
            edits.extend(listed);
        }
        for ends in self.remove.chunks(2) {
            edits.push(Edit::Remove(ends[0].clone(), ends[1].clone()));
        }
        for ends in self.add.chunks(2) {
            edits.push(Edit::Add(ends[0].clone(), ends[1].clone()));
        }
        for pattern in &self.remove_links_to {
            let mut selection = LinkSelection::to(pattern);
            selection.position = self.position;
            selection.only_templates = self.only_templates;
            edits.push(Edit::RemoveLinksTo(selection));
        }
        for page in &self.add_everywhere {
            edits.push(Edit::AddEverywhere(page.clone()));
        }
        for page in &self.remove_page {
            edits.push(Edit::RemovePage(page.clone()));
        }
        Ok(edits)
    }
}

/// An edit to a template moves every page, so the sum says more than any row.
fn print_share_of_content(movers: &[Mover], view: &View, printer: &mut Printer) -> Result<()> {
    let is_content = |mover: &&Mover| {
        view.get(&mover.node)
            .is_none_or(|node| view.is_content(node))
    };
    let content: Vec<&Mover> = movers.iter().filter(is_content).collect();
    if content.is_empty() || content.len() == movers.len() {
        return Ok(());
    }
    printer.line(&format!(
        "Content would hold {} of the rank instead of {}",
        percent(content.iter().map(|mover| mover.new_score).sum()),
        percent(content.iter().map(|mover| mover.old_score).sum())
    ))
}

pub const MOVER_HEADERS: [&str; 6] = [
    "node",
    "change",
    "old_score",
    "new_score",
    "old_position",
    "new_position",
];

/// `movers` run from the greatest gain to the greatest loss. A table shows both
/// ends.
pub fn print_movers(movers: &[Mover], printer: &mut Printer) -> Result<()> {
    if !printer.is_table() {
        return printer.rows(&MOVER_HEADERS, movers.iter().map(mover_row));
    }

    let gains: Vec<&Mover> = movers.iter().filter(|mover| mover.gains()).collect();
    let losses: Vec<&Mover> = movers.iter().rev().filter(|mover| mover.loses()).collect();
    let shown = printer.top.div_ceil(2);
    for (verb, movers) in [("gain", gains), ("lose", losses)] {
        printer.heading(&format!("Pages that {verb}: {}", thousands(movers.len())))?;
        if !movers.is_empty() {
            printer.all_rows(
                &MOVER_HEADERS,
                movers.into_iter().take(shown).map(mover_row),
            )?;
        }
    }
    Ok(())
}

pub fn mover_row(mover: &Mover) -> Vec<Cell<'_>> {
    vec![
        mover.node.as_str().into(),
        Cell::Change(mover.change()),
        Cell::Number(mover.old_score),
        Cell::Number(mover.new_score),
        if is_new(mover) {
            Cell::Empty
        } else {
            mover.old_position.into()
        },
        mover.new_position.into(),
    ]
}

fn is_new(mover: &Mover) -> bool {
    mover.old_position == 0
}
