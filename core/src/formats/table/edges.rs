//! Edge lists: one link a row.

use super::cell::{Decimal, is_integer, is_number, is_time};
use super::columns::{self, FirstRow, WEIGHTS};
use super::numeric;
use super::rows::Rows;
use super::split::{Row, Separator};
use crate::formats::labels::add_declared;
use crate::formats::{Format, Loaded, ReadOptions};
use crate::prelude::*;
use crate::records::{Kind, RecordsBuilder};
use crate::text::quoted;

/// Which columns hold a link's parts.
pub(super) struct Columns {
    pub source: usize,
    pub target: usize,
    weight: Option<(usize, Decimal)>,
    /// Gephi's `Type`, which says `Undirected` of some rows.
    direction: Option<usize>,
    /// A row with more cells than this has been cut in the wrong places.
    width: usize,
}

impl Columns {
    pub fn new(rows: &mut Rows, header: Option<&Row>, options: &ReadOptions) -> Result<Self> {
        let chosen = |flag, choice: &Option<String>| {
            choice
                .as_deref()
                .map(|c| columns::chosen(flag, c, header))
                .transpose()
        };
        let (named_source, named_target) = header.map(columns::ends).unwrap_or_default();
        let (source, target) = (
            chosen("source", &options.source)?,
            chosen("target", &options.target)?,
        );
        let source = source.or(named_source.filter(|&column| Some(column) != target));
        let target = target.or(named_target.filter(|&column| Some(column) != source));
        let named_weight = header.and_then(|header| columns::find(header, WEIGHTS));
        let width = header
            .map_or_else(
                || rows.sample.iter().map(Row::len).max().unwrap_or(0),
                Row::len,
            )
            .max(2);
        let has_relation =
            header.is_none() && target.is_none() && columns::has_relation_in_the_middle(rows);
        if has_relation && rows.sample[0].get(1).contains(char::is_alphabetic) {
            rows.notes.push("column 2 is read as the kind of link, and left out; if it holds the targets, pass --target 2".into());
        }
        let is_used = |column: usize| match header {
            Some(header) => !header.get(column).is_empty(),
            None => {
                !(has_relation && column == 1)
                    && rows.sample.iter().any(|row| !row.get(column).is_empty())
            }
        };
        let mut free = (0..width.min(100))
            .filter(|&c| is_used(c) && ![source, target, named_weight].contains(&Some(c)));
        let is_guess = source.is_none() || target.is_none();
        let source = source.or_else(|| free.next()).unwrap_or(0);
        let target = target.or_else(|| free.next()).unwrap_or(source + 1);
        let spare = free.next();
        if source == target {
            return Err(Error::option("target", "names the same column as --source"));
        }
        if is_guess && header.is_some() && spare.is_some() {
            rows.notes.push(
                "the header does not say which columns hold the links; --source and --target choose them"
                    .into(),
            );
        }
        let direction = header.and_then(|header| columns::find(header, "type"));
        let weight = match options.weight_column.as_deref() {
            Some("none") => None,
            Some(choice) => Some(columns::chosen("weight-column", choice, header)?),
            None => named_weight
                .or_else(|| unnamed_weight(rows, header, spare.filter(|&c| Some(c) != direction)?)),
        };
        if weight.is_some_and(|column| column >= width) {
            return Err(Error::option(
                "weight-column",
                format!("the table has only {width} columns"),
            ));
        }
        let weight = weight.map(|column| (column, rows.decimal(column..column + 1)));
        Ok(Self {
            source,
            target,
            weight,
            direction,
            width,
        })
    }

    pub fn weight(&self, row: &Row) -> Result<f64> {
        let Some((column, decimal)) = self.weight else {
            return Ok(1.0);
        };
        match row.get(column) {
            "" => Ok(1.0),
            cell if cell.starts_with('{') => attribute_weight(row, column),
            cell => decimal.read(cell).map_err(|error| {
                Error::input(format!(
                    "the weight {error}, or pass --weight-column none to leave weights out"
                ))
            }),
        }
    }

