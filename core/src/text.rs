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
    // Most are a plain word or URL, which one pass shows.
    let is_plain = |byte: u8| {
        byte.is_ascii_graphic() && !matches!(byte, b';' | b'"') && char::from(byte) != separator
    };
    let starts_plainly = cell.starts_with(|first: char| first.is_ascii_alphanumeric());
    if starts_plainly && cell.bytes().all(is_plain) {
        return cell.into();
    }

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
    // Most scores are fractions, which zmij spells as Rust does, in far less time.
    if value != 0.0 && value.abs() < 1.0 {
        zmij::Buffer::new().format_finite(value).into()
    } else if value.abs() >= 1e16 {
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
    fn numbers_take_an_exponent_only_when_tiny_or_huge() {
        let spellings =
            "0 0.1 -0.25 0.00001 9.9e-6 -1.5e-300 5e-324 1 2.5 1000000000000000 1e16 inf";
        for spelling in spellings.split(' ') {
            assert_eq!(exact(spelling.parse().unwrap()), spelling);
        }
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
