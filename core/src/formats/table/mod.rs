//! From text or a worksheet to rows of cells, with a header and columns.

pub(super) mod bundle;
pub(super) mod cell;
pub(super) mod columns;
pub(super) mod decimal;
pub(super) mod header;
pub(super) mod names;
pub(super) mod options;
pub(super) mod row;
pub(super) mod rows;
mod sniff;
pub(super) mod split;
mod text_rows;
pub(super) mod workbook;