    pub fn ends<'r>(&self, row: &'r Row) -> Result<(&'r str, &'r str)> {
        match (row.get(self.source), row.get(self.target)) {
            ("", _) | (_, "") => Err(Error::input(
                "a link needs a source and a target, and this row lacks one; complete it, or pass --from adjacency \
                 if each row lists a node and its targets",
            )),
            ends => Ok(ends),
        }
    }

    pub fn describe(&self, header: Option<&Row>) -> String {
        let name = |column| column_name(header, column);
        let weight = self.weight.map_or(String::new(), |(column, _)| {
            format!(", weights from {}", name(column))
        });
        format!("{} → {}{weight}", name(self.source), name(self.target))
    }

    fn add(&self, row: &Row, builder: &mut RecordsBuilder) -> Result<()> {
        let (source, target) = self.ends(row)?;
        if row.len() > self.width && !row.get(2).starts_with('{') {
            return Err(Error::input(format!(
                "has {} cells where {} are expected; quote names that hold the separator, or pass --separator, \
                 --weight-column or --from adjacency",
                row.len(),
                self.width
            )));
        }
        let undirected = self
            .direction
            .is_some_and(|column| row.get(column).eq_ignore_ascii_case("undirected"));
        builder.line = row.line;
        builder.edge(source, target, self.weight(row)?, !undirected)
    }
}

fn column_name(header: Option<&Row>, column: usize) -> String {
    header.map_or(format!("column {}", column + 1), |header| {
        quoted(header.get(column))
    })
}

/// Decides whether a column that is not called "weight" holds weights, and says why if it does not.
fn unnamed_weight(rows: &mut Rows, header: Option<&Row>, column: usize) -> Option<usize> {
    let cells = || {
        rows.sample
            .iter()
            .map(|row| row.get(column))
            .filter(|cell| !cell.is_empty())
    };
    let numbers = cells()
        .filter(|cell| is_number(cell) || cell.starts_with('{'))
        .count();
    let name = column_name(header, column);
    let note = match header {
        _ if numbers == 0 && header.is_some() => return None,
        _ if numbers * 2 < cells().count() => format!("{name} holds text, and is left out"),
        Some(header) => format!(
            "{name} is left out; if it holds weights, pass --weight-column {}",
            quoted(header.get(column))
        ),
        None if cells().all(is_time) => {
            format!(
                "{name} looks like times, and is left out; if it holds weights, pass --weight-column {}",
                column + 1
            )
        }
        None => return Some(column),
    };
    rows.notes.push(note);
    None
}

/// The weight in the `{'weight': 2.0}` that NetworkX writes after a link.
fn attribute_weight(row: &Row, column: usize) -> Result<f64> {
    let attributes: String = row.cells().skip(column).collect::<Vec<_>>().join(",");
    let Some((_, rest)) = attributes.split_once("'weight':") else {
        return Ok(1.0);
    };
    Decimal::Point.read(
        rest.trim_start_matches([',', ' '])
            .split([',', '}'])
            .next()
            .unwrap_or_default(),
    )
}

pub(super) fn read(rows: &mut Rows, header: Option<&Row>, options: &ReadOptions) -> Result<Loaded> {
    let is_bracketed =
        |row: &Row| row.get(0).starts_with(['(', '[']) && !row.get(0).contains([')', ']']);
    if let Some(first) = rows
        .sample
        .front()
        .filter(|_| header.is_none() && rows.sample.iter().all(is_bracketed))
    {
        return Err(first.error(
            "each row is in brackets, which would become part of the names; take them off",
        ));
    }
    let is_unmarked = header.is_none() && options.first_row != Some(FirstRow::Data);
    let mut counts = None;
    if is_unmarked {
        columns::note_possible_header(rows);
        counts = take_possible_counts(rows);
    }
    let mut columns = Columns::new(rows, header, options)?;
    if header.is_none() && rows.separator() == Some(Separator::Space) && columns.weight.is_none() {
        // With blanks between the cells, a stray third word means that a name has been cut in two.
        columns.width = rows.sample.iter().map(Row::len).min().unwrap_or(0).max(2);
    }
    if options.source.is_some() && options.target.is_some() && header.is_none() {
        columns.width = usize::MAX;
    }
    let is_bare = (columns.source, columns.target, columns.width) == (0, 1, 2);
    let mut numbered = if is_bare { numeric::read(rows)? } else { None };
    let loaded = |records| {
        let mut loaded = Loaded::new(Format::Edges, records);
        loaded.details.push(columns.describe(header));
        loaded.columns = header
            .iter()
            .flat_map(|header| header.cells())
            .map(String::from)
            .collect();
        loaded
    };
    // A builder would first index every name, which is wasted if nothing is left to add.
    if counts.is_none()
        && rows.is_at_end()?
        && let Some(records) = numbered.take()
    {
        return Ok(loaded(records));
    }
    let mut builder =
        numbered.map_or_else(|| RecordsBuilder::new(Kind::Plain), RecordsBuilder::resume);
    // Joined files repeat their header. One from a comment has no line, and its repeats are comments too.
    let repeatable = header.filter(|header| header.line > 0);
    rows.each(|row| {
        let is_header_again = repeatable.is_some_and(|header| header.cells().eq(row.cells()));
        if is_header_again {
            Ok(())
        } else {
            columns.add(row, &mut builder)
        }
    })?;
    if let Some(first) = counts {
        settle_counts(&first, &columns, &mut builder, &mut rows.notes)
            .map_err(|error| error.on_line(first.line))?;
    }
    rows.notes.extend(odd_name(&builder));
    Ok(loaded(builder.finish()))
}

