//! The GDF of GUESS and Gephi: a table under `nodedef>`, and another under
//! `edgedef>`. An edge has no direction unless its `directed` is true.

use crate::formats::assemble::assembly::Assembly;
use crate::formats::assemble::edge::Edge;
use crate::formats::definition::{Definition, Flag, Reader, TextOptions};
use crate::formats::fit::{Fit, Strength};
use crate::formats::input::lines::Lines;
use crate::formats::input::stream::Stream;
use crate::formats::reading::Reading;
use crate::formats::syntax::attributes::{Attributes, declared_name};
use crate::formats::syntax::errors::node_without_id;
use crate::formats::syntax::words::fields;
use crate::prelude::*;

const FIT: Fit = Fit::new(Strength::Certain, "a GDF graph");

pub(super) const DEFINITION: Definition = Definition {
    label: "GDF",
    flags: &[Flag::WeightColumn],
    reader: Reader::Text {
        fit: |sample| FIT.given(Section::opened_by(sample.after_comments()).is_some()),
        read,
    },
};

/// The columns that say something of a node or an edge, beside any of weights.
const USED_COLUMNS: [&str; 4] = ["label", "title", "url", "directed"];

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Nodes,
    Edges,
}

/// One of the two tables.
struct Table {
    section: Section,
    width: usize,
    used_columns: Vec<Column>,
}

/// `name TYPE DEFAULT value`
struct Column {
    place: usize,
    name: String,
    default: String,
}

impl Section {
    /// The section that a line opens, and the definitions of its columns.
    fn opened_by(line: &str) -> Option<(Self, &str)> {
        let (keyword, definitions) = line.split_once('>')?;
        let is = |name: &str| keyword.trim().eq_ignore_ascii_case(name);
        let section = match (is("nodedef"), is("edgedef")) {
            (true, _) => Self::Nodes,
            (_, true) => Self::Edges,
            _ => return None,
        };
        Some((section, definitions))
    }
}

fn read(text: Stream, options: &TextOptions) -> Result<Reading> {
    let mut graph = Assembly::new(options);
    let mut lines = Lines::new(text);
    let mut line = String::new();
    let mut table = None;

    while lines.read(&mut line)? {
        let text = line.trim();
        graph.builder.line = lines.number;
        if let Some((section, definitions)) = Section::opened_by(text) {
            table = Some(Table::new(section, definitions, &graph));
        } else if let Some(table) = table.as_ref().filter(|_| !text.is_empty()) {
            let outcome = table.add_row(text, &mut graph);
            outcome.map_err(|error| error.on_line(lines.number))?;
        }
    }

    if table.is_none_or(|table| table.section != Section::Edges) {
        return Err(Error::input(
            "there is no line that starts with edgedef>, and so no links; the file may be truncated",
        ));
    }
    graph.finish()
}

impl Table {
    fn new(section: Section, definitions: &str, graph: &Assembly) -> Self {
        let definitions = fields(definitions, |letter| letter == ',');
        let mut used_columns: Vec<Column> = Vec::new();
        for (place, definition) in definitions.iter().enumerate() {
            let mut words = fields(definition, char::is_whitespace);
            words.retain(|word| !word.is_empty());
            let name = words.first().copied().unwrap_or_default().to_lowercase();
            let mut after_name = words.iter().skip(1);
            let default = after_name.find(|word| word.eq_ignore_ascii_case("default"));
            let default = default.and(after_name.next()).copied().unwrap_or_default();

            let is_used = USED_COLUMNS.contains(&name.as_str()) || graph.holds_weights(&name);
            if is_used && used_columns.iter().all(|other| other.name != name) {
                let default = declared_name(default);
                used_columns.push(Column {
                    place,
                    name,
                    default,
                });
            }
        }
        Self {
            section,
            width: definitions.len(),
            used_columns,
        }
    }

    fn add_row(&self, line: &str, graph: &mut Assembly) -> Result<()> {
        let cells = fields(line, |letter| letter == ',');
        if cells.iter().skip(self.width).any(|cell| !cell.is_empty()) {
            return Err(Error::input(format!(
                "has {} cells where {} are defined; put text that holds a comma in quotes",
                cells.len(),
                self.width
            )));
        }

        let mut attributes = Attributes::default();
        for column in &self.used_columns {
            let cell = cells.get(column.place).filter(|cell| !cell.is_empty());
            attributes.push(&column.name, cell.copied().unwrap_or(&column.default));
        }

        match (self.section, &cells[..]) {
            (Section::Nodes, [id, ..]) if !id.is_empty() => graph.add_node(id, &attributes),
            (Section::Nodes, _) => Err(node_without_id()),
            (Section::Edges, [source, target, ..]) if !source.is_empty() && !target.is_empty() => {
                let directed = attributes.get_or_empty("directed");
                let weight = graph.weight_among(&attributes)?.unwrap_or(1.0);
                graph.add_edge(Edge {
                    source,
                    target,
                    weight,
                    is_directed: directed.eq_ignore_ascii_case("true") || directed == "1",
                })
            }
            (Section::Edges, _) => Err(Error::input("an edge needs two nodes; complete it")),
        }
    }
}
