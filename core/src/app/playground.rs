//! A small graph as a student types it: its rankings, and each step of the power
//! method.

use crate::formats::SketchLine;
use crate::prelude::*;
use crate::rank::job::Job;
use crate::rank::{Algorithm, Blocks, Dangling, RankOptions, pagerank, rank};
use crate::records::{Kind, LinkDetail, RecordsBuilder};
use crate::sum::distance;
use crate::{View, ViewOptions};

/// With more, neither the picture nor the matrix can be read.
const MOST_NODES: usize = 40;
const MOST_TEXT_BYTES: usize = 20_000;
const MOST_NOTES: usize = 3;

/// The steps end at this L1 distance to the answer, or at this number.
const CLOSE_ENOUGH: f64 = 1e-6;
const MOST_STEPS: usize = 200;

/// Scores this close tie. Not every ranking is worked out more exactly.
const TIE: f64 = 1e-7;

/// A typed graph, and how to rank it.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Sketch {
    /// A link on each line, as `a -> b` or `a b`, perhaps with a weight; or a lone node.
    links: String,
    damping: Option<f64>,
    dangling: Option<Dangling>,
    /// The seeds of the rankings that need some. Names that the graph lacks are passed over.
    seeds: Vec<String>,
    /// The rankings to work out.
    algorithms: Vec<String>,
}

/// All that the playground shows of a sketch.
#[derive(Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Lesson {
    /// In the order in which they were typed. All other lists go by it.
    nodes: Vec<String>,
    /// `[source, target, weight]`.
    links: Vec<(NodeId, NodeId, f64)>,
    /// One for each that was asked for.
    rankings: Vec<LessonRanking>,
    /// Row `v`, column `u`: the share of `u`'s rank that goes to `v`, before damping.
    matrix: Vec<Vec<f64>>,
    /// PageRank after each step, from the start.
    steps: Vec<PowerStep>,
    /// What they tend to.
    limit: Vec<f64>,
    /// What each line of the text says.
    lines: Vec<SketchLine>,
    /// The lines that may not be read as they were meant.
    notes: Vec<String>,
}

/// One ranking of a sketch.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct LessonRanking {
    columns: Vec<LessonColumn>,
    /// Why there are none, if there are none.
    refusal: Option<String>,
    /// Whether it goes by the seeds.
    seeded: bool,
}

/// One score for every node of a sketch.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct LessonColumn {
    name: String,
    scores: Vec<f64>,
    /// From 1. Nodes that tie share one.
    positions: Vec<u32>,
}

/// The vector after one step of the power method.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct PowerStep {
    vector: Vec<f64>,
    /// Its L1 distance to the limit.
    error: f64,
    /// Its L1 distance to the vector before; 0 at the start.
    change: f64,
}

impl Sketch {
    /// Reads the links, ranks them, and runs the power method.
    pub fn lesson(&self) -> Result<Lesson> {
        let lines = self.lines()?;
        if lines.iter().all(|line| line.nodes.is_empty()) {
            return Ok(Lesson::default());
        }
        let view = view_of(&lines)?;
        let options = self.options(&view);
        let pagerank_options = options_of(Algorithm::named("pagerank")?, &options);
        let job = Job::pagerank(&view, &pagerank_options, Progress::NONE)?;
        let teleport = job.teleport()?;
        let limit = pagerank::solve(&job, &job.damped_system(), &teleport)?.values;

        let ranking = |name: &String| {
            let columns = columns(&view, name, &options);
            LessonRanking {
                refusal: columns.as_ref().err().map(Error::to_string),
                columns: columns.unwrap_or_default(),
                seeded: Algorithm::named(name).is_ok_and(needs_seeds),
            }
        };
        Ok(Lesson {
            nodes: view.nodes().map(|node| view.name(node).into()).collect(),
            links: view.links().collect(),
            rankings: self.algorithms.iter().map(ranking).collect(),
            matrix: link_matrix(&job, &teleport),
            steps: steps(&job, &teleport, &limit)?,
            limit,
            notes: doubts(&lines),
            lines,
        })
    }

    fn lines(&self) -> Result<Vec<SketchLine>> {
        if self.links.len() > MOST_TEXT_BYTES {
            return Err(too_large());
        }
        let mut lines = Vec::new();
        for (text, number) in self.links.lines().zip(1..) {
            let line = SketchLine::read(text, MOST_NODES);
            lines.push(line.map_err(|error| error.on_line(number))?);
        }
        Ok(lines)
    }

