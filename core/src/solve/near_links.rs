//! A block's in-links from inside it, by 16-bit places.
//!
//! Pages made from one template have nearly the same in-links. So a row may be
//! kept as the row before it, with some links added and a few taken away. That
//! is exact in a sweep: between the two sums only the earlier row's own node
//! changes, and no row holds its own node.

use crate::prelude::*;

/// Rows are padded to whole groups of this many links, so that most take one
/// group and branches are predictable.
const GROUP: usize = 4;

/// The most links that a row may take away from the one before.
const MOST_REMOVED: usize = 2;

/// Rounding builds up along rows that follow from each other, so after this
/// many one is summed afresh.
const LONGEST_RUN: usize = 256;

/// Whether rows may follow from each other.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sums {
    /// Faster, but a row takes on the rounding of the larger ones before it.
    Shared,
    Separate,
}

/// The part of a row that every row has.
struct Head {
    added: [u16; GROUP],
    removed: [u16; MOST_REMOVED],
    /// How many further groups it adds.
    more_groups: u16,
    /// Whether it starts from the sum of the row before.
    follows: bool,
}

/// The rows of one block.
pub(super) struct NearLinks {
    heads: Vec<Head>,
    groups: Vec<[u16; GROUP]>,
    /// Those of each head and then its groups, or none if all are 1.
    weights: Vec<[f64; GROUP]>,
    /// The place after the block's last, which sends nothing. None is higher.
    padding: u16,
}

impl NearLinks {
    pub fn is_weighted(&self) -> bool {
        !self.weights.is_empty()
    }

    /// Goes through the rows in order. `update` is told what a row's links
    /// bring and what its node sent so far, and returns what it sends now.
    /// `sent` ends in the padding's zero.
    #[inline]
    pub fn sweep<T>(
        &self,
        sent: &mut [f64],
        extras: impl Iterator<Item = T>,
        update: impl FnMut(f64, f64, T) -> f64,
    ) {
        assert_eq!(sent.len(), usize::from(self.padding) + 1);
        if self.is_weighted() {
            self.sweep_weighted(sent, extras, update);
        } else {
            self.sweep_unweighted(sent, extras, update);
        }
    }

    #[inline]
    fn sweep_unweighted<T>(
        &self,
        sent: &mut [f64],
        extras: impl Iterator<Item = T>,
        mut update: impl FnMut(f64, f64, T) -> f64,
    ) {
        let mut groups = self.groups.as_slice();
        let mut sum = 0.0;
        for (row, (head, extra)) in self.heads.iter().zip(extras).enumerate() {
            #[expect(unsafe_code, reason = "six bounds checks a row slow the sweep")]
            // SAFETY: `Builder::end_row` lets in no place above `padding`, and
            // `sweep` has checked that `sent` reaches that far.
            let at = |place: u16| unsafe { *sent.get_unchecked(usize::from(place)) };
            let sum_of = |[a, b, c, d]: [u16; GROUP]| (at(a) + at(b)) + (at(c) + at(d));

            let before = core::mem::replace(&mut sum, sum_of(head.added));
            if head.follows {
                let [a, b] = head.removed;
                sum += before - (at(a) + at(b));
            }
            if head.more_groups > 0 {
                let (own, rest) = groups.split_at(head.more_groups.into());
                sum += own.iter().fold(0.0, |total, &group| total + sum_of(group));
                groups = rest;
            }
            sent[row] = update(sum, sent[row], extra);
        }
    }

    #[inline]
    fn sweep_weighted<T>(
        &self,
        sent: &mut [f64],
        extras: impl Iterator<Item = T>,
        mut update: impl FnMut(f64, f64, T) -> f64,
    ) {
        let mut groups = self.groups.as_slice();
        let mut weights = self.weights.as_slice();
        for (row, (head, extra)) in self.heads.iter().zip(extras).enumerate() {
            let sum_of = |group: &[u16; GROUP], weights: &[f64; GROUP]| {
                let term = |lane: usize| weights[lane] * sent[usize::from(group[lane])];
                (term(0) + term(1)) + (term(2) + term(3))
            };

            let count = usize::from(head.more_groups);
            let mut sum = sum_of(&head.added, &weights[0]);
            for (group, weights) in groups[..count].iter().zip(&weights[1..]) {
                sum += sum_of(group, weights);
            }
            groups = &groups[count..];
            weights = &weights[count + 1..];
            sent[row] = update(sum, sent[row], extra);
        }
    }
}

/// Makes [`NearLinks`], a row at a time.
pub(super) struct Builder {
    links: NearLinks,
    sums: Sums,
    /// The places in the row before.
    previous: Vec<u16>,
    /// The places of the row in hand that the one before lacks.
    added: Vec<u16>,
    /// The rows since one stood alone.
    run: usize,
}

