//! `eigensite sweep`: how fast a ranking converges, and how damping bears on that and
//! on the order.

use anyhow::Result;
use clap::Args;
use eigensite_core::Progress;
use eigensite_core::analysis::{DAMPINGS, SweepOptions, SweepRun, TOP_SET, sweep_rankings};
use eigensite_core::text::thousands;

use crate::args::{AlgorithmArgs, GraphArgs, PAGERANK, hide};
use crate::output::{Cell, OutputArgs, Printer, note};

/// How many steps of the convergence curve a table shows.
const SHOWN_STEPS: usize = 12;

/// A sweep always runs the power method until its steps are small.
const REFUSED: &[&str] = &["solver", "iterations", "scale"];

const AFTER_HELP: &str = "Here --top is the size of the top set, -d the baseline damping, and \
                          --tolerance (1e-6) the size of the last step.";

const RUN_HEADERS: [&str; 7] = [
    "damping",
    "iterations",
    "estimate",
    "kendall",
    "jaccard",
    "over_90",
    "at_100",
];

const UNDAMPED_HEADERS: [&str; 3] = ["iterations", "over_90", "at_100"];

#[derive(Args)]
#[command(after_help = AFTER_HELP, mut_args = hide(REFUSED.to_vec()))]
pub struct Sweep {
    #[arg(long, value_name = "D,D…", value_delimiter = ',', help = dampings_help())]
    dampings: Vec<f64>,
    /// Watch top sets of several sizes, in place of --top
    #[arg(
        long,
        value_name = "N,N…",
        value_delimiter = ',',
        conflicts_with = "top"
    )]
    tops: Vec<usize>,
    /// Print every step of every run, instead of one row a run
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    ranking: AlgorithmArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

fn dampings_help() -> String {
    let usual = DAMPINGS.map(|damping| damping.to_string()).join(",");
    format!("The damping factors to try (default: {usual})")
}

impl Sweep {
    pub fn run(self) -> Result<()> {
        let names = self.ranking.names(PAGERANK);
        let one_top = [self.output.top_or(TOP_SET)];
        let mut wanted = SweepOptions::default();
        wanted.algorithms = &names;
        wanted.dampings = Some(&self.dampings[..]).filter(|dampings| !dampings.is_empty());
        wanted.tops = if self.tops.is_empty() {
            &one_top
        } else {
            &self.tops
        };
        self.ranking.settings.check_unscaled_for(&names)?;
        wanted.check(&self.ranking.settings.check(&names)?)?;

        let workspace = self.graph.load()?;
        let view = workspace.view();
        let options = self.ranking.settings.options(view, &names)?;
        let runs = sweep_rankings(view, &wanted, &options, Progress::NONE)?;
        if runs.iter().any(|run| run.at_100.is_none()) {
            note(
                "Note: some runs end before their top set is final; lower --tolerance to see when",
            );
        }

        let mut printer = self.output.printer();
        if printer.is_json() {
            return printer.json(&runs);
        }
        if self.steps {
            return print_every_step(&runs, &mut printer);
        }
        if !printer.is_table() {
            let headers = [&RUN_HEADERS[..], &["algorithm", "top"]].concat();
            let row = |run| [run_row(run), labels(run)].into_iter().flatten().collect();
            return printer.all_rows(&headers, runs.iter().map(row));
        }

        let baseline = options.damping_or_default();
        for runs in runs.chunk_by(|a, b| a.algorithm == b.algorithm) {
            print_tables(runs, wanted.tops.len(), baseline, &mut printer)?;
        }
        printer.line("")?;
        printer.line(
            "From the step over_90, the top set's Jaccard similarity to the final one stays above \
             90%, and from at_100 it is the final one.",
        )
    }
}

