//! Finds a table's header, and the columns that it names.

use super::cell::{is_integer, is_number, is_url, key};
use super::rows::Rows;
use super::split::Row;
use crate::prelude::*;
use crate::text::quoted;

choice! {
    /// What a table's first row is, where that cannot be told from the row.
    FirstRow {
        /// It is not data.
        Header = "header",
        /// It is data.
        Data = "data",
    }
}

/// Header names as [`key`] gives them, the surest first.
const SOURCES: &str = "source sourceurl referringpageurl referringpage from fromurl src origin origine origen fuente \
    desde quelle von de sourceid sourcenode fromid fromnode fromnodeid sourcepage frompage sourcename linkfrom urlfrom \
    citing sender start startid follower parent node1 nodea vertex1 id1";
/// Screaming Frog has both `Destination` and `Target`, and its `Target` is the `<a>` attribute.
const TARGETS: &str = "destination destino ziel hasta vers targeturl destinationurl target to tourl dst dest cible nach \
    targetid targetnode toid tonode tonodeid targetpage topage destinationpage targetname linkto urlto linkurl cited \
    receiver recipient end endid followee followed child node2 nodeb vertex2 id2";
pub(super) const WEIGHTS: &str =
    "weight weights edgeweight linkweight poids peso gewicht value count strength w";

/// Words that suggest a header whose exact names are not known.
const HEADER_WORDS: &str = "node vertex name id page url user person source target from to link site domain author \
    character actor paper account column col";

const HEADER_SEARCH_ROWS: usize = 20;

/// The column whose header is the earliest of the blank-separated `names`.
pub(in crate::formats) fn find(header: &Row, names: &str) -> Option<usize> {
    let keys: Vec<String> = header.cells().take(500).map(key).collect();
    names
        .split_ascii_whitespace()
        .find_map(|name| keys.iter().position(|key| key == name))
}

pub(super) fn ends(header: &Row) -> (Option<usize>, Option<usize>) {
    (find(header, SOURCES), find(header, TARGETS))
}

pub(in crate::formats) fn names_both_ends(row: &Row) -> bool {
    matches!(ends(row), (Some(_), Some(_)))
}

/// The column that a flag names, by its header or by its number from 1.
pub(super) fn chosen(flag: &'static str, choice: &str, header: Option<&Row>) -> Result<usize> {
    let named = header.and_then(|header| {
        header
            .cells()
            .position(|cell| cell == choice || key(cell) == key(choice))
    });
    named
        .or_else(|| choice.parse::<usize>().ok()?.checked_sub(1))
        .ok_or_else(|| {
            let known = header.map_or(
                "the table has no header, so give a number".into(),
                |header| {
                    format!(
                        "the columns are {}",
                        header.cells().map(quoted).collect::<Vec<_>>().join(", ")
                    )
                },
            );
            Error::option(
                flag,
                format!("there is no column {}; {known}", quoted(choice)),
            )
        })
}

