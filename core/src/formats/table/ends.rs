//! Works out which two columns hold a link's source and target.
//!
//! Every pair of columns is judged as a pair, by its names and by its cells.
//! [`Evidence`] lists what counts, the weightiest first.

use core::cmp::Reverse;

use hashbrown::HashMap;

use super::bystanders::{is_relation, is_row_label};
use super::cell::{is_time, is_year, key};
use super::grid::Grid;
use super::names::{MAX_NAMED_COLUMNS, WEIGHTS, is_among};
use super::options::TableOptions;
use super::profile::{Kind, Profile};
use super::row::Row;
use super::sides::{Naming, Side, is_noun, namings};
use crate::prelude::*;
use crate::text::quoted;

/// So many columns are looked at for their place, and as many more for their names.
const MAX_COLUMNS: usize = 24;

/// What pandas and others call a column that numbers the rows.
const INDEX_NAMES: &str = "unnamed0 unnamed01 index level0 row rowid edgeid";

/// What `--source` and `--target` would need to say, at the end of a message.
pub(crate) const CHOOSE_COLUMNS: &str = "pass --source and --target";

/// The columns of a link's ends, and what they were chosen by.
#[derive(Clone, Copy)]
pub(crate) struct Ends {
    pub source: usize,
    pub target: usize,
    pub basis: Basis,
    /// Whether the cells show that both columns hold the same sort of node.
    pub are_joined: bool,
}

/// What tells the source from the target.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Basis {
    /// The source comes first.
    Order,
    /// One name hints at it, as in `page,inlinks`, or the cells do not bear it out.
    Hint,
    /// One name says it, as in `url,referrer`.
    OneName,
    /// Both names say it.
    BothNames,
    /// The user says it.
    Options,
}

/// A column that could hold an end.
struct Column<'a> {
    place: usize,
    namings: Vec<Naming>,
    /// Whether its name says only that it holds nodes.
    is_noun: bool,
    name_length: usize,
    cells: Profile<'a>,
}

/// What speaks for a pair of columns. Each field outweighs all those after it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Evidence {
    /// Neither name says that its column holds the other end.
    suits_names: bool,
    /// Both names say that their columns hold these ends.
    has_plain_names: bool,
    /// The names differ only in their side, as `from_city` and `to_city` do.
    has_paired_names: bool,
    are_joined: bool,
    /// How well a single name and its partner's fit: see [`one_name`].
    one_name: u8,
    are_alike: bool,
    shares_values: bool,
    is_one_family: bool,
    has_same_rest: bool,
    are_complete: bool,
    nouns: Reverse<usize>,
    words: Reverse<usize>,
}

/// Two columns, as source and target.
struct Pair {
    ends: Ends,
    evidence: Evidence,
}

impl Ends {
    /// Goes by the user's options, and for the rest by the evidence.
    pub fn find(header: Option<&Row>, body: Grid, options: &TableOptions) -> Result<Self> {
        let choose = |flag, choice: Option<&str>| choice.map(|it| chosen(flag, it, header));
        let source = choose("source", options.source).transpose()?;
        let target = choose("target", options.target).transpose()?;
        if source.is_some() && source == target {
            return Err(Error::option("target", "names the same column as --source"));
        }

        let columns = candidates(header, body, [source, target]);
        let mut pairs = Vec::new();
        for one in columns
            .iter()
            .filter(|it| source.is_none_or(|at| at == it.place))
        {
            for other in columns
                .iter()
                .filter(|it| target.is_none_or(|at| at == it.place))
            {
                if one.place != other.place {
                    pairs.push(judge(one, other, body));
                }
            }
        }

        // Of equals, the columns furthest left, and in their order.
        pairs.order_by_key(|Pair { ends, evidence }| {
            let rightmost = ends.source.max(ends.target);
            (Reverse(*evidence), rightmost, ends.source > ends.target)
        });
        let Some((best, others)) = pairs.split_first() else {
            return Err(Error::input("a link needs two columns"));
        };
        if source.is_some() || target.is_some() {
            let basis = Basis::Options;
            return Ok(Self { basis, ..best.ends });
        }
        check_has_no_equal(best, others, header, body)?;
        Ok(best.ends)
    }

    /// The choice, for the line that says what was understood.
    pub fn describe(self, header: Option<&Row>) -> String {
        let source = column_name(header, self.source);
        let target = column_name(header, self.target);
        format!("{source} → {target}")
    }

    /// What that line adds, if the direction is a guess. Without a header, the
    /// source comes first by common use.
    pub fn doubt(self, header: Option<&Row>) -> Option<&'static str> {
        match self.basis {
            Basis::Order if header.is_some() => {
                Some("direction guessed from their order, and --reverse turns it round")
            }
            Basis::Hint => Some("direction guessed from their names, and --reverse turns it round"),
            _ => None,
        }
    }
}

/// Whether a header's cell is that of a column which numbers the rows.
pub(super) fn is_index(name: &str) -> bool {
    let name = key(name);
    name.is_empty() || is_among(&name, INDEX_NAMES)
}

