//! Reads the entries of a matrix as links.

use hashbrown::HashSet;

use super::shape::{Shape, is_no_link};
use crate::formats::assemble::labels::{Labels, relabel};
use crate::formats::reading::Reading;
use crate::formats::table::decimal::Decimal;
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::prelude::*;
use crate::records::{Kind, LinkDetail, RecordsBuilder};
use crate::text::quoted;

/// A matrix whose rows are being read. Each column's node has its place as id.
struct Matrix<'a> {
    shape: &'a Shape,
    decimal: Decimal,
    builder: RecordsBuilder,
    /// The rows' labels, where the columns have none.
    labels: Labels,
    /// The nodes whose rows have been read.
    sources: HashSet<NodeId>,
}

pub(super) fn read(rows: &mut Rows, shape: &Shape) -> Result<Reading> {
    let mut matrix = Matrix {
        shape,
        decimal: rows.decimal(shape.first_column()..usize::MAX),
        builder: nodes_of_columns(shape)?,
        labels: Labels::new(),
        sources: HashSet::new(),
    };
    rows.read_each(|row| matrix.add_row(row))?;

    if shape.is_square && matrix.sources.len() < shape.size {
        return Err(Error::input(format!(
            "the matrix has {} columns but {} rows; the file may be truncated",
            shape.size,
            matrix.sources.len()
        )));
    }

    let mut reading = Reading::new(relabel(matrix.builder, &matrix.labels));
    let detail = if shape.is_transposed {
        "columns → rows, as the corner says"
    } else {
        "rows → columns (--reverse turns them round)"
    };
    reading.details.push(detail.into());
    if !shape.is_square {
        reading
            .details
            .push("rows and columns matched by their labels".into());
    }
    if let Some(totals) = &shape.totals {
        reading
            .details
            .push(format!("left out the sums under {}", quoted(totals)));
    }
    Ok(reading)
}

/// A builder with a node for each column, named by its label or number.
fn nodes_of_columns(shape: &Shape) -> Result<RecordsBuilder> {
    let mut builder = RecordsBuilder::new(Kind::Plain);
    for place in 0..shape.size {
        let name = match shape.column_labels.get(place) {
            Some(label) => label.clone(),
            None => (place + 1).to_string(),
        };
        if builder.node(&name)? as usize != place {
            return Err(Error::input(format!(
                "two columns of the matrix are labelled {}; rename one",
                quoted(&name)
            )));
        }
    }
    Ok(builder)
}

impl Matrix<'_> {
    fn add_row(&mut self, row: &Row) -> Result<()> {
        let label = row.get(self.shape.margin);
        if self.shape.totals.as_deref() == Some(label) {
            return Ok(());
        }
        if !self.shape.is_square && !label.is_empty() {
            self.builder.node(label)?;
        }

        let Some(source) = self.source_of(row) else {
            let size = self.shape.size;
            return Err(Error::input(format!(
                "does not fit a matrix of {size} columns; correct it, or pass --from edges or \
                 --from adjacency"
            )));
        };
        self.sources.insert(source);
        if self.shape.has_row_labels && self.shape.column_labels.is_empty() {
            self.labels.insert(source, label.into());
        }

        self.builder.line = row.line;
        for (target, cell) in (0..).zip(self.shape.entries(row)) {
            // Most entries are such, and need no parsing.
            if is_no_link(cell) {
                continue;
            }
            let weight = self.decimal.read(cell)?;
            if weight != 0.0 {
                let (from, to) = if self.shape.is_transposed {
                    (target, source)
                } else {
                    (source, target)
                };
                self.builder.link(from, to, weight, LinkDetail::default())?;
            }
        }
        Ok(())
    }

    /// The node that a row belongs to, if the row fits and is its first.
    fn source_of(&self, row: &Row) -> Option<NodeId> {
        let shape = self.shape;
        let full_width = shape.first_column() + shape.size + usize::from(shape.totals.is_some());

        // With labels on both sides, rows may come in any order and end early.
        let goes_by_label = shape.has_row_labels && !shape.column_labels.is_empty();
        let source = if goes_by_label {
            self.builder.find(row.get(shape.margin))?
        } else {
            self.sources.len() as NodeId
        };
        let fits = row.len() == full_width || (goes_by_label && row.len() < full_width);

        let has_place = (source as usize) < shape.size || !shape.is_square;
        let is_new = has_place && !self.sources.contains(&source);
        (fits && is_new).then_some(source)
    }
}