/// Takes any title rows and the header off the front of `rows`, and returns the header.
///
/// `named` is a header that the user gave in a flag.
pub(super) fn take_header(
    rows: &mut Rows,
    first_row: Option<FirstRow>,
    named: Option<&str>,
) -> Option<Row> {
    if first_row == Some(FirstRow::Data) {
        return None;
    }
    let is_named = |row: &Row| {
        named
            .is_some_and(|name| !is_integer(name) && row.cells().any(|cell| key(cell) == key(name)))
    };
    // Names such as "start" and "end" are also nodes' names, but a header's do not come again.
    let is_header = |place: usize| {
        let row = &rows.sample[place];
        let (source, target) = ends(row);
        let is_node = |column| recurs(rows, place, row.get(column));
        is_named(row)
            || source
                .zip(target)
                .is_some_and(|(source, target)| !is_node(source) && !is_node(target))
    };
    let under_titles = |&place: &usize| {
        place == 0
            || rows
                .sample
                .iter()
                .take(place)
                .all(|row| is_apart(rows, row))
    };
    let known = (0..rows.sample.len().min(HEADER_SEARCH_ROWS))
        .find(|&place| is_header(place))
        .filter(under_titles);
    if let Some(place) = known {
        rows.sample.drain(..place);
        return rows.sample.pop_front();
    }
    let titles = rows.sample.len();
    for _ in 0..HEADER_SEARCH_ROWS {
        if let Some(title) = is_title(rows).then(|| rows.sample.pop_front()).flatten() {
            let text = quoted(&title.cells().collect::<Vec<_>>().join(" "));
            rows.notes.push(format!(
                "line {} ({text}) is skipped as a title; if it is data, pass --first-row data",
                title.line
            ));
        }
    }
    if first_row == Some(FirstRow::Header) && titles == rows.sample.len() || is_unknown_header(rows)
    {
        return rows.sample.pop_front();
    }
    if let Some(header) = is_lone_first_row(rows)
        .then(|| rows.sample.pop_front())
        .flatten()
    {
        let (line, source) = (header.line, quoted(header.get(0)));
        rows.notes.push(format!(
            "line {line} ({source}, …) is read as a header; if it is a link, pass --first-row data"
        ));
        return Some(header);
    }
    let width = rows.sample.iter().map(Row::len).max()?;
    rows.commented_header()
        .filter(|row| row.len() == width && names_both_ends(row))
}

/// Whether the text stands in another row of the sample, other than a repeat of this one.
fn recurs(rows: &Rows, place: usize, text: &str) -> bool {
    let others = rows
        .sample
        .iter()
        .filter(|row| !row.cells().eq(rows.sample[place].cells()));
    others
        .take(2000)
        .any(|row| row.cells().any(|cell| cell == text))
}

/// Whether a row shares nothing with the rows after it.
fn is_apart(rows: &Rows, row: &Row) -> bool {
    let later = || {
        rows.sample
            .iter()
            .filter(|other| other.line > row.line)
            .take(2000)
            .flat_map(Row::cells)
    };
    let first = row.cells().find(|cell| !cell.is_empty());
    !later().any(|cell| Some(cell) == first)
}

fn is_title(rows: &Rows) -> bool {
    let (Some(first), Some(last)) = (rows.sample.front(), rows.sample.back()) else {
        return false;
    };
    let is_prose =
        !first.cells().all(is_number) && !first.cells().any(is_url) && !first.get(0).ends_with(':');
    if rows.sample.len() < 2
        || !is_prose
        || first
            .cells()
            .take(3)
            .any(|cell| !cell.is_empty() && !is_number(cell) && recurs(rows, 0, cell))
    {
        return false;
    }
    let body = || rows.sample.iter().skip(rows.sample.len() / 2);
    let is_overlong = first.len() > last.len()
        && !is_number(first.get(2))
        && body().all(|row| row.len() == last.len());
    let is_over_numbers = first.len() != last.len() && body().all(|row| row.cells().all(is_number));
    (first.cells().filter(|cell| !cell.is_empty()).count() == 1 && first.len() < last.len())
        || is_overlong
        || is_over_numbers
}

