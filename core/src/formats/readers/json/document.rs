//! Walks a JSON file, and finds where it keeps its nodes and links.

use super::contents::{Contents, LINK_KEYS, read_items};
use super::items::{Item, MAX_KEYS, has_both_ends, is_node, is_page};
use super::links::Links;
use super::outline::Outline;
use super::parser::{Entry, Open, Parser, Start};
use super::records::{Found, Setting};
use super::value::{Field, Value};
use crate::formats::definition::TextOptions;
use crate::formats::input::stream::Stream;
use crate::formats::reading::Reading;
use crate::formats::syntax::attributes::declared_name;
use crate::formats::table::names::is_among;
use crate::formats::table::row::Row;
use crate::formats::table::sides::names_both_ends;
use crate::prelude::*;

const NODE_KEYS: &str = "nodes vertices";

/// The keys under which a file may keep its graph, or its table.
const WRAPPER_KEYS: &str = "graph graphs elements data values network";

struct Document<'a> {
    parser: Parser<'a>,
    options: &'a TextOptions<'a>,
    contents: Contents,
    /// The names of a table's columns, which pandas writes before its rows.
    columns: Vec<Value>,
}

pub(super) fn read(mut text: Stream, options: &TextOptions) -> Result<Reading> {
    let outline = Outline::of(&mut text)?;
    let mut document = Document {
        parser: Parser::new(text),
        options,
        contents: Contents::new(options),
        columns: Vec::new(),
    };

    let mut file = Open::file();
    if outline == Outline::Sequence {
        document.read_list("", None, file)?;
        return document.contents.into_reading(options);
    }
    let mut has_root = false;
    while let Some(Entry { key, start }) = document.parser.next(&mut file)? {
        if key.is_none() && core::mem::replace(&mut has_root, true) {
            let error = Error::input("more follows the end of the JSON; take it out");
            return Err(error.on_line(document.parser.line()));
        }
        match start {
            Start::Open(root) if outline == Outline::KeyedLinks => {
                document.read_list("", None, root)?;
            }
            Start::Open(root) => document.read_root(key.as_deref(), root)?,
            Start::Whole(_) => {}
        }
    }
    document.contents.into_reading(options)
}

