//! TREC qrels and runs, also as spreadsheets save them.

use std::io::Read;

use super::lists::{open, take_header};
use super::table::cell::is_number;
use super::table::columns::find;
use super::table::rows::Rows;
use super::table::split::Row;
use crate::analysis::{Judgment, Retrieved};
use crate::prelude::*;

/// The columns of the query, the document and the value: by header, or where TREC puts them.
fn columns(rows: &mut Rows, value_names: &str, trec_value: usize) -> [usize; 3] {
    let width = rows.sample.back().map_or(0, Row::len);
    let value = if width > trec_value {
        trec_value
    } else {
        width.max(3) - 1
    };
    let is_data = |row: &Row| row.len() == width && is_number(row.get(value));
    let mut header = None;
    while let Some(row) = take_header(rows, |row| !row.cells().all(is_number), is_data) {
        header = Some(row);
    }
    let named = |names| header.as_ref().and_then(|header| find(header, names));
    let document = named("doc docid docno document documentid corpusid node url")
        .unwrap_or(if width > 3 { 2 } else { 1 });
    [
        named("query queryid qid topic").unwrap_or(0),
        document,
        named(value_names).unwrap_or(value),
    ]
}

fn read<T>(
    input: impl Read,
    value_names: &str,
    trec_value: usize,
    make: impl Fn(&str, &str, f64) -> Result<T>,
) -> Result<Vec<T>> {
    let mut rows = open(input)?;
    let [query, document, value] = columns(&mut rows, value_names, trec_value);
    let decimal = rows.decimal(value..value + 1);
    let mut entries = Vec::new();
    rows.each(|row| {
        let [query, document, value] = [query, document, value].map(|column| row.get(column));
        if [query, document, value].contains(&"") {
            return Err(Error::input(
                "a row needs a query, a document and a number; complete it",
            ));
        }
        entries.push(make(query, document, decimal.read(value)?)?);
        Ok(())
    })?;
    if entries.is_empty() {
        Err(Error::input(
            "there are no rows of a query, a document and a number in it",
        ))
    } else {
        Ok(entries)
    }
}

/// Reads `query 0 document relevance` rows; the second column may be missing.
pub fn read_qrels(input: impl Read) -> Result<Vec<Judgment>> {
    read(
        input,
        "relevance rel judgment grade label score",
        3,
        |query, document, relevance| {
            if relevance.fract() != 0.0 {
                return Err(Error::input("a relevance is a whole number; correct it"));
            }
            Ok(Judgment {
                query: query.into(),
                document: document.into(),
                relevance: relevance as i32,
            })
        },
    )
}

/// Reads `query Q0 document rank score tag` rows, or just `query document score`.
pub fn read_run(input: impl Read) -> Result<Vec<Retrieved>> {
    read(
        input,
        "score sim similarity",
        4,
        |query, document, score| {
            if !score.is_finite() {
                return Err(Error::input("a score is a finite number; correct it"));
            }
            Ok(Retrieved {
                query: query.into(),
                document: document.into(),
                score,
            })
        },
    )
}
