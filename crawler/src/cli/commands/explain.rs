//! `eigensite explain`: where a page's rank comes from, and where it goes.

use anyhow::Result;
use clap::Args;
use eigensite_core::advice::{Explanation, Flow};
use eigensite_core::text::{counted, thousands};
use eigensite_core::{Choice, NodeId, Progress, View};

use crate::args::{EXACT_ONLY, GraphArgs, RankArgs, hide_all_but_pagerank};
use crate::output::{Cell, OutputArgs, Printer};

#[derive(Args)]
#[command(mut_args = hide_all_but_pagerank(&[EXACT_ONLY]))]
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
        let mut workspace = self.graph.load()?;
        let node = workspace.view().find_part(&self.page)?;
        self.ranking.apply_to(&mut workspace)?;
        let mut printer = self.output.printer();
        let explanation = workspace.explain(node, printer.top, Progress::NONE)?;
        if printer.is_json() {
            return printer.json(&explanation);
        }
        print(&explanation, workspace.view(), node, &mut printer)
    }
}

fn print(found: &Explanation, view: &View, node: NodeId, printer: &mut Printer) -> Result<()> {
    printer.heading(&found.node)?;
    printer.line(&format!(
        "PageRank {:.4e}, position {} of {}",
        found.score,
        thousands(found.position as usize),
        thousands(view.node_count())
    ))?;

    let mut sources = Ledger::new(found.score);
    sources.add_links(&found.links_in, view.in_degree(node), found.from_links);
    if found.teleport > 0.0 {
        sources.add("(teleporting)", found.teleport, None);
    }
    if found.dead_ends > 0.0 {
        sources.add("(from dead ends)", found.dead_ends, None);
    }
    printer.heading("Where its rank comes from")?;
    sources.print("source", printer)?;
    if !printer.is_table() {
        return Ok(());
    }

    let mut targets = Ledger::new(found.score);
    let along_links = found.score - found.to_teleport;
    targets.add_links(&found.links_out, view.out_degree(node), along_links);
    targets.add("(teleporting)", found.to_teleport, None);
    printer.heading("Where it goes")?;
    targets.print("target", printer)?;

    if !found.path.is_empty() {
        let clicks = counted(found.path.len() - 1, "click");
        printer.heading(&format!("{clicks} from the start"))?;
        for page in &found.path {
            printer.line(&format!("  {page}"))?;
        }
    } else if view.records().crawl().is_some() {
        printer.heading("No link leads here from the start page")?;
    }
    Ok(())
}

/// Rows whose amounts add up to a page's score.
struct Ledger {
    score: f64,
    rows: Vec<Vec<Cell<'static>>>,
}

impl Ledger {
    fn new(score: f64) -> Self {
        Self {
            score,
            rows: Vec::new(),
        }
    }

    fn add(&mut self, name: &str, amount: f64, link: Option<&Flow>) {
        let share = if self.score > 0.0 {
            Cell::Share(amount / self.score)
        } else {
            Cell::Empty
        };
        let mut cells = vec![name.to_string().into(), Cell::Bar(amount), share];
        match link {
            Some(link) => {
                cells.push(link.position.map_or("", Choice::name).into());
                cells.push(link.anchor.clone().into());
            }
            None => cells.extend([Cell::Empty, Cell::Empty]),
        }
        self.rows.push(cells);
    }

    /// Adds the listed links, and one row for the rest of the `count` links
    /// that carry `total` together.
    fn add_links(&mut self, listed: &[Flow], count: usize, total: f64) {
        for link in listed {
            self.add(&link.node, link.amount, Some(link));
        }
        if count > listed.len() {
            let name = format!("({})", counted(count - listed.len(), "more link"));
            let listed_amount: f64 = listed.iter().map(|link| link.amount).sum();
            self.add(&name, total - listed_amount, None);
        }
    }

    fn print(self, other_end: &str, printer: &mut Printer) -> Result<()> {
        printer.all_rows(
            &[other_end, "amount", "share", "position", "anchor"],
            self.rows,
        )
    }
}
