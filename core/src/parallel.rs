//! Work on several threads, or on one without the `parallel` feature.
//!
//! Callers cut the work into pieces by its size alone and combine results in
//! order, which is what keeps every sum identical on any number of threads.

#[cfg(feature = "parallel")]
use rayon::prelude::*;

use crate::prelude::*;

/// Nodes in one piece of a pass over the graph.
pub(crate) const CHUNK: usize = 8192;

/// More threads than this would only wait for the same memory.
#[cfg(feature = "parallel")]
const MOST_READERS: usize = 4;

/// Runs work that forks often on one of the pool's threads, from where forking
/// is far cheaper.
pub(crate) fn within<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    #[cfg(feature = "parallel")]
    return rayon::scope(|_| work());
    #[cfg(not(feature = "parallel"))]
    work()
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

/// Maps each item, keeping the order. Each item should be a sizeable task.
pub(crate) fn map<T: Send, R: Send>(items: Vec<T>, work: impl Fn(T) -> R + Send + Sync) -> Vec<R> {
    #[cfg(feature = "parallel")]
    if items.len() > 1 {
        return items.into_par_iter().with_max_len(1).map(work).collect();
    }
    items.into_iter().map(|item| call(&work, item)).collect()
}

/// Browsers switch to optimised wasm only on entering a function, so each piece
/// of work must be a real call.
#[cfg_attr(target_family = "wasm", inline(never))]
fn call<T, R>(work: &impl Fn(T) -> R, item: T) -> R {
    work(item)
}

/// Sets each `values[i]` to `value(i)`.
pub(crate) fn fill<T: Send>(values: &mut [T], value: impl Fn(usize) -> T + Send + Sync) {
    let chunks = values.chunks_mut(CHUNK).enumerate().collect();
    map(chunks, |(index, chunk)| {
        for (offset, slot) in chunk.iter_mut().enumerate() {
            *slot = value(index * CHUNK + offset);
        }
    });
}
