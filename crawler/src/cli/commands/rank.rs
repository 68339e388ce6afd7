//! `eigensite rank`: the nodes in order of score.

use anyhow::Result;
use clap::Args;
use eigensite_core::NodeId;
use eigensite_core::rank::{Column, best_first, positions_along};
use eigensite_core::workspace::Workspace;

use crate::args::{AlgorithmArgs, GraphArgs, PAGERANK};
use crate::output::{Cell, MetricColumns, OutputArgs, Printer};

#[derive(Args)]
pub struct Rank {
    #[command(flatten)]
    ranking: AlgorithmArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Rank {
    pub fn run(self) -> Result<()> {
        self.ranking.check(PAGERANK)?;
        let mut workspace = self.graph.load()?;
        workspace.forget_recorded_links();
        self.ranking.run(&mut workspace, PAGERANK)?;
        print(&workspace, &mut self.output.printer())
    }
}

/// Prints the nodes in the order of the first score. A table also has their
/// places and titles.
pub fn print(workspace: &Workspace, printer: &mut Printer) -> Result<()> {
    let view = workspace.view();
    let columns: Vec<&Column> = workspace.columns().collect();
    let names = columns.iter().map(|column| column.name.as_str());
    let scores = |node: NodeId| {
        columns
            .iter()
            .map(move |column| column.scores[node as usize])
    };
    let order = best_first(view, &columns[0].scores, printer.top);
    let metrics = MetricColumns::of(workspace);

    if !printer.is_table() {
        let mut headers = vec!["node"];
        headers.extend(names);
        let headers = metrics.after(&headers);
        let row = |&node: &NodeId| {
            let mut cells = Vec::with_capacity(headers.len());
            cells.push(view.name(node).into());
            cells.extend(scores(node).map(Cell::Number));
            cells.extend(metrics.cells(node));
            cells
        };
        return printer.many_rows(&headers, &order, row);
    }

    let mut headers = vec!["#", view.noun()];
    headers.extend(names);
    let mut headers = metrics.after(&headers);
    headers.push("title".into());
    let row = |(node, place): (NodeId, u32)| {
        let mut cells = vec![place.into(), view.name(node).into()];
        cells.extend(Cell::scores(scores(node)));
        cells.extend(metrics.cells(node));
        cells.push(view.title(node).into());
        cells
    };
    let positions = positions_along(&order, &columns[0].scores);
    printer.rows(&headers, order.into_iter().zip(positions).map(row))
}
