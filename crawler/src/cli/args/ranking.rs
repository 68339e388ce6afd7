//! The flags that choose rankings and set their options.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::Args;
use eigensite_core::formats::lists;
use eigensite_core::graph::Grouping;
use eigensite_core::rank::{
    Algorithm, Blocks, Candidates, Dangling, Norm, RankOptions, Scale, Solver,
};
use eigensite_core::workspace::Workspace;
use eigensite_core::{Choice, Progress, View};

use super::help::help;
use super::input::read_file;
use super::parsers::{algorithm_names, choice, name_and_number};
use crate::exit::Usage;
use crate::output::{note, notes};

/// What is ranked by, unless `-a` says otherwise.
pub const PAGERANK: &[&str] = &["pagerank"];

#[derive(Args)]
#[command(next_help_heading = "Ranking")]
#[group(skip)]
pub struct AlgorithmArgs {
    /// The rankings to compute (default: pagerank)
    #[arg(
        short,
        long = "algorithm",
        value_name = "NAME",
        value_delimiter = ',',
        ignore_case = true
    )]
    #[arg(value_parser = algorithm_names())]
    pub algorithms: Vec<String>,
    #[command(flatten)]
    pub settings: RankArgs,
}

impl AlgorithmArgs {
    /// The rankings asked for, each once, or else `default`.
    pub fn names(&self, default: &[&'static str]) -> Vec<&'static str> {
        let mut names = Vec::new();
        for name in &self.algorithms {
            if let Ok(algorithm) = Algorithm::named(name)
                && !names.contains(&algorithm.name)
            {
                names.push(algorithm.name);
            }
        }
        if names.is_empty() {
            default.to_vec()
        } else {
            names
        }
    }

    /// Checks the flags before any graph is read, which may take long.
    pub fn check(&self, default: &[&'static str]) -> Result<()> {
        self.settings.check(&self.names(default))?;
        Ok(())
    }

    /// Runs the rankings, and says how accurate each is.
    pub fn run(&self, workspace: &mut Workspace, default: &[&'static str]) -> Result<()> {
        let names = self.names(default);
        let options = self.settings.options(workspace.view(), &names)?;
        workspace.rank(&names, options, Progress::NONE)?;
        for ranking in workspace.rankings() {
            note(&format!("{}: {}", ranking.algorithm, ranking.accuracy));
            notes(ranking.algorithm, &ranking.notes);
        }
        Ok(())
    }
}

#[derive(Args)]
#[command(next_help_heading = "Ranking")]
#[group(skip)]
pub struct RankArgs {
    #[arg(short, long, value_name = "D", allow_negative_numbers = true, help = help("damping"))]
    damping: Option<f64>,
    #[arg(long, value_name = "E", allow_negative_numbers = true, help = help("tolerance"))]
    tolerance: Option<f64>,
    #[arg(long, value_name = "NAME", value_parser = choice::<Solver>(), help = help("solver"))]
    solver: Option<Solver>,
    #[arg(long, value_name = "N", help = help("iterations"))]
    iterations: Option<u32>,
    #[arg(long, value_name = "NORM", value_parser = choice::<Norm>(), help = help("stop"))]
    stop: Option<Norm>,
    #[arg(long, value_name = "WHERE", value_parser = choice::<Dangling>(), help = help("dangling"))]
    dangling: Option<Dangling>,
    /// A node to teleport to; repeatable
    #[arg(long, value_name = "NODE")]
    seed: Vec<String>,
    #[arg(long, value_name = "FILE", help = help("seeds"))]
    seeds: Option<PathBuf>,
    #[arg(long, value_name = "FILE", help = help("start"))]
    start: Option<PathBuf>,
    #[arg(long, value_name = "NAME", value_parser = choice::<Scale>(), help = help("scale"))]
    scale: Option<Scale>,
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(hide_short_help = true, help = help("mu"))]
    mu: Option<f64>,
    #[arg(long, value_name = "FILE", hide_short_help = true, help = help("topics"))]
    topics: Option<PathBuf>,
    #[arg(long, value_name = "TOPIC=W", value_parser = name_and_number)]
    #[arg(hide_short_help = true, help = help("topic-weight"))]
    topic_weight: Vec<(String, f64)>,
    #[arg(long, value_name = "FILE", hide_short_help = true, help = help("labels"))]
    labels: Option<PathBuf>,
    #[arg(long, value_name = "L", hide_short_help = true, help = help("candidates"))]
    candidates: Option<u32>,
    #[arg(long, value_name = "NAME", value_parser = choice::<Candidates>())]
    #[arg(hide_short_help = true, help = help("candidates-by"))]
    candidates_by: Option<Candidates>,
    #[arg(long, value_name = "folder|host|domain|segment|FILE")]
    #[arg(hide_short_help = true, help = help("blocks"))]
    blocks: Option<PathBuf>,
}

impl RankArgs {
    /// The options that need no graph, checked against the rankings that will run.
    pub fn check(&self, names: &[&str]) -> Result<RankOptions> {
        let mut options = RankOptions::default();
        options.damping = self.damping;
        options.tolerance = self.tolerance;
        options.solver = self.solver;
        options.iterations = self.iterations;
        options.stop = self.stop;
        options.dangling = self.dangling;
        options.seeds = self.seed.iter().map(|name| (name.clone(), 1.0)).collect();
        options.scale = self.scale;
        options.mu = self.mu;
        options.topic_weight = self.topic_weight.clone();
        options.candidates = self.candidates;
        options.candidates_by = self.candidates_by;
        if self.blocks.is_some() {
            // A file's rows need the graph, and follow later.
            options.blocks = Some(
                self.grouping()
                    .map_or(Blocks::Listed(Vec::new()), Blocks::By),
            );
        }

        let mut algorithms = Vec::new();
        for name in names {
            algorithms.push(Algorithm::named(name)?);
        }
        options.check(&algorithms).map_err(Usage::of)?;
        self.check_blocks()?;
        Ok(options)
    }

    /// Checks the flags of a command that always works on PageRank summing to 1.
    pub fn check_unscaled(&self) -> Result<()> {
        self.check_unscaled_for(PAGERANK)
    }

    /// The same for other rankings.
    pub fn check_unscaled_for(&self, names: &[&str]) -> Result<()> {
        let options = self.check(names)?;
        if options.scale.is_some_and(|scale| scale != Scale::Sum) {
            bail!(Usage::of("--scale does not apply here; scores sum to 1"));
        }
        Ok(())
    }

    /// Has the workspace's findings and advice rest on these options.
    pub fn apply_to(&self, workspace: &mut Workspace) -> Result<()> {
        let options = self.options(workspace.view(), PAGERANK)?;
        workspace.set_pagerank_options(options);
        Ok(())
    }

    /// All the options, with the files that they name read against the view.
    pub fn options(&self, view: &View, names: &[&str]) -> Result<RankOptions> {
        let mut options = self.check(names)?;
        if let Some(path) = &self.seeds {
            options
                .seeds
                .extend(read_file(path, |input| lists::read_seeds(input, view))?);
        }
        if let Some(path) = &self.start {
            options.start = read_file(path, |input| lists::read_scores(input, view))?;
        }
        if let Some(path) = &self.topics {
            options.topics = read_file(path, |input| lists::read_topics(input, view))?;
        }
        if let Some(path) = &self.labels {
            options.labels = read_file(path, |input| lists::read_labels(input, view))?;
        }
        if let Some(path) = &self.blocks
            && self.grouping().is_none()
        {
            let rows = read_file(path, |input| lists::read_blocks(input, view))?;
            options.blocks = Some(Blocks::Listed(rows));
        }
        Ok(options)
    }

    pub fn has_topics(&self) -> bool {
        self.topics.is_some()
    }

    /// What `--blocks` names, unless that is a file.
    fn grouping(&self) -> Option<Grouping> {
        Grouping::named(self.blocks.as_ref()?.to_str()?)
    }

    /// A misspelt word would otherwise be a missing file, and only after a long crawl.
    fn check_blocks(&self) -> Result<()> {
        if let Some(path) = &self.blocks
            && self.grouping().is_none()
            && path != Path::new("-")
            && !path.exists()
        {
            bail!(Usage::of(format!(
                "--blocks: there is no file {}; give folder, host, domain, segment, or a file of \
                 node,block rows",
                path.display()
            )));
        }
        Ok(())
    }
}
