//! Work on several threads, or on one without the `parallel` feature.
//!
//! Callers cut the work into pieces by its size alone and combine results in
//! order, which is what keeps every sum identical on any number of threads.
//!
//! Rayon is given boxed tasks, since it is slow to compile anew for each closure.

use alloc::boxed::Box;

#[cfg(feature = "parallel")]
use rayon::prelude::*;

use crate::prelude::*;

/// Nodes in one piece of a pass over the graph.
pub(crate) const CHUNK: usize = 8192;

/// More threads than this would only wait for the same memory.
#[cfg(feature = "parallel")]
const MOST_READERS: usize = 4;

type Task<'a> = Box<dyn FnOnce() + Send + 'a>;

/// A task that leaves what `work` returns in `result`. It is also a real call, and
/// browsers switch to optimised wasm only on entering a function.
fn task<'a, R: Send>(result: &'a mut Option<R>, work: impl FnOnce() -> R + Send + 'a) -> Task<'a> {
    Box::new(move || *result = Some(work()))
}

fn finished<R>(result: Option<R>) -> R {
    result.expect("every task is run before its result is read")
}

#[inline(never)]
fn run_all(tasks: Vec<Task>) {
    #[cfg(feature = "parallel")]
    if tasks.len() > 1 {
        return tasks
            .into_par_iter()
            .with_max_len(1)
            .for_each(|task| task());
    }
    for task in tasks {
        task();
    }
}

/// Maps each item, keeping the order. Each item should be a sizeable task.
pub(crate) fn map<T: Send, R: Send>(items: Vec<T>, work: impl Fn(T) -> R + Send + Sync) -> Vec<R> {
    let work = &work;
    let mut results: Vec<Option<R>> = items.iter().map(|_| None).collect();
    let mut tasks = Vec::with_capacity(items.len());
    for (result, item) in results.iter_mut().zip(items) {
        tasks.push(task(result, move || work(item)));
    }
    run_all(tasks);
    results.into_iter().map(finished).collect()
}

/// Sets each `values[i]` to `value(i)`.
pub(crate) fn fill<T: Send>(values: &mut [T], value: impl Fn(usize) -> T + Send + Sync) {
    let value = &value;
    let mut tasks: Vec<Task> = Vec::new();
    for (index, chunk) in values.chunks_mut(CHUNK).enumerate() {
        tasks.push(Box::new(move || {
            for (offset, slot) in chunk.iter_mut().enumerate() {
                *slot = value(index * CHUNK + offset);
            }
        }));
    }
    run_all(tasks);
}

/// Does two sizeable tasks side by side.
pub(crate) fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut a, mut b) = (None, None);
    run_all(vec![task(&mut a, first), task(&mut b, second)]);
    (finished(a), finished(b))
}

/// Runs work that forks often on one of the pool's threads, from where forking
/// is far cheaper.
pub(crate) fn within<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    let mut result = None;
    run_in_pool(task(&mut result, work));
    finished(result)
}

fn run_in_pool(task: Task) {
    #[cfg(feature = "parallel")]
    rayon::scope(|_| task());
    #[cfg(not(feature = "parallel"))]
    task();
}

/// Has the pool do `work` while this thread does what cannot leave it.
#[cfg(feature = "std")]
pub(crate) fn beside<R: Send>(work: impl FnOnce() -> R + Send, here: &mut dyn FnMut()) -> R {
    let mut result = None;
    run_beside(task(&mut result, work), here);
    finished(result)
}

#[cfg(feature = "std")]
fn run_beside(task: Task, here: &mut dyn FnMut()) {
    #[cfg(feature = "parallel")]
    if rayon::current_num_threads() > 1 {
        return rayon::in_place_scope(|scope| {
            scope.spawn(|_| task());
            here();
        });
    }
    task();
    here();
}

/// How many threads should share a pass over so many items, if it does little but
/// read memory. The result must not depend on it.
pub(crate) fn readers(items: usize) -> usize {
    #[cfg(feature = "parallel")]
    let threads = rayon::current_num_threads().min(MOST_READERS);
    #[cfg(not(feature = "parallel"))]
    let threads = 1;
    if items > CHUNK { threads } else { 1 }
}

/// A part of the numbers for each of those [`readers`].
pub(crate) fn shares(numbers: &[u32]) -> Vec<&[u32]> {
    let length = numbers.len().div_ceil(readers(numbers.len()));
    numbers.chunks(length.max(1)).collect()
}
