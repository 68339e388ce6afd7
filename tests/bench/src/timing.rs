//! Loads a graph once, and times tasks on it as they are asked for, so that
//! peers can take turns with us.

use std::error::Error;
use std::fs::File;
use std::sync::Arc;
use std::time::Instant;

use eigensite_core::advice::{SuggestOptions, suggest_links};
use eigensite_core::formats::{ReadOptions, read};
use eigensite_core::rank::{RankOptions, rank};
use eigensite_core::{Progress, View, ViewOptions};

/// How many links `suggest` is asked for.
const SUGGESTIONS: usize = 10;

/// Answers each line of `pagerank DAMPING`, `hits` or `suggest PAGE` with the
/// seconds that it took.
pub fn answer(graph: &str) -> Result<(), Box<dyn Error>> {
    let loaded = read(File::open(graph)?, &ReadOptions::default())?;
    let records = Arc::new(loaded.records);

    for line in std::io::stdin().lines() {
        let line = line?;
        // A new view each time, so that nothing which a task builds is there from
        // the last.
        let view = View::new(records.clone(), &ViewOptions::default())?;

        let started = Instant::now();
        run_task(&view, &line)?;
        println!("{}", started.elapsed().as_secs_f64());
    }
    Ok(())
}

fn run_task(view: &View, line: &str) -> eigensite_core::Result<()> {
    let (task, value) = line.split_once(' ').unwrap_or((line, ""));
    let mut options = RankOptions::default();
    if task == "suggest" {
        let target = view.find_part(value)?;
        let mut wanted = SuggestOptions::default();
        wanted.top = SUGGESTIONS;
        suggest_links(view, target, &wanted, &options, Progress::NONE)?;
    } else {
        options.damping = value.parse().ok();
        rank(view, task, &options, Progress::NONE)?;
    }
    Ok(())
}
