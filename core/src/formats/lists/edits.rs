//! Lists of links to add and remove.

use std::io::Read;

use crate::View;
use crate::advice::Edit;
use crate::formats::side_table::{open, take_header};
use crate::formats::table::cell::key;
use crate::formats::table::names::has_column;
use crate::formats::table::row::Row;
use crate::prelude::*;

const ACTION_HEADERS: &str = "action edit change op operation";

/// What a row's first cell asks for.
enum Action {
    Add,
    Remove,
    RemovePage,
}

/// Reads `add FROM TO`, `remove FROM TO` and `remove-page PAGE` rows; `+` and
/// `-` will do for the first two.
///
/// # Errors
///
/// Fails if the table cannot be read or is empty, if a row is none of these, or
/// if a name matches no page of the view, or several.
pub fn read_edits(input: impl Read, view: &View) -> Result<Vec<Edit>> {
    let mut rows = open(input)?;
    let is_header = |row: &Row| has_column(row, ACTION_HEADERS);
    let is_data = |row: &Row| action(row).is_some();
    take_header(&mut rows, is_header, is_data);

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
        Some(Action::RemovePage) if row.len() == 2 => Ok(Edit::RemovePage(page(1)?)),
        _ => Err(Error::input(
            "write an edit as: add FROM TO, remove FROM TO, or remove-page PAGE",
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
