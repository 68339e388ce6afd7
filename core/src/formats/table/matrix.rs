//! Square matrices, with or without labels. A row is a link's source, and a column its target.

use hashbrown::{HashMap, HashSet};

use super::cell::{is_integer, is_number};
use super::columns::names_both_ends;
use super::rows::Rows;
use super::split::Row;
use crate::formats::{Format, Loaded};
use crate::prelude::*;
use crate::records::{Kind, LinkDetail, RecordsBuilder};
use crate::text::quoted;

pub(super) struct Shape {
    size: usize,
    /// The columns' labels, if there are any.
    labels: Vec<String>,
    has_row_labels: bool,
}

/// Recognises a matrix with the same labels across and down, and takes its header off.
pub(super) fn labelled(rows: &mut Rows) -> Option<Shape> {
    let titles = rows
        .sample
        .iter()
        .take(10)
        .take_while(|row| row.len() == 1)
        .count();
    let header = rows.sample.get(titles)?;
    let body = || rows.sample.iter().skip(titles + 1);
    let heads: HashSet<&str> = body().map(|row| row.get(0)).collect();
    // The corner is blank, holds a word, or is missing altogether.
    let has_corner = body().all(|row| row.len() <= header.len()) && !heads.contains(header.get(0));
    // A header is often in capitals where the rows are not.
    let by_case: HashMap<String, &str> = heads
        .iter()
        .map(|&head| (head.to_lowercase(), head))
        .collect();
    let as_in_rows = |label| {
        by_case
            .get(&str::to_lowercase(label))
            .filter(|_| !heads.contains(label))
            .map_or(label, |&head| head)
    };
    let labels: Vec<&str> = header
        .cells()
        .skip(usize::from(has_corner))
        .map(as_in_rows)
        .collect();
    let distinct: HashSet<&str> = labels.iter().copied().collect();
    let is_square = if rows.is_whole {
        heads.len() == labels.len()
    } else {
        heads.len() <= labels.len()
    };
    let is_marked = header.get(0).is_empty() || !header.cells().all(is_number) || labels.len() > 3;
    let fits = labels.len() > 1
        && distinct.len() == labels.len()
        && heads.len() == body().count()
        && heads.is_subset(&distinct);
    let is_full = has_corner && !header.cells().all(is_number)
        || body().all(|row| row.len() == labels.len() + 1);
    let holds_numbers = || {
        body()
            .flat_map(|row| row.cells().skip(1))
            .all(|cell| cell.is_empty() || is_number(cell))
    };
    if !(is_square && is_marked && fits && is_full && holds_numbers()) {
        return None;
    }
    let shape = Shape {
        size: labels.len(),
        labels: labels.into_iter().map(String::from).collect(),
        has_row_labels: true,
    };
    drop((heads, distinct, by_case));
    rows.sample.drain(..=titles);
    Some(shape)
}

