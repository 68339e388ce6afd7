use anyhow::Result;
use clap::Args;
use eigensite_core::Progress;
use eigensite_core::analysis::{DAMPINGS, SweepRun, sweep};

use crate::args::{GraphArgs, RankArgs};
use crate::output::{Cell, OutputArgs};

/// How many of the best nodes are compared, unless --top says otherwise.
pub const TOP_SET: usize = 20;

/// How many steps of the convergence curve a table shows.
const SHOWN_STEPS: usize = 12;

#[derive(Args)]
#[command(
    after_help = "Here --top is the size of the top set, -d the baseline damping, and --tolerance (1e-6) the size of the last step."
)]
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
        let view = self.graph.load()?;
        let (options, top) = (
            self.ranking.options(&view, &["pagerank"])?,
            self.output.top_or(TOP_SET),
        );
        let runs = sweep(&view, &options, &self.dampings, top, Progress::NONE)?;
        let mut printer = self.output.printer();
        if printer.is_json() {
            return printer.json(&runs);
        } else if self.steps {
            let rows = runs.iter().flat_map(|run| {
                (0..run.iterations).map(move |step| {
                    [damping(run)]
                        .into_iter()
                        .chain(step_row(run, step))
                        .collect()
                })
            });
            return printer.all_rows(&["damping", "iteration", "residual", "jaccard"], rows);
        }
        let baseline = options.damping_or_default();
        printer.heading(&format!(
            "Power iterations, and agreement with the order and top {top} at damping {baseline}"
        ))?;
        let row = |run: &SweepRun| {
            vec![
                damping(run),
                Cell::Bar(run.iterations as f64),
                Cell::Number(run.estimate),
                run.kendall.into(),
                Cell::Fraction(run.jaccard),
            ]
        };
        printer.all_rows(
            &["damping", "iterations", "estimate", "kendall", "jaccard"],
            runs.iter().map(row),
        )?;
        let Some(run) = runs
            .iter()
            .find(|run| run.damping == baseline)
            .filter(|_| printer.is_table())
        else {
            return Ok(());
        };
        printer.heading(&format!(
            "Convergence at damping {baseline}, and agreement with the final top {top}"
        ))?;
        let is_shown = |step: &usize| {
            step.is_multiple_of(run.iterations.div_ceil(SHOWN_STEPS)) || step + 1 == run.iterations
        };
        printer.all_rows(
            &["iteration", "residual", "jaccard"],
            (0..run.iterations)
                .filter(is_shown)
                .map(|step| step_row(run, step)),
        )
    }
}

fn damping(run: &SweepRun) -> Cell<'static> {
    Cell::Given(run.damping)
}

fn step_row(run: &SweepRun, step: usize) -> Vec<Cell<'static>> {
    vec![
        Cell::Count(step + 1),
        Cell::Tiny(run.residuals[step]),
        Cell::Bar(run.top_agreement[step]),
    ]
}
