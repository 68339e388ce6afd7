//! `eigensite search`: the pages that match a query, ranked by their links.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use eigensite_core::Progress;
use eigensite_core::analysis::{Hit, SearchOptions, search};
use eigensite_core::formats::lists;
use eigensite_core::text::{counted, percent};

use crate::args::{GraphArgs, RankArgs, algorithm_names, read_file};
use crate::output::{Cell, OutputArgs, note};

/// The most topics whose weights are named.
const TOPICS_SHOWN: usize = 20;

#[derive(Args)]
pub struct Search {
    /// salsa or hits, which rank the matches' neighbourhood, or any other ranking, which is
    /// blended with the text (default: salsa; pagerank within one site; topic with --topics)
    #[arg(short, long, value_name = "NAME", value_parser = algorithm_names())]
    #[arg(hide_possible_values = true)]
    algorithm: Option<String>,
    /// The root set, one node a line, in place of a query
    #[arg(long, value_name = "FILE")]
    root: Option<PathBuf>,
    /// The most matches in the root set
    #[arg(long, value_name = "N", default_value_t = 200, conflicts_with = "root")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    root_size: u32,
    /// The most in-neighbours of each root page in the base set (default 50)
    #[arg(long, value_name = "N")]
    in_links: Option<usize>,
    /// The link score's share in a blend, from 0 to 1 (default 0.3)
    #[arg(long, value_name = "SHARE")]
    mix: Option<f64>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    ranking: RankArgs,
    #[command(flatten)]
    graph: GraphArgs,
    /// Words to match against titles, URLs and incoming anchors
    #[arg(required_unless_present = "root", help_heading = None)]
    query: Vec<String>,
}

impl Search {
    pub fn run(mut self) -> Result<()> {
        if self.ranking.has_topics() {
            self.algorithm.get_or_insert("topic".into());
            self.graph.want_text();
        }
        let workspace = self.graph.load()?;
        let view = workspace.view();
        let mut wanted = SearchOptions::default();
        wanted.query = self.query.join(" ");
        wanted.algorithm = self.algorithm;
        wanted.root_size = self.root_size as usize;
        wanted.in_links = self.in_links;
        wanted.mix = self.mix;
        if let Some(path) = &self.root {
            let seeds = read_file(path, |input| lists::read_seeds(input, view))?;
            wanted.root = seeds.into_iter().map(|(name, _)| name).collect();
        }
        let options = self.ranking.options(view, &[wanted.algorithm_for(view)])?;
        let result = search(view, &wanted, &options, Progress::NONE)?;

        let mut sizes = format!("Root set: {}", counted(result.root, view.noun()));
        if let Some((nodes, links)) = result.base {
            let nodes = counted(nodes, view.noun());
            sizes += &format!("; base set: {nodes} and {}", counted(links, "link"));
        }
        note(&sizes);
        if !result.topic_weights.is_empty() {
            note(&describe_weights(&result.topic_weights));
        }

        let mut headers = vec!["node"];
        headers.extend(result.columns.iter().map(String::as_str));
        headers.push("title");
        self.output
            .printer()
            .rows(&headers, result.hits.iter().map(row))
    }
}

fn describe_weights(weights: &[(String, f64)]) -> String {
    if weights.len() > 1 && weights.iter().all(|(_, weight)| *weight == weights[0].1) {
        return "The query's words favour no topic, so all weigh alike".into();
    }
    let describe = |(topic, weight): &(String, f64)| format!("{topic} {}", percent(*weight));
    let mut heaviest: Vec<String> = weights.iter().take(TOPICS_SHOWN).map(describe).collect();
    if weights.len() > TOPICS_SHOWN {
        heaviest.push(format!("and {} more", weights.len() - TOPICS_SHOWN));
    }
    format!("Topic weights from the query: {}", heaviest.join(", "))
}

fn row(hit: &Hit) -> Vec<Cell<'_>> {
    let mut cells = vec![hit.node.as_str().into()];
    cells.extend(Cell::scores(hit.scores.iter().copied()));
    cells.push(hit.title.as_str().into());
    cells
}
