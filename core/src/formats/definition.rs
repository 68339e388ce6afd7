//! What a format's file declares, so that the format can be told and read.

use super::esg::MainText;
use super::input::sample::Sample;
use super::input::stream::Stream;
use super::reading::Reading;
use super::table::options::TableOptions;
use super::table::row::Row;
use super::table::rows::Rows;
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
        /// Whether the start of a text looks like this format.
        recognise: fn(&Sample) -> bool,
        /// How much it means when `recognise` says yes.
        confidence: Confidence,
        read: fn(Stream, &TextOptions) -> Result<Reading>,
    },
    /// Takes rows of cells, from text or a worksheet, in any of these layouts.
    Table(&'static [Layout]),
}

/// Decides among text formats that all recognise a file: the surest wins, and
/// of equals the first in the catalogue.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Confidence {
    /// The text names its format, as in `%%MatrixMarket`.
    Signature,
    /// It has syntax that other formats do not, as in `{"` or `<graphml`.
    Syntax,
    /// A keyword stands on some line near the top, as in `*Vertices`.
    Keyword,
    /// It opens with ordinary words, as in `graph {`, which could be names.
    Resemblance,
}

/// What the user said about reading a text format.
pub(crate) struct TextOptions<'a> {
    /// The attribute that holds weights, or `none`.
    pub weight_attribute: Option<&'a str>,
}

/// One way to lay a graph out in a table.
pub(crate) struct Layout {
    /// When it is tried.
    pub stage: Stage,
    /// Reads the table if it has this layout. Otherwise it returns `None`, and
    /// leaves the rows for the next layout.
    pub try_read: fn(&mut Table) -> Result<Option<Reading>>,
}

/// The order in which layouts are tried. Within a stage it is the catalogue's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    /// The table names its layout.
    Signature,
    /// All rows follow one pattern, the first included.
    Pattern,
    /// Rows of one kind are followed by rows of another.
    Sections,
    /// Titles and the header have been taken off; the header tells the layout,
    /// or the shape of what is under it does.
    Header,
    /// Only what the cells hold tells the layout from a plain edge list.
    Cells,
}

impl Stage {
    /// Every stage, in order.
    pub const ALL: [Self; 5] = [
        Self::Signature,
        Self::Pattern,
        Self::Sections,
        Self::Header,
        Self::Cells,
    ];
}

/// A table whose layout is being worked out.
pub(crate) struct Table<'a> {
    pub rows: Rows<'a>,
    /// The header, if there is one, from [`Stage::Header`] on.
    pub header: Option<Row>,
    pub options: TableOptions<'a>,
    /// Whether `--from` names the format, so that no other is tried.
    pub is_format_given: bool,
}

impl Table<'_> {
    /// Whether the user's options rule out a layout that has no columns to
    /// choose from. Choosing columns does, unless `--from` asks for it.
    pub fn needs_columns(&self) -> bool {
        !self.is_format_given && self.options.names_columns()
    }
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