/// The columns that could hold an end, with those that the user has `chosen`.
fn candidates<'a>(
    header: Option<&Row>,
    body: Grid<'a>,
    chosen: [Option<usize>; 2],
) -> Vec<Column<'a>> {
    let width = header.map_or(body.max_width(), Row::len);
    let name = |place| header.map_or("", |header| header.get(place));
    let may_hold_nodes = |&place: &usize| match header {
        Some(_) => !is_index(name(place)) && !is_among(&key(name(place)), WEIGHTS),
        None => body.filled(place).next().is_some(),
    };
    let is_named = |&place: &usize| namings(name(place)).iter().any(Naming::is_plain);

    let mut eligible = (0..width.min(MAX_NAMED_COLUMNS)).filter(may_hold_nodes);
    let mut places: Vec<usize> = eligible.by_ref().take(MAX_COLUMNS).collect();
    places.extend(eligible.filter(is_named).take(MAX_COLUMNS));
    if places.len() < 2 {
        places.extend([0, 1]);
    }
    places.extend(chosen.into_iter().flatten());
    places.sort_unstable();
    places.dedup();

    let has_others = places.len() >= 4;
    let column = |place| {
        let cells = Profile::of(body, place);
        let mut namings = namings(name(place));
        namings.retain(|naming| cells_allow(naming, &cells, has_others));
        Column {
            place,
            namings,
            is_noun: is_noun(name(place)),
            name_length: name(place).len(),
            cells,
        }
    };
    let mut columns: Vec<Column> = places.into_iter().map(column).collect();

    while columns.len() > 2
        && let Some(place) = bystander(&columns, body, header)
        && !chosen.contains(&Some(columns[place].place))
    {
        columns.remove(place);
    }
    columns
}

/// The place among `columns` of one of the first two, if it has no name of a
/// side and its cells show that the ends are in others.
fn bystander(columns: &[Column], body: Grid, header: Option<&Row>) -> Option<usize> {
    let [first, second, third, ..] = columns else {
        return None;
    };
    let has_name = |column: &Column| column.namings.iter().any(Naming::is_plain);
    let is_id = header.is_some_and(|header| key(header.get(first.place)) == "id");
    let numbers_rows = body.counts_up(first.place) && (header.is_some() || body.len() > 5);
    let cells = [&first.cells, &second.cells, &third.cells];

    if !has_name(second) && is_relation(cells, numbers_rows) {
        return Some(1);
    }
    (!has_name(first) && is_row_label(cells, is_id && numbers_rows)).then_some(0)
}

/// Whether a column's cells leave its name meaning a side. `inlinks` may head a
/// count, and `start` a year, if the table `has_others` for the ends.
fn cells_allow(naming: &Naming, cells: &Profile, has_others: bool) -> bool {
    let all_are = |test: fn(&str) -> bool| {
        cells.kind == Kind::Integer && cells.values.iter().all(|cell| test(cell))
    };
    let is_measure = matches!(cells.kind, Kind::Date | Kind::Decimal);
    let is_period = match naming.word {
        "start" | "end" => is_measure || all_are(is_time),
        "from" | "to" => cells.kind == Kind::Date || all_are(is_year),
        _ => false,
    };

    if naming.is_hint {
        let has_commas = cells.values.iter().any(|cell| cell.contains(','));
        let is_count = cells.is_numeric() && !cells.has_lists && !has_commas;
        return !is_count;
    }
    if !naming.is_plain() && is_measure {
        return false;
    }
    !(is_period && has_others)
}

fn judge(source: &Column, target: &Column, body: Grid) -> Pair {
    let is_link = |row: &&Row| row.get(source.place) != row.get(target.place);
    let has_links = 2 * body.rows.iter().filter(is_link).count() > body.len();
    let shares_values = has_links && source.cells.meets(&target.cells);
    let are_urls = source.cells.kind == Kind::Url && target.cells.kind == Kind::Url;

    // Columns of numbers share some by chance, and so do columns of yes and no.
    let has_lists = source.cells.has_lists || target.cells.has_lists;
    let could_be_chance = (source.cells.is_numeric() || target.cells.is_numeric()) && !has_lists;
    let shares_names = shares_values && !could_be_chance && !are_flags(source, target);
    let are_joined = (are_urls && has_links) || shares_names;

    let mut evidence = Evidence {
        suits_names: !source.is_only(Side::Target) && !target.is_only(Side::Source),
        are_joined,
        shares_values: shares_names,
        ..Evidence::default()
    };
    let by_cells = Evidence {
        are_alike: source.cells.kind == target.cells.kind,
        shares_values,
        are_complete: source.cells.is_complete && target.cells.is_complete,
        ..evidence
    };

    let mut basis;
    (evidence.one_name, basis) = one_name(source, target);
    if !are_joined {
        basis = basis.min(Basis::Hint);
    }
    if basis > Basis::Order && (source.is_noun || target.is_noun) {
        // `url` goes before `urlname`.
        evidence.nouns = Reverse(source.name_length + target.name_length);
    }

    // A link to a URL starts at one. An `Origin` of other words is something else.
    let is_from_words = source.cells.kind == Kind::Text && target.cells.kind == Kind::Url;
    for source_name in &source.namings {
        for target_name in target
            .namings
            .iter()
            .filter(|it| source_name.pairs_with(it))
        {
            if are_joined || !is_from_words {
                evidence = evidence.max(with_names(by_cells, source_name, target_name));
            }
            basis = Basis::BothNames;
        }
    }

    let ends = Ends {
        source: source.place,
        target: target.place,
        basis,
        are_joined,
    };
    Pair { ends, evidence }
}

