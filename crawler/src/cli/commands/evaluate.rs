//! `eigensite evaluate`: rankings against relevance judgments.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use eigensite_core::analysis::{EvaluateOptions, EvaluationRow, evaluate_scores};
use eigensite_core::formats::trec;
use eigensite_core::text::{counted, thousands};

use crate::args::{AlgorithmArgs, GraphArgs, PAGERANK, read_file};
use crate::output::{Cell, OutputArgs, note};

#[derive(Args)]
pub struct Evaluate {
    /// Relevance judgments, in TREC's qrels format
    #[arg(long, value_name = "FILE")]
    qrels: PathBuf,
    /// A TREC run to re-rank; without one, the judged documents go by link score alone
    #[arg(long, value_name = "FILE")]
    run: Option<PathBuf>,
    /// The link score's shares in the blend, each from 0 to 1
    #[arg(
        long,
        value_name = "SHARE,…",
        value_delimiter = ',',
        default_value = "0.1",
        requires = "run"
    )]
    mix: Vec<f64>,
    /// The n of P@n, R@n and NDCG@n
    #[arg(long, value_name = "N", default_value_t = 10)]
    at: usize,
    #[command(flatten)]
    ranking: AlgorithmArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Evaluate {
    pub fn run(self) -> Result<()> {
        self.ranking.check(PAGERANK)?;
        let judgments = read_file(&self.qrels, |input| trec::read_qrels(input))?;
        let run = match &self.run {
            Some(path) => Some(read_file(path, |input| trec::read_run(input))?),
            None => None,
        };
        let mut workspace = self.graph.load()?;
        self.ranking.run(&mut workspace, PAGERANK)?;

        let mut options = EvaluateOptions::new(&judgments);
        options.run = run.as_deref();
        options.mixes = &self.mix;
        options.cutoff = self.at;
        let evaluation = evaluate_scores(workspace.view(), workspace.columns(), &options)?;
        if evaluation.unknown_documents > 0 {
            note(&format!(
                "Note: the graph lacks {}, which get the lowest link score; --nodes adds unlinked \
                 nodes",
                counted(evaluation.unknown_documents, "document")
            ));
        }
        note(&format!(
            "Queries that count: {}",
            thousands(evaluation.queries)
        ));

        let at = |measure: &str| format!("{measure}@{}", self.at);
        let headers = ["ranking", "mix", "MAP", &at("P"), &at("R"), &at("NDCG")];
        self.output
            .printer()
            .rows(&headers, evaluation.rows.iter().map(cells))
    }
}

fn cells(row: &EvaluationRow) -> Vec<Cell<'_>> {
    let mut cells = vec![row.ranking.as_str().into(), Cell::Given(row.mix)];
    cells.extend(Cell::scores([row.map, row.precision, row.recall, row.ndcg]));
    cells
}
