//! Numbers about pages from elsewhere, such as Search Console's clicks and
//! impressions. They stand beside the ranks, and change none.

use crate::View;
use crate::prelude::*;

/// A table of numbers, joined to the nodes of one view.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Metrics {
    /// In the table's order.
    pub columns: Vec<Metric>,
    /// How many rows the table has.
    pub rows: usize,
    /// How many of them name a node.
    pub matched: usize,
    /// Why the others do not, and what else the user should know.
    pub notes: Vec<String>,
}

/// One column.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Metric {
    /// Its header. Search figures are `clicks`, `impressions`, `ctr` and `position`,
    /// whatever the table's language.
    pub name: String,
    /// Its values are shares, which are shown as percentages.
    pub is_share: bool,
    /// Its values are whole numbers.
    pub is_count: bool,
    /// By node.
    pub values: Vec<Option<f64>>,
}

pub(crate) const IMPRESSIONS: &str = "impressions";
pub(crate) const POSITION: &str = "position";

impl Metrics {
    /// The values of the column with this name, by node.
    pub fn column(&self, name: &str) -> Option<&[Option<f64>]> {
        let column = self.columns.iter().find(|column| column.name == name)?;
        Some(&column.values)
    }

    pub(crate) fn check_fit(&self, view: &View) -> Result<()> {
        let mut lengths = self.columns.iter().map(|column| column.values.len());
        if lengths.any(|length| length != view.node_count()) {
            return Err(Error::option("metrics", "were joined to another view"));
        }
        Ok(())
    }
}
