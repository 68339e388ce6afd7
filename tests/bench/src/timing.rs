//! Loads a graph once, and times tasks on it as they are asked for, so that
//! peers can take turns with us.

use std::error::Error;
use std::fs::File;
use std::hint::black_box;
use std::sync::Arc;
use std::time::{Duration, Instant};

use eigensite_core::advice::{SuggestOptions, suggest_links};
use eigensite_core::formats::{ReadOptions, read};
use eigensite_core::rank::{Algorithm, Blocks, RankOptions, rank};
use eigensite_core::{NodeId, Progress, View, ViewOptions};

/// How many links `suggest` is asked for.
const SUGGESTIONS: usize = 10;

/// How many ids make a block, in a graph whose nodes are numbers.
const BLOCK_SIZE: u32 = 100;

/// Answers each line of `RANKING`, `RANKING DAMPING`, `distance SEED`, `suggest PAGE`
/// or `pass` with the seconds that it took.
pub fn answer(graph: &str) -> Result<(), Box<dyn Error>> {
    let loaded = read(File::open(graph)?, &ReadOptions::default())?;
    let records = Arc::new(loaded.records);

    for line in std::io::stdin().lines() {
        let line = line?;
        // A new view each time, so that nothing which a task builds is there from
        // the last.
        let view = View::new(records.clone(), &ViewOptions::default())?;

        let (task, value) = line.split_once(' ').unwrap_or((&line, ""));
        if task == "pass" {
            println!("{}", one_pass(&view).as_secs_f64());
            continue;
        }
        let options = options_of(&view, task, value)?;

        let started = Instant::now();
        if task == "suggest" {
            let mut wanted = SuggestOptions::default();
            wanted.top = SUGGESTIONS;
            let target = view.find_part(value)?;
            suggest_links(&view, target, &wanted, &options, Progress::NONE)?;
        } else {
            rank(&view, task, &options, Progress::NONE)?;
        }
        println!("{}", started.elapsed().as_secs_f64());
    }
    Ok(())
}

/// The time that one thread takes to add up a value for every link.
fn one_pass(view: &View) -> Duration {
    let targets: Vec<NodeId> = view.links().map(|(_, target, _)| target).collect();
    let values: Vec<u64> = view.nodes().map(u64::from).collect();

    let started = Instant::now();
    let reached = black_box(&targets)
        .iter()
        .map(|&node| values[node as usize]);
    black_box(reached.sum::<u64>());
    started.elapsed()
}

fn options_of(view: &View, task: &str, value: &str) -> Result<RankOptions, Box<dyn Error>> {
    let mut options = RankOptions::default();
    if task == "distance" {
        options.seeds = vec![(value.into(), 1.0)];
    } else if task != "suggest" {
        options.damping = value.parse().ok();
    }

    if Algorithm::named(task).is_ok_and(|algorithm| algorithm.parameters.contains(&"blocks")) {
        let mut rows = Vec::new();
        for node in view.nodes() {
            let id: u32 = view.name(node).parse()?;
            rows.push((id.to_string(), (id / BLOCK_SIZE).to_string()));
        }
        options.blocks = Some(Blocks::Listed(rows));
    }
    Ok(options)
}
