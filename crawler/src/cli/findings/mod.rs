//! Prints findings, for people and for the programs of a site's CI.

mod junit;
mod markdown;
pub mod rows;
pub mod wording;

use anyhow::Result;
use eigensite_core::Records;
use eigensite_core::analysis::Inspection;

use crate::args::Judge;
use crate::output::{Format, Printer};

/// How many cases of each finding Markdown lists, unless --top says otherwise.
const MARKDOWN_CASES: usize = 20;

/// How many cases a format lists, if it is one that holds findings alone.
pub fn cases_in_document(printer: &Printer) -> Option<usize> {
    match printer.format {
        Format::Junit => Some(usize::MAX),
        Format::Markdown if printer.top == usize::MAX => Some(MARKDOWN_CASES),
        Format::Markdown => Some(printer.top.max(1)),
        _ => None,
    }
}

/// Prints an inspection as JUnit or as Markdown.
pub fn print_document(
    inspection: &Inspection,
    records: &Records,
    judge: &Judge,
    printer: &mut Printer,
) -> Result<()> {
    let document = match printer.format {
        Format::Junit => junit::document(inspection, records, judge)?,
        _ => markdown::document(inspection, records, judge)?,
    };
    printer.document(&document)
}
