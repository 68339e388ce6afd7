//! The small tables that go with a graph: seeds, scores, topics, labels and node details.
//!
//! They are read as tolerantly as edge lists: any separator, encoding or line end, gzip and xlsx, with or
//! without a header and a title.

use std::io::Read;

use hashbrown::HashMap;

use super::labels::relabel;
use super::stream::Stream;
use super::table::cell::{is_number, is_url, key};
use super::table::columns::find;
use super::table::rows::Rows;
use super::table::split::Row;
use super::{ReadOptions, decode, detect, workbook};
use crate::advice::Edit;
use crate::prelude::*;
use crate::records::RecordsBuilder;
use crate::text::quoted;
use crate::{Records, View};

const NODE_HEADERS: &str =
    "node id nodeid url page address seed seeds nodes urls pages name vertex host domain doc docid";
const VALUE_HEADERS: &str =
    "weight score pagerank value topic category label verdict class visits clicks backlinks count";

pub(super) fn open<'a>(input: impl Read + 'a) -> Result<Rows<'a>> {
    let (mut bytes, options) = (Stream::new(input).unpacked()?, ReadOptions::default());
    match detect::container(bytes.peek(16)?)? {
        Some(detect::Container::Workbook) => workbook::rows(bytes, &options),
        Some(detect::Container::Esg) => Err(Error::input(
            "this is a graph file, where a list is expected",
        )),
        None => Rows::from_text(decode::decoded(bytes, None)?.0, &options),
    }
}

/// Takes off the first row that `is_header`, with the titles above it, unless `is_data` holds before it.
pub(super) fn take_header(
    rows: &mut Rows,
    is_header: impl Fn(&Row) -> bool,
    is_data: impl Fn(&Row) -> bool,
) -> Option<Row> {
    let place = rows
        .sample
        .iter()
        .take(10)
        .take_while(|row| !is_data(row))
        .position(is_header)?;
    rows.sample.drain(..=place).next_back()
}

/// Rows of a node and perhaps a value.
struct List<'a> {
    rows: Rows<'a>,
    node: usize,
    value: usize,
    /// A header names several columns, so cells are never parts of one name.
    has_columns: bool,
}

impl<'a> List<'a> {
    fn open(input: impl Read + 'a, view: &View) -> Result<Self> {
        let mut rows = open(input)?;
        let is_data = |row: &Row| row.cells().take(2).any(|cell| view.get(cell).is_some());
        let is_header = |row: &Row| {
            row.len() < 30 && find(row, NODE_HEADERS).is_some() && !row.cells().any(is_number)
        };
        let width = rows.sample.back().map_or(0, Row::len);
        let header = take_header(
            &mut rows,
            |row| row.len() >= width && is_header(row),
            is_data,
        );
        let header = header
            .or_else(|| take_header(&mut rows, is_header, is_data))
            .or_else(|| {
                let has_numbers = rows.sample.get(1).is_some_and(|row| is_number(row.get(1)));
                rows.sample.pop_front_if(|row| {
                    has_numbers && !is_data(row) && !is_number(row.get(1)) && !is_url(row.get(0))
                })
            });
        let first_used = (0..width)
            .find(|&column| rows.sample.iter().any(|row| !row.get(column).is_empty()))
            .unwrap_or(0);
        let node = header
            .as_ref()
            .and_then(|header| find(header, NODE_HEADERS))
            .unwrap_or(first_used);
        let named = header
            .as_ref()
            .and_then(|header| find(header, VALUE_HEADERS));
        let value = named.unwrap_or(if node == first_used {
            node + 1
        } else {
            first_used
        });
        Ok(Self {
            rows,
            node,
            value,
            has_columns: header.is_some_and(|header| header.len() > 1),
        })
    }

