//! The matrix or the lists under a DL file's `data:`.

use core::ops::Range;

use super::commands::{Commands, Layout, words};
use crate::formats::assemble::assembly::Assembly;
use crate::formats::assemble::declared::add_declared;
use crate::formats::assemble::edge::{Edge, parse_weight};
use crate::formats::input::lines::Lines;
use crate::formats::syntax::attributes::Attributes;
use crate::formats::syntax::errors::truncated;
use crate::prelude::*;
use crate::text::quoted;

/// What ends one list and starts the next matrix's.
const LIST_END: &str = "!";

/// The data so far. Nodes go by their numbers, unless lists have labels in them.
struct Data<'a, 'g> {
    commands: &'a Commands,
    graph: &'a mut Assembly<'g>,
    /// How many of a matrix's columns have had their labels.
    labelled_columns: u64,
    /// The number of its current row, from 1.
    row: u64,
    /// The columns of that row that are still to come.
    columns: Range<u64>,
}

/// Reads the data that starts with `line`.
pub(super) fn read(
    commands: &Commands,
    mut line: String,
    lines: &mut Lines,
    graph: &mut Assembly,
) -> Result<()> {
    let is_list = matches!(commands.layout, Layout::EdgeList | Layout::NodeList);
    let goes_by_label = is_list && (commands.embeds_row_labels || commands.embeds_column_labels);
    for (number, label) in (1..).zip(&commands.labels) {
        if goes_by_label {
            graph.builder.node(label)?;
        } else {
            graph.add_node(&format!("{number}"), &Attributes::labelled(label))?;
        }
    }

    let mut data = Data {
        commands,
        graph,
        labelled_columns: 0,
        row: 0,
        columns: 0..0,
    };
    let mut has_more = true;
    while has_more && line.trim() != LIST_END {
        data.graph.builder.line = lines.number;
        let words = words(&line);
        let outcome = if is_list {
            data.add_list(&words, goes_by_label)
        } else {
            data.add_matrix_words(&words)
        };
        outcome.map_err(|error| error.on_line(lines.number))?;
        has_more = lines.read(&mut line)?;
    }

    if !is_list && !data.is_complete() {
        return Err(truncated());
    }
    let has_further_lists = has_more && lines.read(&mut line)? && !line.trim().is_empty();
    if commands.has_several_matrices || has_further_lists {
        graph.note_further_graphs();
    }
    if !goes_by_label {
        return add_declared(&mut graph.builder, 1..commands.size + 1);
    }

    let named = graph.builder.records.node_count() as u64;
    if named < commands.size {
        let size = commands.size;
        let note =
            format!("it declares {size} nodes, but names only {named}; the rest are left out");
        graph.notes.push(note);
    }
    Ok(())
}

impl Data<'_, '_> {
    fn add_list(&mut self, words: &[&str], goes_by_label: bool) -> Result<()> {
        let (source, targets, weight) = match (self.commands.layout, words) {
            (_, []) => return Ok(()),
            (Layout::EdgeList, [source, target, weight]) => {
                (source, core::slice::from_ref(target), parse_weight(weight)?)
            }
            (Layout::EdgeList, [_, _, _, _, ..]) => {
                return Err(Error::input(
                    "an edge is two nodes and perhaps a weight; put labels with blanks in quotes",
                ));
            }
            (_, [source, targets @ ..]) => (source, targets, 1.0),
        };

        let source = self.node(source, goes_by_label)?;
        for target in targets {
            let target = self.node(target, goes_by_label)?;
            if weight != 0.0 {
                self.graph.connect(Edge {
                    weight,
                    ..Edge::plain(source, target)
                })?;
            }
        }
        Ok(())
    }

    fn node(&mut self, word: &str, is_label: bool) -> Result<NodeId> {
        if is_label {
            return self.graph.builder.node(word);
        }
        match word.parse::<u64>() {
            Ok(number) if (1..=self.commands.size).contains(&number) => self.numbered(number),
            _ => Err(Error::input(format!(
                "{} is not a number from 1 to {}; correct it, or add \"labels embedded\" above",
                quoted(word),
                self.commands.size
            ))),
        }
    }

    fn numbered(&mut self, number: u64) -> Result<NodeId> {
        self.graph.builder.node(&number.to_string())
    }

    /// A row of a matrix may run over several lines.
    fn add_matrix_words(&mut self, words: &[&str]) -> Result<()> {
        for word in words {
            self.add_matrix_word(word)?;
        }
        Ok(())
    }

    /// Takes in a label or an entry.
    fn add_matrix_word(&mut self, word: &str) -> Result<()> {
        let commands = self.commands;
        if commands.embeds_column_labels && self.labelled_columns < commands.size {
            self.labelled_columns += 1;
            return self.label(self.labelled_columns, word);
        }

        while self.columns.is_empty() && self.row < commands.size {
            self.row += 1;
            self.columns = self.columns_of_row();
            if commands.embeds_row_labels {
                return self.label(self.row, word);
            }
        }
        let Some(mut column) = self.columns.next() else {
            if commands.has_several_matrices {
                return Ok(());
            }
            return Err(Error::input(
                "the matrix has more entries than \"n\" says; correct it",
            ));
        };
        if commands.layout == Layout::FullMatrix && commands.lacks_diagonal && column >= self.row {
            column += 1;
        }

        let weight = parse_weight(word)?;
        if weight == 0.0 {
            return Ok(());
        }
        let edge = Edge {
            source: self.numbered(self.row)?,
            target: self.numbered(column)?,
            weight,
            is_directed: commands.layout == Layout::FullMatrix,
        };
        self.graph.connect(edge)
    }

    /// Labels a node, which rows and columns must do alike.
    fn label(&mut self, number: u64, label: &str) -> Result<()> {
        let node = self.numbered(number)?;
        let known = self
            .graph
            .labels
            .entry(node)
            .or_insert_with(|| label.into());
        if !known.eq_ignore_ascii_case(label) {
            return Err(Error::input(format!(
                "{} stands where {} is expected; give rows and columns the same labels, in one order",
                quoted(label),
                quoted(known)
            )));
        }
        Ok(())
    }

    fn columns_of_row(&self) -> Range<u64> {
        let gap = u64::from(self.commands.lacks_diagonal);
        let end = self.commands.size + 1;
        match self.commands.layout {
            Layout::LowerHalf => 1..self.row + 1 - gap,
            Layout::UpperHalf => self.row + gap..end,
            _ => 1..end - gap,
        }
    }

    fn is_complete(&self) -> bool {
        // Without its diagonal, an upper half has nothing in its last row.
        let has_empty_row =
            self.commands.layout == Layout::UpperHalf && self.commands.lacks_diagonal;
        self.columns.is_empty() && self.row + u64::from(has_empty_row) >= self.commands.size
    }
}
