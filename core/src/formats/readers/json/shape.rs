//! Tells what the lists in a list of lists are.

use super::items::{Items, has_both_ends};
use super::links::Links;
use super::value::Value;
use crate::formats::definition::TextOptions;
use crate::formats::table::names::chosen;
use crate::prelude::*;

/// The items of a link with its weight. Lists so short may well be links.
const LINK_WIDTH: usize = 3;

/// What each of the lists is.
#[derive(Clone, Copy)]
pub(super) enum Shape {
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

/// The first lists, as their shape is judged by them.
struct Sample<'a> {
    rows: Vec<&'a [Value]>,
    is_whole: bool,
    narrowest: usize,
    widest: usize,
}

impl<'a> Sample<'a> {
    fn of(items: &'a Items) -> Self {
        let lists = items.sample.iter().map(|item| item.value.as_list());
        let rows: Vec<&[Value]> = lists.flatten().collect();
        let widths = rows.iter().map(|row| row.len());
        Self {
            is_whole: items.is_whole,
            narrowest: widths.clone().min().unwrap_or(0),
            widest: widths.max().unwrap_or(0),
            rows,
        }
    }

    fn all_cells(&self, test: impl Fn(&Value) -> bool) -> bool {
        self.rows.iter().flat_map(|row| row.iter()).all(test)
    }

    /// Whether every item is the number of one of the lists.
    fn has_places(&self) -> bool {
        let is_list = |place: usize| place < self.rows.len() || !self.is_whole;
        self.all_cells(|cell| matches!(cell, Value::Number(it) if it.parse().is_ok_and(is_list)))
    }

    fn is_two_columns(&self) -> bool {
        let is_long = self.narrowest == self.widest && self.widest > LINK_WIDTH;
        let is_two = self.is_whole && self.rows.len() == 2;
        is_two && is_long && self.all_cells(|cell| cell.as_scalar().is_some())
    }

    fn is_matrix(&self) -> bool {
        let size = self.widest;
        let has_rows = self.rows.len() == size || (!self.is_whole && self.rows.len() < size);
        self.narrowest == size
            && has_rows
            && self.all_cells(|cell| matches!(cell, Value::Number(_)))
            && (size > LINK_WIDTH || has_weights(&self.rows))
    }
}

/// Any doubt goes into the notes of `links`.
pub(super) fn shape(items: &Items, options: &TextOptions, links: &mut Links) -> Result<Shape> {
    let place = |flag, choice: Option<&str>| choice.map(|it| chosen(flag, it, None)).transpose();
    let source = place("source", options.source)?;
    let target = place("target", options.target)?;
    if source.is_some() || target.is_some() {
        let source = source.unwrap_or(usize::from(target == Some(0)));
        let target = target.unwrap_or(usize::from(source == 0));
        return Ok(Shape::Link { source, target });
    }

    let sample = Sample::of(items);
    let has_list =
        |row: &&[Value]| matches!(row, [node, Value::List(_)] if node.as_list().is_none());
    if !sample.all_cells(|cell| !has_both_ends(cell)) {
        return Err(Error::input(
            "this JSON has its links in a list inside a list; write it as \
             {\"nodes\": […], \"links\": […]}",
        ));
    }
    if sample.is_two_columns() {
        return Ok(Shape::Columns);
    }
    if sample.rows.iter().all(has_list) {
        return Ok(Shape::NodeAndList);
    }
    if sample.is_matrix() {
        return Ok(Shape::Weights);
    }
    if sample.narrowest < sample.widest
        && let Some(shape) = uneven_shape(&sample, links)?
    {
        return Ok(shape);
    }
    check_links(&sample.rows, links)?;
    Ok(Shape::Link {
        source: 0,
        target: 1,
    })
}

/// The shape of lists of different lengths, unless they are links of which some have weights.
fn uneven_shape(sample: &Sample, links: &mut Links) -> Result<Option<Shape>> {
    if sample.all_cells(|cell| matches!(cell, Value::Text(_))) {
        return Ok(Some(Shape::NodeAndTargets));
    }
    if !sample.has_places() {
        return Ok(None);
    }
    if sample.narrowest < 2 || sample.widest > LINK_WIDTH {
        let note = "if each list starts with its own node, write them as {\"node\": [targets]}";
        links.notes.push(note.into());
        return Ok(Some(Shape::Targets));
    }
    if sample.is_whole {
        return Err(Error::input(
            "these lists could be links, some with weights, or the targets of nodes 0, 1 and so \
             on; pass --source 1 --target 2 for links, or write them as {\"0\": [1, 2], …}",
        ));
    }
    Ok(None)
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
        && links.weight_item.is_none()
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