    /// Hands over each row's name and value. A name may hold the separator, if the graph has such a node.
    fn each(mut self, view: &View, mut take: impl FnMut(&str, &str) -> Result<()>) -> Result<()> {
        let glue = self
            .rows
            .separator()
            .map_or(String::new(), |separator| separator.character().into());
        let mut count = 0;
        self.rows.each(|row| {
            count += 1;
            let cells: Vec<&str> = row.cells().collect();
            let lengths = (2..=cells.len().min(20))
                .rev()
                .filter(|_| !self.has_columns);
            match lengths
                .map(|length| (cells[..length].join(&glue), length))
                .find(|(name, _)| view.get(name).is_some())
            {
                Some((name, length)) => take(&name, row.get(length)),
                // Words with blanks between them are one name, misspelt.
                None if glue == " "
                    && !self.has_columns
                    && row.len() > 1
                    && view.find(row.get(0)).is_err()
                    && !is_number(cells[row.len() - 1]) =>
                {
                    take(&cells.join(" "), "")
                }
                None if !self.has_columns && row.len() > self.value + 1 => Err(Error::input(
                    "has more than a node and one value; put each node on a row of its own",
                )),
                None => take(row.get(self.node), row.get(self.value)),
            }
        })?;
        if count == 0 {
            Err(Error::input("there are no rows in it"))
        } else {
            Ok(())
        }
    }
}

fn known(view: &View, name: &str) -> Result<String> {
    view.find(name)
        .map(|node| view.name(node).into())
        .map_err(|miss| Error::input(miss.to_string()))
}

/// Reads `node` or `node,weight` rows. Every node must be in the view.
pub fn read_seeds(input: impl Read, view: &View) -> Result<Vec<(String, f64)>> {
    let mut list = List::open(input, view)?;
    let decimal = list.rows.decimal(list.value..list.value + 1);
    let mut seeds = Vec::new();
    list.each(view, |name, weight| {
        let weight = if weight.is_empty() {
            1.0
        } else {
            crate::records::builder::check_weight(decimal.read(weight)?)?
        };
        seeds.push((known(view, name)?, weight));
        Ok(())
    })?;
    Ok(seeds)
}

/// Reads `node,score` rows, such as an earlier ranking. Nodes that the view lacks are allowed.
pub fn read_scores(input: impl Read, view: &View) -> Result<Vec<(String, f64)>> {
    let mut list = List::open(input, view)?;
    let decimal = list.rows.decimal(list.value..list.value + 1);
    let mut scores = Vec::new();
    list.each(view, |name, score| {
        if !score.is_empty() {
            scores.push((name.into(), decimal.read(score)?));
        }
        Ok(())
    })?;
    Ok(scores)
}

/// Reads `node,topic` rows.
pub fn read_topics(input: impl Read, view: &View) -> Result<Vec<(String, String)>> {
    let mut topics = Vec::new();
    List::open(input, view)?.each(view, |name, topic| {
        if topic.is_empty() {
            return Err(Error::input("a row needs a node and its topic"));
        }
        topics.push((known(view, name)?, topic.into()));
        Ok(())
    })?;
    Ok(topics)
}

/// Reads `node,good` and `node,bad` rows; `true` stands for good. Undecided rows are passed over.
pub fn read_labels(input: impl Read, view: &View) -> Result<Vec<(String, bool)>> {
    let mut labels = Vec::new();
    List::open(input, view)?.each(view, |name, verdict| {
        let is_good = match key(verdict).as_str() {
            "good" | "trusted" | "nonspam" | "normal" => true,
            "bad" | "spam" => false,
            "undecided" | "unknown" => return Ok(()),
            _ => {
                return Err(Error::input(format!(
                    "the label {} is neither good nor bad; correct it",
                    quoted(verdict)
                )));
            }
        };
        labels.push((known(view, name)?, is_good));
        Ok(())
    })?;
    Ok(labels)
}