/// Among numbered nodes, a `#N/A` or a `12.0` is likelier a damaged cell than a node.
fn odd_name(builder: &RecordsBuilder) -> Option<String> {
    let odd = || {
        builder
            .records
            .names
            .iter()
            .filter(|name| !is_integer(name))
    };
    let twin = odd().find(|name| {
        name.strip_suffix(".0")
            .is_some_and(|whole| builder.find(whole).is_some())
    });
    let name = twin.or_else(|| {
        odd()
            .next()
            .filter(|_| 4 * odd().count() <= builder.records.node_count())
    })?;
    Some(format!(
        "other nodes are whole numbers, but {} is not; it is a node of its own",
        quoted(name)
    ))
}

/// Holds back a first row that may count the nodes and links. Only the end of the file can tell.
fn take_possible_counts(rows: &mut Rows) -> Option<Row> {
    let (first, body) = (rows.sample.front()?, rows.sample.len() - 1);
    let number = |cell: &str| cell.parse::<u64>().ok().filter(|_| is_integer(cell));
    let numbers: Vec<u64> = first.cells().map(number).collect::<Option<_>>()?;
    let may_count = match numbers[..] {
        _ if body == 0 => false,
        [_] => true,
        [_, links] | [_, _, links] if rows.is_whole => {
            links == body as u64 || links > 2 * numbers[0].max(body as u64)
        }
        [_, links] | [_, _, links] => links >= body as u64,
        _ => false,
    };
    // A weighted link that merely could be counts must still show that there are weights.
    let shows_weights = first.len() == 3 && rows.sample.iter().skip(1).all(|row| row.len() < 3);
    let is_exact = !rows.is_whole || numbers.last() == Some(&(body as u64));
    (may_count && (!shows_weights || (is_exact && numbers[0] == numbers[1])))
        .then(|| rows.sample.pop_front())?
}

fn settle_counts(
    first: &Row,
    columns: &Columns,
    builder: &mut RecordsBuilder,
    notes: &mut Vec<String>,
) -> Result<()> {
    let numbers: Vec<u64> = first.cells().filter_map(|cell| cell.parse().ok()).collect();
    let (nodes, links) = (
        builder.records.node_count() as u64,
        builder.records.link_count() as u64,
    );
    let declared = if numbers.len() == 3 {
        numbers[0].max(numbers[1])
    } else {
        numbers[0]
    };
    let highest = builder.records.names.iter().try_fold(0, |highest, name| {
        Some(name.parse::<u64>().ok()?.max(highest))
    });
    let lowest = u64::from(builder.find("0").is_none());
    let ids_fit = highest.is_some_and(|highest| highest - lowest < declared);
    let nodes_fit = ids_fit || declared == nodes;
    let (line, text) = (
        first.line,
        quoted(&first.cells().collect::<Vec<_>>().join(" ")),
    );
    if numbers.len() == 1 && declared == links && declared != nodes {
        notes.push(format!(
            "line {line} is read as the number of links; if it is a node, pass --from adjacency"
        ));
    } else if nodes_fit && (numbers.len() == 1 || numbers.last() == Some(&links)) {
        notes.push(format!(
            "line {line} ({text}) is read as counts; if it is a link, pass --first-row data"
        ));
        if ids_fit {
            add_declared(builder, lowest..lowest.saturating_add(declared))?;
        }
    } else {
        if nodes_fit && numbers.last() > Some(&links) {
            notes.push(format!(
                "line {line} ({text}) is read as a link; if it holds counts, the file is truncated, or pass --first-row header"
            ));
        }
        columns.add(first, builder)?;
        builder.records.ends.rotate_right(1);
        let weights = &mut builder.records.weights;
        let shift = weights.len().min(1);
        weights.rotate_right(shift);
    }
    Ok(())
}
