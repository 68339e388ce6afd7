//! Works out a text table's separator from its first lines.

use percent_encoding::percent_decode_str;

use super::cell::{is_integer, is_url};
use super::decimal::is_number;
use super::names::EDGES_HEADER;
use super::row::Row;
use super::sides::names_both_ends;
use super::split::{Quoting, Separator, split, split_with};
use crate::prelude::*;

/// How many lines the separator is judged by.
const SAMPLE_LINES: usize = 300;

/// How many lines may be titles or the header.
const HEADER_SEARCH_LINES: usize = 20;

/// How many lines must read `a b 0,5` for the comma to be a decimal mark.
const DECIMAL_COMMA_LINES: usize = 50;

/// The separators other than blanks. Of two that fit equally, the later wins.
const MARKS: [Separator; 4] = [
    Separator::Comma,
    Separator::Pipe,
    Separator::Semicolon,
    Separator::Tab,
];

/// How comments start. The last is Markdown's fence.
const COMMENT_MARKS: [&str; 4] = ["#", "%", "// ", "```"];

/// How R writes a missing value.
pub(super) const R_MISSING: &str = "NA";

/// What a whole line counts for in [`support`]. One with stray quotes has half.
const FULL_VOTE: usize = 2;

/// The separator that Excel's `sep=;` line names.
pub(super) fn announced(line: &str) -> Option<Separator> {
    let line = line.trim_matches(['"', ' ', '\n']);
    let (start, rest) = line.split_at_checked("sep=".len())?;
    if !start.eq_ignore_ascii_case("sep=") {
        return None;
    }
    let mut separators = Separator::ALL.iter().copied();
    separators.find(|separator| rest.starts_with(separator.character()))
}

/// Whether a line is a comment, or the rule under a Markdown table's header.
pub(crate) fn is_comment(line: &str) -> bool {
    if line.starts_with(|first: char| first.is_ascii_alphanumeric()) {
        return false;
    }
    let is_markdown_rule = line.starts_with('|')
        && line.contains("--")
        && line.chars().all(|letter| "|-: ".contains(letter));
    let text = line.trim_start();
    let has_mark = COMMENT_MARKS.iter().any(|mark| text.starts_with(mark));
    is_markdown_rule || (has_mark && !starts_with_encoded_name(text))
}

/// Whether a line starts with a percent-encoded name, such as `%C3%89cole`.
/// `%add` and `%34 78` are comments, though they start with hexadecimal digits.
fn starts_with_encoded_name(line: &str) -> bool {
    let word = line
        .split([' ', '\t', ',', ';', '|'])
        .next()
        .unwrap_or(line);
    let Some(after_mark) = word.strip_prefix('%') else {
        return false;
    };
    let has_escape = after_mark
        .bytes()
        .take(2)
        .filter(u8::is_ascii_hexdigit)
        .count()
        == 2;
    if !has_escape || is_integer(after_mark) {
        return false;
    }

    let is_encoded = |letter: char| !letter.is_ascii_alphanumeric() && !letter.is_control();
    let name = percent_decode_str(word).decode_utf8();
    name.is_ok_and(|name| name.starts_with(is_encoded))
}

/// Whether the first line is all in quotes, and so is every cell below that is
/// no number, truth value, date or missing value.
pub(super) fn quotes_all_text(sample: &str, separator: Separator) -> bool {
    let mut row = Row::default();
    let mut lines = filled_lines(sample).filter(|line| !is_comment(line));
    let mut is_so = lines.clone().next().is_some_and(|it| it.starts_with('"'));

    for line in lines.by_ref().take(SAMPLE_LINES) {
        split_with(line, separator, &mut row, |cell| {
            let is_text = cell.starts_with(|letter: char| letter.is_alphabetic() || letter == '/');
            is_so &= !is_text || [R_MISSING, "TRUE", "FALSE", "NaN", "Inf"].contains(&cell);
            cell
        });
    }
    is_so
}

/// The separator of the table that starts with `sample`.
pub(super) fn separator(sample: &str, skips_comments: bool) -> Separator {
    if let Some(separator) = sample.lines().next().and_then(announced) {
        return separator;
    }
    if let Some(separator) = of_header(sample) {
        return separator;
    }

    let data: Vec<&str> = filled_lines(sample)
        .filter(|line| !(skips_comments && is_comment(line)))
        .take(SAMPLE_LINES)
        .collect();
    of_data(&data)
}

fn filled_lines(sample: &str) -> impl Iterator<Item = &str> + Clone {
    sample.lines().filter(|line| !line.trim().is_empty())
}

