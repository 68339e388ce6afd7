//! Pajek's `.net`, and the first network of a `.paj` project.

use core::ops::ControlFlow;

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
use crate::formats::table::row::Row;
use crate::formats::table::split::{Quoting, Separator, split};
use crate::prelude::*;
use crate::text::quoted;

const FIT: Fit = Fit::new(Strength::Certain, "a Pajek network");

pub(super) const DEFINITION: Definition = Definition {
    label: "Pajek",
    flags: &[],
    reader: Reader::Text {
        fit: |sample| FIT.given(recognise(sample)),
        read,
    },
};

/// How far down `*Vertices` is looked for.
const SEARCH_LINES: usize = 50;

/// What the rows under the last `*Heading` are.
#[derive(Clone, Copy, PartialEq)]
enum Section {
    /// Anything before `*Vertices`.
    Preamble,
    /// `number "label"`
    Vertices,
    /// `source target weight`
    Pairs { is_directed: bool },
    /// `source target target …`
    Lists { is_directed: bool },
    /// The weights from every vertex to every vertex.
    Matrix { cells_read: u64 },
}

struct Parser<'a> {
    graph: Assembly<'a>,
    section: Section,
    /// The number after `*Vertices`.
    vertex_count: u64,
}

fn recognise(sample: &Sample) -> bool {
    let mut lines = sample.text().lines().take(SEARCH_LINES);
    !sample.is_markup() && lines.any(|line| line.trim_start().starts_with("*vertices"))
}

fn read(text: Stream, options: &TextOptions) -> Result<Reading> {
    let mut parser = Parser {
        graph: Assembly::new(options),
        section: Section::Preamble,
        vertex_count: 0,
    };
    let mut lines = Lines::new(text);
    let mut line = String::new();
    let mut row = Row::default();

    while lines.read(&mut line)? {
        parser.graph.builder.line = lines.number;
        let flow = parser
            .read_line(line.trim(), &mut row)
            .map_err(|error| error.on_line(lines.number))?;
        if flow.is_break() {
            break;
        }
    }
    parser.finish()
}

impl Parser<'_> {
    /// Reads a line by way of `row`, and breaks where the network has ended.
    fn read_line(&mut self, line: &str, row: &mut Row) -> Result<ControlFlow<()>> {
        let is_preamble = self.section == Section::Preamble && !line.starts_with('*');
        if line.is_empty() || line.starts_with('%') || is_preamble {
            return Ok(ControlFlow::Continue(()));
        }
        if split(line, Separator::Space, row) == Quoting::Open {
            return Err(Error::input("a quote is never closed; close it"));
        }

        if let Some(heading) = row.get(0).strip_prefix('*') {
            return self.start_section(&heading.to_ascii_lowercase(), row);
        }
        match self.section {
            Section::Preamble => {}
            Section::Vertices => self.add_vertex(row)?,
            Section::Pairs { is_directed } => self.add_pair(row, is_directed)?,
            Section::Lists { is_directed } => self.add_list(row, is_directed)?,
            Section::Matrix { cells_read } => self.add_matrix_cells(row, cells_read)?,
        }
        Ok(ControlFlow::Continue(()))
    }

    fn start_section(&mut self, heading: &str, row: &Row) -> Result<ControlFlow<()>> {
        if self.section == Section::Preamble {
            if heading == "vertices" {
                self.vertex_count = declared_count(row)?;
                self.section = Section::Vertices;
            }
            return Ok(ControlFlow::Continue(()));
        }

        self.section = match heading {
            "arcs" => Section::Pairs { is_directed: true },
            "edges" => Section::Pairs { is_directed: false },
            "arcslist" => Section::Lists { is_directed: true },
            "edgeslist" => Section::Lists { is_directed: false },
            "matrix" => Section::Matrix { cells_read: 0 },
            "network" => {
                self.graph.note_further_graphs();
                return Ok(ControlFlow::Break(()));
            }
            "partition" | "vector" | "permutation" | "cluster" | "hierarchy" => {
                return Ok(ControlFlow::Break(()));
            }
            _ => {
                return Err(Error::input(format!(
                    "{} is not a section that can be read; correct it",
                    quoted(row.get(0))
                )));
            }
        };
        Ok(ControlFlow::Continue(()))
    }

    fn add_vertex(&mut self, row: &Row) -> Result<()> {
        let id = self.vertex(row.get(0))?;
        let attributes = Attributes::labelled(unescaped(row.get(1)));
        self.graph.add_node(&id, &attributes)
    }

    fn add_pair(&mut self, row: &Row, is_directed: bool) -> Result<()> {
        let weight = if is_drawing_option(row.get(2)) {
            1.0
        } else {
            parse_weight(row.get(2))?
        };
        self.graph.add_edge(Edge {
            source: &self.vertex(row.get(0))?,
            target: &self.vertex(row.get(1))?,
            weight,
            is_directed,
        })
    }

    fn add_list(&mut self, row: &Row, is_directed: bool) -> Result<()> {
        for target in row.cells().skip(1) {
            self.graph.add_edge(Edge {
                source: &self.vertex(row.get(0))?,
                target: &self.vertex(target)?,
                weight: 1.0,
                is_directed,
            })?;
        }
        Ok(())
    }

    /// A row of the matrix may take several lines, so cells are just counted.
    fn add_matrix_cells(&mut self, row: &Row, mut cells_read: u64) -> Result<()> {
        let size = self.vertex_count.max(1);
        for cell in row.cells() {
            let weight = parse_weight(cell)?;
            if weight != 0.0 {
                let source = cells_read / size + 1;
                let target = cells_read % size + 1;
                self.graph.add_edge(Edge {
                    source: &self.vertex(&source.to_string())?,
                    target: &self.vertex(&target.to_string())?,
                    weight,
                    is_directed: true,
                })?;
            }
            cells_read += 1;
        }
        self.section = Section::Matrix { cells_read };
        Ok(())
    }

    /// The id of the vertex that a cell numbers. A minus sign is ignored.
    fn vertex(&self, cell: &str) -> Result<String> {
        let count = self.vertex_count;
        match cell.trim_start_matches('-').parse::<u64>() {
            Ok(number) if (1..=count).contains(&number) => Ok(number.to_string()),
            _ => Err(Error::input(format!(
                "{} is not a vertex from 1 to {count}; correct it",
                quoted(cell)
            ))),
        }
    }

    fn finish(mut self) -> Result<Reading> {
        let count = self.vertex_count;
        if self.section == Section::Preamble {
            return Err(Error::input("a Pajek file needs a *Vertices line"));
        }
        if let Section::Matrix { cells_read } = self.section
            && cells_read != count * count
        {
            return Err(Error::input(
                "the matrix is not square; the file is truncated, or is a two-mode network, which \
                 needs *Edges",
            ));
        }

        add_declared(&mut self.graph.builder, 1..count + 1)?;
        self.graph.finish()
    }
}

/// The number in a `*Vertices` row.
fn declared_count(row: &Row) -> Result<u64> {
    let Ok(count) = row.get(1).parse() else {
        return Err(Error::input(
            "*Vertices needs the number of vertices after it",
        ));
    };
    check_declared(count)
}

/// Options such as `c Blue` may stand where the weight would.
fn is_drawing_option(cell: &str) -> bool {
    let is_word = cell.starts_with(|letter: char| letter.is_alphabetic() || letter == '[');
    is_word && cell.parse::<f64>().is_err()
}
