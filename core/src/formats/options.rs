//! What the user can say about how a file is to be read.

use super::definition::{Flag, TextOptions};
use super::esg::MainText;
use super::readers::Format;
use super::table::decimal::Decimal;
use super::table::options::{FirstRow, TableOptions};
use super::table::split::Separator;
use crate::prelude::*;

/// Overrides for what a reader would otherwise work out from the content.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format.
    #[cfg_attr(feature = "typescript", ts(as = "Option<String>"))]
    pub from: Option<Format>,
    /// The column or key of link sources, by name or by number from 1.
    pub source: Option<String>,
    /// The column or key of link targets.
    pub target: Option<String>,
    /// The column or attribute of weights, or `none`.
    pub weight_column: Option<String>,
    /// What stands between cells.
    pub separator: Option<Separator>,
    /// Whether the first row is data.
    pub first_row: Option<FirstRow>,
    /// The decimal mark.
    pub decimal: Option<Decimal>,
    /// Lines that start with `#` or `%` are data.
    pub no_comments: bool,
    /// A workbook's sheet, or a file in an archive.
    pub sheet: Option<String>,
    /// The text's encoding, by any of its WHATWG labels.
    pub encoding: Option<String>,
    /// Passes over the pages' main text in a graph file, which is much quicker.
    #[serde(skip)]
    pub skip_text: bool,
}

impl ReadOptions {
    pub(super) fn main_text(&self) -> MainText {
        if self.skip_text {
            MainText::LeftOut
        } else {
            MainText::Kept
        }
    }

    /// The part that readers of tables are given.
    pub(super) fn for_table(&self) -> TableOptions<'_> {
        TableOptions {
            source: self.source.as_deref(),
            target: self.target.as_deref(),
            weight_column: self.weight_column.as_deref(),
            separator: self.separator,
            first_row: self.first_row,
            decimal: self.decimal,
            no_comments: self.no_comments,
            sheet: self.sheet.as_deref(),
            keeps_cells_whole: self.from == Some(Format::Edges),
        }
    }

    /// The part that readers of text formats are given.
    pub(super) fn for_text(&self) -> TextOptions<'_> {
        TextOptions {
            source: self.source.as_deref(),
            target: self.target.as_deref(),
            weight_attribute: self.weight_column.as_deref(),
        }
    }

    /// Refuses an option that the format has no use for.
    pub(super) fn check_apply_to(&self, format: Format) -> Result<()> {
        let Some(flag) = self.flag_unused_by(format) else {
            return Ok(());
        };
        let message = format!("does not apply to this format ({})", format.label());
        Err(Error::option(flag.name(), message))
    }

    /// An option that is given, but that the format has no use for.
    pub(super) fn flag_unused_by(&self, format: Format) -> Option<Flag> {
        let used = format.definition().flags;
        let mut flags = Flag::ALL.iter().copied();
        flags.find(|flag| self.is_given(*flag) && !used.contains(flag))
    }

    fn is_given(&self, flag: Flag) -> bool {
        match flag {
            Flag::Source => self.source.is_some(),
            Flag::Target => self.target.is_some(),
            Flag::WeightColumn => self.weight_column.is_some(),
            Flag::Separator => self.separator.is_some(),
            Flag::FirstRow => self.first_row.is_some(),
            Flag::Decimal => self.decimal.is_some(),
            Flag::NoComments => self.no_comments,
        }
    }
}
