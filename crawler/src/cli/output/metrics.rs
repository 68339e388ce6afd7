//! The columns of `--metrics`, for any table of pages.

use eigensite_core::NodeId;
use eigensite_core::metrics::Metric;
use eigensite_core::workspace::Workspace;

use super::cell::Cell;

/// They are none if no metrics were given.
pub struct MetricColumns<'a>(Vec<&'a Metric>);

impl<'a> MetricColumns<'a> {
    pub fn of(workspace: &'a Workspace) -> Self {
        let metrics = workspace.metrics().into_iter();
        Self(metrics.flat_map(|metrics| &metrics.columns).collect())
    }

    /// For a table with little room: those that choose a plan's targets, or else the
    /// first.
    pub fn in_brief(mut self) -> Self {
        let chooses = |metric: &&Metric| matches!(&*metric.name, "impressions" | "position");
        if self.0.iter().any(chooses) {
            self.0.retain(chooses);
        } else {
            self.0.truncate(1);
        }
        self
    }

    /// The table's own headers with these after them, none twice.
    pub fn after(&self, own: &[&str]) -> Vec<String> {
        let mut headers: Vec<String> = own.iter().map(|&header| header.into()).collect();
        for metric in &self.0 {
            let mut header = metric.name.clone();
            while headers.contains(&header) {
                header.push('_');
            }
            headers.push(header);
        }
        headers
    }

    pub fn cells(&self, node: NodeId) -> impl Iterator<Item = Cell<'a>> {
        self.0
            .iter()
            .map(move |metric| match metric.values[node as usize] {
                None => Cell::Empty,
                Some(value) if metric.is_share => Cell::Share(value),
                Some(value) if metric.is_count && value >= 0.0 => Cell::Count(value as usize),
                Some(value) if value.abs() >= 1.0 => Cell::Mean(value),
                Some(value) => Cell::Fraction(value),
            })
    }
}
