//! TREC qrels and runs, also as spreadsheets save them.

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
    /// Where TREC's own form has it.
    place: usize,
}

const RELEVANCE: ValueColumn = ValueColumn {
    headers: "relevance rel judgment grade label score",
    place: 3,
};

const SCORE: ValueColumn = ValueColumn {
    headers: "score sim similarity",
    place: 4,
};

/// Reads `query 0 document relevance` rows; the second column may be missing.
///
/// # Errors
///
/// Fails if the table cannot be read or is empty, if a row is incomplete, or if
/// a relevance is no whole number.
pub fn read_qrels(input: impl Read) -> Result<Vec<Judgment>> {
    read(input, &RELEVANCE, judgment)
}

/// Reads `query Q0 document rank score tag` rows, or just
/// `query document score`.
///
/// # Errors
///
/// Fails if the table cannot be read or is empty, if a row is incomplete, or if
/// a score is no finite number.
pub fn read_run(input: impl Read) -> Result<Vec<Retrieved>> {
    read(input, &SCORE, retrieved)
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
    input: impl Read,
    value_column: &ValueColumn,
    make_entry: fn(&str, &str, f64) -> Result<Entry>,
) -> Result<Vec<Entry>> {
    let mut rows = open(input)?;
    let columns = Columns::find(&mut rows, value_column);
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
        Self {
            query: named(QUERY_HEADERS).unwrap_or(0),
            document: named(DOCUMENT_HEADERS).unwrap_or(document),
            value: named(value_column.headers).unwrap_or(value),
        }
    }
}
