//! Tables that give the nodes of a graph their names, URLs and titles.

use std::io::Read;

use hashbrown::HashMap;

use super::node_list::NODE_HEADERS;
use crate::formats::assemble::labels::{Labels, relabel};
use crate::formats::side_table::{open, take_header};
use crate::formats::table::cell::{is_url, key};
use crate::formats::table::names::{find_column, has_column};
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::formats::table::split::Separator;
use crate::prelude::*;
use crate::records::{Records, RecordsBuilder};

/// Joins a table of `id`, `name`, `url` and `title` to the records, and adds any
/// nodes that only it has.
///
/// A node takes its name, or else its URL, as its name, and can still be found
/// by its id.
///
/// # Errors
///
/// Fails if the table cannot be read or has none of these columns, if a row has
/// no id, or if none of the ids is a node of the records.
pub fn join_nodes(records: Records, input: impl Read) -> Result<Records> {
    let mut rows = open(input)?;
    let mut join = Join::new(records);

    let is_header = |row: &Row| row.len() > 1 && has_column(row, NODE_HEADERS);
    let is_data = |row: &Row| !row.get(0).is_empty() && join.find(row.get(0)).is_some();
    let columns = match take_header(&mut rows, is_header, is_data) {
        Some(header) => NodeColumns::by_header(&header)?,
        None => NodeColumns::by_position(&rows),
    };
    rows.read_each(|row| join.add_row(row, &columns))?;

    if !join.has_matched {
        return Err(Error::input(
            "none of its ids is a node of the graph; head the column of ids with \"id\"",
        ));
    }
    Ok(relabel(join.builder, &join.labels))
}

/// Where the table has each detail of a node, if it has it.
struct NodeColumns {
    id: Option<usize>,
    name: Option<usize>,
    url: Option<usize>,
    title: Option<usize>,
    /// The column whose text runs to the end of the row, blanks and all.
    open_ended: Option<usize>,
}

impl NodeColumns {
    fn by_header(header: &Row) -> Result<Self> {
        let named = |names| find_column(header, names);
        let ending_in = |endings: &[&str]| {
            let mut keys = header.cells().map(key);
            keys.position(|key| endings.iter().any(|ending| key.ends_with(ending)))
        };

        let name = named("name label").or_else(|| ending_in(&["name", "label"]));
        let url = named("url address link").or_else(|| ending_in(&["url"]));
        let title = ending_in(&["title", "title1"]);
        if name.is_none() && url.is_none() && title.is_none() {
            return Err(header.error("no column is headed name, label, url or title; rename one"));
        }

        Ok(Self {
            id: named(NODE_HEADERS),
            name,
            url,
            title,
            open_ended: None,
        })
    }

    /// Without a header, rows read `id url title` or `id name`.
    fn by_position(rows: &Rows) -> Self {
        let mut columns = Self {
            id: Some(0),
            name: None,
            url: None,
            title: None,
            open_ended: None,
        };
        if rows.column(1).all(is_url) {
            columns.url = Some(1);
            columns.title = Some(2);
        } else {
            columns.name = Some(1);
        }

        if rows.separator() == Some(Separator::Space) {
            columns.open_ended = columns.title.or(columns.name);
        }
        columns
    }

    fn text(&self, row: &Row, column: Option<usize>) -> String {
        match column {
            Some(start) if column == self.open_ended => row.join_from(start, " "),
            _ => row.get_optional(column).into(),
        }
    }
}

/// Records to which the rows of a table are being joined.
struct Join {
    builder: RecordsBuilder,
    /// The nodes by the ids that they had before the graph's file named them.
    by_id: HashMap<String, NodeId>,
    labels: Labels,
    /// Whether any row has been about a node that was there already.
    has_matched: bool,
}

impl Join {
    fn new(records: Records) -> Self {
        let mut by_id = HashMap::new();
        for node in records.nodes() {
            by_id.insert(records.text(records.page(node).id).into(), node);
        }
        Self {
            builder: RecordsBuilder::resume(records),
            by_id,
            labels: Labels::new(),
            has_matched: false,
        }
    }

    /// The node with this id, or else with this name.
    fn find(&self, id: &str) -> Option<NodeId> {
        let by_id = self.by_id.get(id).copied();
        by_id.or_else(|| self.builder.find(id))
    }

    fn add_row(&mut self, row: &Row, columns: &NodeColumns) -> Result<()> {
        let id = columns.text(row, columns.id);
        if id.is_empty() {
            return Err(Error::input("the row has no node id; fill it in"));
        }
        let node = if let Some(node) = self.find(&id) {
            self.has_matched = true;
            node
        } else {
            self.builder.node(&id)?
        };

        let title = columns.text(row, columns.title);
        if !title.is_empty() {
            self.builder.page(node).title = self.builder.text(&title);
        }
        let url = columns.text(row, columns.url);
        if !url.is_empty() {
            self.builder.page(node).url = self.builder.text(&url);
        }

        // A URL tells more than a name that only repeats the id.
        let name = columns.text(row, columns.name);
        let prefers_url = name.is_empty() || (name == id && !url.is_empty());
        let label = if prefers_url { url } else { name };
        self.labels.insert(node, label);
        Ok(())
    }
}
