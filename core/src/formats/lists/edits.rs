//! Lists of links to add and remove, and link plans.

use std::io::Read;

use crate::View;
use crate::advice::what_if::roster::Roster;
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
    AddPage,
    RemovePage,
}

/// Reads `add FROM TO`, `remove FROM TO`, `add-page PAGE` and `remove-page PAGE`
/// rows; `+` and `-` will do for the first two. The rows of a link plan are links to add.
///
/// # Errors
///
/// Fails if the table cannot be read or is empty, if a row is none of these, or
/// if a name matches no page of the view, or several.
pub fn read_edits(input: impl Read, view: &View) -> Result<Vec<Edit>> {
    read_edits_after(&[], input, view)
}

/// Like [`read_edits`], but the rows may name the pages that `earlier` edits add.
///
/// # Errors
///
/// As for [`read_edits`].
pub fn read_edits_after(earlier: &[Edit], input: impl Read, view: &View) -> Result<Vec<Edit>> {
    let mut pages = Roster::new(view);
    for edit in earlier {
        if let Edit::AddPage(page) = edit {
            pages.add(page)?;
        }
    }

    let mut rows = open(input)?;
    let names_actions = |row: &Row| has_column(row, ACTION_HEADERS);
    let is_header = |row: &Row| names_actions(row) || names_both_ends(row);
    let is_data = |row: &Row| action(row).is_some();
    if let Some(header) = take_header(&mut rows, is_header, is_data)
        && !names_actions(&header)
    {
        let links = planned_links(rows, &header, &pages)?.into_iter();
        return Ok(links
            .map(|link| Edit::Add(link.source, link.target))
            .collect());
    }

    let mut edits = Vec::new();
    rows.read_each(|row| {
        edits.push(edit(row, &mut pages)?);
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
    planned_links(rows, &header, &Roster::new(view))
}

fn planned_links(mut rows: Rows, header: &Row, pages: &Roster) -> Result<Vec<Intention>> {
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
            source: whole_name(pages.find(source), pages)?,
            target: whole_name(pages.find(target), pages)?,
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
    } else if word == "addpage" {
        Some(Action::AddPage)
    } else if word == "removepage" {
        Some(Action::RemovePage)
    } else {
        None
    }
}

fn edit(row: &Row, pages: &mut Roster) -> Result<Edit> {
    let page = |column| whole_name(pages.find(row.get(column)), pages);
    match action(row) {
        Some(Action::Add) if row.len() == 3 => Ok(Edit::Add(page(1)?, page(2)?)),
        Some(Action::Remove) if row.len() == 3 => Ok(Edit::Remove(page(1)?, page(2)?)),
        Some(Action::AddPage) if row.len() == 2 => {
            whole_name(pages.add(row.get(1)), pages).map(Edit::AddPage)
        }
        Some(Action::RemovePage) if row.len() == 2 => {
            whole_name(pages.find_to_remove(row.get(1)), pages).map(Edit::RemovePage)
        }
        _ => Err(Error::input(
            "write an edit as: add FROM TO, remove FROM TO, add-page PAGE or remove-page PAGE; or \
             save a plan with --format csv",
        )),
    }
}

/// The whole name of a page that was looked for. A miss is an error of the input, so
/// that it gets the row's line.
fn whole_name(found: Result<NodeId>, pages: &Roster) -> Result<String> {
    match found {
        Ok(node) => Ok(pages.name(node).into()),
        Err(miss) => Err(Error::input(miss.to_string())),
    }
}