    /// The seeds also make the one topic. A node's block is its name up to the last
    /// slash, or all of it.
    fn options(&self, view: &View) -> RankOptions {
        let with_block = |node| {
            let name = view.name(node);
            let block = name.rsplit_once('/').map_or(name, |(folder, _)| folder);
            (name.into(), block.into())
        };
        let seeds = self.seeds.iter().filter(|name| view.get(name).is_some());
        RankOptions {
            damping: self.damping,
            dangling: self.dangling,
            seeds: seeds.clone().map(|name| (name.clone(), 1.0)).collect(),
            topics: seeds.map(|name| (name.clone(), "seeds".into())).collect(),
            blocks: Some(Blocks::Listed(view.nodes().map(with_block).collect())),
            ..RankOptions::default()
        }
    }
}

fn too_large() -> Error {
    Error::input(format!(
        "the playground takes up to {MOST_NODES} nodes; rank a larger graph as a file"
    ))
}

fn view_of(lines: &[SketchLine]) -> Result<View> {
    let mut builder = RecordsBuilder::new(Kind::Plain);
    for line in lines {
        for name in &line.nodes {
            if builder.node(name)? as usize >= MOST_NODES {
                return Err(too_large());
            }
        }
        for (source, target, weight) in &line.links {
            let source = builder.node(source)?;
            let target = builder.node(target)?;
            builder.link(source, target, *weight, LinkDetail::default())?;
        }
    }
    View::new(builder.finish(), &ViewOptions::default())
}

fn doubts(lines: &[SketchLine]) -> Vec<String> {
    let mut notes = Vec::new();
    for (line, number) in lines.iter().zip(1..) {
        if let Some(doubt) = &line.doubt {
            notes.push(format!("line {number}: {doubt}"));
        }
    }
    notes.truncate(MOST_NOTES);
    notes
}

fn needs_seeds(algorithm: &Algorithm) -> bool {
    let takes = |name| algorithm.parameters.contains(&name);
    takes("labels") || takes("topics") || algorithm.name == "distance"
}

/// Only the rankings that need seeds get them, so that PageRank can stand beside those
/// as the baseline.
fn options_of(algorithm: &Algorithm, options: &RankOptions) -> RankOptions {
    let mut own = options.narrowed_to(algorithm);
    if !needs_seeds(algorithm) {
        own.seeds.clear();
    }
    own
}

fn columns(view: &View, name: &str, options: &RankOptions) -> Result<Vec<LessonColumn>> {
    let algorithm = Algorithm::named(name)?;
    if needs_seeds(algorithm) && options.seeds.is_empty() {
        return Err(Error::input("it needs seeds; tick some nodes in the table"));
    }

    let own = options_of(algorithm, options);
    let mut columns = Vec::new();
    for column in rank(view, name, &own, Progress::NONE)?.columns {
        if column.name.starts_with("topic:") {
            continue;
        }
        let position = |own: &f64| {
            let ahead = column.scores.iter().filter(|&other| other - own > TIE);
            ahead.count() as u32 + 1
        };
        columns.push(LessonColumn {
            positions: column.scores.iter().map(position).collect(),
            name: column.name,
            scores: column.scores,
        });
    }
    Ok(columns)
}

fn link_matrix(job: &Job, teleport: &[f64]) -> Vec<Vec<f64>> {
    let count = job.graph.node_count();
    let out_weights = job.graph.incoming().column_sums();
    let from_dead_end = match job.options.dangling.unwrap_or(Dangling::Teleport) {
        Dangling::Teleport => teleport.to_vec(),
        Dangling::Uniform => job.uniform(),
        Dangling::Drop => vec![0.0; count],
    };
    let share = |target: NodeId, source: NodeId| match out_weights[source as usize] {
        0.0 => from_dead_end[target as usize],
        whole => job.graph.incoming().weight(target, source) / whole,
    };
    let row = |target| {
        job.graph
            .nodes()
            .map(|source| share(target, source))
            .collect()
    };
    job.graph.nodes().map(row).collect()
}

fn steps(job: &Job, teleport: &[f64], limit: &[f64]) -> Result<Vec<PowerStep>> {
    let mut steps: Vec<PowerStep> = Vec::new();
    pagerank::show_steps(job, &job.damped_system(), teleport, &mut |step| {
        let error = distance(step.vector, limit);
        let previous = steps.last().map_or(step.vector, |last| &last.vector);
        steps.push(PowerStep {
            vector: step.vector.to_vec(),
            error,
            change: distance(previous, step.vector),
        });
        let is_close = error < CLOSE_ENOUGH && steps.len() > 1;
        Ok(!is_close && steps.len() <= MOST_STEPS)
    })?;
    Ok(steps)
}