impl Document<'_> {
    /// Reads the file's value, or that of one of a script's variables.
    fn read_root(&mut self, variable: Option<&str>, mut root: Open) -> Result<()> {
        let mut entry = self.parser.next(&mut root)?;
        if let Some(Entry { key: None, start }) = entry {
            let first = self.parser.finish(start)?;
            let name = variable.unwrap_or_default().to_lowercase();
            if is_among(&name, NODE_KEYS) || (variable.is_some() && first.as_scalar().is_some()) {
                self.contents.nodes.add(None, &first);
                return self.read_nodes(root);
            }
            return self.read_list(&name, Some(first), root);
        }

        while let Some(Entry { key, start }) = entry {
            self.read_member(&key.unwrap_or_default(), start, true)?;
            entry = self.parser.next(&mut root)?;
        }
        Ok(())
    }

    /// Reads a field. One that `is_outermost` may also be a node, or a column.
    fn read_member(&mut self, key: &str, start: Start, is_outermost: bool) -> Result<()> {
        let name = key.to_lowercase();
        let mut open = match start {
            Start::Open(open) => open,
            Start::Whole(value) => {
                self.read_scalar(key, &value, is_outermost);
                return Ok(());
            }
        };

        let mut entry = self.parser.next(&mut open)?;
        if is_outermost {
            self.contents.members.open(key);
        }
        let mut is_first = true;
        while let Some(Entry { key: inner, start }) = entry {
            let is_wrapped = |inner: &str| {
                let lists = [NODE_KEYS, LINK_KEYS, "elements directed"];
                is_among(&name, WRAPPER_KEYS) && lists.iter().any(|keys| is_among(inner, keys))
            };
            match (inner, start) {
                (Some(inner), start) if is_wrapped(&inner) => {
                    self.read_member(&inner, start, false)?;
                }
                (None, Start::Open(graph)) if name == "graphs" => {
                    self.read_graph(graph, is_first)?;
                }
                (inner, start) => {
                    let value = self.parser.finish(start)?;
                    if is_first && self.starts_links(&name, inner.as_deref(), &value) {
                        return self.read_list(&name, Some(value), open);
                    }
                    self.read_entry(&name, inner.as_deref(), &value, is_outermost);
                }
            }
            is_first = false;
            entry = self.parser.next(&mut open)?;
        }

        if is_first && ["links", "edges"].contains(&key) {
            self.contents.has_empty_list = true;
        }
        Ok(())
    }

    /// Reads one of the JSON Graph Format's several graphs.
    fn read_graph(&mut self, mut graph: Open, is_first: bool) -> Result<()> {
        self.contents.has_further_graphs |= !is_first;
        while let Some(Entry { key, start }) = self.parser.next(&mut graph)? {
            match key.filter(|_| is_first) {
                Some(key) => self.read_member(&key, start, false)?,
                None => drop(self.parser.finish(start)?),
            }
        }
        Ok(())
    }

    fn read_scalar(&mut self, key: &str, value: &Value, is_outermost: bool) {
        match (key, value) {
            ("directed", Value::Bool(is_directed)) => self.contents.is_undirected |= !is_directed,
            _ if is_outermost => self.contents.members.add(key, value),
            _ => {}
        }
    }

    /// Takes in an entry of a field that is no list of links.
    fn read_entry(&mut self, name: &str, key: Option<&str>, value: &Value, is_outermost: bool) {
        if is_among(name, NODE_KEYS) {
            self.contents.nodes.add(key, value);
        }
        match (name, key, value.as_scalar()) {
            ("options", Some("type"), Some("undirected")) => self.contents.is_undirected = true,
            ("columns", None, Some(_)) if self.columns.len() < MAX_KEYS => {
                self.columns.push(value.clone());
            }
            _ => {}
        }
        if is_outermost {
            self.contents.members.add_entry(key, value);
        }
    }

    /// Whether a field whose first entry this is, is a list of links or pages.
    fn starts_links(&self, name: &str, key: Option<&str>, first: &Value) -> bool {
        let has_chosen = |key: Option<&str>| key.is_some_and(|key| first.get(key).is_some());
        let is_link = has_both_ends(first) || has_chosen(self.options.source);
        if key.is_some() {
            return is_link && is_among(name, LINK_KEYS);
        }
        if is_among(name, NODE_KEYS) {
            return false;
        }

        let is_said = is_among(name, LINK_KEYS) && (first.is_object() || first.as_list().is_some());
        let is_row = is_among(name, WRAPPER_KEYS) && first.as_list().is_some();
        is_said || is_row || is_link || is_page(first) || is_node(first)
    }

    fn read_nodes(&mut self, mut open: Open) -> Result<()> {
        while let Some(node) = self.parser.next_value(&mut open)? {
            self.contents.nodes.add(None, &node);
        }
        Ok(())
    }

    /// Reads a list of links or pages, whose `first` item may have been read.
    fn read_list(&mut self, key: &str, mut first: Option<Value>, mut open: Open) -> Result<()> {
        if key == "adjacency" && !self.contents.nodes.is_empty() {
            return self.read_adjacency(first, open);
        }

        let parser = &mut self.parser;
        let mut columns = core::mem::take(&mut self.columns);
        if !is_among(key, WRAPPER_KEYS) {
            columns.clear();
        }
        let mut is_first = true;
        let mut next = || {
            let mut value = first
                .take()
                .map_or_else(|| parser.next_value(&mut open), |it| Ok(Some(it)))?;
            if core::mem::take(&mut is_first)
                && let Some(header) = value.as_ref().and_then(as_header)
            {
                columns = header.to_vec();
                value = parser.next_value(&mut open)?;
            }
            let line = parser.line();
            Ok(value.map(|value| Item {
                value: under_columns(value, &columns),
                line,
            }))
        };

        let is_in_graph = is_among(key, LINK_KEYS) || !self.contents.nodes.is_empty();
        let setting = if is_in_graph {
            Setting::InGraph
        } else {
            Setting::Alone
        };
        let found = read_items(&mut next, setting, self.options, &mut self.contents.nodes);
        if found.is_err() && (key.is_empty() || is_among(key, LINK_KEYS)) {
            return found.map(drop);
        }

        // Such a list may be about something else, with the links still to come.
        while self.parser.next_value(&mut open)?.is_some() {}
        self.contents.add_list(key, found)
    }

    /// Reads NetworkX's `adjacency`, in which list n holds the targets of node n.
    fn read_adjacency(&mut self, mut list: Option<Value>, mut open: Open) -> Result<()> {
        let mut links = Links::new(self.options.weight_attribute);
        links.lists_both_ways = true;
        let mut place = 0;
        while let Some(targets) = list {
            let (Some(source), Some(targets)) = (self.contents.nodes.id(place), targets.as_list())
            else {
                let error = Error::input("\"adjacency\" needs one list for each node; correct it");
                return Err(error.on_line(self.parser.line()));
            };
            links.add_targets(&source, targets)?;
            place += 1;
            list = self.parser.next_value(&mut open)?;
        }

        self.contents.add_list("adjacency", Ok(Found::Links(links)))
    }
}

/// The cells of a list that names a table's columns.
fn as_header(value: &Value) -> Option<&[Value]> {
    let cells = value.as_list()?;
    let names: Row = cells.iter().filter_map(Value::as_scalar).collect();
    names_both_ends(&names).then_some(cells)
}

/// Makes an object of a table's row, if its columns have names.
fn under_columns(row: Value, columns: &[Value]) -> Value {
    match row {
        Value::List(cells) if !columns.is_empty() => {
            let field = |(name, value): (&Value, Value)| Field {
                key: declared_name(&name.name()),
                value,
            };
            Value::Object(columns.iter().zip(cells).map(field).collect())
        }
        other => other,
    }
}
