//! Wording shared by the terminal and the browser.

use alloc::borrow::Cow;

use crate::prelude::*;

const MAX_QUOTED_CHARS: usize = 120;

/// A count with thousands separators: `31,752`.
pub fn thousands(count: usize) -> String {
    let digits = count.to_string();
    let mut grouped = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            grouped.push(',');
        }
        grouped.push(digit);
    }
    grouped
}

/// A count and its noun: `1 page`, `2 pages`.
pub fn counted(count: usize, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{} {noun}{plural}", thousands(count))
}

/// A share of 1 as a percentage: `42.0%`.
pub fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

/// Users' text inside a message: in quotes, and cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTED_CHARS) {
        Some((end, _)) => format!("\"{}…\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

/// Whether a spreadsheet would run the cell as a formula, or it is such a cell
/// behind apostrophes.
fn needs_guard(cell: &str) -> bool {
    let bare = cell.trim_start_matches('\'');
    if bare.starts_with(['\t', '\r']) {
        return true;
    }
    bare.trim_start().starts_with(['=', '+', '-', '@']) && !is_negative_number(bare)
}

fn is_negative_number(cell: &str) -> bool {
    cell.starts_with('-') && cell.parse::<f64>().is_ok_and(f64::is_finite)
}

/// Spreadsheets in other locales split at semicolons, and our own reader skips
/// comments and padding.
fn needs_quotes(cell: &str, separator: char) -> bool {
    cell.contains([separator, ';', '\t', '"', '\n', '\r'])
        || cell.starts_with(['#', '%', '|', '`'])
        || cell.starts_with("// ")
        || cell.trim() != cell
}

/// One cell of a CSV or TSV file: quoted where needed, and behind an apostrophe
/// if it looks like a formula.
pub fn csv_cell(cell: &str, separator: char) -> Cow<'_, str> {
    let guard = if needs_guard(cell) { "'" } else { "" };
    if needs_quotes(cell, separator) {
        return format!("\"{guard}{}\"", cell.replace('"', "\"\"")).into();
    }
    if guard.is_empty() {
        return cell.into();
    }
    format!("{guard}{cell}").into()
}

/// Takes off the apostrophe that [`csv_cell`] puts on.
#[cfg(feature = "std")]
pub(crate) fn unguarded(cell: &str) -> &str {
    match cell.strip_prefix('\'') {
        Some(rest) if needs_guard(rest) => rest,
        _ => cell,
    }
}

/// A number with all its digits, in the shortest form that reads back the same.
pub fn exact(value: f64) -> String {
    if value != 0.0 && !(1e-5..1e16).contains(&value.abs()) {
        format!("{value:e}")
    } else {
        value.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_read_naturally() {
        assert_eq!(counted(1, "page"), "1 page");
        assert_eq!(counted(1_234_567, "link"), "1,234,567 links");
    }

    #[test]
    fn formulas_stay_text_and_come_back() {
        for (cell, written) in [
            ("=SUM(A1)", "'=SUM(A1)"),
            ("'@x", "''@x"),
            ("-1.5", "-1.5"),
            ("'a", "'a"),
        ] {
            assert_eq!(csv_cell(cell, ','), written);
            assert_eq!(unguarded(written), cell);
        }
        assert_eq!(csv_cell("a;=1", ','), "\"a;=1\"");
    }
}
