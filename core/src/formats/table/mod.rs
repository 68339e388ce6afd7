//! From text or a worksheet to rows of cells, with a header and columns.

pub(super) mod bundle;
pub(super) mod cell;
pub(super) mod columns;
pub(super) mod decimal;
pub(super) mod ends;
pub(super) mod grid;
mod headed;
pub(super) mod header;
pub(super) mod listing;
pub(super) mod lists;
pub(super) mod names;
pub(super) mod options;
pub(super) mod profile;
pub(super) mod row;
pub(super) mod rows;
mod sheet;
pub(super) mod sides;
pub(super) mod sniff;
pub(super) mod split;
pub(crate) mod text_rows;
mod titles;
pub(super) mod weights;
pub(super) mod workbook;

pub(super) use headed::Table;
