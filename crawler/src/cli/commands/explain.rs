use anyhow::Result;
use clap::Args;
use eigensite_core::advice::{Explanation, Flow, explain};
use eigensite_core::text::{counted, thousands};
use eigensite_core::{Choice, Progress, View};

use crate::args::{GraphArgs, RankArgs};
use crate::output::{Cell, OutputArgs, Printer};

#[derive(Args)]
pub struct Explain {
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    ranking: RankArgs,
    #[command(flatten)]
    graph: GraphArgs,
    /// A URL, a path, or a part of one that only one page has
    #[arg(help_heading = None)]
    page: String,
}

impl Explain {
    pub fn run(self) -> Result<()> {
        self.ranking.check_unscaled()?;
        let view = self.graph.load()?;
        let (node, mut printer) = (view.find_part(&self.page)?, self.output.printer());
        let explanation = explain(
            &view,
            node,
            &self.ranking.options(&view, &["pagerank"])?,
            printer.top,
            Progress::NONE,
        )?;
        if printer.is_json() {
            return printer.json(&explanation);
        }
        print(
            &explanation,
            &view,
            [view.in_degree(node), view.out_degree(node)],
            &mut printer,
        )
    }
}

fn print(
    found: &Explanation,
    view: &View,
    [ins, outs]: [usize; 2],
    printer: &mut Printer,
) -> Result<()> {
    let share = |amount: f64| {
        if found.score > 0.0 {
            Cell::Share(amount / found.score)
        } else {
            Cell::Empty
        }
    };
    let row = |name: String, amount: f64| {
        vec![
            name.into(),
            Cell::Bar(amount),
            share(amount),
            Cell::Empty,
            Cell::Empty,
        ]
    };
    let link = |flow: &Flow| {
        let mut cells = row(flow.node.clone(), flow.amount);
        (cells[3], cells[4]) = (
            flow.position.map_or("", Choice::name).into(),
            flow.anchor.clone().into(),
        );
        cells
    };
    let rest = |listed: &[Flow], count: usize, total: f64| {
        let amount = total - listed.iter().map(|flow| flow.amount).sum::<f64>();
        (count > listed.len()).then(|| {
            row(
                format!("({})", counted(count - listed.len(), "more link")),
                amount,
            )
        })
    };
    let jumps = [
        ("(teleporting)", found.teleport),
        ("(from dead ends)", found.dead_ends),
    ]
    .into_iter()
    .filter(|part| part.1 > 0.0);
    let sources =
        found
            .links_in
            .iter()
            .map(link)
            .chain(rest(&found.links_in, ins, found.from_links));
    let sources = sources.chain(jumps.map(|(name, amount)| row(name.into(), amount)));
    if !printer.is_table() {
        return printer.all_rows(
            &["source", "amount", "share", "position", "anchor"],
            sources,
        );
    }
    printer.heading(&found.node)?;
    printer.line(&format!(
        "PageRank {:.4e}, position {} of {}",
        found.score,
        thousands(found.position as usize),
        thousands(view.node_count())
    ))?;
    printer.heading("Where its rank comes from")?;
    printer.all_rows(
        &["source", "amount", "share", "position", "anchor"],
        sources,
    )?;
    printer.heading("Where it goes")?;
    let targets = found.links_out.iter().map(link).chain(rest(
        &found.links_out,
        outs,
        found.score - found.to_teleport,
    ));
    printer.all_rows(
        &["target", "amount", "share", "position", "anchor"],
        targets.chain([row("(teleporting)".into(), found.to_teleport)]),
    )?;
    if !found.path.is_empty() {
        printer.heading(&format!(
            "{} from the start",
            counted(found.path.len() - 1, "click")
        ))?;
        found
            .path
            .iter()
            .try_for_each(|page| printer.line(&format!("  {page}")))?;
    } else if view.records().crawl().is_some() {
        printer.heading("No link leads here from the start page")?;
    }
    Ok(())
}
