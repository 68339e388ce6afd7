//! Works out a text table's separator from its first lines.

use super::cell::{is_integer, is_number, is_url};
use super::columns::names_both_ends;
use super::split::{Quoting, Row, Separator, split};
use crate::formats::EDGES_HEADER;
use crate::prelude::*;

const SAMPLE_LINES: usize = 300;

/// The separator that Excel's `sep=;` line names.
pub(super) fn announced(line: &str) -> Option<Separator> {
    let line = line.trim_matches(['"', ' ', '\n']);
    let rest = line
        .get(..4)
        .filter(|start| start.eq_ignore_ascii_case("sep="))
        .and(line.get(4..))?;
    Separator::ALL
        .iter()
        .copied()
        .find(|separator| rest.starts_with(separator.character()))
}

pub(super) fn is_comment(line: &str) -> bool {
    let is_markdown_rule = line.starts_with('|')
        && line.contains("--")
        && line.chars().all(|letter| "|-: ".contains(letter));
    is_markdown_rule
        || ["#", "%", "// ", "```"]
            .iter()
            .any(|mark| line.trim_start().starts_with(mark))
}

pub(super) fn separator(sample: &str, comments: bool) -> Separator {
    let lines = sample
        .lines()
        .filter(|line| !line.trim().is_empty())
        .take(SAMPLE_LINES);
    if let Some(separator) = sample.lines().next().and_then(announced) {
        return separator;
    }
    if sample.starts_with(EDGES_HEADER) && lines.clone().skip(1).any(|line| line.contains('\t')) {
        return Separator::Tab;
    }
    let mut row = Row::default();
    for line in lines.clone().take(20) {
        for &separator in Separator::ALL {
            let quoting = split(line.trim_start_matches(['#', '%']), separator, &mut row);
            // Prose in a title or comment may well hold the words "from" and "to".
            let is_prose = separator == Separator::Space && (row.len() > 3 || is_comment(line));
            if quoting == Quoting::Sound
                && !is_prose
                && names_both_ends(&row)
                && is_used(sample, line, separator)
            {
                return separator;
            }
        }
    }
    let data = sample
        .lines()
        .filter(|line| !(line.trim().is_empty() || comments && is_comment(line)));
    let data: Vec<&str> = data.take(SAMPLE_LINES).collect();
    let is_url_pair = |line: &&str| matches!(line.split(' ').collect::<Vec<_>>()[..], [a, b] if is_url(a) && is_url(b) && !a.ends_with([',', ';', '|', '"']));
    let lists_after_colon = |line: &&str| {
        !line.contains(['\t', ';'])
            && line.split_once(':').is_some_and(|(name, rest)| {
                !name.contains(',') && (rest.is_empty() || rest.starts_with(' '))
            })
    };
    if data.iter().all(is_url_pair) {
        return Separator::Space;
    } else if data.iter().all(lists_after_colon) && data.iter().any(|line| line.contains(',')) {
        return Separator::Comma;
    }
    let marks = [
        Separator::Comma,
        Separator::Pipe,
        Separator::Semicolon,
        Separator::Tab,
    ];
    match marks
        .into_iter()
        .map(|mark| (support(&data, mark), mark))
        .max_by_key(|&(support, _)| support)
    {
        Some((1.., Separator::Comma))
            if data
                .iter()
                .skip(1)
                .take(50)
                .chain(data.last())
                .all(has_decimal_comma) =>
        {
            Separator::Space
        }
        Some((1.., mark)) => mark,
        _ => Separator::Space,
    }
}

/// Whether a line after the header has the header's separator too.
fn is_used(sample: &str, header: &str, separator: Separator) -> bool {
    let mut later = sample
        .lines()
        .skip_while(|&line| line != header)
        .skip(1)
        .filter(|line| !is_comment(line));
    later.clone().all(|line| line.trim().is_empty())
        || later.any(|line| line.contains(separator.character()))
}

/// `a b 0,5`: blanks part the cells, and the comma belongs to the weight.
fn has_decimal_comma(line: &&str) -> bool {
    let cells: Vec<_> = line.split_whitespace().collect();
    let is_decimal = |cell: &str| {
        cell.split_once(',')
            .map_or(is_number(cell), |(a, b)| is_integer(a) && is_integer(b))
    };
    matches!(cells[..], [source, target, weight] if !source.contains(',') && !target.contains(',') && is_decimal(weight))
}

/// The number of lines that `mark` cuts cleanly, or 0 if blanks clearly do the cutting instead.
fn support(lines: &[&str], mark: Separator) -> usize {
    let mut row = Row::default();
    let (mut cut, mut against) = (0, 0);
    for line in lines {
        let quoting = split(line, mark, &mut row);
        if row.len() > 1 && quoting != Quoting::Open {
            cut += if quoting == Quoting::Sound { 2 } else { 1 };
        } else if cut > 0
            && !line.contains([mark.character(), '"'])
            && line.trim().contains([' ', '\t'])
        {
            against += 2;
        }
    }
    let with_blanks = lines
        .iter()
        .filter(|line| !line.contains(mark.character()) && line.trim().contains([' ', '\t']));
    if against * 4 <= cut && with_blanks.count() * 2 <= cut + 2 {
        cut
    } else {
        0
    }
}