/// One ranking's `runs`, of which each damping has one for each of `top_count` top sets.
fn print_tables(
    runs: &[SweepRun],
    top_count: usize,
    baseline: f64,
    printer: &mut Printer,
) -> Result<()> {
    let name = runs[0].algorithm;
    let has_damping = !runs[0].damping.is_nan();
    let at_baseline = if has_damping {
        format!(" at damping {baseline}")
    } else {
        String::new()
    };

    let top = match top_count {
        1 => format!("top {}", thousands(runs[0].top)),
        _ => "top sets".into(),
    };
    printer.heading(&if has_damping {
        format!("Power iterations of {name}, and agreement with the order and {top}{at_baseline}")
    } else {
        format!("Power iterations of {name}, and when its {top} settled")
    })?;

    let mut headers = if has_damping {
        RUN_HEADERS.to_vec()
    } else {
        UNDAMPED_HEADERS.to_vec()
    };
    headers.extend((top_count > 1).then_some("top"));
    let row = |run: &SweepRun| {
        let mut cells = if has_damping {
            run_row(run)
        } else {
            undamped_row(run)
        };
        cells.extend((top_count > 1).then_some(Cell::Count(run.top)));
        cells
    };
    printer.all_rows(&headers, runs.iter().map(row))?;

    let is_baseline = |runs: &&[SweepRun]| !has_damping || runs[0].damping == baseline;
    if let Some(runs) = runs.chunks(top_count).find(is_baseline) {
        let tops: Vec<String> = runs.iter().map(|run| thousands(run.top)).collect();
        printer.heading(&format!(
            "Convergence{at_baseline}, and agreement with the final top {}",
            tops.join(" / ")
        ))?;
        print_some_steps(runs, printer)?;
    }
    Ok(())
}

fn print_every_step(runs: &[SweepRun], printer: &mut Printer) -> Result<()> {
    let mut rows = Vec::new();
    for run in runs {
        for step in 0..run.iterations {
            let mut cells = vec![unless_nan(run.damping, Cell::Given)];
            cells.extend(step_row(core::slice::from_ref(run), step));
            cells.extend(labels(run));
            rows.push(cells);
        }
    }
    let headers = [
        "damping",
        "iteration",
        "residual",
        "jaccard",
        "algorithm",
        "top",
    ];
    printer.all_rows(&headers, rows)
}

/// Prints evenly spaced steps, and the last. The `runs` differ only in their top sets.
fn print_some_steps(runs: &[SweepRun], printer: &mut Printer) -> Result<()> {
    let mut headers = vec![String::from("iteration"), "residual".into()];
    match runs {
        [_] => headers.push("jaccard".into()),
        _ => headers.extend(runs.iter().map(|run| format!("top {}", thousands(run.top)))),
    }

    let count = runs[0].iterations;
    let spacing = count.div_ceil(SHOWN_STEPS);
    let rows = (0..count)
        .filter(|&step| step.is_multiple_of(spacing) || step + 1 == count)
        .map(|step| step_row(runs, step));
    printer.all_rows(&headers, rows)
}

fn run_row(run: &SweepRun) -> Vec<Cell<'static>> {
    vec![
        unless_nan(run.damping, Cell::Given),
        Cell::Bar(run.iterations as f64),
        unless_nan(run.estimate, Cell::Number),
        run.kendall.into(),
        Cell::Fraction(run.jaccard),
        step_cell(run.over_90),
        step_cell(run.at_100),
    ]
}

fn undamped_row(run: &SweepRun) -> Vec<Cell<'static>> {
    vec![
        Cell::Count(run.iterations),
        step_cell(run.over_90),
        step_cell(run.at_100),
    ]
}

/// What tells a run from the others at its damping.
fn labels(run: &SweepRun) -> Vec<Cell<'static>> {
    vec![run.algorithm.into(), Cell::Count(run.top)]
}

fn step_row(runs: &[SweepRun], step: usize) -> Vec<Cell<'static>> {
    let mut cells = vec![Cell::Count(step + 1), Cell::Tiny(runs[0].residuals[step])];
    match runs {
        [run] => cells.push(Cell::Bar(run.top_agreement[step])),
        _ => cells.extend(
            runs.iter()
                .map(|run| Cell::Fraction(run.top_agreement[step])),
        ),
    }
    cells
}

fn step_cell(step: Option<usize>) -> Cell<'static> {
    step.map_or(Cell::Empty, Cell::Count)
}

fn unless_nan(value: f64, cell: fn(f64) -> Cell<'static>) -> Cell<'static> {
    if value.is_nan() {
        Cell::Empty
    } else {
        cell(value)
    }
}
