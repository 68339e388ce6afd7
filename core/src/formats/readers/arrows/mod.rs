//! Links as people type them: `a -> b`, `a → b, c`, `a <-> b; b -> c -> d`
//! and `a: [b, c]`.

#[cfg(feature = "app")]
pub(super) mod sketch;
mod statements;
mod tails;

use self::statements::{Arrow, Statement, parse_line};
use self::tails::Tails;
use crate::formats::assemble::assembly::Assembly;
use crate::formats::assemble::edge::Edge;
use crate::formats::definition::{Definition, Flag, Reader, TextOptions};
use crate::formats::fit::{Fit, Strength};
use crate::formats::input::lines::Lines;
use crate::formats::input::sample::Sample;
use crate::formats::input::stream::{BUFFER, Stream};
use crate::formats::reading::Reading;
use crate::formats::table::cell::says_none;
use crate::formats::table::decimal::is_number;
use crate::formats::table::sides::{Side, names_side};
use crate::formats::table::sniff::is_comment;
use crate::prelude::*;
use crate::text::quoted;

pub(super) const DEFINITION: Definition = Definition {
    label: "arrow list",
    flags: &[Flag::WeightColumn],
    reader: Reader::Text { fit, read },
};

/// How many lines it is recognised by.
const SAMPLE_LINES: usize = 300;

/// Lists on both sides of an arrow multiply.
const MAX_SHORTER_SIDE: usize = 10;

/// The words with which a Mermaid diagram starts, in lower case.
const MERMAID_OPENINGS: [&str; 4] = ["flowchart ", "graph td", "graph tb", "graph lr"];

/// Looks for an arrow on most lines, with no table's separator before it.
fn fit(sample: &Sample) -> Option<Fit> {
    let lines = sample
        .lines()
        .filter(|line| !is_comment(line))
        .take(SAMPLE_LINES);
    let mut line_count = 0;
    let mut link_count = 0;
    let mut previous = "";
    for line in lines.clone() {
        let is_link = statements::starts_with_link(line);
        let is_continued = previous.ends_with(',') && !is_link;
        // The first line may be a title.
        let could_be_row = line.trim_end_matches(';').contains(['\t', ',', ';', '|']);
        if !is_link && !is_continued && could_be_row && line_count > 0 {
            return None;
        }
        line_count += usize::from(!is_continued);
        link_count += usize::from(is_link);
        previous = line;
    }
    if 2 * link_count < line_count.max(1)
        || sample.is_markup()
        || lines.clone().all(is_row_of_three)
    {
        return None;
    }

    let is_table = line_count > 1 && lines.clone().all(is_row_of_two);
    let strength = if is_table {
        Strength::Doubtful
    } else {
        Strength::Clear
    };
    Some(Fit::new(strength, "links with arrows"))
}

/// Whether a line is `a -> b`, perhaps with a weight, which is a row of an edge list.
fn is_row_of_three(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().take(5).collect();
    let is_name = |word: &str| !word.contains([',', ';', '{', '>']) || word.contains("://");
    match words[..] {
        [source, "->", target] => {
            let is_list = target.starts_with('[') && !source.starts_with('[');
            let is_plain = !is_list && !says_none(target) && !line.ends_with([';', ',']);
            is_name(source) && is_name(target) && is_plain
        }
        [source, "->", target, weight] => {
            is_name(source) && is_name(target) && is_number(weight) && !target.ends_with([':', ','])
        }
        _ => false,
    }
}

/// Whether a line is two names that have arrows in them, such as `C->T,G->A`.
fn is_row_of_two(line: &str) -> bool {
    let cells: Vec<&str> = line.split([',', ' ']).take(3).collect();
    cells.len() == 2 && cells.iter().all(|cell| statements::starts_with_link(cell))
}

fn read(mut text: Stream, options: &TextOptions) -> Result<Reading> {
    let start = String::from_utf8_lossy(text.peek(BUFFER)?).into_owned();
    let sampled = start.lines().filter(|line| !is_comment(line));
    let sampled: Vec<Statement> = sampled
        .flat_map(|line| parse_line(line).unwrap_or_default())
        .collect();
    let tails = Tails::of(&sampled);

    let mut graph = Assembly::new(options);
    graph.notes.extend(tails.note());
    let mut lines = Lines::new(text);
    let mut line = String::new();
    let mut is_first = true;
    // The sources of a list that ended its line with a comma.
    let mut unfinished: Option<Statement> = None;

    while lines.read(&mut line)? {
        let text = line.trim();
        if text.is_empty() || is_comment(text) {
            continue;
        }
        let blame_line = |error: Error| error.on_line(lines.number);
        let mut statements = parse_line(text).map_err(blame_line)?;

        if core::mem::take(&mut is_first) && is_title(text, &statements, &sampled)? {
            let title = quoted(text);
            graph.notes.push(format!(
                "line {} ({title}) is skipped as a title",
                lines.number
            ));
            continue;
        }
        if let (Some(earlier), Some(first)) = (unfinished.take(), statements.first_mut()) {
            first.continue_from(earlier);
        }

        graph.builder.line = lines.number;
        for statement in &statements {
            add(statement, tails, &mut graph).map_err(blame_line)?;
        }
        unfinished = statements.pop().filter(|_| text.ends_with(','));
    }

    let takes_weights = graph.takes_weights();
    let mut reading = graph.finish()?;
    if takes_weights && matches!(tails, Tails::Weights | Tails::WeightsAfterCommas) {
        reading
            .details
            .push("weights from the numbers after the targets".into());
    }
    Ok(reading)
}

/// Whether the first line is a title, or a header such as `from -> to`.
fn is_title(line: &str, statements: &[Statement], sampled: &[Statement]) -> Result<bool> {
    let lower_case = line.to_lowercase();
    if MERMAID_OPENINGS
        .iter()
        .any(|start| lower_case.starts_with(start))
    {
        return Err(Error::input(
            "this is a Mermaid diagram, which is not read; list its links as a -> b, or use DOT",
        ));
    }

    let [statement] = statements else {
        return Ok(false);
    };
    let first = statement.sources.first().map_or("", |name| name);
    let names = sampled
        .iter()
        .flat_map(|it| it.sources.iter().chain(&it.targets));
    let recurs = names.filter(|name| *name == first).count() > 1;
    let is_header = match &statement.targets[..] {
        [] => statement.arrow.is_none() && line.contains([' ', ',', ':']),
        [target] => names_side(first, Side::Source) && names_side(target, Side::Target),
        _ => false,
    };
    Ok(is_header && !recurs && sampled.len() > 1)
}

fn add(statement: &Statement, tails: Tails, graph: &mut Assembly) -> Result<()> {
    let targets = tails.targets(&statement.targets);
    if statement.sources.len().min(targets.len()) > MAX_SHORTER_SIDE {
        return Err(Error::input(format!(
            "an arrow has more than {MAX_SHORTER_SIDE} nodes on each side; give each source a line"
        )));
    }

    for source in &statement.sources {
        graph.builder.node(source)?;
        for &(target, weight) in &targets {
            let (source, target) = match statement.arrow {
                Some(Arrow::Backward) => (target, source.as_str()),
                _ => (source.as_str(), target),
            };
            graph.add_edge(Edge {
                source,
                target,
                weight,
                is_directed: statement.arrow != Some(Arrow::BothWays),
            })?;
        }
    }
    Ok(())
}
