//! The marks that stand between a node and its targets, other than the
//! table's own separator: `a: b, c` and `a/b/c`.

use hashbrown::HashSet;

use crate::formats::table::cell::{is_url, says_none};
use crate::formats::table::grid::Grid;
use crate::formats::table::row::Row;
use crate::prelude::*;

/// What people put between names, in a table that then has only one column.
const JOINTS: [char; 4] = ['/', ':', '>', '-'];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Marks {
    /// Each cell is a name.
    None,
    /// The first cell reads `node: target`, or `node:`.
    Colon,
    /// The first cell reads `node:target`.
    TightColon,
    /// The only cell is names with this between them.
    Joint(char),
}

impl Marks {
    /// The marks that all rows have. Names have them too, so any but a colon
    /// and a blank counts only if it uncovers targets that are sources.
    pub fn of(grid: Grid) -> Self {
        // Titles have colons too, and come again whole.
        let firsts: HashSet<&str> = grid.column(0).collect();
        let are_titles = grid.filled(1).any(|cell| firsts.contains(cell));
        if !are_titles && firsts.iter().all(|cell| split_at_colon(cell).is_some()) {
            return Self::Colon;
        }
        if grid.column(0).any(is_url) {
            return Self::None;
        }

        let has_one_colon = |row: &Row| {
            let mut others = row.cells().skip(1);
            row.get(0).matches(':').count() == 1 && !others.any(|cell| cell.contains(':'))
        };
        let mut candidates = Vec::new();
        if grid.max_width() == 1 {
            candidates.extend(JOINTS.map(Self::Joint));
        } else if grid.rows.iter().all(has_one_colon) {
            candidates.push(Self::TightColon);
        }
        let mut candidates = candidates.into_iter();
        candidates
            .find(|marks| marks.gives_graph(grid))
            .unwrap_or(Self::None)
    }

    /// A row's node and its targets, of which some may be empty.
    pub fn split(self, row: &Row) -> (&str, Vec<&str>) {
        let first = row.get(0);
        let (source, first_targets) = match self {
            Self::None => None,
            Self::Colon => split_at_colon(first),
            Self::TightColon => first.split_once(':'),
            Self::Joint(joint) => first.split_once(joint),
        }
        .unwrap_or((first, ""));

        let others = row.cells().skip(1);
        let targets = match self {
            Self::None => others.collect(),
            Self::Joint(joint) => first_targets.split(joint).chain(others).collect(),
            Self::Colon | Self::TightColon => {
                let targets = core::iter::once(first_targets.trim()).chain(others);
                let names = targets.map(|target| target.trim_end_matches([',', ';']));
                names.filter(|name| !says_none(name)).collect()
            }
        };
        (source, targets)
    }

    /// Whether most rows then have targets, and at least half of those are sources.
    fn gives_graph(self, grid: Grid) -> bool {
        let mut sources = HashSet::new();
        let mut targets = HashSet::new();
        let mut rows_with_targets = 0;
        for row in grid.rows {
            let (source, own) = self.split(row);
            rows_with_targets += usize::from(own.iter().any(|target| !target.is_empty()));
            sources.insert(source);
            targets.extend(own.into_iter().filter(|target| !target.is_empty()));
        }

        let shared = targets.intersection(&sources).count();
        // In a long file most sources are still to come.
        let is_enough = 2 * shared >= targets.len() || (!grid.is_whole && shared > 1);
        2 * rows_with_targets > grid.len() && is_enough
    }
}

/// Cuts `node: target` or `node:` at the colon.
fn split_at_colon(cell: &str) -> Option<(&str, &str)> {
    if let Some(parts) = cell.split_once(": ") {
        return Some(parts);
    }
    Some((cell.strip_suffix(':')?, ""))
}
