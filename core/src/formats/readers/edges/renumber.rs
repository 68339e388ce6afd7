//! Turns the numbers that name a list's nodes into ids without gaps.

use crate::parallel;
use crate::prelude::*;

/// Numbers are looked up in a table if that has at most so many slots for each
/// end of a link.
const MAX_SLOTS_PER_END: usize = 4;

/// Replaces each number by its place among the distinct ones. Returns those, in
/// order.
pub(super) fn renumber(numbers: &mut [u32]) -> Vec<u32> {
    // This is at most twice the highest, and far quicker to find.
    let join = |bits, number| bits | number;
    let joined = parallel::map(parallel::shares(numbers), |share| {
        share.iter().copied().fold(0, join)
    });
    let slots = joined.into_iter().fold(0, join) as usize + 1;

    if slots <= MAX_SLOTS_PER_END * numbers.len() {
        renumber_by_table(numbers, slots)
    } else {
        renumber_by_sorting(numbers)
    }
}

/// For numbers that are all below `slots`.
fn renumber_by_table(numbers: &mut [u32], slots: usize) -> Vec<u32> {
    let tables = parallel::map(parallel::shares(numbers), |share| {
        let mut is_used = vec![false; slots];
        for &number in share {
            is_used[number as usize] = true;
        }
        is_used
    });
    let used: Vec<u32> = (0..slots as u32)
        .filter(|&number| tables.iter().any(|is_used| is_used[number as usize]))
        .collect();

    // With no gaps, each number is its place already.
    if used.last().is_some_and(|&last| last as usize >= used.len()) {
        let mut places = vec![0; slots];
        for (place, &number) in used.iter().enumerate() {
            places[number as usize] = place as u32;
        }
        for number in numbers {
            *number = places[*number as usize];
        }
    }
    used
}

/// For numbers that lie too far apart for a table.
fn renumber_by_sorting(numbers: &mut [u32]) -> Vec<u32> {
    let mut used = numbers.to_vec();
    used.sort_unstable();
    used.dedup();
    for number in numbers {
        *number = used.partition_point(|other| other < number) as u32;
    }
    used
}
