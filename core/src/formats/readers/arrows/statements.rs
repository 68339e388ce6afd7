//! Cuts a line at its arrows.

use crate::formats::table::cell::says_none;
use crate::formats::table::decimal::is_number;
use crate::formats::table::lists::bracketed_items;
use crate::prelude::*;

/// The longer of two that start alike comes first. Those with blanks round them
/// also stand inside names.
const ARROWS: [(&str, Arrow); 21] = [
    ("<-->", Arrow::BothWays),
    ("<->", Arrow::BothWays),
    ("<=>", Arrow::BothWays),
    ("↔", Arrow::BothWays),
    ("⟷", Arrow::BothWays),
    ("⇄", Arrow::BothWays),
    (" -- ", Arrow::BothWays),
    ("<--", Arrow::Backward),
    ("<-", Arrow::Backward),
    ("←", Arrow::Backward),
    ("--->", Arrow::Forward),
    ("-->", Arrow::Forward),
    ("->", Arrow::Forward),
    ("==>", Arrow::Forward),
    ("=>", Arrow::Forward),
    ("–>", Arrow::Forward),
    ("—>", Arrow::Forward),
    (" links to ", Arrow::Forward),
    ("→", Arrow::Forward),
    ("⟶", Arrow::Forward),
    ("⇒", Arrow::Forward),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Arrow {
    Forward,
    Backward,
    BothWays,
}

/// The names on the two sides of one arrow; or names alone, as sources.
pub(super) struct Statement {
    pub sources: Vec<String>,
    pub arrow: Option<Arrow>,
    pub targets: Vec<String>,
}

impl Statement {
    /// Takes names that stand alone for more targets of an `earlier` link.
    pub fn continue_from(&mut self, earlier: Self) {
        if self.arrow.is_none() && earlier.arrow.is_some() {
            self.targets = core::mem::replace(&mut self.sources, earlier.sources);
            self.arrow = earlier.arrow;
        }
    }
}

/// Whether a line starts with a name and an arrow, and not with cells of a table.
pub(super) fn starts_with_link(line: &str) -> bool {
    let Some((before, _, after)) = split_at_arrow(line).or_else(|| split_at_list(line)) else {
        return false;
    };
    let (before, after) = (before.trim(), after.trim());
    let is_in_quotes = before.matches('"').count() % 2 == 1;
    let is_row = before.contains(['\t', ';', '|']) || after.contains('\t');
    let is_cut = before.split(',').skip(1).any(|name| !name.starts_with(' '));
    !before.is_empty() && !is_in_quotes && !is_row && !is_cut
}

/// The statements of a line, one for each arrow.
pub(super) fn parse_line(line: &str) -> Result<Vec<Statement>> {
    let mut statements: Vec<Statement> = Vec::new();
    for part in split_outside_quotes(without_decoration(line), ';') {
        if let Some((before, arrow, rest)) = split_at_arrow(part).or_else(|| split_at_list(part)) {
            parse_chain(names(before)?, arrow, rest, &mut statements)?;
            continue;
        }

        let mut sources = names(part)?;
        match statements.last_mut() {
            // `a -> b; c`
            Some(earlier) if earlier.arrow.is_some() => earlier.targets.append(&mut sources),
            _ if sources.is_empty() => {}
            _ => statements.push(Statement {
                sources,
                arrow: None,
                targets: Vec::new(),
            }),
        }
    }
    Ok(statements)
}

/// Reads on from the first arrow, to the end of `rest`.
fn parse_chain(
    mut sources: Vec<String>,
    mut arrow: Arrow,
    mut rest: &str,
    statements: &mut Vec<Statement>,
) -> Result<()> {
    loop {
        if sources.is_empty() {
            return Err(Error::input("an arrow has no node before it; add one"));
        }
        let next = split_at_arrow(rest);
        let between = next.map_or(rest, |(between, ..)| between);
        let mut targets = names(between)?;

        // In `a->b c->d` and in `a -> b, c -> d`, the last name starts a link of its own.
        if next.is_some()
            && let [one, other] = between.split(' ').collect::<Vec<_>>()[..]
            && targets.len() == 1
            && !one.is_empty()
            && !other.is_empty()
        {
            targets = vec![one.into(), other.into()];
        }
        let starts_anew =
            next.is_some() && targets.len() > 1 && !between.trim().ends_with(['}', ']']);
        let next_sources = if starts_anew {
            targets.split_off(targets.len() - 1)
        } else {
            targets.clone()
        };

        if next.is_none() && matches!(&targets[..], [only] if says_none(only)) {
            targets.clear();
        }
        statements.push(Statement {
            sources,
            arrow: Some(arrow),
            targets,
        });

        let Some((_, next_arrow, after)) = next else {
            return Ok(());
        };
        (sources, arrow, rest) = (next_sources, next_arrow, after);
    }
}

/// A line without a bullet such as `1.` or `-`, a lead such as `Edges:`, or braces round it.
fn without_decoration(line: &str) -> &str {
    let mut line = line.trim();
    if let Some((word, rest)) = line.split_once(' ')
        && split_at_arrow(rest).is_some_and(|(before, ..)| !before.trim().is_empty())
    {
        let counter = word.strip_suffix(['.', ')']);
        let is_counter =
            counter.is_some_and(|it| is_number(it) || (it.len() == 1 && word.ends_with(')')));
        let is_lead = ["edges:", "links:", "graph:"].contains(&word.to_lowercase().as_str());
        if is_counter || is_lead || ["-", "*", "•"].contains(&word) {
            line = rest.trim();
        }
    }
    let inside = line.strip_prefix('{').and_then(|it| it.strip_suffix('}'));
    inside.filter(|it| !it.contains('}')).unwrap_or(line)
}

/// The text before the first arrow outside quotes, the arrow, and the text after.
fn split_at_arrow(text: &str) -> Option<(&str, Arrow, &str)> {
    outside_quotes(text).find_map(|(place, _)| {
        let rest = &text[place..];
        let (written, arrow) = ARROWS
            .iter()
            .find(|(written, _)| rest.starts_with(written))?;
        Some((&text[..place], *arrow, &rest[written.len()..]))
    })
}

/// Cuts `a: [b, c]` or `a [b, c]` as if it had an arrow.
fn split_at_list(text: &str) -> Option<(&str, Arrow, &str)> {
    let (before, list) = text.split_at(text.find('[')?);
    let name = before.trim_end().trim_end_matches([':', '=', ',']);
    let is_list = name.len() < before.len() && list.trim_end().trim_end_matches(',').ends_with(']');
    let is_row = before.contains('\t') || name.contains(',') || list.contains([';', '(']);
    let has_mark = name.len() < before.trim_end().len();
    (is_list && !is_row && (has_mark || !name.contains(' '))).then_some((
        name,
        Arrow::Forward,
        list,
    ))
}

/// The names in a list with commas, which may be in brackets.
fn names(text: &str) -> Result<Vec<String>> {
    let text = text.trim().trim_end_matches(',');
    let mut names: Vec<String> = if text.starts_with(['[', '{']) && text.ends_with([']', '}']) {
        let items = bracketed_items(text)?;
        items.into_iter().map(String::from).collect()
    } else {
        let is_one_url =
            text.contains("://") && !text.contains(' ') && text.matches("://").count() == 1;
        let pieces = if is_one_url {
            vec![text]
        } else {
            split_outside_quotes(text, ',')
        };
        // `b, c and d`
        let pieces = pieces.into_iter().flat_map(split_at_and);
        pieces
            .map(|name| without_quotes(name.trim()).into())
            .collect()
    };
    names.retain(|name| !name.is_empty());
    Ok(names)
}

/// Cuts `b and c`, but not `Terms and conditions`.
fn split_at_and(text: &str) -> Vec<&str> {
    let is_short = |word: &str| word.len() <= 2;
    match text.split_whitespace().collect::<Vec<_>>()[..] {
        ["and", last] => vec![last],
        [one, "and", other] if is_short(one) && is_short(other) => vec![one, other],
        _ => vec![text],
    }
}

fn without_quotes(name: &str) -> &str {
    let inside = |quote| name.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\'')).unwrap_or(name)
}

fn split_outside_quotes(text: &str, mark: char) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for (place, _) in outside_quotes(text).filter(|&(_, letter)| letter == mark) {
        pieces.push(&text[start..place]);
        start = place + 1;
    }
    pieces.push(&text[start..]);
    pieces
}

/// The characters that are not in double quotes, with their places.
fn outside_quotes(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut is_inside = false;
    text.char_indices().filter(move |&(_, letter)| {
        is_inside ^= letter == '"';
        !is_inside
    })
}