/// The separator that cuts one of the first lines into a header of links.
fn of_header(sample: &str) -> Option<Separator> {
    let mut below_first = filled_lines(sample).take(SAMPLE_LINES).skip(1);
    if sample.starts_with(EDGES_HEADER) && below_first.any(|line| line.contains('\t')) {
        return Some(Separator::Tab);
    }

    let mut row = Row::default();
    for line in filled_lines(sample).take(HEADER_SEARCH_LINES) {
        for &separator in Separator::ALL {
            let quoting = split(line.trim_start_matches(['#', '%']), separator, &mut row);
            // Prose in a title or comment may well hold "from" and "to".
            let is_prose = separator == Separator::Space
                && (row.len() > 3 || is_comment(line) || line.contains([',', ';']));
            if quoting == Quoting::Sound
                && !is_prose
                && names_both_ends(&row)
                && is_used_below(sample, line, separator)
            {
                return Some(separator);
            }
        }
    }
    None
}

/// Whether the data under a header, if there is any, has its separator too.
fn is_used_below(sample: &str, header: &str, separator: Separator) -> bool {
    let mut below = sample
        .lines()
        .skip_while(|&line| line != header)
        .skip(1)
        .filter(|line| !is_comment(line));
    let has_no_data = below.clone().all(|line| line.trim().is_empty());
    has_no_data || below.any(|line| line.contains(separator.character()))
}

/// The separator that fits lines of data best.
fn of_data(lines: &[&str]) -> Separator {
    if lines.iter().all(|line| is_url_pair(line)) {
        return Separator::Space;
    }
    let has_commas = lines.iter().any(|line| line.contains(','));
    if has_commas && lines.iter().all(|line| is_list_after_colon(line)) {
        return Separator::Comma;
    }

    let mut best = Separator::Space;
    let mut best_support = 0;
    for mark in MARKS {
        let support = support(lines, mark);
        if support > 0 && support >= best_support {
            best = mark;
            best_support = support;
        }
    }

    if best == Separator::Comma && commas_are_decimal(lines) {
        return Separator::Space;
    }
    best
}

/// Whether a line is two URLs with a space between. Any comma is part of one.
fn is_url_pair(line: &str) -> bool {
    let Some((source, target)) = line.split_once(' ') else {
        return false;
    };
    let ends_in_mark = source.ends_with([',', ';', '|', '"']);
    is_url(source) && is_url(target) && !ends_in_mark && !target.contains(' ')
}

/// Whether a line reads `node: target, target`.
fn is_list_after_colon(line: &str) -> bool {
    let Some((node, targets)) = line.split_once(':') else {
        return false;
    };
    !line.contains(['\t', ';'])
        && !node.contains(',')
        && (targets.is_empty() || targets.starts_with(' '))
}

/// Whether lines read `a b 0,5`. The first may be a header.
fn commas_are_decimal(lines: &[&str]) -> bool {
    let early = lines.iter().skip(1).take(DECIMAL_COMMA_LINES);
    let mut checked = early.chain(lines.last());
    checked.all(|line| has_commas_only_in_weight(line))
}

fn has_commas_only_in_weight(line: &str) -> bool {
    let cells: Vec<&str> = line.split_whitespace().collect();
    let [source, target, weight] = cells[..] else {
        return false;
    };
    let is_weight = match weight.split_once(',') {
        Some((whole, fraction)) => is_integer(whole) && is_integer(fraction),
        None => is_number(weight),
    };
    is_weight && !source.contains(',') && !target.contains(',')
}

/// The votes of the lines that `mark` cuts, or 0 if blanks clearly do the
/// cutting instead.
fn support(lines: &[&str], mark: Separator) -> usize {
    let mut row = Row::default();
    let mut votes_for = 0;
    let mut votes_for_blanks = 0;
    // Titles have blanks too, so these count only the lines below a cut one.
    let mut votes_against = 0;

    for line in lines {
        let has_only_blanks = !line.contains(mark.character()) && line.trim().contains([' ', '\t']);
        if has_only_blanks {
            votes_for_blanks += FULL_VOTE;
        }

        match split(line, mark, &mut row) {
            Quoting::Sound if row.len() > 1 => votes_for += FULL_VOTE,
            Quoting::Stray if row.len() > 1 => votes_for += FULL_VOTE / 2,
            _ if votes_for > 0 && has_only_blanks && !line.contains('"') => {
                votes_against += FULL_VOTE;
            }
            _ => {}
        }
    }

    if votes_against * 4 > votes_for || votes_for_blanks > votes_for + FULL_VOTE {
        return 0;
    }
    votes_for
}
