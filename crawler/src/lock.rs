//! Takes a lock whatever became of its last holder.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// The crawler's locks guard counts and caches, which a panic elsewhere leaves
/// fit for use.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
