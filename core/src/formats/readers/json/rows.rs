//! Lists of lists: links such as `["a", "b", 2]`, nodes with their targets, or
//! the rows of a matrix.

use super::items::{Item, Items, has_both_ends};
use super::links::Links;
use super::value::Value;
use crate::formats::assemble::edge::Edge;
use crate::formats::definition::TextOptions;
use crate::formats::table::ends::chosen;
use crate::prelude::*;

/// The items of a link with its weight. Lists so short may well be links.
const LINK_WIDTH: usize = 3;

/// What each of the lists is.
#[derive(Clone, Copy)]
enum Shape {
    /// `[source, target, weight]`, with the ends at these places.
    Link { source: usize, target: usize },
    /// `[node, [target, …]]`
    NodeAndList,
    /// `[node, target, …]`
    NodeAndTargets,
    /// The first list holds all the sources, and the second their targets.
    Columns,
    /// List n holds the targets of node n.
    Targets,
    /// List n holds the weights from node n to each node.
    Weights,
}

pub(super) fn read(items: Items, options: &TextOptions) -> Result<Links> {
    let mut links = Links::new(options.weight_attribute);
    let shape = shape(&items, options, &mut links)?;
    let (label, detail) = match shape {
        Shape::Link { .. } => ("list of links", None),
        Shape::Columns => return read_columns(&items.sample, links),
        Shape::NodeAndList | Shape::NodeAndTargets => ("nodes with their targets", None),
        Shape::Targets => (
            "nodes with their targets",
            Some("list n holds those of node n, from 0"),
        ),
        Shape::Weights => (
            "matrix",
            Some("rows → columns (--reverse turns them round)"),
        ),
    };
    links.label = label;
    links.details.extend(detail.map(String::from));

    let mut row_count = 0;
    items.read_each(|Item { value, .. }| {
        let Value::List(cells) = value else {
            return Err(Error::input(
                "it is no list, as those before it are; correct it",
            ));
        };
        row_count += 1;
        add(shape, row_count - 1, &cells, &mut links)
    })?;

    if matches!(shape, Shape::Weights) && links.names.records.node_count() != row_count {
        return Err(Error::input(
            "the matrix is not square; the file may be truncated",
        ));
    }
    Ok(links)
}

fn shape(items: &Items, options: &TextOptions, links: &mut Links) -> Result<Shape> {
    let place = |flag, choice: Option<&str>| choice.map(|it| chosen(flag, it, None)).transpose();
    match (
        place("source", options.source)?,
        place("target", options.target)?,
    ) {
        (None, None) => {}
        (source, target) => {
            let source = source.unwrap_or(usize::from(target == Some(0)));
            let target = target.unwrap_or(usize::from(source == 0));
            return Ok(Shape::Link { source, target });
        }
    }

    let rows: Vec<&[Value]> = items
        .sample
        .iter()
        .filter_map(|it| it.value.as_list())
        .collect();
    let cells = || rows.iter().flat_map(|row| row.iter());
    let narrowest = rows.iter().map(|row| row.len()).min().unwrap_or(0);
    let widest = rows.iter().map(|row| row.len()).max().unwrap_or(0);
    let is_place = |cell: &Value| {
        let place = cell.name().parse::<usize>();
        matches!(cell, Value::Number(_)) && place.is_ok_and(|it| it < rows.len() || !items.is_whole)
    };
    let are_numbers = cells().all(|cell| matches!(cell, Value::Number(_)));
    let is_square =
        narrowest == widest && (rows.len() == widest || (!items.is_whole && rows.len() < widest));
    let is_ragged = narrowest < widest && (narrowest < 2 || widest > LINK_WIDTH);

    if cells().any(has_both_ends) {
        Err(Error::input(
            "this JSON has its links in a list inside a list; write it as {\"nodes\": […], \"links\": […]}",
        ))
    } else if items.is_whole
        && rows.len() == 2
        && narrowest == widest
        && widest > LINK_WIDTH
        && cells().all(|it| it.as_scalar().is_some())
    {
        Ok(Shape::Columns)
    } else if rows
        .iter()
        .all(|row| matches!(row, [node, Value::List(_)] if node.as_list().is_none()))
    {
        Ok(Shape::NodeAndList)
    } else if are_numbers && is_square && (widest > LINK_WIDTH || has_weights(&rows)) {
        Ok(Shape::Weights)
    } else if is_ragged && cells().all(is_place) {
        links.notes.push(
            "if each list starts with its own node, write them as {\"node\": [targets]}".into(),
        );
        Ok(Shape::Targets)
    } else if narrowest < widest && cells().all(|cell| matches!(cell, Value::Text(_))) {
        Ok(Shape::NodeAndTargets)
    } else if narrowest < widest && items.is_whole && cells().all(is_place) {
        Err(Error::input(
            "these lists could be links, some with weights, or the targets of nodes 0, 1 and so \
             on; pass --source 1 --target 2 for links, or write them as {\"0\": [1, 2], …}",
        ))
    } else {
        check_links(&rows, links)?;
        Ok(Shape::Link {
            source: 0,
            target: 1,
        })
    }
}

