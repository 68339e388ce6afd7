//! TREC qrels and runs, also as spreadsheets save them.

use std::collections::HashMap;
use std::io::Read;

use super::side_table::{data_width, open, take_header};
use super::table::decimal::is_number;
use super::table::names::find_column;
use super::table::row::Row;
use super::table::rows::Rows;
use crate::analysis::{Judgment, Retrieved};
use crate::prelude::*;

const QUERY_HEADERS: &str = "query queryid qid topic";
const DOCUMENT_HEADERS: &str = "doc docid docno document documentid corpusid node url";

/// How the column of numbers is found in one kind of file.
struct ValueColumn {
    headers: &'static str,
    /// Those of ranks that may stand in for it.
    rank_headers: &'static str,
    /// Where TREC's own form has it.
    place: usize,
}

const RELEVANCE: ValueColumn = ValueColumn {
    headers: "relevance rel judgment grade label score",
    rank_headers: "",
    place: 3,
};

const SCORE: ValueColumn = ValueColumn {
    headers: "score sim similarity",
    rank_headers: "rank ranking position pos",
    place: 4,
};

/// Reads `query 0 document relevance` rows; the second column may be missing.
///
/// # Errors
///
/// Fails if the table cannot be read or is empty, if a row is incomplete, or if
/// a relevance is no whole number.
pub fn read_qrels(input: impl Read) -> Result<Vec<Judgment>> {
    let mut rows = open(input)?;
    let columns = Columns::find(&mut rows, &RELEVANCE);
    read(rows, &columns, judgment)
}

/// Reads `query Q0 document rank score tag` rows, or just
/// `query document score`.
///
/// A run may have ranks in place of scores: under a header that says so, or with
/// none if they count up within each query. The score is then minus the rank.
///
/// # Errors
///
/// Fails if the table cannot be read or is empty, if a row is incomplete, or if
/// a score is no finite number. Fails too if the numbers could be either.
pub fn read_run(input: impl Read) -> Result<Vec<Retrieved>> {
    let mut rows = open(input)?;
    let columns = Columns::find(&mut rows, &SCORE);
    let mut run = read(rows, &columns, retrieved)?;

    let has_ranks = match columns.meaning {
        Meaning::Ranks => true,
        Meaning::Values => false,
        Meaning::Unsaid => are_ranks(&run)?,
    };
    if has_ranks {
        for entry in &mut run {
            entry.score = -entry.score;
        }
    }
    Ok(run)
}

/// Whether numbers that nothing names are ranks. A run lists the best first, so
/// ranks rise and scores fall.
fn are_ranks(run: &[Retrieved]) -> Result<bool> {
    let mut by_query: HashMap<&str, Vec<f64>> = HashMap::new();
    for entry in run {
        by_query.entry(&entry.query).or_default().push(entry.score);
    }
    let all_are = |test: fn(&Vec<f64>) -> bool| by_query.values().all(test);

    if all_are(|numbers| numbers.iter().rev().is_sorted()) {
        return Ok(false);
    }
    if all_are(|numbers| {
        numbers.is_sorted_by(|a, b| a < b)
            && numbers.iter().all(|it| it.fract() == 0.0 && *it >= 0.0)
    }) {
        return Ok(true);
    }
    if all_are(|numbers| is_numbering(numbers)) {
        return Err(Error::input(
            "its numbers could be ranks or scores; add a header line: qid docno rank, or qid docno score",
        ));
    }
    Ok(false)
}

/// Whether the numbers are 0 or 1 and those after it, in any order.
fn is_numbering(numbers: &[f64]) -> bool {
    let mut sorted = numbers.to_vec();
    sorted.order_by(f64::total_cmp);
    [0.0, 1.0].contains(&sorted[0]) && sorted.windows(2).all(|pair| pair[1] - pair[0] == 1.0)
}

fn judgment(query: &str, document: &str, relevance: f64) -> Result<Judgment> {
    if relevance.fract() != 0.0 {
        return Err(Error::input("a relevance is a whole number; correct it"));
    }
    Ok(Judgment {
        query: query.into(),
        document: document.into(),
        relevance: relevance as i32,
    })
}

fn retrieved(query: &str, document: &str, score: f64) -> Result<Retrieved> {
    if !score.is_finite() {
        return Err(Error::input("a score is a finite number; correct it"));
    }
    Ok(Retrieved {
        query: query.into(),
        document: document.into(),
        score,
    })
}

/// Makes an entry of each row's query, document and number.
fn read<Entry>(
    mut rows: Rows,
    columns: &Columns,
    make_entry: fn(&str, &str, f64) -> Result<Entry>,
) -> Result<Vec<Entry>> {
    let decimal = rows.decimal(columns.value..columns.value + 1);

    let mut entries = Vec::new();
    rows.read_each(|row| {
        let query = row.get(columns.query);
        let document = row.get(columns.document);
        let value = row.get(columns.value);
        if query.is_empty() || document.is_empty() || value.is_empty() {
            return Err(Error::input(
                "a row needs a query, a document and a number; complete it",
            ));
        }
        entries.push(make_entry(query, document, decimal.read(value)?)?);
        Ok(())
    })?;

    if entries.is_empty() {
        return Err(Error::input(
            "there are no rows of a query, a document and a number in it",
        ));
    }
    Ok(entries)
}

struct Columns {
    query: usize,
    document: usize,
    value: usize,
    meaning: Meaning,
}

/// What the header, or TREC's own form, says that the numbers are.
enum Meaning {
    /// Scores, or relevances.
    Values,
    Ranks,
    Unsaid,
}

impl Columns {
    /// Takes off any titles and header. Columns go by that header, or else are
    /// where TREC puts them.
    fn find(rows: &mut Rows, value_column: &ValueColumn) -> Self {
        let width = data_width(rows);
        let last_column = width.max(3) - 1;
        let value = value_column.place.min(last_column);
        let document = if width > 3 { 2 } else { 1 };

        // Of the rows of text above the data, the last is the header.
        let is_text = |row: &Row| !row.cells().all(is_number);
        let is_data = |row: &Row| row.len() == width && is_number(row.get(value));
        let mut header = None;
        while let Some(row) = take_header(rows, is_text, is_data) {
            header = Some(row);
        }

        let named = |names| find_column(header.as_ref()?, names);
        let (value, meaning) = match (
            named(value_column.headers),
            named(value_column.rank_headers),
        ) {
            (Some(column), _) => (column, Meaning::Values),
            (None, Some(column)) => (column, Meaning::Ranks),
            _ if value == value_column.place => (value, Meaning::Values),
            _ => (value, Meaning::Unsaid),
        };
        Self {
            query: named(QUERY_HEADERS).unwrap_or(0),
            document: named(DOCUMENT_HEADERS).unwrap_or(document),
            value,
            meaning,
        }
    }
}
