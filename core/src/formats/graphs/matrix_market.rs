//! Matrix Market. The entry in row `i` and column `j` is a link from `i` to `j`.

use super::{Assembly, unescaped};
use crate::formats::labels::{add_declared, check_declared, parse_weight};
use crate::formats::lines::Lines;
use crate::prelude::*;
use crate::text::quoted;

struct Matrix {
    is_dense: bool,
    is_symmetric: bool,
    size: u64,
    entries_left: u64,
    /// The row and column of a dense matrix's next entry.
    next: [u64; 2],
}

pub(super) fn read(mut lines: Lines, graph: &mut Assembly) -> Result<()> {
    let (mut line, mut banner, mut matrix) = (String::new(), String::new(), None::<Matrix>);
    while lines.read(&mut line)? {
        let (text, number) = (line.trim(), lines.number);
        graph.builder.line = number;
        // Our own export keeps the names in comments.
        if let Some((id, name)) = text
            .strip_prefix("% node ")
            .and_then(|rest| rest.split_once(": "))
            .filter(|(id, _)| id.parse::<u32>().is_ok())
        {
            graph.node(id, &vec![("label".into(), unescaped(name))])?;
        } else if text.starts_with('%') && banner.is_empty() {
            banner = text.to_ascii_lowercase();
        } else if !text.is_empty() && !text.starts_with('%') {
            let cells: Vec<&str> = text.split_whitespace().collect();
            match &mut matrix {
                Some(matrix) => matrix.add(&cells, graph),
                None => Matrix::new(&banner, &cells).map(|new| matrix = Some(new)),
            }
            .map_err(|error| error.on_line(number))?;
        }
    }
    match matrix {
        Some(Matrix {
            entries_left: 0,
            size,
            ..
        }) => add_declared(&mut graph.builder, 1..size + 1),
        _ => Err(Error::input(
            "it has fewer entries than it declares; the file is truncated, so copy it again",
        )),
    }
}

impl Matrix {
    fn new(banner: &str, sizes: &[&str]) -> Result<Self> {
        if ["complex", "hermitian", "skew"]
            .iter()
            .any(|word| banner.contains(word))
        {
            return Err(Error::input(
                "a complex or skew-symmetric matrix has no weights to rank by; save its pattern",
            ));
        }
        let (is_dense, is_symmetric) = (banner.contains("array"), banner.contains("symmetric"));
        let sizes: Option<Vec<u64>> = sizes.iter().map(|size| size.parse().ok()).collect();
        let (rows, columns, entries) = match (sizes.as_deref(), is_dense) {
            (Some(&[rows, columns]), true) => (rows, columns, None),
            (Some(&[rows, columns, entries]), false) => (rows, columns, Some(entries)),
            _ => {
                return Err(Error::input(
                    "the numbers of rows, columns and entries should stand here",
                ));
            }
        };
        let size = check_declared(rows.max(columns))?;
        if rows != columns {
            return Err(Error::input(format!(
                "a graph's matrix is square, and this is {rows} by {columns}"
            )));
        }
        let entries_left = entries.unwrap_or(if is_symmetric {
            size * (size + 1) / 2
        } else {
            size * size
        });
        Ok(Self {
            is_dense,
            is_symmetric,
            size,
            entries_left,
            next: [1, 1],
        })
    }

    fn add(&mut self, cells: &[&str], graph: &mut Assembly) -> Result<()> {
        let surplus =
            || Error::input("there are more entries than the size line declares; correct it");
        self.entries_left = self.entries_left.checked_sub(1).ok_or_else(surplus)?;
        let index = |cell: &str| {
            let index = cell
                .parse()
                .ok()
                .filter(|index| (1..=self.size).contains(index));
            index.ok_or_else(|| {
                Error::input(format!(
                    "{} is not an index from 1 to {}; correct it",
                    quoted(cell),
                    self.size
                ))
            })
        };
        let (ends, weight) = match (cells, self.is_dense) {
            ([value], true) => (self.next, parse_weight(value)?),
            ([row, column], false) => ([index(row)?, index(column)?], 1.0),
            ([row, column, value], false) => ([index(row)?, index(column)?], parse_weight(value)?),
            _ => {
                return Err(Error::input(
                    "this is not one entry of the matrix; correct it",
                ));
            }
        };
        let [row, column] = ends;
        self.next = if row < self.size {
            [row + 1, column]
        } else {
            [if self.is_symmetric { column + 1 } else { 1 }, column + 1]
        };
        if self.is_dense && weight == 0.0 {
            return Ok(());
        }
        graph.edge(
            [&row.to_string(), &column.to_string()],
            weight,
            !self.is_symmetric,
        )
    }
}
