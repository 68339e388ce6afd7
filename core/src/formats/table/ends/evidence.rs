//! Weighs a pair of columns, by its names and by its cells.

use core::cmp::Reverse;

use super::candidates::Column;
use crate::formats::table::grid::Grid;
use crate::formats::table::profile::Kind;
use crate::formats::table::row::Row;
use crate::formats::table::sides::{Naming, Side};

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

/// What speaks for a pair of columns. Each field outweighs all those after it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Evidence {
    /// Neither name says that its column holds the other end.
    suits_names: bool,
    /// Both names say that their columns hold these ends.
    has_plain_names: bool,
    /// The names differ only in their side, as `from_city` and `to_city` do.
    pub has_paired_names: bool,
    /// They are other than `start` and `end`, which are often times.
    has_timeless_names: bool,
    /// Both hold URLs, or they have names in common.
    pub are_joined: bool,
    one_name: OneName,
    are_alike: bool,
    shares_values: bool,
    is_one_family: bool,
    has_same_rest: bool,
    are_complete: bool,
    /// The ranks of the nouns beside those words.
    nouns: Reverse<usize>,
    /// The ranks of the two words for sides, in their families.
    pub words: Reverse<usize>,
}

/// How a pair is named that lacks two sure names, the worst first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum OneName {
    #[default]
    Neither,
    Source,
    Target,
    /// `referrer,url`
    SourceAndPage,
    /// `source,href`
    SureAndHinted,
    /// `url,links`. A page's own links are likelier to be complete than where it was found.
    PageAndLinks,
}

/// What speaks for two columns as source and target, and what gives their direction.
pub(super) fn judge(source: &Column, target: &Column, body: Grid) -> (Evidence, Basis) {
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
    (evidence, basis)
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
        has_timeless_names: source.word != "start",
        is_one_family: source.family == target.family,
        has_same_rest: source.rest == target.rest,
        nouns: Reverse(source.noun_rank.unwrap_or(0) + target.noun_rank.unwrap_or(0)),
        words: Reverse(source.word_rank + target.word_rank),
        ..by_cells
    }
}

fn one_name(source: &Column, target: &Column) -> (OneName, Basis) {
    let is_sure = |naming: &Naming| !naming.is_hint && !["parent", "child"].contains(&naming.word);
    let basis = |naming| {
        if is_sure(naming) {
            Basis::OneName
        } else {
            Basis::Hint
        }
    };

    match (source.named(Side::Source), target.named(Side::Target)) {
        (None, Some(name)) if source.is_noun => (OneName::PageAndLinks, basis(name)),
        (Some(one), Some(other)) if is_sure(one) || is_sure(other) => {
            (OneName::SureAndHinted, Basis::OneName)
        }
        (Some(name), None) if target.is_noun => (OneName::SourceAndPage, basis(name)),
        (None, Some(name)) => (OneName::Target, basis(name)),
        (Some(name), _) => (OneName::Source, basis(name)),
        (None, None) => (OneName::Neither, Basis::Order),
    }
}
