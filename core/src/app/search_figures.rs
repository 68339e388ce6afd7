//! What one page gets from search.

use crate::metrics::{IMPRESSIONS, Metrics, POSITION};
use crate::prelude::*;

const CLICKS: &str = "clicks";

/// What one page gets from search.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(super) struct SearchFigures {
    pub impressions: f64,
    clicks: Option<f64>,
    /// Its average position in the results.
    position: Option<f64>,
}

impl SearchFigures {
    pub const HEADERS: [&str; 3] = [CLICKS, IMPRESSIONS, POSITION];

    pub fn of(metrics: &Metrics, node: NodeId) -> Option<Self> {
        let value = |name| metrics.column(name)?[node as usize];
        Some(Self {
            impressions: value(IMPRESSIONS)?,
            clicks: value(CLICKS),
            position: value(POSITION),
        })
    }

    /// In the order of the headers.
    pub fn cells(self) -> [String; 3] {
        let count = |value: Option<f64>| value.map(|it| format!("{it:.0}"));
        // Four decimals cannot be taken for a group of thousands.
        let position = self.position.map(|it| format!("{it:.4}"));
        [count(self.clicks), count(Some(self.impressions)), position].map(Option::unwrap_or_default)
    }
}
