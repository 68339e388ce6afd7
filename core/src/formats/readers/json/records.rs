//! Lists of objects, each of which is a link, or a page with its links.
//!
//! Their keys are judged as a table's columns are.

use hashbrown::HashSet;

use super::items::{Item, Items, MAX_KEYS, has_both_ends, is_node};
use super::keys::Keys;
use super::links::Links;
use super::nodes::Nodes;
use super::value::{Value, list_text};
use crate::formats::assemble::edge::Edge;
use crate::formats::definition::TextOptions;
use crate::formats::readers::seo;
use crate::formats::reading::Reading;
use crate::formats::table::columns::find_list;
use crate::formats::table::ends::{Basis, Ends};
use crate::formats::table::listing::Listing;
use crate::formats::table::names::{WEIGHTS, find_column};
use crate::formats::table::options::TableOptions;
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::prelude::*;
use crate::text::quoted;

/// What the items of a page's list of links may say beside their URLs.
const ITEM_KEYS: [&str; 2] = ["text", "nofollow"];

/// What a list turned out to hold.
#[allow(clippy::large_enum_variant, reason = "a file has only a few")]
pub(super) enum Found {
    Links(Links),
    /// A crawler's export, which needs no list of nodes.
    Site(Reading),
}

/// Where a list stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    /// It is all that the file holds, as a table would be.
    Alone,
    /// It is a graph's list of links, which may have its nodes beside it.
    InGraph,
}

pub(super) fn read(
    items: Items,
    setting: Setting,
    options: &TextOptions,
    nodes: &mut Nodes,
) -> Result<Found> {
    if options.source.is_none() && is_matrix(&items) {
        return read_matrix(items, options).map(Found::Links);
    }

    let header = keys_of(&items.sample);
    let sampled = items.sample.iter().filter(|item| !is_node(&item.value));
    let mut rows = Rows::from_rows(
        sampled.map(|it| as_row(it, &header)).collect(),
        &options.for_table(),
    );
    rows.is_whole = items.is_whole;

    if setting == Setting::Alone && nodes.is_empty() && seo::is_export(&header, rows.grid()) {
        let mut import = seo::Import::new(&mut rows, &header, options.for_table())?;
        items.read_each(|item| import.add_row(&as_row(&item, &header)))?;
        let mut reading = import.finish()?;
        reading.notes.append(&mut rows.notes);
        reading.label = Some(seo::DEFINITION.label);
        return Ok(Found::Site(reading));
    }

    let body = rows.grid();
    let ends = Ends::find(Some(&header), body, &end_options(&header, setting, options))?;
    let has_lists = |column| {
        items.sample.iter().any(|it| {
            field(it, &header, column)
                .and_then(Value::as_list)
                .is_some()
        })
    };
    let list = find_list(body, Some(&header), ends);
    if list.is_none()
        && !has_lists(ends.target)
        && let Some(listing) = Listing::suspect(Some(&header), body, ends)
    {
        return Err(listing.error());
    }

    let mut links = Links::new(options.weight_attribute);
    describe(&header, ends, &mut links);
    if options.weight_attribute.is_none() && list.is_none() {
        allow_weights(&header, ends, setting, &mut links);
    }
    let keys = Keys {
        source: header.get(ends.source),
        target: header.get(ends.target),
        joined: list.filter(|_| !has_lists(ends.source) && !has_lists(ends.target)),
        are_tuples: has_lists(ends.source) && has_lists(ends.target),
    };
    items.read_each(|item| keys.add(&item, &mut links, nodes))?;
    if setting == Setting::Alone && ends.basis == Basis::Order && links.edges.is_empty() {
        return Err(Error::input(
            "its objects seem to hold no links; if they do, name their keys with --source and --target",
        ));
    }
    Ok(Found::Links(links))
}

/// In a graph's list of links, `source` and `target` are the ends whatever else there is.
fn end_options<'a>(header: &Row, setting: Setting, options: &TextOptions<'a>) -> TableOptions<'a> {
    let mut chosen = options.for_table();
    let has_key = |key| header.cells().any(|other| other == key);
    let is_open = chosen.source.is_none() && chosen.target.is_none();
    if setting == Setting::InGraph && is_open && has_key("source") && has_key("target") {
        chosen.source = Some("source");
        chosen.target = Some("target");
    }
    chosen
}

