//! Tells nodes that really change places from those that only leave or join a tie.

use super::compare::{Comparison, Mover};
use crate::prelude::*;

/// Scores this close, relative to their size, may differ by a solver's error alone.
pub(super) const TIE: f64 = 1e-7;

/// A node whose places in two rankings have none in common.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Move {
    /// Its name.
    pub node: String,
    /// The first and last place of the nodes that it ties with in the baseline.
    pub old_tie: [u32; 2],
    /// The same in the new ranking.
    pub new_tie: [u32; 2],
    /// The fewest places that it can be said to rise; below 0 if it falls.
    pub rise: i32,
}

impl Comparison {
    /// The `limit` nodes that move furthest, relative to their places. One that
    /// ties for the places 5 to 20, and then is 18th, has not moved.
    ///
    /// `movers` must still hold every node.
    pub fn moves(&self, limit: usize) -> Vec<Move> {
        let old = Places::new(&self.movers, |mover| mover.old_score);
        let new = Places::new(&self.movers, |mover| mover.new_score);

        let mut moved = Vec::new();
        for mover in &self.movers {
            let ties = [old.tie(mover.old_score), new.tie(mover.new_score)];
            if let Some(places) = nearest_places(ties) {
                moved.push((mover, ties, places));
            }
        }
        moved.order_by(|a, b| relative_change(b.2).total_cmp(&relative_change(a.2)));

        let mut moves = Vec::new();
        for (mover, [old_tie, new_tie], [from, to]) in moved.into_iter().take(limit) {
            moves.push(Move {
                node: mover.node.clone(),
                old_tie,
                new_tie,
                rise: from as i32 - to as i32,
            });
        }
        moves
    }
}

/// The old and the new place that lie nearest each other, unless they can be one.
fn nearest_places([old, new]: [[u32; 2]; 2]) -> Option<[u32; 2]> {
    if new[1] < old[0] {
        Some([old[0], new[1]])
    } else if old[1] < new[0] {
        Some([old[1], new[0]])
    } else {
        None
    }
}

fn relative_change([from, to]: [u32; 2]) -> f64 {
    f64::from(from.abs_diff(to)) / (f64::from(from) + f64::from(to))
}

/// One ranking's scores, the highest first.
struct Places(Vec<f64>);

impl Places {
    fn new(movers: &[Mover], score_of: fn(&Mover) -> f64) -> Self {
        let mut scores: Vec<f64> = movers.iter().map(score_of).collect();
        scores.sort_unstable_by(f64::total_cmp);
        scores.reverse();
        Self(scores)
    }

    fn tie(&self, score: f64) -> [u32; 2] {
        let margin = TIE * score.abs();
        let ahead = self.0.partition_point(|&other| other > score + margin);
        let level = self.0.partition_point(|&other| other >= score - margin);
        [ahead as u32 + 1, level as u32]
    }
}

#[cfg(test)]
mod tests {
    use crate::analysis::compare;
    use crate::prelude::*;
    use crate::{Records, View, ViewOptions};

    #[test]
    fn leaving_a_tie_is_no_move_but_passing_a_node_is() {
        let records = Records::from_links([("a", "b"), ("c", "d")]).unwrap();
        let view = View::new(records, &ViewOptions::default()).unwrap();
        let moves = |old: &[f64], new: &[f64]| {
            let comparison = compare((&view, old), (&view, new), 4).unwrap();
            let moves = comparison.moves(4).into_iter();
            moves.map(|it| (it.node, it.rise)).collect::<Vec<_>>()
        };

        let tied = [2.0, 1.0, 1.0 + 1e-10, 1.0];
        assert_eq!(moves(&tied, &[4.0, 3.0, 2.0, 1.0]), []);
        assert_eq!(
            moves(&tied, &[3.0, 1.0, 2.0, 4.0]),
            [("d".into(), 1), ("a".into(), -1)]
        );
    }
}
