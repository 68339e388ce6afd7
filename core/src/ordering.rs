//! A stable sort that adds little to the page.
//!
//! Each call of the standard sort compiles to some 8 KB of its own. In
//! WebAssembly these all share one, and pay an indirect call for each comparison.

use core::cmp::Ordering;

use crate::prelude::*;

/// Like `sort_by` and `sort_by_key`, for anything but a hot loop.
pub(crate) trait OrderBy<T> {
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    fn order_by_key<Key: Ord>(&mut self, mut key: impl FnMut(&T) -> Key) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> OrderBy<T> for [T] {
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering) {
        if cfg!(target_family = "wasm") {
            sort_by_places(self, compare);
        } else {
            self.sort_by(compare);
        }
    }
}

fn sort_by_places<T>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    let mut sources = sorted_places(items.len(), &mut |a, b| compare(&items[a], &items[b]));

    // Each cycle of the permutation is walked once, and marked as in place.
    for start in 0..items.len() {
        let mut place = start;
        loop {
            let source = core::mem::replace(&mut sources[place], place);
            if source == start || source == place {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

#[inline(never)]
fn sorted_places(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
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

            sort_by_places(&mut items, |a, b| a.0.cmp(&b.0));
            assert_eq!(items, expected);
        }
    }
}
