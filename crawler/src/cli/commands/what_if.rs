use std::path::PathBuf;

use anyhow::Result;
use clap::{ArgGroup, Args};
use eigensite_core::Progress;
use eigensite_core::advice::{Edit, what_if};
use eigensite_core::analysis::Mover;
use eigensite_core::formats::lists;

use crate::args::{GraphArgs, RankArgs, read_file};
use crate::output::{Cell, OutputArgs, Printer, note};

/// A smaller change is the solver's error, and a table does not list it.
const LEAST_CHANGE: f64 = 1e-11;

#[derive(Args)]
#[command(group(ArgGroup::new("edit").required(true).multiple(true)))]
pub struct WhatIf {
    /// Add a link; repeatable
    #[arg(long, num_args = 2, value_names = ["FROM", "TO"], group = "edit")]
    add: Vec<String>,
    /// Remove every link from one page to another; repeatable
    #[arg(long, num_args = 2, value_names = ["FROM", "TO"], group = "edit")]
    remove: Vec<String>,
    /// Remove a page and all its links; repeatable
    #[arg(long, value_name = "PAGE", group = "edit")]
    remove_page: Vec<String>,
    /// Edits, one a line: add FROM TO, remove FROM TO, or remove-page PAGE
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
        let view = self.graph.load()?;
        let mut edits = self.edits.iter().try_fold(Vec::new(), |_, path| {
            read_file(path, |input| lists::read_edits(input, &view))
        })?;
        edits.extend(
            self.remove
                .chunks(2)
                .map(|ends| Edit::Remove(ends[0].clone(), ends[1].clone())),
        );
        edits.extend(
            self.add
                .chunks(2)
                .map(|ends| Edit::Add(ends[0].clone(), ends[1].clone())),
        );
        edits.extend(self.remove_page.into_iter().map(Edit::RemovePage));
        let mut outcome = what_if(
            &view,
            &edits,
            &self.ranking.options(&view, &["pagerank"])?,
            Progress::NONE,
        )?;
        outcome
            .notes
            .iter()
            .for_each(|line| note(&format!("Note: {line}")));
        outcome
            .removed
            .iter()
            .for_each(|(page, score)| note(&format!("Removed {page}, which had {score:.4e}")));
        let mut printer = self.output.printer();
        if printer.is_json() {
            outcome.movers.truncate(printer.top);
            return printer.json(&outcome);
        }
        print_movers(&outcome.movers, &mut printer)
    }
}

/// `movers` run from the greatest gain to the greatest loss. A table shows both ends.
pub fn print_movers(movers: &[Mover], printer: &mut Printer) -> Result<()> {
    fn row(mover: &Mover) -> Vec<Cell<'_>> {
        let (old, new) = (Cell::Number(mover.old_score), Cell::Number(mover.new_score));
        vec![
            mover.node.as_str().into(),
            Cell::Change(mover.change()),
            old,
            new,
            mover.old_position.into(),
            mover.new_position.into(),
        ]
    }
    let headers = [
        "node",
        "change",
        "old_score",
        "new_score",
        "old_position",
        "new_position",
    ];
    if !printer.is_table() {
        return printer.rows(&headers, movers.iter().map(row));
    }
    let gains: Vec<_> = movers
        .iter()
        .filter(|mover| mover.change() > LEAST_CHANGE)
        .collect();
    let losses: Vec<_> = movers
        .iter()
        .rev()
        .filter(|mover| mover.change() < -LEAST_CHANGE)
        .collect();
    for (title, movers) in [("gain", gains), ("lose", losses)] {
        printer.heading(&format!(
            "Pages that {title}: {}",
            eigensite_core::text::thousands(movers.len())
        ))?;
        if !movers.is_empty() {
            printer.all_rows(
                &headers,
                movers.into_iter().take(printer.top.div_ceil(2)).map(row),
            )?;
        }
    }
    Ok(())
}
