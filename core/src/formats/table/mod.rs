//! Everything that comes as rows of cells: edge lists, adjacency lists, matrices and SEO exports.

mod adjacency;
pub(super) mod cell;
pub(super) mod columns;
mod edges;
mod matrix;
mod numeric;
mod pages_first;
pub(super) mod rows;
mod seo;
mod sniff;
pub(super) mod split;

use self::rows::Rows;
use self::split::Separator;
use super::{EDGES_HEADER, Format, Loaded, ReadOptions};
use crate::prelude::*;

/// Reads a table in whichever layout it has.
pub(super) fn read(mut rows: Rows, options: &ReadOptions) -> Result<Loaded> {
    let mut loaded = read_layout(&mut rows, options)?;
    rows.note_doubtful_comments();
    let says_undirected =
        |comment: &String| comment.starts_with("% sym") || comment.starts_with("# Undirected");
    if rows.preamble.iter().any(says_undirected) {
        rows.notes
            .push("a comment calls this graph undirected; pass --undirected to rank it so".into());
    }
    loaded.details.extend(
        rows.separator()
            .map(|separator| format!("{}-separated", separator.name())),
    );
    loaded.notes.splice(..0, rows.notes);
    Ok(loaded)
}

fn read_layout(rows: &mut Rows, options: &ReadOptions) -> Result<Loaded> {
    let names_columns = options.names_columns();
    let may_be = |format| options.from.map_or(!names_columns, |from| from == format);
    if may_be(Format::Edges) && options.first_row.is_none() && is_own_edge_list(rows) {
        let header = rows.commented_header();
        return edges::read(rows, header.as_ref(), options);
    }
    // Titles have colons too, but lists of those come with tabs or semicolons, or under a header.
    let is_plain = matches!(rows.separator(), Some(Separator::Comma | Separator::Space));
    let is_colon_list = may_be(Format::Adjacency)
        && is_plain
        && rows.sample.len() > 1
        && adjacency::has_colons(rows);
    if options.from == Some(Format::Adjacency) || is_colon_list {
        return adjacency::read(rows, options);
    }
    // A labelled matrix has a header of its own kind, so it is tried before and after titles are taken off.
    if may_be(Format::Matrix)
        && let Some(shape) = matrix::labelled(rows)
    {
        return matrix::read(rows, shape);
    }
    if options.from.is_none() && !names_columns && pages_first::detect(rows) {
        return pages_first::read(rows);
    }
    let named = options
        .source
        .as_deref()
        .or(options.target.as_deref())
        .or(options.weight_column.as_deref());
    let header = columns::take_header(
        rows,
        options.first_row,
        named.filter(|&name| name != "none"),
    );
    if may_be(Format::Matrix)
        && let Some(shape) = matrix::unlabelled(rows, header.as_ref(), options.from.is_some())?
    {
        return matrix::read(rows, shape);
    }
    match header {
        Some(header)
            if options.from == Some(Format::Seo)
                || (options.from.is_none() && seo::detect(&header, rows)) =>
        {
            seo::read(rows, &header, options)
        }
        None if options.from == Some(Format::Seo) => {
            Err(Error::option("from", "an SEO export needs a header row"))
        }
        None if may_be(Format::Adjacency) && adjacency::detect(rows) => {
            adjacency::read(rows, options)
        }
        header => edges::read(rows, header.as_ref(), options),
    }
}

/// Every row of what `export --as edges` writes is a link, however much it looks like a title or a header.
fn is_own_edge_list(rows: &Rows) -> bool {
    let is_header =
        |comment: &str| matches!(comment.strip_prefix(EDGES_HEADER), Some("" | "\tweight"));
    matches!(&rows.preamble[..], [comment] if is_header(comment))
        && rows
            .sample
            .iter()
            .all(|row| row.len() == rows.preamble[0].split('\t').count())
}