/// Recognises a matrix with labels on one side at most.
pub(super) fn unlabelled(
    rows: &mut Rows,
    header: Option<&Row>,
    forced: bool,
) -> Result<Option<Shape>> {
    let Some(first) = rows.sample.front() else {
        return Ok(None);
    };
    let has_row_labels = !is_number(first.get(0));
    let size = first.len() - usize::from(has_row_labels);
    let labels = header.filter(|header| header.len() == size && !names_both_ends(header));
    let shape = Shape {
        size,
        labels: labels
            .iter()
            .flat_map(|row| row.cells())
            .map(String::from)
            .collect(),
        has_row_labels,
    };
    if forced {
        return Ok(Some(shape));
    }
    let values = |row| Row::cells(row).skip(usize::from(has_row_labels));
    let is_square = if rows.is_whole {
        rows.sample.len() == size
    } else {
        rows.sample.len() <= size
    };
    let is_even = rows
        .sample
        .iter()
        .all(|row| row.len() == first.len() && values(row).all(is_number));
    if is_square
        && is_even
        && has_row_labels
        && header.is_some_and(|header| header.len() == size + 1 && header.get(0).is_empty())
        && size > 1
        && !header.is_some_and(names_both_ends)
    {
        return Err(Error::input(
            "this looks like a matrix, but its rows and columns have different labels; make them agree, or pass --from edges",
        ));
    }
    if !is_square || !is_even || size < 2 || header.is_some() != labels.is_some() {
        return Ok(None);
    }
    let is_zero = |cell: &str| cell.bytes().all(|byte| b"0.,".contains(&byte));
    let is_binary = rows
        .sample
        .iter()
        .flat_map(values)
        .all(|cell| is_zero(cell) || cell == "1");
    let has_zero_diagonal = rows
        .sample
        .iter()
        .enumerate()
        .all(|(place, row)| values(row).nth(place).is_some_and(is_zero));
    let has_fractions_for_ids = rows
        .sample
        .iter()
        .any(|row| !values(row).take(2).all(is_integer));
    let zeros = rows
        .sample
        .iter()
        .flat_map(values)
        .filter(|cell| is_zero(cell))
        .count();
    let is_matrix = has_fractions_for_ids
        || (size > 2 && (is_binary || has_zero_diagonal))
        || (size > 3 && zeros >= size);
    if size > 3 && !is_matrix {
        return Err(Error::input(
            "this square table of numbers could be a matrix, an adjacency list or an edge list; pass --from matrix, \
             --from adjacency or --from edges",
        ));
    }
    if is_matrix && size < 5 {
        rows.notes.push(
            "this square table is read as a matrix; if each row is a link, pass --from edges"
                .into(),
        );
    } else if !is_matrix && (size > 2 || is_binary) {
        rows.notes.push(
            "each row is read as one link; if this square table is a matrix, pass --from matrix"
                .into(),
        );
    }
    Ok(is_matrix.then_some(shape))
}

pub(super) fn read(rows: &mut Rows, shape: Shape) -> Result<Loaded> {
    let Shape {
        size,
        labels,
        has_row_labels,
    } = shape;
    let skip = usize::from(has_row_labels);
    let decimal = rows.decimal(skip..usize::MAX);
    let mut builder = RecordsBuilder::new(Kind::Plain);
    for place in 0..size {
        let name = labels
            .get(place)
            .cloned()
            .unwrap_or_else(|| (place + 1).to_string());
        if builder.node(&name)? as usize != place {
            return Err(Error::input(format!(
                "two columns of the matrix are labelled {}; rename one",
                quoted(&name)
            )));
        }
    }
    let (mut row_labels, mut seen) = (HashMap::new(), HashSet::new());
    rows.each(|row| {
        let by_label = has_row_labels && !labels.is_empty();
        let source = if by_label { builder.find(row.get(0)) } else { Some(seen.len() as NodeId) };
        let source = source.filter(|&source| (source as usize) < size && seen.insert(source));
        let Some(source) = source.filter(|_| row.len() == size + skip || (by_label && row.len() <= size)) else {
            return Err(Error::input(format!(
                "does not fit a matrix of {size} by {size}; correct it, or pass --from edges or --from adjacency"
            )));
        };
        if has_row_labels && !by_label {
            row_labels.insert(source, row.get(0).to_string());
        }
        builder.line = row.line;
        for (cell, target) in row.cells().skip(skip).zip(0..).filter(|(cell, _)| !matches!(*cell, "" | "0")) {
            let weight = decimal.read(cell)?;
            if weight != 0.0 {
                builder.link(source, target, weight, LinkDetail::default())?;
            }
        }
        Ok(())
    })?;
    if seen.len() < size {
        return Err(Error::input(format!(
            "the matrix has {size} columns but {} rows; the file may be truncated",
            seen.len()
        )));
    }
    let mut loaded = Loaded::new(
        Format::Matrix,
        crate::formats::labels::relabel(builder, &row_labels),
    );
    loaded
        .details
        .push("rows → columns (--reverse turns them round)".into());
    Ok(loaded)
}
