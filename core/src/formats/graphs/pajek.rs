//! Pajek's `.net`, and the first network of a `.paj` project.

use super::{Assembly, unescaped};
use crate::formats::labels::{add_declared, check_declared, parse_weight};
use crate::formats::lines::Lines;
use crate::formats::table::split::{Quoting, Row, Separator, split};
use crate::prelude::*;
use crate::text::quoted;

#[derive(Clone, Copy)]
enum Section {
    Preamble,
    Vertices,
    Pairs { directed: bool },
    Lists { directed: bool },
    Matrix { cells: u64 },
}

pub(super) fn read(mut lines: Lines, graph: &mut Assembly) -> Result<()> {
    let (mut line, mut row) = (String::new(), Row::default());
    let (mut section, mut count) = (Section::Preamble, None);
    while lines.read(&mut line)? {
        let text = line.trim();
        if text.is_empty()
            || text.starts_with('%')
            || (matches!(section, Section::Preamble) && !text.starts_with('*'))
        {
            continue;
        }
        (row.line, graph.builder.line) = (lines.number, lines.number);
        if split(text, Separator::Space, &mut row) == Quoting::Open {
            return Err(row.error("a quote is never closed; close it"));
        }
        let Some(keyword) = row.get(0).strip_prefix('*').map(str::to_ascii_lowercase) else {
            read_row(&row, &mut section, count.unwrap_or(0), graph)
                .map_err(|error| error.on_line(row.line))?;
            continue;
        };
        section = match (keyword.as_str(), count) {
            ("vertices", None) => {
                let declared = row
                    .get(1)
                    .parse()
                    .map_err(|_| row.error("*Vertices needs the number of vertices after it"))?;
                count = Some(check_declared(declared).map_err(|error| error.on_line(row.line))?);
                Section::Vertices
            }
            (_, None) => continue,
            ("arcs" | "edges", _) => Section::Pairs {
                directed: keyword == "arcs",
            },
            ("arcslist" | "edgeslist", _) => Section::Lists {
                directed: keyword == "arcslist",
            },
            ("matrix", _) => Section::Matrix { cells: 0 },
            ("network", _) => {
                graph.note_further_graphs();
                break;
            }
            ("partition" | "vector" | "permutation" | "cluster" | "hierarchy", _) => break,
            _ => {
                return Err(row.error(format!(
                    "{} is not a section that can be read; correct it",
                    quoted(row.get(0))
                )));
            }
        };
    }
    let count = count.ok_or_else(|| Error::input("a Pajek file needs a *Vertices line"))?;
    if matches!(section, Section::Matrix { cells } if cells != count * count) {
        return Err(Error::input(
            "the matrix is not square; the file is truncated, or is a two-mode network, which needs *Edges",
        ));
    }
    add_declared(&mut graph.builder, 1..count + 1)
}

fn read_row(row: &Row, section: &mut Section, count: u64, graph: &mut Assembly) -> Result<()> {
    let vertex = |cell: &str| {
        let number = cell
            .trim_start_matches('-')
            .parse()
            .ok()
            .filter(|number| (1..=count).contains(number));
        number.map(|number: u64| number.to_string()).ok_or_else(|| {
            Error::input(format!(
                "{} is not a vertex from 1 to {count}; correct it",
                quoted(cell)
            ))
        })
    };
    match section {
        Section::Preamble => {}
        Section::Vertices => graph.node(
            &vertex(row.get(0))?,
            &vec![("label".into(), unescaped(row.get(1)))],
        )?,
        Section::Pairs { directed } => {
            // Drawing options, such as `c Blue`, may stand where the weight would.
            let has_weight = !row
                .get(2)
                .starts_with(|letter: char| letter.is_alphabetic() || letter == '[')
                || row.get(2).parse::<f64>().is_ok();
            let weight = if has_weight {
                parse_weight(row.get(2))?
            } else {
                1.0
            };
            graph.edge(
                [&vertex(row.get(0))?, &vertex(row.get(1))?],
                weight,
                *directed,
            )?;
        }
        Section::Lists { directed } => {
            row.cells().skip(1).try_for_each(|target| {
                graph.edge([&vertex(row.get(0))?, &vertex(target)?], 1.0, *directed)
            })?;
        }
        Section::Matrix { cells } => {
            for cell in row.cells() {
                let [source, target] = [*cells / count.max(1), *cells % count.max(1)]
                    .map(|place| vertex(&(place + 1).to_string()));
                let weight = parse_weight(cell)?;
                if weight != 0.0 {
                    graph.edge([&source?, &target?], weight, true)?;
                }
                *cells += 1;
            }
        }
    }
    Ok(())
}
