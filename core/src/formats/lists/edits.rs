//! Lists of links to add and remove, and link plans.

use std::io::Read;

use crate::View;
use crate::advice::{Edit, Intention};
use crate::formats::side_table::{open, take_header};
use crate::formats::table::cell::key;
use crate::formats::table::ends::Ends;
use crate::formats::table::names::{find_column, has_column};
use crate::formats::table::options::TableOptions;
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::formats::table::sides::names_both_ends;
use crate::prelude::*;

const ACTION_HEADERS: &str = "action edit change op operation";

/// What a row's first cell asks for.
enum Action {
    Add,
    Remove,
    RemovePage,
}

/// Reads `add FROM TO`, `remove FROM TO` and `remove-page PAGE` rows; `+` and
/// `-` will do for the first two. The rows of a link plan are links to add.
///
/// # Errors
///
/// Fails if the table cannot be read or is empty, if a row is none of these, or
/// if a name matches no page of the view, or several.
pub fn read_edits(input: impl Read, view: &View) -> Result<Vec<Edit>> {
    let mut rows = open(input)?;
    let names_actions = |row: &Row| has_column(row, ACTION_HEADERS);
    let is_header = |row: &Row| names_actions(row) || names_both_ends(row);
    let is_data = |row: &Row| action(row).is_some();
    if let Some(header) = take_header(&mut rows, is_header, is_data)
        && !names_actions(&header)
    {
        let links = planned_links(rows, &header, view)?.into_iter();
        return Ok(links
            .map(|link| Edit::Add(link.source, link.target))
            .collect());
    }

    let mut edits = Vec::new();
    rows.read_each(|row| {
        edits.push(edit(row, view)?);
        Ok(())
    })?;

    if edits.is_empty() {
        return Err(Error::input("there are no edits in it"));
    }
    Ok(edits)
}

/// Reads a link plan as `plan --format csv` prints it, or any table with columns
/// of sources and targets.
///
/// # Errors
///
/// Fails if the table cannot be read, lacks those columns or is empty, or if a name
/// matches no page of the view, or several.
pub fn read_plan(input: impl Read, view: &View) -> Result<Vec<Intention>> {
    let mut rows = open(input)?;
    let header = take_header(&mut rows, names_both_ends, |_| false).ok_or_else(|| {
        Error::input("it has no columns of sources and targets; save the plan with --format csv")
    })?;
    planned_links(rows, &header, view)
}

fn planned_links(mut rows: Rows, header: &Row, view: &View) -> Result<Vec<Intention>> {
    let ends = Ends::find(Some(header), rows.grid(), &TableOptions::default())?;
    let anchor = find_column(header, "anchor");
    let mut links = Vec::new();
    rows.read_each(|row| {
        let [source, target] = [ends.source, ends.target].map(|column| row.get(column));
        if source.is_empty() || target.is_empty() {
            return Err(Error::input(
                "a planned link needs its source and its target",
            ));
        }
        links.push(Intention {
            source: page_in_view(source, view)?,
            target: page_in_view(target, view)?,
            anchor: row.get_optional(anchor).into(),
        });
        Ok(())
    })?;

    if links.is_empty() {
        return Err(Error::input("there are no planned links in it"));
    }
    Ok(links)
}

fn action(row: &Row) -> Option<Action> {
    let cell = row.get(0);
    let word = key(cell);
    if cell == "+" || word == "add" {
        Some(Action::Add)
    } else if cell == "-" || word == "remove" {
        Some(Action::Remove)
    } else if word == "removepage" {
        Some(Action::RemovePage)
    } else {
        None
    }
}

fn edit(row: &Row, view: &View) -> Result<Edit> {
    let page = |column| page_in_view(row.get(column), view);
    match action(row) {
        Some(Action::Add) if row.len() == 3 => Ok(Edit::Add(page(1)?, page(2)?)),
        Some(Action::Remove) if row.len() == 3 => Ok(Edit::Remove(page(1)?, page(2)?)),
        Some(Action::RemovePage) if row.len() == 2 => {
            let node = view.find_unfolded(row.get(1));
            let node = node.map_err(|miss| Error::input(miss.to_string()))?;
            Ok(Edit::RemovePage(view.name(node).into()))
        }
        _ => Err(Error::input(
            "write an edit as: add FROM TO, remove FROM TO, or remove-page PAGE; or save a plan with --format csv",
        )),
    }
}

/// The whole name of the page that has this name, or this part of one. A miss
/// is an error of the input, so that it gets the row's line.
fn page_in_view(name: &str, view: &View) -> Result<String> {
    match view.find_part(name) {
        Ok(node) => Ok(view.name(node).into()),
        Err(miss) => Err(Error::input(miss.to_string())),
    }
}
