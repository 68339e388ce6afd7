use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use clap::Args;
use eigensite_core::analysis::{Comparison, Mover, compare};
use eigensite_core::rank::{Column, Ranking};
use eigensite_core::text::counted;

use super::sweep::TOP_SET;
use crate::args::{AlgorithmArgs, GraphArgs, Usage};
use crate::output::{Cell, OutputArgs, Printer, note};

#[derive(Args)]
#[command(
    after_help = "With one graph, -a names the baseline and then the new ranking (default: in-degree,pagerank)."
)]
pub struct Compare {
    /// The two scores to compare, where a ranking has several, such as hits-hub,salsa-hub
    #[arg(long, value_name = "OLD,NEW", value_delimiter = ',')]
    scores: Vec<String>,
    #[command(flatten)]
    ranking: AlgorithmArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    graph: GraphArgs,
    /// A second graph, to compare with the first under the same ranking
    #[arg(help_heading = None)]
    other: Option<PathBuf>,
}

impl Compare {
    pub fn run(self) -> Result<()> {
        let default: &[&str] = if self.other.is_some() {
            &["pagerank"]
        } else {
            &["in-degree", "pagerank"]
        };
        let names = self.ranking.names(default);
        self.ranking.settings.check(&names)?;
        if names.len() > 2 || !matches!(self.scores.len(), 0 | 2) {
            bail!(Usage::of(
                "compare takes two rankings, as in -a pagerank,hits"
            ));
        }
        let old_view = self.graph.load()?;
        let old = self.ranking.run(&old_view, default)?.0;
        let other_view = self
            .other
            .as_ref()
            .map(|path| self.graph.read.load(path, false))
            .transpose()?;
        let other = other_view
            .as_ref()
            .map(|view| self.ranking.run(view, default))
            .transpose()?;
        let (new_view, new) = (
            other_view.as_ref().unwrap_or(&old_view),
            other.as_ref().map_or(&old, |other| &other.0),
        );

        let second = match &new[..] {
            [_, second] => second.columns.first(),
            [only] if self.other.is_some() => only.columns.first(),
            rankings => rankings[0].columns.get(1),
        };
        let (old_column, new_column) = match &self.scores[..] {
            [first, second] => (column(&old, first)?, column(new, second)?),
            _ => (
                &old[0].columns[0],
                second.ok_or(Usage::of(
                    "name two rankings, as in -a pagerank,hits, or two graphs",
                ))?,
            ),
        };
        let top = self.output.top_or(TOP_SET);
        let comparison = compare(
            (&old_view, &old_column.scores),
            (new_view, &new_column.scores),
            top,
        )?;
        let title = format!(
            "{} (old) against {} (new), over {}",
            old_column.name,
            new_column.name,
            counted(comparison.nodes, old_view.noun())
        );
        print(comparison, &title, &mut self.output.printer())
    }
}

fn column<'a>(rankings: &'a [Ranking], name: &str) -> Result<&'a Column> {
    let columns = || rankings.iter().flat_map(|ranking| &ranking.columns);
    let known = || {
        columns()
            .map(|column| column.name.as_str())
            .collect::<Vec<_>>()
            .join(", ")
    };
    columns()
        .find(|column| column.name == name)
        .with_context(|| format!("--scores: there is no {name}; -a gives {}", known()))
}

fn print(mut comparison: Comparison, title: &str, printer: &mut Printer) -> Result<()> {
    if printer.is_json() {
        comparison.movers.truncate(printer.top);
        return printer.json(&comparison);
    }
    let figures = [
        ("Kendall tau-b".into(), comparison.kendall),
        ("Spearman rho".into(), comparison.spearman),
        (
            format!("Jaccard of the top {}", comparison.top),
            Some(comparison.jaccard),
        ),
        ("share demoted".into(), Some(comparison.demoted)),
    ];
    if printer.is_table() {
        printer.heading(title)?;
        printer.all_rows(
            &["", "value"],
            figures.map(|(label, value)| vec![Cell::from(label), value.into()]),
        )?;
        printer.heading("Biggest movers")?;
        comparison.movers.retain(|mover| mover.rrc != 0.0);
    } else {
        figures.iter().for_each(|(label, value)| {
            note(&format!(
                "{label}: {}",
                value.map_or("undefined".into(), |value| value.to_string())
            ))
        });
    }
    printer.rows(
        &[
            "node",
            "old_position",
            "new_position",
            "rrc",
            "old_score",
            "new_score",
        ],
        comparison.movers.iter().map(row),
    )
}

fn row(mover: &Mover) -> Vec<Cell<'_>> {
    let (old, new) = (Cell::Number(mover.old_score), Cell::Number(mover.new_score));
    vec![
        mover.node.as_str().into(),
        mover.old_position.into(),
        mover.new_position.into(),
        Cell::Change(mover.rrc),
        old,
        new,
    ]
}