/// Whether these are the rows of a square of numbers with gaps, each with a key
/// for every node, as pandas writes an adjacency matrix.
fn is_matrix(items: &Items) -> bool {
    let first = &items.sample[0].value;
    let size = first.own_fields().len();
    let entries = || {
        items
            .sample
            .iter()
            .flat_map(|it| it.value.own_fields())
            .map(|it| &it.value)
    };
    let is_square = items.sample.len() == size || (!items.is_whole && items.sample.len() < size);
    is_square
        && size > 2
        && !has_both_ends(first)
        && entries().all(|entry| matches!(entry, Value::Number(_)))
        && entries().filter(|entry| entry.name() == "0").count() >= items.sample.len()
}

fn read_matrix(items: Items, options: &TextOptions) -> Result<Links> {
    let mut links = Links::new(options.weight_attribute);
    links.label = "matrix";
    links
        .details
        .push("rows → keys (--reverse turns them round)".into());

    let mut sources = items.sample[0].value.own_fields().to_vec().into_iter();
    let not_square = || Error::input("the matrix is not square; correct it");
    items.read_each(|row| {
        let source = sources.next().ok_or_else(not_square)?.key;
        links.names.node(&source)?;
        for entry in row
            .value
            .own_fields()
            .iter()
            .filter(|it| it.value.name() != "0")
        {
            let weight = links.weight_in(&entry.value)?.unwrap_or(1.0);
            links.add(Edge {
                weight,
                ..Edge::plain(&*source, &*entry.key)
            })?;
        }
        Ok(())
    })?;
    sources.next().map_or(Ok(links), |_| Err(not_square()))
}

/// The keys of the sample in the order of their first use.
fn keys_of(sample: &[Item]) -> Row {
    let mut header = Row::default();
    let mut seen = HashSet::new();
    let mut add = |key: String| {
        if seen.len() < MAX_KEYS && !key.is_empty() && seen.insert(key.clone()) {
            header.push(&key);
        }
    };

    for field in sample
        .iter()
        .filter(|it| !is_node(&it.value))
        .flat_map(|it| it.value.fields())
    {
        add(field.key.clone());
        let first_item = field.value.as_list().and_then(<[Value]>::first);
        for key in ITEM_KEYS
            .iter()
            .filter(|key| first_item.is_some_and(|it| it.get(key).is_some()))
        {
            add(format!("{}.{key}", field.key));
        }
    }
    header
}

fn field<'v>(item: &'v Item, header: &Row, column: usize) -> Option<&'v Value> {
    item.value.get(header.get(column))
}

fn as_row(item: &Item, header: &Row) -> Row {
    let mut row = Row::default();
    row.line = item.line;
    for key in header.cells() {
        let of_items = || {
            let (list, inner) = key.rsplit_once('.')?;
            let items = item.value.get(list)?.as_list()?;
            Some(list_text(items.iter().map(|it| it.get(inner))).into())
        };
        let cell = item.value.get(key).map(Value::name).or_else(of_items);
        row.push(&cell.unwrap_or_default());
    }
    row
}

/// Says which keys were taken, unless they are the usual ones.
fn describe(header: &Row, ends: Ends, links: &mut Links) {
    links.columns = header.cells().map(String::from).collect();
    if (header.get(ends.source), header.get(ends.target)) != ("source", "target") {
        let mut phrases = vec![ends.describe(Some(header))];
        phrases.extend(ends.doubt(Some(header)).map(String::from));
        links.details.push(phrases.join(", "));
    }
    if ends.basis == Basis::Order && header.len() > 2 {
        let note = "the keys do not say which hold the links; --source and --target choose them";
        links.notes.push(note.into());
    }
}

/// Takes weights from where a table would. In a graph, a `strength` or a `count`
/// may be for drawing it.
fn allow_weights(header: &Row, ends: Ends, setting: Setting, links: &mut Links) {
    let Some(column) =
        find_column(header, WEIGHTS).filter(|it| ![ends.source, ends.target].contains(it))
    else {
        return;
    };
    let key = header.get(column);
    if setting == Setting::Alone {
        links.allow_weight_key(key);
    } else if find_column(header, "weight value").is_none() {
        let key = quoted(key);
        links.notes.push(format!(
            "{key} is left out; if it holds weights, pass --weight-column {key}"
        ));
    }
}
