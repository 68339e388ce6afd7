//! Works out which columns hold a link's parts, in a table of one link a row.

use hashbrown::HashSet;

use super::cell::{is_time, key};
use super::decimal::{Decimal, is_number};
use super::names::{SOURCES, TARGETS, WEIGHTS, find_column};
use super::options::TableOptions;
use super::row::Row;
use super::rows::Rows;
use crate::prelude::*;
use crate::text::quoted;

/// How far to the right a column is looked for that nothing names.
const MAX_GUESSED_COLUMNS: usize = 100;

const ARROWS: [&str; 4] = ["->", "-->", "→", "=>"];

/// Which columns hold a link's parts.
pub(crate) struct Columns {
    pub source: usize,
    pub target: usize,
    weights: Option<Weights>,
    /// Gephi's `Type`, which says `Undirected` of some rows.
    direction: Option<usize>,
    /// A row with more cells than this has been cut in the wrong places.
    pub width: usize,
}

/// A column of weights.
#[derive(Clone, Copy)]
struct Weights {
    column: usize,
    decimal: Decimal,
}

/// The columns of a link's ends.
struct Ends {
    source: usize,
    target: usize,
    /// The first column with cells that is neither, nor named as weights.
    spare: Option<usize>,
}

impl Columns {
    /// Goes by the user's options, then by the header, then by position. Each
    /// doubtful choice adds a note to `rows`.
    pub fn find(rows: &mut Rows, header: Option<&Row>, options: &TableOptions) -> Result<Self> {
        let width = table_width(rows, header);
        let ends = find_ends(rows, header, options)?;
        let direction = named(header, "type");

        let mut weight_column = match options.weight_column {
            Some("none") => None,
            Some(choice) => Some(chosen("weight-column", choice, header)?),
            None => named(header, WEIGHTS),
        };
        if options.weight_column.is_none()
            && weight_column.is_none()
            && let Some(spare) = ends.spare
            && direction != Some(spare)
            && holds_weights(rows, header, spare)
        {
            weight_column = Some(spare);
        }
        if weight_column.is_some_and(|column| column >= width) {
            let message = format!("the table has only {width} columns");
            return Err(Error::option("weight-column", message));
        }

        let weights = weight_column.map(|column| Weights {
            column,
            decimal: rows.decimal(column..column + 1),
        });
        Ok(Self {
            source: ends.source,
            target: ends.target,
            weights,
            direction,
            width,
        })
    }

    pub fn has_weights(&self) -> bool {
        self.weights.is_some()
    }

    /// A row's source and target.
    pub fn ends<'r>(&self, row: &'r Row) -> Result<(&'r str, &'r str)> {
        let source = row.get(self.source);
        let target = row.get(self.target);
        if source.is_empty() || target.is_empty() {
            return Err(Error::input(
                "a link needs a source and a target, and this row lacks one; complete it, or pass \
                 --from adjacency if each row lists a node and its targets",
            ));
        }
        Ok((source, target))
    }

    /// A row's weight; a blank is 1.
    pub fn weight(&self, row: &Row) -> Result<f64> {
        let Some(Weights { column, decimal }) = self.weights else {
            return Ok(1.0);
        };

        let cell = row.get(column);
        if cell.is_empty() {
            return Ok(1.0);
        }
        if cell.starts_with('{') {
            return dictionary_weight(row, column);
        }
        decimal.read(cell).map_err(|error| {
            Error::input(format!(
                "the weight {error}, or pass --weight-column none to leave weights out"
            ))
        })
    }

    /// Whether a row says that its link goes both ways.
    pub fn is_undirected(&self, row: &Row) -> bool {
        let direction = row.get_optional(self.direction);
        direction.eq_ignore_ascii_case("undirected")
    }

    /// The choice of columns, for the line that says what was understood.
    pub fn describe(&self, header: Option<&Row>) -> String {
        let source = column_name(header, self.source);
        let target = column_name(header, self.target);
        let Some(weights) = self.weights else {
            return format!("{source} → {target}");
        };
        let weights = column_name(header, weights.column);
        format!("{source} → {target}, weights from {weights}")
    }
}

/// Whether rows read `source relation target`, as `a -> b` and Cytoscape's SIF
/// do.
pub(crate) fn has_relation_in_the_middle(rows: &Rows) -> bool {
    if rows.sample.is_empty() {
        return false;
    }
    let relations: HashSet<&str> = rows.column(1).collect();
    if relations.iter().all(|cell| ARROWS.contains(cell)) {
        return true;
    }

    let sources: HashSet<&str> = rows.column(0).collect();
    let targets: HashSet<&str> = rows.column(2).collect();
    let is_node = |cell: &str| sources.contains(cell) || targets.contains(cell);
    rows.sample.iter().all(|row| row.len() == 3)
        && relations.len() < rows.sample.len()
        && !sources.is_disjoint(&targets)
        && !relations
            .iter()
            .any(|cell| is_number(cell) || is_node(cell))
}

