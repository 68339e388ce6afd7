use anyhow::Result;
use clap::Args;
use eigensite_core::View;
use eigensite_core::rank::{Ranking, best_first};

use crate::args::{AlgorithmArgs, GraphArgs};
use crate::output::{Cell, OutputArgs, Printer};

pub const DEFAULT: &[&str] = &["pagerank"];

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
        self.ranking.settings.check(&self.ranking.names(DEFAULT))?;
        let view = self.graph.load()?;
        let (rankings, _) = self.ranking.run(&view, DEFAULT)?;
        print(&view, &rankings, &mut self.output.printer())
    }
}

/// The nodes in the order of the first score.
pub fn print(view: &View, rankings: &[Ranking], printer: &mut Printer) -> Result<()> {
    let columns: Vec<_> = rankings
        .iter()
        .flat_map(|ranking| &ranking.columns)
        .collect();
    let names = columns.iter().map(|column| column.name.as_str());
    let order = best_first(view, &columns[0].scores, printer.top);
    let scores = |node: u32| {
        columns
            .iter()
            .map(move |column| column.scores[node as usize])
    };
    if !printer.is_table() {
        let row = |node| {
            [view.name(node).into()]
                .into_iter()
                .chain(scores(node).map(Cell::Number))
                .collect()
        };
        return printer.rows(
            &["node"].into_iter().chain(names).collect::<Vec<_>>(),
            order.into_iter().map(row),
        );
    }
    let row = |(node, place): (u32, u32)| {
        let scores = Cell::scores(scores(node));
        [place.into(), view.name(node).into()]
            .into_iter()
            .chain(scores)
            .chain([view.title(node).into()])
            .collect()
    };
    let headers: Vec<_> = ["#", view.noun()]
        .into_iter()
        .chain(names)
        .chain(["title"])
        .collect();
    printer.rows(&headers, order.into_iter().zip(1..).map(row))
}