/// Refuses pairs that are nodes with their scores, and says what is made of further items.
fn check_links(rows: &[&[Value]], links: &mut Links) -> Result<()> {
    let is_fraction = |item: &Value| matches!(item, Value::Number(it) if it.contains(['.', 'e']));
    let has_score =
        |row: &&&[Value]| matches!(row, [node, score] if is_fraction(score) && !is_fraction(node));
    if 2 * rows.iter().filter(has_score).count() > rows.len() {
        return Err(Error::input(
            "this seems to be nodes and their scores, not links. Save it as CSV and give it beside \
             a graph, with --seeds or --start. If each pair is a link after all, pass --source 1 \
             --target 2",
        ));
    }

    let is_number = |item: Option<&Value>| matches!(item, Some(Value::Number(_)));
    if rows
        .iter()
        .any(|row| is_number(row.get(2)) && !row[row.len() - 1].is_object())
        && links.takes_weights()
    {
        links.details.push("weights from the third item".into());
        let has_zero = rows
            .iter()
            .any(|row| row.get(2).is_some_and(|it| it.name() == "0"));
        if has_zero || rows.len() <= LINK_WIDTH + 1 {
            let note = "each list is read as a source, a target and a weight; if the third is no \
                        weight, pass --weight-column none";
            links.notes.push(note.into());
        }
    }
    if rows
        .iter()
        .any(|row| row.get(LINK_WIDTH).is_some_and(|it| !it.is_object()))
    {
        links
            .notes
            .push("the items after each list's third are left out".into());
    }
    Ok(())
}

/// Reads two lists side by side, as PyTorch Geometric keeps its links.
fn read_columns(lists: &[Item], mut links: Links) -> Result<Links> {
    let column = |place: usize| lists[place].value.as_list().unwrap_or_default();
    for (source, target) in column(0).iter().zip(column(1)) {
        links.add(Edge::plain(&*source.name(), &*target.name()))?;
    }
    links.details.push("first list → second list".into());
    Ok(links)
}

/// Whether the numbers of a small square are weights: all 0 or 1, or with fractions for ends.
fn has_weights(rows: &[&[Value]]) -> bool {
    let is_binary = rows
        .iter()
        .flat_map(|row| row.iter())
        .all(|it| ["0", "1"].contains(&&*it.name()));
    let has_fractions = rows
        .iter()
        .any(|row| row.iter().take(2).any(|it| it.name().contains('.')));
    has_fractions || (is_binary && rows.len() == LINK_WIDTH)
}

/// Adds the list at `place`.
fn add(shape: Shape, place: usize, cells: &[Value], links: &mut Links) -> Result<()> {
    match (shape, cells) {
        (Shape::Link { source, target }, _) => {
            let end = |place| {
                cells
                    .get(place)
                    .map(Value::name)
                    .filter(|it| !it.is_empty())
            };
            // A multigraph has each edge's key before its attributes.
            let attributes = cells.last().filter(|last| last.is_object());
            let third = (0..cells.len())
                .find(|&it| it > source.max(target))
                .map(|it| &cells[it]);
            let weight = attributes
                .or(third)
                .map(|it| links.weight_in(it))
                .transpose()?;
            let (Some(source), Some(target)) = (end(source), end(target)) else {
                return Err(Error::input(
                    "a link needs a source and a target; complete it",
                ));
            };
            let weight = weight.flatten().unwrap_or(1.0);
            links.add(Edge {
                weight,
                ..Edge::plain(&*source, &*target)
            })
        }
        (Shape::NodeAndList, [node, Value::List(targets)]) => {
            links.add_targets(&node.name(), targets)
        }
        (Shape::NodeAndTargets, [node, targets @ ..]) => links.add_targets(&node.name(), targets),
        (Shape::Targets, _) => links.add_targets(&place.to_string(), cells),
        (Shape::Weights, _) => add_weights(place, cells, links),
        _ => Err(Error::input(
            "it is not a node with its targets, as those before it are",
        )),
    }
}

/// Adds a row of a matrix, whose nodes are numbered from 0.
fn add_weights(place: usize, cells: &[Value], links: &mut Links) -> Result<()> {
    if place == 0 {
        for column in 0..cells.len() {
            links.names.node(&column.to_string())?;
        }
    }
    if cells.len() != links.names.records.node_count() || place >= cells.len() {
        return Err(Error::input("it does not fit a square matrix; correct it"));
    }

    for (column, cell) in cells.iter().enumerate() {
        if !["0", "-0", ""].contains(&&*cell.name()) {
            let weight = links.weight_in(cell)?.unwrap_or(1.0);
            links.add(Edge {
                weight,
                ..Edge::plain(&*place.to_string(), &*column.to_string())
            })?;
        }
    }
    Ok(())
}