/// Reads `add FROM TO`, `remove FROM TO` and `remove-page PAGE` rows; `+` and `-` will do for the first two.
pub fn read_edits(input: impl Read, view: &View) -> Result<Vec<Edit>> {
    let verb = |row: &Row| match row.get(0) {
        "+" => "add".into(),
        "-" => "remove".into(),
        word => key(word),
    };
    let mut rows = open(input)?;
    let is_data = |row: &Row| ["add", "remove", "removepage"].contains(&verb(row).as_str());
    take_header(
        &mut rows,
        |row| find(row, "action edit change op operation").is_some(),
        is_data,
    );
    let page = |name: &str| {
        view.find_part(name)
            .map(|node| view.name(node).into())
            .map_err(|miss| Error::input(miss.to_string()))
    };
    let mut edits = Vec::new();
    rows.each(|row| {
        let name = |column| page(row.get(column));
        edits.push(match (verb(row).as_str(), row.len()) {
            ("add", 3) => Edit::Add(name(1)?, name(2)?),
            ("remove", 3) => Edit::Remove(name(1)?, name(2)?),
            ("removepage", 2) => Edit::RemovePage(name(1)?),
            _ => {
                return Err(Error::input(
                    "write an edit as: add FROM TO, remove FROM TO, or remove-page PAGE",
                ));
            }
        });
        Ok(())
    })?;
    if edits.is_empty() {
        Err(Error::input("there are no edits in it"))
    } else {
        Ok(edits)
    }
}

/// Joins a table of `id`, `name`, `url` and `title` to the records, and adds any nodes that only it has.
///
/// A node takes its name, or else its URL, as its name, and can still be found by its id.
pub fn join_nodes(records: Records, input: impl Read) -> Result<Records> {
    let mut rows = open(input)?;
    let old_ids: HashMap<String, NodeId> = records
        .nodes()
        .map(|node| (records.text(records.page(node).id).into(), node))
        .collect();
    let mut builder = RecordsBuilder::resume(records);
    let lookup =
        |builder: &RecordsBuilder, id: &str| old_ids.get(id).copied().or_else(|| builder.find(id));
    let is_data = |row: &Row| !row.get(0).is_empty() && lookup(&builder, row.get(0)).is_some();
    let header = take_header(
        &mut rows,
        |row| row.len() > 1 && find(row, NODE_HEADERS).is_some(),
        is_data,
    );
    let second_is_url = rows.sample.iter().all(|row| is_url(row.get(1)));
    let [id, name, url, title] = match &header {
        Some(header) => {
            let ends_with = |words: &[&str]| {
                header
                    .cells()
                    .position(|cell| words.iter().any(|word| key(cell).ends_with(word)))
            };
            let name = find(header, "name label").or_else(|| ends_with(&["name", "label"]));
            let url = find(header, "url address link").or_else(|| ends_with(&["url"]));
            [
                find(header, NODE_HEADERS),
                name,
                url,
                ends_with(&["title", "title1"]),
            ]
        }
        None if second_is_url => [Some(0), None, Some(1), Some(2)],
        None => [Some(0), Some(1), None, None],
    };
    if let Some(header) = header.as_ref().filter(|_| name.or(url).or(title).is_none()) {
        return Err(header.error("no column is headed name, label, url or title; rename one"));
    }
    let last_takes_the_rest = header.is_none() && rows.separator() == Some(super::Separator::Space);
    let last = title.max(name);
    let (mut labels, mut matched) = (HashMap::new(), 0);
    rows.each(|row| {
        let cell = |column: Option<usize>| match column {
            Some(start) if last_takes_the_rest && column == last => {
                row.cells().skip(start).collect::<Vec<_>>().join(" ")
            }
            _ => column.map_or("", |column| row.get(column)).into(),
        };
        let [id, name, url, title] = [id, name, url, title].map(cell);
        if id.is_empty() {
            return Err(Error::input("the row has no node id; fill it in"));
        }
        let known = lookup(&builder, &id);
        matched += usize::from(known.is_some());
        let node = known.map_or_else(|| builder.node(&id), Ok)?;
        if !title.is_empty() {
            builder.page(node).title = builder.text(&title);
        }
        if !url.is_empty() {
            builder.page(node).url = builder.text(&url);
        }
        labels.insert(
            node,
            if name.is_empty() || (name == id && !url.is_empty()) {
                url
            } else {
                name
            },
        );
        Ok(())
    })?;
    if matched == 0 {
        return Err(Error::input(
            "none of its ids is a node of the graph; head the column of ids with \"id\"",
        ));
    }
    Ok(relabel(builder, &labels))
}
