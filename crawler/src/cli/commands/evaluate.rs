use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use eigensite_core::analysis::{EvaluationRow, evaluate};
use eigensite_core::formats::trec;
use eigensite_core::text::{counted, thousands};

use super::rank::DEFAULT;
use crate::args::{AlgorithmArgs, GraphArgs, read_file};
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
        self.ranking.settings.check(&self.ranking.names(DEFAULT))?;
        let judgments = read_file(&self.qrels, |input| trec::read_qrels(input))?;
        let run = self
            .run
            .as_ref()
            .map(|path| read_file(path, |input| trec::read_run(input)))
            .transpose()?;
        let view = self.graph.load()?;
        let scores: Vec<_> = self
            .ranking
            .run(&view, DEFAULT)?
            .0
            .into_iter()
            .flat_map(|ranking| ranking.columns)
            .collect();
        let evaluation = evaluate(
            &view,
            &scores,
            &judgments,
            run.as_deref(),
            &self.mix,
            self.at,
        )?;
        if evaluation.unknown_documents > 0 {
            let count = counted(evaluation.unknown_documents, "document");
            note(&format!(
                "Note: the graph lacks {count}, which get the lowest link score; --nodes adds unlinked nodes"
            ));
        }
        note(&format!(
            "Queries that count: {}",
            thousands(evaluation.queries)
        ));
        let [precision, recall, ndcg] =
            ["P", "R", "NDCG"].map(|measure| format!("{measure}@{}", self.at));
        self.output.printer().rows(
            &["ranking", "mix", "MAP", &precision, &recall, &ndcg],
            evaluation.rows.iter().map(row),
        )
    }
}

fn row(row: &EvaluationRow) -> Vec<Cell<'_>> {
    let figures = Cell::scores([row.map, row.precision, row.recall, row.ndcg]);
    [row.ranking.as_str().into(), Cell::Given(row.mix)]
        .into_iter()
        .chain(figures)
        .collect()
}
