use crate::View;
use crate::sparse::components::Components;

/// What the analyses of one inspection share.
pub(crate) struct Subject<'a> {
    pub view: &'a View,
    /// PageRank, summing to 1.
    pub rank: &'a [f64],
    pub damping: f64,
    pub components: Components,
    /// The start page's component if it has one of any size, or else the largest.
    pub main: usize,
    /// The most entries in any list of results.
    pub limit: usize,
}
