//! What the user said about how a table is to be read.

use super::decimal::Decimal;
use super::split::Separator;

choice! {
    /// What a table's first row is, where that cannot be told from the row.
    FirstRow {
        /// It is not data.
        Header = "header",
        /// It is data.
        Data = "data",
    }
}

/// The fields of `ReadOptions` that concern tables.
#[derive(Clone, Copy, Default)]
pub(crate) struct TableOptions<'a> {
    pub source: Option<&'a str>,
    pub target: Option<&'a str>,
    pub weight_column: Option<&'a str>,
    pub separator: Option<Separator>,
    pub first_row: Option<FirstRow>,
    pub decimal: Option<Decimal>,
    pub no_comments: bool,
    pub sheet: Option<&'a str>,
    /// Whether a cell is one name, however much it looks like a list.
    pub keeps_cells_whole: bool,
}

impl TableOptions<'_> {
    /// Whether any column is chosen.
    pub fn names_columns(&self) -> bool {
        self.source.is_some() || self.target.is_some() || self.weight_column.is_some()
    }
}
