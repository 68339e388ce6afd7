//! Prints a graph's size and shape as tables.

use anyhow::Result;
use eigensite_core::analysis::{DegreeBin, Segment, Share, Statistics};
use eigensite_core::text::{percent, thousands};

use crate::output::{Cell, Printer};

/// How many nodes are named for having the most links.
const MOST_LINKED: usize = 5;

/// How many of a segment's flows are named.
const MOST_FLOWS: usize = 3;

/// `noun` is what a node is called.
pub fn print(statistics: &Statistics, noun: &str, printer: &mut Printer) -> Result<()> {
    let plural = format!("{noun}s");
    print_size(statistics, &plural, printer)?;
    print_bow_tie(statistics, &plural, printer)?;

    for (direction, nodes) in [
        ("in-links", &statistics.top_in_degree),
        ("out-links", &statistics.top_out_degree),
    ] {
        printer.heading(&format!("Most {direction}"))?;
        let rows = nodes
            .iter()
            .take(MOST_LINKED)
            .map(|(name, count)| vec![name.as_str().into(), Cell::Count(*count)]);
        printer.all_rows(&[noun, direction], rows)?;
    }

    printer.heading("Degrees")?;
    printer.all_rows(
        &["links", "in", "out"],
        statistics.degrees.iter().map(degree_row),
    )?;

    for (title, label, shares) in [
        ("Click depth", "clicks", &statistics.depths),
        ("Sections", "section", &statistics.sections),
    ] {
        if !shares.is_empty() {
            printer.heading(title)?;
            printer.rows(&[label, &plural, "rank"], shares.iter().map(share_row))?;
        }
    }

    if !statistics.segments.is_empty() {
        printer.heading("Segments")?;
        let headers = [
            "segment",
            "what",
            &plural,
            "rank",
            "depth",
            "passes most to",
        ];
        printer.rows(
            &headers,
            statistics.segments.iter().map(segment_row_with_flows),
        )?;
    }
    Ok(())
}

/// A segment's name, description, size, rank and mean depth.
pub fn segment_row(segment: &Segment) -> Vec<Cell<'_>> {
    vec![
        segment.name.as_str().into(),
        segment.description.into(),
        Cell::Count(segment.nodes),
        Cell::Share(segment.rank),
        segment.depth.map_or(Cell::Empty, Cell::Mean),
    ]
}

fn segment_row_with_flows(segment: &Segment) -> Vec<Cell<'_>> {
    let outward = segment.flows.iter().filter(|(to, _)| *to != segment.name);
    let flow = |(to, rank): &(String, f64)| format!("{to} {}", percent(*rank));
    let flows: Vec<String> = outward.take(MOST_FLOWS).map(flow).collect();

    let mut row = segment_row(segment);
    row.push(flows.join(", ").into());
    row
}

fn print_size(statistics: &Statistics, plural: &str, printer: &mut Printer) -> Result<()> {
    let rows = [
        count_row(plural, statistics.nodes, None),
        count_row("links", statistics.links, None),
        count_row(
            "distinct links",
            statistics.distinct_links,
            Some(statistics.links),
        ),
        count_row("dead ends", statistics.dead_ends, Some(statistics.nodes)),
        count_row("strongly connected components", statistics.components, None),
    ];
    printer.heading("Size")?;
    printer.all_rows(&["", "count", "share"], rows)
}

fn print_bow_tie(statistics: &Statistics, plural: &str, printer: &mut Printer) -> Result<()> {
    let tie = statistics.bow_tie;
    let parts = [
        ("core (the main component)", tie.core),
        ("in (leads to the core)", tie.upstream),
        ("out (reached from the core)", tie.downstream),
        ("tubes", tie.tubes),
        ("tendrils", tie.tendrils),
        ("disconnected", tie.disconnected),
    ];
    let rows = parts.map(|(label, count)| count_row(label, count, Some(statistics.nodes)));
    printer.heading("Bow-tie")?;
    printer.all_rows(&["", plural, "share"], rows)
}

/// A count, with its share of the `whole` if it is part of one.
fn count_row(label: &str, count: usize, whole: Option<usize>) -> Vec<Cell<'_>> {
    let share = match whole {
        Some(whole) if whole > 0 => Cell::Share(count as f64 / whole as f64),
        _ => Cell::Empty,
    };
    vec![label.into(), Cell::Count(count), share]
}

fn degree_row(bin: &DegreeBin) -> Vec<Cell<'_>> {
    let range = if bin.from == bin.to {
        thousands(bin.to)
    } else {
        format!("{}–{}", thousands(bin.from), thousands(bin.to))
    };
    vec![
        range.into(),
        Cell::Bar(bin.inward as f64),
        Cell::Bar(bin.outward as f64),
    ]
}

fn share_row(share: &Share) -> Vec<Cell<'_>> {
    vec![
        share.label.as_str().into(),
        Cell::Count(share.nodes),
        Cell::Bar(share.rank),
    ]
}
