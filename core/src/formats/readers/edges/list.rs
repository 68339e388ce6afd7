//! Reads the rows of an edge list as links.

use super::counts::PossibleCounts;
use super::numeric;
use crate::formats::assemble::edge::Edge;
use crate::formats::definition::Table;
use crate::formats::reading::Reading;
use crate::formats::table::cell::is_integer;
use crate::formats::table::columns::Columns;
use crate::formats::table::header::note_possible_header;
use crate::formats::table::names::EDGES_HEADER;
use crate::formats::table::options::{FirstRow, TableOptions};
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::formats::table::split::Separator;
use crate::prelude::*;
use crate::records::{Kind, Records, RecordsBuilder};
use crate::text::quoted;

/// Names that are no numbers are odd if at most one in so many is such.
const ODD_NAME_RARITY: usize = 4;

/// Reads what `export --as edges` writes. Every row of that is a link, however
/// much it looks like a title or a header.
pub(super) fn try_own_export(table: &mut Table) -> Result<Option<Reading>> {
    if table.needs_columns() || table.options.first_row.is_some() || !is_own_export(&table.rows) {
        return Ok(None);
    }
    table.header = table.rows.commented_header();
    read(table).map(Some)
}

fn is_own_export(rows: &Rows) -> bool {
    let [comment] = rows.preamble.as_slice() else {
        return false;
    };
    let width = match comment.strip_prefix(EDGES_HEADER) {
        Some("") => 2,
        Some("\tweight") => 3,
        _ => return false,
    };
    rows.sample.iter().all(|row| row.len() == width)
}

/// Reads a table whose titles and header have been taken off.
pub(crate) fn read(table: &mut Table) -> Result<Reading> {
    let rows = &mut table.rows;
    let header = table.header.as_ref();

    let mut counts = None;
    if header.is_none() {
        check_is_not_bracketed(rows)?;
        if table.options.first_row != Some(FirstRow::Data) {
            note_possible_header(rows);
            counts = PossibleCounts::take(rows);
        }
    }

    let columns = find_columns(rows, header, &table.options)?;
    let mut reading = Reading::new(read_links(rows, header, &columns, counts)?);
    reading.details.push(columns.describe(header));
    if let Some(header) = header {
        reading.columns = header.cells().map(String::from).collect();
    }
    Ok(reading)
}

/// Refuses rows such as `(1, 2)`.
fn check_is_not_bracketed(rows: &Rows) -> Result<()> {
    let opens_bracket = |cell: &str| cell.starts_with(['(', '[']) && !cell.contains([')', ']']);
    if let Some(first) = rows.sample.front()
        && rows.column(0).all(opens_bracket)
    {
        return Err(first.error(
            "each row is in brackets, which would become part of the names; take them off",
        ));
    }
    Ok(())
}

/// Finds the columns, and how wide a row may be where no header says.
fn find_columns(rows: &mut Rows, header: Option<&Row>, options: &TableOptions) -> Result<Columns> {
    let mut columns = Columns::find(rows, header, options)?;
    if header.is_some() {
        return Ok(columns);
    }

    if options.source.is_some() && options.target.is_some() {
        columns.width = usize::MAX;
    } else if rows.separator() == Some(Separator::Space) && !columns.has_weights() {
        // A stray third word then means that a name has been cut in two.
        columns.width = rows.min_width().max(2);
    }
    Ok(columns)
}

/// Reads all the rows, by the fast path for as long as they are two numbers.
fn read_links(
    rows: &mut Rows,
    header: Option<&Row>,
    columns: &Columns,
    counts: Option<PossibleCounts>,
) -> Result<Records> {
    let is_bare = columns.source == 0 && columns.target == 1 && columns.width == 2;
    let numbered = if is_bare { numeric::read(rows)? } else { None };
    let is_done = counts.is_none() && rows.is_at_end()?;
    let mut builder = match numbered {
        // A builder would first index every name, which would be wasted here.
        Some(records) if is_done => return Ok(records),
        Some(records) => RecordsBuilder::resume(records),
        None => RecordsBuilder::new(Kind::Plain),
    };

    // Joined files repeat their header. One from a comment has no line, and its
    // repeats are comments too.
    let repeatable = header.filter(|header| header.line > 0);
    rows.read_each(|row| {
        if repeatable.is_some_and(|header| row.repeats(header)) {
            return Ok(());
        }
        add_link(row, columns, &mut builder)
    })?;

    if let Some(counts) = counts {
        let blame_line = |error: Error| error.on_line(counts.row.line);
        let is_counts = counts.settle(&mut builder, &mut rows.notes);
        if !is_counts.map_err(blame_line)? {
            add_first_link(&counts.row, columns, &mut builder).map_err(blame_line)?;
        }
    }

    if let Some(name) = odd_name(&builder) {
        rows.note(format!(
            "other nodes are whole numbers, but {} is not; it is a node of its own",
            quoted(name)
        ));
    }
    Ok(builder.finish())
}

fn add_link(row: &Row, columns: &Columns, builder: &mut RecordsBuilder) -> Result<()> {
    let (source, target) = columns.ends(row)?;

    // NetworkX's `{'weight': 2.0}` has separators in it.
    if row.len() > columns.width && !row.get(2).starts_with('{') {
        return Err(Error::input(format!(
            "has {} cells where {} are expected; quote names that hold the separator, or pass \
             --separator, --weight-column or --from adjacency",
            row.len(),
            columns.width
        )));
    }

    let edge = Edge {
        source,
        target,
        weight: columns.weight(row)?,
        is_directed: !columns.is_undirected(row),
    };
    builder.line = row.line;
    edge.add_to(builder)
}

/// Adds a link that was held back, in its place before all the others.
fn add_first_link(row: &Row, columns: &Columns, builder: &mut RecordsBuilder) -> Result<()> {
    add_link(row, columns, builder)?;

    let records = &mut builder.records;
    records.ends.rotate_right(1);
    if !records.weights.is_empty() {
        records.weights.rotate_right(1);
    }
    Ok(())
}

/// Among numbered nodes, a `#N/A` or a `12.0` is likelier a damaged cell than a
/// node.
fn odd_name(builder: &RecordsBuilder) -> Option<&str> {
    let names = &builder.records.names;
    let odd_names = || names.iter().filter(|name| !is_integer(name));

    for name in odd_names() {
        if let Some(whole) = name.strip_suffix(".0")
            && builder.find(whole).is_some()
        {
            return Some(name);
        }
    }

    if ODD_NAME_RARITY * odd_names().count() > builder.records.node_count() {
        return None;
    }
    odd_names().next()
}
