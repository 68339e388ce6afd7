//! What a format's file declares, so that the format can be told and read.

use super::esg::MainText;
use super::fit::Fit;
use super::input::sample::Sample;
use super::input::stream::Stream;
use super::reading::Reading;
use super::table::Table;
use super::table::options::TableOptions;
use crate::prelude::*;

/// One format that can be read.
pub(crate) struct Definition {
    /// Its name in prose.
    pub label: &'static str,
    /// The reading options that it has a use for. The others are refused.
    pub flags: &'static [Flag],
    /// How it is recognised and read.
    pub reader: Reader,
}

/// How a format is recognised and read, by the kind of input that it takes.
///
/// Binary formats are tried first, then text formats. Text that none of them
/// recognises is a table.
pub(crate) enum Reader {
    /// Takes the bytes as they are, but for any gzip.
    Binary {
        /// Whether a file's first bytes are this format's.
        recognise: fn(&[u8]) -> bool,
        read: fn(Stream, MainText) -> Result<Reading>,
    },
    /// Takes UTF-8 with `\n` line ends, whatever the file has.
    Text {
        /// How well the start of a text fits this format, if at all.
        fit: fn(&Sample) -> Option<Fit>,
        read: fn(Stream, &TextOptions) -> Result<Reading>,
    },
    /// Takes rows of cells, from text or a worksheet, in any of these layouts.
    /// The first is that which `--from` asks for if none fits.
    Table(&'static [Layout]),
}

/// What the user said about reading a text format.
#[derive(Default)]
pub(crate) struct TextOptions<'a> {
    /// The key that holds sources.
    pub source: Option<&'a str>,
    /// The key that holds targets.
    pub target: Option<&'a str>,
    /// The attribute that holds weights, or `none`.
    pub weight_attribute: Option<&'a str>,
}

impl<'a> TextOptions<'a> {
    /// The same, for records that are judged as the rows of a table are.
    pub fn for_table(&self) -> TableOptions<'a> {
        TableOptions {
            source: self.source,
            target: self.target,
            weight_column: self.weight_attribute,
            ..TableOptions::default()
        }
    }
}

/// One way to lay a graph out in a table.
pub(crate) struct Layout {
    /// How well the first rows fit this layout, if at all.
    pub fit: fn(&Table) -> Option<Fit>,
    pub read: fn(&mut Table) -> Result<Reading>,
}

/// A reading option that applies only to some formats.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flag {
    Source,
    Target,
    WeightColumn,
    Separator,
    FirstRow,
    Decimal,
    NoComments,
}

impl Flag {
    /// Those of any table.
    pub const TABLE: &[Self] = &[
        Self::Separator,
        Self::FirstRow,
        Self::Decimal,
        Self::NoComments,
    ];

    /// Those of a table with one link a row, which is all of them.
    pub const ALL: &[Self] = &[
        Self::Source,
        Self::Target,
        Self::WeightColumn,
        Self::Separator,
        Self::FirstRow,
        Self::Decimal,
        Self::NoComments,
    ];

    /// The long flag, without the dashes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Source => "source",
            Self::Target => "target",
            Self::WeightColumn => "weight-column",
            Self::Separator => "separator",
            Self::FirstRow => "first-row",
            Self::Decimal => "decimal",
            Self::NoComments => "no-comments",
        }
    }
}
