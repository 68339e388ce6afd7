//! `eigensite compare`: two rankings of one graph, or one ranking of two.

use std::collections::HashSet;
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::Args;
use eigensite_core::analysis::{Comparison, Demoted, Mover, TOP_SET, compare};
use eigensite_core::rank::Column;
use eigensite_core::text::counted;
use eigensite_core::workspace::Workspace;

use crate::args::{AlgorithmArgs, GraphArgs, PAGERANK};
use crate::exit::Usage;
use crate::output::{Cell, OutputArgs, Printer, note};

/// What is compared on one graph, unless `-a` says otherwise.
const BASELINE_AND_NEW: &[&str] = &["in-degree", "pagerank"];

const CURVE_HEADERS: [&str; 2] = ["top", "demoted"];

const AFTER_HELP: &str = "With one graph, -a names the baseline and then the new ranking \
                          (default: in-degree,pagerank).";

#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct Compare {
    /// The two scores to compare, where a ranking has several, such as hits-hub,salsa-hub
    #[arg(long, value_name = "OLD,NEW", value_delimiter = ',')]
    scores: Vec<String>,
    /// Print the share demoted over the baseline's top N, for every N, instead of the movers
    #[arg(long)]
    curve: bool,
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
        let default = match self.other {
            Some(_) => PAGERANK,
            None => BASELINE_AND_NEW,
        };
        self.ranking.check(default)?;
        if self.ranking.names(default).len() > 2 || !matches!(self.scores.len(), 0 | 2) {
            bail!(Usage::of(
                "compare takes two rankings, as in -a pagerank,hits"
            ));
        }

        let mut old = self.graph.load()?;
        self.ranking.run(&mut old, default)?;
        let Some(path) = &self.other else {
            return self.compare(&old, &old);
        };
        let mut new = self.graph.read.load(path)?;
        self.ranking.run(&mut new, default)?;
        self.compare(&old, &new)
    }

    fn compare(&self, old: &Workspace, new: &Workspace) -> Result<()> {
        let old_column = match self.scores.first() {
            Some(name) => named_column(old, name)?,
            None => &old.rankings()[0].columns[0],
        };
        let new_column = match self.scores.last() {
            Some(name) => named_column(new, name)?,
            None => self.usual_new_column(new)?,
        };

        let comparison = compare(
            (old.view(), &old_column.scores),
            (new.view(), &new_column.scores),
            self.output.top_or(TOP_SET),
        )?;
        if self.curve {
            let rows = comparison.demoted_by_top().map(curve_row);
            let rows = rows.take(self.output.top_or(usize::MAX));
            return self.output.printer().all_rows(&CURVE_HEADERS, rows);
        }
        let title = format!(
            "{} (old) against {} (new), over {}",
            old_column.name,
            new_column.name,
            counted(comparison.nodes, old.view().noun())
        );
        print(comparison, &title, &mut self.output.printer())
    }

    /// The second ranking; or the one ranking, of the second graph; or else its
    /// second score, such as the hubs.
    fn usual_new_column<'a>(&self, new: &'a Workspace) -> Result<&'a Column> {
        let column = match new.rankings() {
            [_, second] => second.columns.first(),
            _ if self.other.is_some() => new.columns().next(),
            _ => new.columns().nth(1),
        };
        let missing = Usage::of("name two rankings, as in -a pagerank,hits, or two graphs");
        Ok(column.ok_or(missing)?)
    }
}

fn named_column<'a>(workspace: &'a Workspace, name: &str) -> Result<&'a Column> {
    let Some(column) = workspace.column(name) else {
        let known: Vec<&str> = workspace
            .columns()
            .map(|column| column.name.as_str())
            .collect();
        bail!(
            "--scores: there is no {name}; -a gives {}",
            known.join(", ")
        );
    };
    Ok(column)
}

fn print(mut comparison: Comparison, title: &str, printer: &mut Printer) -> Result<()> {
    if printer.is_json() {
        comparison.movers.truncate(printer.top);
        return printer.json(&comparison);
    }

    let jaccard_label = format!("Jaccard of the top {}", comparison.top);
    let figures = [
        ("Kendall tau-b", comparison.kendall),
        ("Spearman rho", comparison.spearman),
        (&jaccard_label, Some(comparison.jaccard)),
        ("share demoted", Some(comparison.demoted)),
    ];
    if printer.is_table() {
        printer.heading(title)?;
        let rows = figures.map(|(label, value)| vec![label.into(), value.into()]);
        printer.all_rows(&["", "value"], rows)?;
        let moves = comparison.moves(usize::MAX).into_iter();
        let moved: HashSet<String> = moves.map(|it| it.node).collect();
        comparison
            .movers
            .retain(|mover| moved.contains(&mover.node));
        if moved.is_empty() {
            return printer.heading("The order is the same, but for ties");
        }
        printer.heading("Share demoted, over the baseline's top N")?;
        let curve = comparison.demoted_curve.iter().copied();
        printer.all_rows(&CURVE_HEADERS, curve.map(curve_row))?;
        printer.heading("Biggest movers")?;
    } else {
        for (label, value) in figures {
            match value {
                Some(value) => note(&format!("{label}: {value}")),
                None => note(&format!("{label}: undefined")),
            }
        }
    }

    let headers = [
        "node",
        "old_position",
        "new_position",
        "rrc",
        "old_score",
        "new_score",
    ];
    printer.rows(&headers, comparison.movers.iter().map(row))
}

fn row(mover: &Mover) -> Vec<Cell<'_>> {
    vec![
        mover.node.as_str().into(),
        mover.old_position.into(),
        mover.new_position.into(),
        Cell::Change(mover.rrc),
        Cell::Number(mover.old_score),
        Cell::Number(mover.new_score),
    ]
}

fn curve_row(point: Demoted) -> Vec<Cell<'static>> {
    vec![Cell::Count(point.top), Cell::Fraction(point.demoted)]
}
