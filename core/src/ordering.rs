//! A stable sort that adds little to the page, and to the first build.
//!
//! Each call of the standard sort compiles to some 8 KB of its own. These all share
//! one, and pay an indirect call for each comparison.

use core::cmp::Ordering;

use hashbrown::HashMap;

use crate::prelude::*;

/// Like `sort_by` and `sort_by_key`, for anything but a hot loop.
pub(crate) trait OrderBy<T> {
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    fn order_by_key<Key: Ord>(&mut self, mut key: impl FnMut(&T) -> Key) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> OrderBy<T> for [T] {
    fn order_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let sources = sorted_places(self.len(), &mut |a, b| compare(&self[a], &self[b]));
        rearrange(sources, &mut |a, b| self.swap(a, b));
    }
}

/// A map's entries in the order of their keys. A B-tree would keep them so, but
/// compiles to as much as a sort.
pub(crate) fn by_key<K: Ord, V>(map: HashMap<K, V>) -> Vec<(K, V)> {
    let mut entries: Vec<(K, V)> = map.into_iter().collect();
    entries.order_by(|a, b| a.0.cmp(&b.0));
    entries
}

/// The same, without the keys.
pub(crate) fn values_by_key<K: Ord, V>(map: HashMap<K, V>) -> impl Iterator<Item = V> {
    by_key(map).into_iter().map(|(_, value)| value)
}

/// Brings the item at `sources[place]` to each place.
#[inline(never)]
fn rearrange(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    // Each cycle of the permutation is walked once, and marked as in place.
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            let source = core::mem::replace(&mut sources[place], place);
            if source == start || source == place {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

/// The places below `count`, in a stable order.
#[inline(never)]
pub(crate) fn sorted_places(
    count: usize,
    compare: &mut dyn FnMut(usize, usize) -> Ordering,
) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_by(|&a, &b| compare(a, b));
    places
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorting_by_places_is_the_standard_stable_sort() {
        for count in 0..60 {
            let item = |place: usize| (place * (count + 7) % 11, place);
            let mut items: Vec<_> = (0..count).map(item).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|&(key, _)| key);

            items.order_by(|a, b| a.0.cmp(&b.0));
            assert_eq!(items, expected);
        }
    }
}
