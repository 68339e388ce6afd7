//! Lists of lists: links such as `["a", "b", 2]`, nodes with their targets, or
//! the rows of a matrix.

use super::items::{Item, Items};
use super::links::Links;
use super::shape::{Shape, shape};
use super::value::Value;
use crate::formats::assemble::edge::Edge;
use crate::formats::definition::TextOptions;
use crate::prelude::*;

pub(super) fn read(items: Items, options: &TextOptions) -> Result<Links> {
    let mut links = Links::new(options.weight_attribute);
    if let Some(number @ 1..) = options
        .weight_attribute
        .and_then(|choice| choice.parse().ok())
    {
        links.choose_weight_item(number);
    }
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

/// Reads two lists side by side, as PyTorch Geometric keeps its links.
fn read_columns(lists: &[Item], mut links: Links) -> Result<Links> {
    let column = |place: usize| lists[place].value.as_list().unwrap_or_default();
    for (source, target) in column(0).iter().zip(column(1)) {
        links.add(Edge::plain(&*source.name(), &*target.name()))?;
    }
    links.details.push("first list → second list".into());
    Ok(links)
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
            let third = cells.get(
                links
                    .weight_item
                    .unwrap_or(source.max(target).saturating_add(1)),
            );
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
