//! Works through many items on the thread pool.
//!
//! Rayon is given boxed tasks, since it is slow to compile anew for each closure.

use std::ops::Range;

use rayon::prelude::*;

/// Pages differ much in size, so each thread gets many tasks.
const TASKS_PER_THREAD: usize = 32;

type Task<'a> = Box<dyn FnOnce() + Send + 'a>;

/// Maps each item, keeping the order.
pub(crate) fn map<T: Copy + Sync, R: Send>(items: &[T], work: impl Fn(T) -> R + Sync) -> Vec<R> {
    map_ids(0..items.len() as u32, |place| work(items[place as usize]))
}

/// Maps each number, keeping the order.
pub(crate) fn map_ids<R: Send>(ids: Range<u32>, work: impl Fn(u32) -> R + Sync) -> Vec<R> {
    let task_count = TASKS_PER_THREAD * rayon::current_num_threads();
    let ids_each = ids.len().div_ceil(task_count).max(1);

    let work = &work;
    let mut parts: Vec<Vec<R>> = (0..task_count).map(|_| Vec::new()).collect();
    let mut tasks: Vec<Task> = Vec::new();
    for (part, first) in parts.iter_mut().zip(ids.clone().step_by(ids_each)) {
        let own = (first..ids.end).take(ids_each);
        tasks.push(Box::new(move || part.extend(own.map(work))));
    }
    run_all(tasks);

    let mut results = Vec::with_capacity(ids.len());
    for part in parts {
        results.extend(part);
    }
    results
}

fn run_all(tasks: Vec<Task>) {
    tasks
        .into_par_iter()
        .with_max_len(1)
        .for_each(|task| task());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_number_of_items_keep_their_order() {
        for count in [0, 1, 63, 64, 65, 1000] {
            let items: Vec<u32> = (5..5 + count).collect();
            assert_eq!(map(&items, |item| item), items);
        }
    }
}
