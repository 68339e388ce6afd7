//! How far two orders agree. Each figure is none where it is undefined, as when all scores are equal.

use crate::prelude::*;

fn sorted_places(count: usize, order: impl Fn(usize, usize) -> core::cmp::Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_unstable_by(|&a, &b| order(a, b));
    places
}

/// Ranks from 0 upwards, where equal scores share the mean of theirs.
fn mean_ranks(scores: &[f64]) -> Vec<f64> {
    let (mut ranks, mut below) = (vec![0.0; scores.len()], 0);
    for tie in sorted_places(scores.len(), |a, b| scores[a].total_cmp(&scores[b]))
        .chunk_by(|&a, &b| scores[a] == scores[b])
    {
        tie.iter()
            .for_each(|&place| ranks[place] = below as f64 + (tie.len() - 1) as f64 / 2.0);
        below += tie.len();
    }
    ranks
}

pub(super) fn spearman(a: &[f64], b: &[f64]) -> Option<f64> {
    let (a, b, mean) = (mean_ranks(a), mean_ranks(b), (a.len() as f64 - 1.0) / 2.0);
    let moment = |x: &[f64], y: &[f64]| {
        x.iter()
            .zip(y)
            .map(|(x, y)| (x - mean) * (y - mean))
            .sum::<f64>()
    };
    Some(moment(&a, &b) / libm::sqrt(moment(&a, &a) * moment(&b, &b))).filter(|rho| rho.is_finite())
}

/// Kendall's τ-b, in O(n log n) by Knight's method: sort by one score and count the other's inversions.
pub(super) fn kendall(a: &[f64], b: &[f64]) -> Option<f64> {
    let pairs = |count: usize| count as f64 * (count as f64 - 1.0) / 2.0;
    let places = sorted_places(a.len(), |i, j| {
        a[i].total_cmp(&a[j]).then(b[i].total_cmp(&b[j]))
    });
    let tied_in_a: f64 = places
        .chunk_by(|&i, &j| a[i] == a[j])
        .map(|tie| pairs(tie.len()))
        .sum();
    let tied_in_both: f64 = places
        .chunk_by(|&i, &j| a[i] == a[j] && b[i] == b[j])
        .map(|tie| pairs(tie.len()))
        .sum();
    let mut second: Vec<f64> = places.iter().map(|&place| b[place]).collect();
    let discordant = sort_counting_inversions(&mut second) as f64;
    let tied_in_b: f64 = second
        .chunk_by(|x, y| x == y)
        .map(|tie| pairs(tie.len()))
        .sum();
    let all = pairs(a.len());
    let surplus = all - tied_in_a - tied_in_b + tied_in_both - 2.0 * discordant;
    Some(surplus / libm::sqrt((all - tied_in_a) * (all - tied_in_b))).filter(|tau| tau.is_finite())
}

fn sort_counting_inversions(values: &mut Vec<f64>) -> u64 {
    let (mut inversions, mut width, mut merged) = (0, 1, Vec::with_capacity(values.len()));
    while width < values.len() {
        for run in values.chunks(2 * width) {
            let (mut left, right) = run.split_at(width.min(run.len()));
            for &value in right {
                let (before, rest) =
                    left.split_at(left.iter().take_while(|&&other| other <= value).count());
                merged.extend_from_slice(before);
                merged.push(value);
                inversions += rest.len() as u64;
                left = rest;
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
pub(super) fn jaccard(a: &[NodeId], b: &[NodeId]) -> f64 {
    let union: hashbrown::HashSet<_> = a.iter().chain(b).collect();
    if union.is_empty() {
        1.0
    } else {
        (a.len() + b.len() - union.len()) as f64 / union.len() as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ties_are_counted_as_the_definitions_say() {
        // Of the 10 pairs, 6 agree and 2 disagree; one is tied in each list.
        let (a, b) = ([1.0, 2.0, 2.0, 3.0, 4.0], [2.0, 1.0, 3.0, 4.0, 3.0]);
        assert!((kendall(&a, &b).unwrap() - 4.0 / 9.0).abs() < 1e-15);
        assert!((spearman(&a, &b).unwrap() - 5.75 / 9.5).abs() < 1e-15);
        assert_eq!(
            (kendall(&a, &[1.0; 5]), spearman(&a, &[1.0; 5])),
            (None, None)
        );
    }
}
