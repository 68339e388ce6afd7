//! Matrix Market. The entry in row `i` and column `j` is a link from `i` to `j`.

use crate::formats::assemble::assembly::Assembly;
use crate::formats::assemble::declared::{add_declared, check_declared};
use crate::formats::assemble::edge::{Edge, parse_weight};
use crate::formats::definition::{Definition, Reader, TextOptions};
use crate::formats::fit::{Fit, Strength};
use crate::formats::input::lines::Lines;
use crate::formats::input::sample::Sample;
use crate::formats::input::stream::Stream;
use crate::formats::reading::Reading;
use crate::formats::syntax::attributes::Attributes;
use crate::formats::syntax::entities::unescaped;
use crate::prelude::*;
use crate::text::quoted;

const FIT: Fit = Fit::new(Strength::Certain, "a Matrix Market matrix");

pub(super) const DEFINITION: Definition = Definition {
    label: "Matrix Market",
    flags: &[],
    reader: Reader::Text {
        fit: |sample| FIT.given(recognise(sample)),
        read,
    },
};

/// Words in the banner of a matrix whose entries are no weights.
const REFUSED_KINDS: [&str; 3] = ["complex", "hermitian", "skew"];

/// A matrix whose entries are being read.
struct Matrix {
    /// Whether every entry is listed, column by column and without indices.
    is_dense: bool,
    /// Whether only the lower triangle is listed.
    is_symmetric: bool,
    /// Whether entries have places only, and no values.
    is_pattern: bool,
    size: u64,
    entries_left: u64,
    /// Where a dense matrix's next entry lies.
    next: Place,
}

/// A place in the matrix, counted from 1.
#[derive(Clone, Copy)]
struct Place {
    row: u64,
    column: u64,
}

fn recognise(sample: &Sample) -> bool {
    let text = sample.text();
    text.starts_with("%%matrixmarket") || text.starts_with("%matrixmarket")
}

fn read(text: Stream, options: &TextOptions) -> Result<Reading> {
    let mut graph = Assembly::new(options);
    let mut lines = Lines::new(text);
    let mut line = String::new();
    let mut banner = String::new();
    let mut matrix: Option<Matrix> = None;

    while lines.read(&mut line)? {
        let text = line.trim();
        let blame_line = |error: Error| error.on_line(lines.number);
        graph.builder.line = lines.number;

        if let Some((id, name)) = named_node(text) {
            graph.add_node(id, &Attributes::labelled(unescaped(name)))?;
        } else if text.starts_with('%') && banner.is_empty() {
            banner = text.to_ascii_lowercase();
        } else if !text.is_empty() && !text.starts_with('%') {
            let cells: Vec<&str> = text.split_whitespace().collect();
            match &mut matrix {
                Some(matrix) => matrix.add(&cells, &mut graph).map_err(blame_line)?,
                None => matrix = Some(Matrix::new(&banner, &cells).map_err(blame_line)?),
            }
        }
    }

    let Some(matrix) = matrix.filter(|matrix| matrix.entries_left == 0) else {
        return Err(Error::input(
            "it has fewer entries than it declares; the file is truncated, so copy it again",
        ));
    };
    add_declared(&mut graph.builder, 1..matrix.size + 1)?;
    graph.finish()
}

/// The id and name in `% node 1: name`, which is how our own export keeps names.
fn named_node(line: &str) -> Option<(&str, &str)> {
    let (id, name) = line.strip_prefix("% node ")?.split_once(": ")?;
    id.parse::<u32>().ok()?;
    Some((id, name))
}

impl Matrix {
    /// Starts a matrix from its first comment, and the cells of its size line.
    fn new(banner: &str, sizes: &[&str]) -> Result<Self> {
        if REFUSED_KINDS.iter().any(|kind| banner.contains(kind)) {
            return Err(Error::input(
                "a complex or skew-symmetric matrix has no weights to rank by; save its pattern",
            ));
        }
        let is_dense = banner.contains("array");
        let is_symmetric = banner.contains("symmetric");

        // A dense matrix does not give its number of entries.
        let expected_count = if is_dense { 2 } else { 3 };
        let sizes: Option<Vec<u64>> = sizes.iter().map(|size| size.parse().ok()).collect();
        let Some(sizes) = sizes.filter(|sizes| sizes.len() == expected_count) else {
            return Err(Error::input(
                "the numbers of rows, columns and entries should stand here",
            ));
        };

        let rows = sizes[0];
        let columns = sizes[1];
        let size = check_declared(rows.max(columns))?;
        if rows != columns {
            return Err(Error::input(format!(
                "a graph's matrix is square, and this is {rows} by {columns}"
            )));
        }

        let entries_left = match sizes.get(2) {
            Some(&entries) => entries,
            None if is_symmetric => size * (size + 1) / 2,
            None => size * size,
        };
        Ok(Self {
            is_dense,
            is_symmetric,
            is_pattern: banner.contains("pattern"),
            size,
            entries_left,
            next: Place { row: 1, column: 1 },
        })
    }

    /// Adds the entry that has these cells.
    fn add(&mut self, cells: &[&str], graph: &mut Assembly) -> Result<()> {
        if self.entries_left == 0 {
            return Err(Error::input(
                "there are more entries than the size line declares; correct it",
            ));
        }
        self.entries_left -= 1;

        let place = match cells {
            [_] if self.is_dense => self.advance(),
            [row, column] | [row, column, _] if !self.is_dense => Place {
                row: self.index(row)?,
                column: self.index(column)?,
            },
            _ => {
                return Err(Error::input(
                    "this is not one entry of the matrix; correct it",
                ));
            }
        };
        let weight = match cells {
            [_, _, value] if self.is_pattern && parse_weight(value) != Ok(1.0) => {
                return Err(Error::input(
                    "this entry has a value, but the first line says \"pattern\", which has \
                     none; write \"real\" there to use the values as weights",
                ));
            }
            [value] | [_, _, value] => parse_weight(value)?,
            _ => 1.0,
        };
        if self.is_dense && weight == 0.0 {
            return Ok(());
        }

        graph.add_edge(Edge {
            source: &place.row.to_string(),
            target: &place.column.to_string(),
            weight,
            is_directed: !self.is_symmetric,
        })
    }

    /// Returns the place of a dense matrix's next entry, and moves past it.
    fn advance(&mut self) -> Place {
        let place = self.next;
        if place.row < self.size {
            self.next.row += 1;
        } else {
            let column = place.column + 1;
            let row = if self.is_symmetric { column } else { 1 };
            self.next = Place { row, column };
        }
        place
    }

    fn index(&self, cell: &str) -> Result<u64> {
        match cell.parse() {
            Ok(index) if (1..=self.size).contains(&index) => Ok(index),
            _ => Err(Error::input(format!(
                "{} is not an index from 1 to {}; correct it",
                quoted(cell),
                self.size
            ))),
        }
    }
}