/// The number of columns, which is at least the two of a link.
fn table_width(rows: &Rows, header: Option<&Row>) -> usize {
    let width = match header {
        Some(header) => header.len(),
        None => rows.max_width(),
    };
    width.max(2)
}

fn find_ends(rows: &mut Rows, header: Option<&Row>, options: &TableOptions) -> Result<Ends> {
    let mut source = None;
    let mut target = None;
    if let Some(choice) = options.source {
        source = Some(chosen("source", choice, header)?);
    }
    if let Some(choice) = options.target {
        target = Some(chosen("target", choice, header)?);
    }
    if source.is_none() && named(header, SOURCES) != target {
        source = named(header, SOURCES);
    }
    if target.is_none() && named(header, TARGETS) != source {
        target = named(header, TARGETS);
    }

    let mut relation = None;
    if header.is_none() && target.is_none() && has_relation_in_the_middle(rows) {
        relation = Some(1);
        if rows.sample[0].get(1).contains(char::is_alphabetic) {
            rows.note(
                "column 2 is read as the kind of link, and left out; if it holds the targets, \
                 pass --target 2",
            );
        }
    }

    // An end that nothing names takes the first column that is free.
    let is_guess = source.is_none() || target.is_none();
    let taken = [source, target, relation, named(header, WEIGHTS)];
    let mut free = (0..table_width(rows, header).min(MAX_GUESSED_COLUMNS))
        .filter(|&column| !taken.contains(&Some(column)) && is_filled(rows, header, column));
    let source = source.or_else(|| free.next()).unwrap_or(0);
    let target = target.or_else(|| free.next()).unwrap_or(source + 1);
    let spare = free.next();

    if source == target {
        return Err(Error::option("target", "names the same column as --source"));
    }
    if is_guess && header.is_some() && spare.is_some() {
        rows.note(
            "the header does not say which columns hold the links; --source and --target choose \
             them",
        );
    }
    Ok(Ends {
        source,
        target,
        spare,
    })
}

/// Whether a column has a header or, in a table without one, any cells.
fn is_filled(rows: &Rows, header: Option<&Row>, column: usize) -> bool {
    match header {
        Some(header) => !header.get(column).is_empty(),
        None => rows.column(column).any(|cell| !cell.is_empty()),
    }
}

/// The column that has one of these names, if there is a header.
fn named(header: Option<&Row>, names: &str) -> Option<usize> {
    find_column(header?, names)
}

/// The column that a flag names, by its header or by its number from 1.
fn chosen(flag: &'static str, choice: &str, header: Option<&Row>) -> Result<usize> {
    if let Some(header) = header
        && let Some(column) = header.cells().position(|cell| key(cell) == key(choice))
    {
        return Ok(column);
    }
    if let Ok(number @ 1..) = choice.parse::<usize>() {
        return Ok(number - 1);
    }

    let hint = match header {
        Some(header) => {
            let names: Vec<String> = header.cells().map(quoted).collect();
            format!("the columns are {}", names.join(", "))
        }
        None => "the table has no header, so give a number".into(),
    };
    let message = format!("there is no column {}; {hint}", quoted(choice));
    Err(Error::option(flag, message))
}

/// A column as messages name it.
fn column_name(header: Option<&Row>, column: usize) -> String {
    match header {
        Some(header) => quoted(header.get(column)),
        None => format!("column {}", column + 1),
    }
}

/// Decides whether a column that is not called "weight" holds weights, and
/// notes why if it does not.
fn holds_weights(rows: &mut Rows, header: Option<&Row>, column: usize) -> bool {
    let cells = || rows.column(column).filter(|cell| !cell.is_empty());
    let numbers = cells()
        .filter(|cell| is_number(cell) || cell.starts_with('{'))
        .count();
    if numbers == 0 && header.is_some() {
        return false;
    }

    let name = column_name(header, column);
    let note = if numbers * 2 < cells().count() {
        format!("{name} holds text, and is left out")
    } else if header.is_some() {
        format!("{name} is left out; if it holds weights, pass --weight-column {name}")
    } else if cells().all(is_time) {
        format!(
            "{name} looks like times, and is left out; if it holds weights, pass \
             --weight-column {}",
            column + 1
        )
    } else {
        return true;
    };
    rows.note(note);
    false
}

/// The weight in the `{'weight': 2.0}` that NetworkX writes after a link.
fn dictionary_weight(row: &Row, column: usize) -> Result<f64> {
    // The dictionary's own blanks or commas have cut it into cells.
    let dictionary = row.join_from(column, ",");
    let Some((_, rest)) = dictionary.split_once("'weight':") else {
        return Ok(1.0);
    };
    let mut values = rest.trim_start_matches([',', ' ']).split([',', '}']);
    Decimal::Point.read(values.next().unwrap_or_default())
}