impl Builder {
    /// For a block of `nodes`, whose rows are summed separately if they have
    /// weights.
    pub fn new(nodes: u16, sums: Sums) -> Self {
        Self {
            links: NearLinks {
                heads: Vec::with_capacity(nodes.into()),
                groups: Vec::new(),
                weights: Vec::new(),
                padding: nodes,
            },
            sums,
            previous: Vec::new(),
            added: Vec::new(),
            run: 0,
        }
    }

    /// Adds the next row. Either all rows have `weights`, or none.
    pub fn end_row(&mut self, places: &[u16], weights: Option<&[f64]>) {
        let highest = places.iter().fold(0, |highest, &place| place.max(highest));
        assert!(highest < self.links.padding);

        let padding = self.links.padding;
        let mut removed = None;
        if let Some(weights) = weights {
            self.links.weights.push(group_of(weights, 0.0));
            add_further_groups(weights, 0.0, &mut self.links.weights);
        } else if self.sums == Sums::Shared {
            removed = self.difference(places);
            self.run = if removed.is_some() { self.run + 1 } else { 0 };
            self.previous.clear();
            self.previous.extend_from_slice(places);
        }

        let added = if removed.is_some() {
            &self.added
        } else {
            places
        };
        add_further_groups(added, padding, &mut self.links.groups);
        self.links.heads.push(Head {
            added: group_of(added, padding),
            removed: removed.unwrap_or([padding; MOST_REMOVED]),
            more_groups: added.len().div_ceil(GROUP).saturating_sub(1) as u16,
            follows: removed.is_some(),
        });
    }

    /// If this row should follow from the one before, fills `added` and gives
    /// the places to take away.
    fn difference(&mut self, places: &[u16]) -> Option<[u16; MOST_REMOVED]> {
        if places.len() <= GROUP || self.run == LONGEST_RUN {
            return None;
        }

        let mut removed = [self.links.padding; MOST_REMOVED];
        let mut free_slots = removed.iter_mut();
        self.added.clear();

        // Both rows rise, so they are compared as in a merge.
        let mut old = self.previous.as_slice();
        let mut new = places;
        loop {
            let common = common_length(old, new);
            (old, new) = (&old[common..], &new[common..]);
            let Some(&first_old) = old.first() else {
                break;
            };
            if new.first().is_some_and(|&first| first < first_old) {
                self.added.push(new[0]);
                new = &new[1..];
            } else {
                *free_slots.next()? = first_old;
                old = &old[1..];
            }
        }
        self.added.extend_from_slice(new);

        let saves_work = self.added.len().div_ceil(GROUP) < places.len().div_ceil(GROUP);
        saves_work.then_some(removed)
    }

    pub fn finish(mut self) -> NearLinks {
        // An allocator may not bother to shrink a list in place.
        self.links.groups = self.links.groups.to_vec();
        self.links
    }
}

/// How many places two rows start with alike.
#[inline]
fn common_length(a: &[u16], b: &[u16]) -> usize {
    let groups = a
        .as_chunks::<GROUP>()
        .0
        .iter()
        .zip(b.as_chunks::<GROUP>().0);
    let whole = GROUP * groups.take_while(|(a, b)| a == b).count();
    let rest = a[whole..].iter().zip(&b[whole..]);
    whole + rest.take_while(|(a, b)| a == b).count()
}

/// The first group of `row`, filled up with `padding`.
#[inline]
fn group_of<T: Copy>(row: &[T], padding: T) -> [T; GROUP] {
    core::array::from_fn(|lane| *row.get(lane).unwrap_or(&padding))
}

/// Adds the groups of `row` after its first.
#[inline]
fn add_further_groups<T: Copy>(row: &[T], padding: T, groups: &mut Vec<[T; GROUP]>) {
    if row.len() <= GROUP {
        return;
    }
    let (whole, last) = row[GROUP..].as_chunks();
    groups.extend_from_slice(whole);
    if !last.is_empty() {
        groups.push(group_of(last, padding));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_that_follows_another_has_the_sum_of_its_own_links() {
        let rows: [&[u16]; 5] = [
            &[1, 2, 3, 5, 6, 7, 8],
            &[0, 2, 3, 5, 6, 7, 9],
            &[0, 3, 5, 6, 7, 9],
            &[1, 2, 4, 7, 8, 9],
            &[],
        ];
        let mut builder = Builder::new(10, Sums::Shared);
        for row in rows {
            builder.end_row(row, None);
        }
        let links = builder.finish();
        let follows: Vec<bool> = links.heads.iter().map(|head| head.follows).collect();
        assert_eq!(follows, [false, true, true, false, false]);

        let mut sent: Vec<f64> = (0..10).map(|place| f64::from(1 << place)).collect();
        sent.push(0.0);
        let mut expected = sent.clone();
        for (node, row) in rows.iter().enumerate() {
            expected[node] = row.iter().map(|&place| expected[usize::from(place)]).sum();
        }
        links.sweep(&mut sent, 0.., |sum, _, _| sum);
        assert_eq!(sent, expected);
    }
}