fn is_unknown_header(rows: &Rows) -> bool {
    let Some(first) = rows
        .sample
        .front()
        .filter(|first| first.len() > 1 && rows.sample.len() > 1)
    else {
        return false;
    };
    let differs = |column: usize, is_kind: fn(&str) -> bool| {
        let mut body = rows
            .sample
            .iter()
            .skip(1)
            .map(|row| row.get(column))
            .filter(|cell| !cell.is_empty())
            .peekable();
        !first.get(column).is_empty()
            && !is_kind(first.get(column))
            && body.peek().is_some()
            && body.all(is_kind)
    };
    if first.cells().any(|cell| is_number(cell) || is_url(cell))
        || first
            .cells()
            .take(2)
            .any(|cell| !cell.is_empty() && recurs(rows, 0, cell))
    {
        return false;
    }
    let sounds_like_header = |cell: &str| {
        let lower = cell.to_lowercase();
        lower
            .split(|letter: char| !letter.is_alphabetic())
            .any(|word| {
                HEADER_WORDS
                    .split_ascii_whitespace()
                    .any(|known| known == word)
            })
    };
    let rows_sound_alike = rows
        .sample
        .iter()
        .skip(1)
        .any(|row| sounds_like_header(row.get(0)));
    let both_ends_differ =
        (0..2).all(|column| differs(column, is_number) || differs(column, is_url));
    // Text over a column of numbers is a header, but over a single row it may as well be a mistyped weight.
    let weight_differs = (2..first.len().min(20)).any(|column| differs(column, is_number));
    let is_weight_name = find(first, WEIGHTS).is_some_and(|column| column >= 2);
    let is_over_urls = differs(0, is_url) && first.cells().any(|cell| key(cell) == "statuscode");
    both_ends_differ
        || is_over_urls
        || (weight_differs && (is_weight_name || rows.sample.len() > 2))
        // R and pandas leave the header of their index column blank.
 || (first.get(0).is_empty() && rows.sample.iter().skip(1).all(|row| is_integer(row.get(0))))
        || (first.cells().take(2).all(sounds_like_header) && !rows_sound_alike)
}

/// Whether the first row is all words that never come again, while every other row is joined to some other.
fn is_lone_first_row(rows: &Rows) -> bool {
    let mut uses: hashbrown::HashMap<&str, usize> = hashbrown::HashMap::new();
    rows.sample
        .iter()
        .flat_map(|row| row.cells().take(4))
        .for_each(|cell| *uses.entry(cell).or_default() += 1);
    let is_lone = |row: &Row| row.cells().take(4).all(|cell| uses[cell] == 1);
    let is_word = |cell: &str| {
        cell.len() > 3
            && cell
                .chars()
                .all(|letter| letter.is_alphabetic() || " _".contains(letter))
    };
    let may_be_header =
        |first: &Row| first.len() > 1 && first.cells().all(is_word) && is_lone(first);
    rows.sample.len() > 3
        && may_be_header(&rows.sample[0])
        && !rows.sample.iter().skip(1).any(is_lone)
}

/// Says so where the first row was taken for a link, but could be a header in words that are not known.
pub(super) fn note_possible_header(rows: &mut Rows) {
    let Some(first) = rows.sample.front().filter(|_| rows.sample.len() > 1) else {
        return;
    };
    if first.cells().all(|cell| !is_number(cell) && !is_url(cell))
        && !first.cells().take(2).any(|cell| recurs(rows, 0, cell))
    {
        let (line, source, target) = (first.line, quoted(first.get(0)), quoted(first.get(1)));
        rows.notes.push(format!("line {line} is read as a link from {source} to {target}; if it is a header, pass --first-row header"));
    }
}

/// Whether rows read `source relation target`, as in `a -> b` and Cytoscape's SIF.
pub(super) fn has_relation_in_the_middle(rows: &Rows) -> bool {
    let column = |column| {
        rows.sample
            .iter()
            .map(|row| row.get(column))
            .collect::<hashbrown::HashSet<_>>()
    };
    let (sources, relations, targets) = (column(0), column(1), column(2));
    let is_arrow = |cell: &&str| matches!(*cell, "->" | "-->" | "→" | "=>");
    let is_apart =
        |cell: &&str| !is_number(cell) && !sources.contains(cell) && !targets.contains(cell);
    let is_sif = rows.sample.iter().all(|row| row.len() == 3)
        && relations.len() < rows.sample.len()
        && !sources.is_disjoint(&targets);
    !rows.sample.is_empty()
        && (relations.iter().all(is_arrow) || (is_sif && relations.iter().all(is_apart)))
}