/// Whether two columns of a longer table have only two values between them.
fn are_flags(one: &Column, other: &Column) -> bool {
    let is_flag = |column: &Column| column.cells.values.len() <= 2 && !column.cells.is_distinct;
    is_flag(one) && is_flag(other) && one.place.max(other.place) > 2
}

/// Adds what two names that go together say to what the cells do.
fn with_names(by_cells: Evidence, source: &Naming, target: &Naming) -> Evidence {
    Evidence {
        suits_names: true,
        has_plain_names: source.is_plain() && target.is_plain(),
        has_paired_names: true,
        is_one_family: source.family == target.family,
        has_same_rest: source.rest == target.rest,
        nouns: Reverse(source.noun_rank.unwrap_or(0) + target.noun_rank.unwrap_or(0)),
        words: Reverse(source.word_rank + target.word_rank),
        ..by_cells
    }
}

/// How well a pair is named of which only one column has a sure name.
///
/// A page's own links are likelier to be complete than where it was found, so
/// `url,links` goes before `referrer,url`.
fn one_name(source: &Column, target: &Column) -> (u8, Basis) {
    let is_sure = |naming: &Naming| !naming.is_hint && !["parent", "child"].contains(&naming.word);
    let basis = |naming| {
        if is_sure(naming) {
            Basis::OneName
        } else {
            Basis::Hint
        }
    };

    match (source.named(Side::Source), target.named(Side::Target)) {
        (None, Some(name)) if source.is_noun => (5, basis(name)),
        (Some(one), Some(other)) if is_sure(one) || is_sure(other) => (4, Basis::OneName),
        (Some(name), None) if target.is_noun => (3, basis(name)),
        (None, Some(name)) => (2, basis(name)),
        (Some(name), _) => (1, basis(name)),
        (None, None) => (0, Basis::Order),
    }
}

impl Column<'_> {
    /// The naming by which it plainly holds this side.
    fn named(&self, side: Side) -> Option<&Naming> {
        let mut namings = self.namings.iter();
        namings.find(|naming| naming.side == side && naming.is_plain())
    }

    /// Whether its name says for sure that it holds this side, and not the other.
    fn is_only(&self, side: Side) -> bool {
        let mut sure = self
            .namings
            .iter()
            .filter(|it| it.is_plain() && !it.is_hint);
        sure.clone().next().is_some() && sure.all(|naming| naming.side == side)
    }
}

/// Refuses a header that names two pairs equally well, if they differ in their links.
fn check_has_no_equal(
    best: &Pair,
    others: &[Pair],
    header: Option<&Row>,
    body: Grid,
) -> Result<()> {
    if !best.evidence.has_paired_names {
        return Ok(());
    }
    // Which word is the surer matters only between two names for one end.
    let is_equal = |other: &&Pair| {
        let mut evidence = other.evidence;
        if other.ends.source != best.ends.source && other.ends.target != best.ends.target {
            evidence.words = best.evidence.words;
        }
        evidence == best.evidence
    };
    let mut equals = others.iter().filter(is_equal);
    let Some(rival) = equals.find(|it| !give_same_links(best.ends, it.ends, body)) else {
        return Ok(());
    };
    Err(Error::input(format!(
        "the links could be {} or {}; {CHOOSE_COLUMNS}",
        best.ends.describe(header),
        rival.ends.describe(header)
    )))
}

/// Whether two pairs of columns only name the same nodes in two ways.
fn give_same_links(one: Ends, other: Ends, body: Grid) -> bool {
    let mut renamed: HashMap<&str, &str> = HashMap::new();
    body.rows.iter().all(|row| {
        let columns = [(one.source, other.source), (one.target, other.target)];
        columns.iter().all(|&(first, second)| {
            *renamed.entry(row.get(first)).or_insert(row.get(second)) == row.get(second)
        })
    })
}

/// The column that a flag names, by its header or by its number from 1.
pub(crate) fn chosen(flag: &'static str, choice: &str, header: Option<&Row>) -> Result<usize> {
    if let Some(header) = header {
        let exact = header.cells().position(|cell| cell == choice);
        let alike = || header.cells().position(|cell| key(cell) == key(choice));
        if let Some(column) = exact.or_else(alike) {
            return Ok(column);
        }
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
pub(crate) fn column_name(header: Option<&Row>, column: usize) -> String {
    match header.map(|header| header.get(column)) {
        Some(name) if !name.is_empty() => quoted(name),
        _ => format!("column {}", column + 1),
    }
}
