//! Loads a graph once, and times tasks on it as they are asked for, so that peers can take turns with us.

use std::error::Error;
use std::fs::File;
use std::sync::Arc;
use std::time::Instant;

use eigensite_core::advice::suggest;
use eigensite_core::formats::{ReadOptions, read};
use eigensite_core::rank::{RankOptions, rank};
use eigensite_core::{Progress, View, ViewOptions};

/// Answers each line of `pagerank DAMPING`, `hits` or `suggest PAGE` with the seconds that it took.
pub fn answer(graph: &str) -> Result<(), Box<dyn Error>> {
    let records = Arc::new(read(File::open(graph)?, &ReadOptions::default())?.records);
    for line in std::io::stdin().lines() {
        // A new view each time, so that nothing which a task builds is there from the last.
        let (line, view) = (line?, View::new(records.clone(), &ViewOptions::default())?);
        let mut options = RankOptions::default();
        let (task, value) = line.split_once(' ').unwrap_or((&line, ""));
        let started = Instant::now();
        if task == "suggest" {
            suggest(
                &view,
                view.find_part(value)?,
                10,
                &|_| true,
                0.0,
                &options,
                Progress::NONE,
            )?;
        } else {
            options.damping = value.parse().ok();
            rank(&view, task, &options, Progress::NONE)?;
        }
        println!("{}", started.elapsed().as_secs_f64());
    }
    Ok(())
}
