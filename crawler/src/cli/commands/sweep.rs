//! `eigensite sweep`: how damping bears on convergence and on the order.

use anyhow::Result;
use clap::Args;
use eigensite_core::Progress;
use eigensite_core::analysis::{DAMPINGS, SweepRun, TOP_SET, sweep};

use crate::args::{GraphArgs, PAGERANK, RankArgs, hide_all_but_pagerank};
use crate::output::{Cell, OutputArgs, Printer};

/// How many steps of the convergence curve a table shows.
const SHOWN_STEPS: usize = 12;

/// A sweep always runs the power method until its steps are small.
const REFUSED: &[&str] = &["solver", "iterations", "scale"];

const AFTER_HELP: &str = "Here --top is the size of the top set, -d the baseline damping, and \
                          --tolerance (1e-6) the size of the last step.";

#[derive(Args)]
#[command(after_help = AFTER_HELP, mut_args = hide_all_but_pagerank(&[REFUSED]))]
pub struct Sweep {
    /// The damping factors to try
    #[arg(long, value_name = "D,D…", value_delimiter = ',', default_values_t = DAMPINGS)]
    dampings: Vec<f64>,
    /// Print every step of every run, instead of one row a run
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    ranking: RankArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Sweep {
    pub fn run(self) -> Result<()> {
        self.ranking.check_unscaled()?;
        let workspace = self.graph.load()?;
        let view = workspace.view();
        let options = self.ranking.options(view, PAGERANK)?;
        let top = self.output.top_or(TOP_SET);
        let runs = sweep(view, &options, &self.dampings, top, Progress::NONE)?;

        let mut printer = self.output.printer();
        if printer.is_json() {
            return printer.json(&runs);
        }
        if self.steps {
            return print_every_step(&runs, &mut printer);
        }

        let baseline = options.damping_or_default();
        printer.heading(&format!(
            "Power iterations, and agreement with the order and top {top} at damping {baseline}"
        ))?;
        let headers = ["damping", "iterations", "estimate", "kendall", "jaccard"];
        printer.all_rows(&headers, runs.iter().map(run_row))?;

        if printer.is_table()
            && let Some(run) = runs.iter().find(|run| run.damping == baseline)
        {
            printer.heading(&format!(
                "Convergence at damping {baseline}, and agreement with the final top {top}"
            ))?;
            print_some_steps(run, &mut printer)?;
        }
        Ok(())
    }
}

fn print_every_step(runs: &[SweepRun], printer: &mut Printer) -> Result<()> {
    let mut rows = Vec::new();
    for run in runs {
        for step in 0..run.iterations {
            let mut cells = vec![Cell::Given(run.damping)];
            cells.extend(step_row(run, step));
            rows.push(cells);
        }
    }
    printer.all_rows(&["damping", "iteration", "residual", "jaccard"], rows)
}

/// Prints evenly spaced steps, and the last.
fn print_some_steps(run: &SweepRun, printer: &mut Printer) -> Result<()> {
    let spacing = run.iterations.div_ceil(SHOWN_STEPS);
    let rows = (0..run.iterations)
        .filter(|&step| step.is_multiple_of(spacing) || step + 1 == run.iterations)
        .map(|step| step_row(run, step));
    printer.all_rows(&["iteration", "residual", "jaccard"], rows)
}

fn run_row(run: &SweepRun) -> Vec<Cell<'static>> {
    vec![
        Cell::Given(run.damping),
        Cell::Bar(run.iterations as f64),
        Cell::Number(run.estimate),
        run.kendall.into(),
        Cell::Fraction(run.jaccard),
    ]
}

fn step_row(run: &SweepRun, step: usize) -> Vec<Cell<'static>> {
    vec![
        Cell::Count(step + 1),
        Cell::Tiny(run.residuals[step]),
        Cell::Bar(run.top_agreement[step]),
    ]
}
