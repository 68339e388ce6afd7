//! How far two orders agree.
//!
//! A correlation is none where it is undefined, as when all scores are equal.

use core::cmp::Ordering;

use hashbrown::HashSet;

use crate::prelude::*;

fn sorted_places(count: usize, order: impl Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_unstable_by(|&a, &b| order(a, b));
    places
}

fn defined(value: f64) -> Option<f64> {
    if value.is_finite() { Some(value) } else { None }
}

/// Ranks from 0 upwards, where equal scores share the mean of theirs.
fn mean_ranks(scores: &[f64]) -> Vec<f64> {
    let rising = sorted_places(scores.len(), |a, b| scores[a].total_cmp(&scores[b]));
    let mut ranks = vec![0.0; scores.len()];
    let mut below = 0;
    for tie in rising.chunk_by(|&a, &b| scores[a] == scores[b]) {
        let mean = below as f64 + (tie.len() - 1) as f64 / 2.0;
        for &place in tie {
            ranks[place] = mean;
        }
        below += tie.len();
    }
    ranks
}

/// Spearman's ρ: the correlation of the ranks.
pub(super) fn spearman(first: &[f64], second: &[f64]) -> Option<f64> {
    let mean = (first.len() as f64 - 1.0) / 2.0;
    let moment = |left: &[f64], right: &[f64]| -> f64 {
        left.iter()
            .zip(right)
            .map(|(a, b)| (a - mean) * (b - mean))
            .sum()
    };
    let first = mean_ranks(first);
    let second = mean_ranks(second);
    let spread = libm::sqrt(moment(&first, &first) * moment(&second, &second));
    defined(moment(&first, &second) / spread)
}

/// Kendall's τ-b, in O(n log n) by Knight's method: sort by one score, and
/// count the other's inversions.
pub(super) fn kendall(first: &[f64], second: &[f64]) -> Option<f64> {
    let places = sorted_places(first.len(), |a, b| {
        first[a]
            .total_cmp(&first[b])
            .then(second[a].total_cmp(&second[b]))
    });
    let tied_in_first = tied_pairs(&places, |&a, &b| first[a] == first[b]);
    let tied_in_both = tied_pairs(&places, |&a, &b| {
        first[a] == first[b] && second[a] == second[b]
    });

    let mut reordered: Vec<f64> = places.iter().map(|&place| second[place]).collect();
    let discordant = sort_counting_inversions(&mut reordered) as f64;
    let tied_in_second = tied_pairs(&reordered, |a, b| a == b);

    let all = pairs_among(first.len());
    let surplus = all - tied_in_first - tied_in_second + tied_in_both - 2.0 * discordant;
    defined(surplus / libm::sqrt((all - tied_in_first) * (all - tied_in_second)))
}

fn pairs_among(count: usize) -> f64 {
    count as f64 * (count as f64 - 1.0) / 2.0
}

fn tied_pairs<T>(sorted: &[T], is_tie: impl Fn(&T, &T) -> bool) -> f64 {
    sorted
        .chunk_by(is_tie)
        .map(|tie| pairs_among(tie.len()))
        .sum()
}

/// A bottom-up merge sort, which returns how many pairs were out of order.
fn sort_counting_inversions(values: &mut Vec<f64>) -> u64 {
    let mut inversions = 0;
    let mut merged = Vec::with_capacity(values.len());
    let mut width = 1;
    while width < values.len() {
        for run in values.chunks(2 * width) {
            let (mut left, right) = run.split_at(width.min(run.len()));
            for &value in right {
                let not_greater = left.iter().take_while(|&&other| other <= value).count();
                let (before, greater) = left.split_at(not_greater);
                merged.extend_from_slice(before);
                merged.push(value);
                inversions += greater.len() as u64;
                left = greater;
            }
            merged.extend_from_slice(left);
        }
        core::mem::swap(values, &mut merged);
        merged.clear();
        width *= 2;
    }
    inversions
}

/// The size of two sets' overlap, over that of their union.
pub(super) fn jaccard(first: &[NodeId], second: &[NodeId]) -> f64 {
    let union: HashSet<_> = first.iter().chain(second).collect();
    if union.is_empty() {
        return 1.0;
    }
    let overlap = first.len() + second.len() - union.len();
    overlap as f64 / union.len() as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ties_are_counted_as_the_definitions_say() {
        // Of the 10 pairs, 6 agree and 2 disagree; one is tied in each list.
        let a = [1.0, 2.0, 2.0, 3.0, 4.0];
        let b = [2.0, 1.0, 3.0, 4.0, 3.0];
        assert!((kendall(&a, &b).unwrap() - 4.0 / 9.0).abs() < 1e-15);
        assert!((spearman(&a, &b).unwrap() - 5.75 / 9.5).abs() < 1e-15);
        assert_eq!(kendall(&a, &[1.0; 5]), None);
        assert_eq!(spearman(&a, &[1.0; 5]), None);
    }
}
