//! Prints a graph's size and shape as tables.

use anyhow::Result;
use eigensite_core::analysis::{
    DegreeBin, InlinkBand, PowerLaw, PowerLaws, Segment, Share, Statistics,
};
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
    if statistics.nodes >= PowerLaw::LEAST_TAIL {
        print_power_laws(&statistics.power_laws, &plural, printer)?;
    }
    if statistics.rank_by_inlinks.len() > 1 {
        printer.heading("PageRank in the order of in-links")?;
        let headers = ["places", "in-links", "lowest", "mean", "highest"];
        printer.all_rows(&headers, statistics.rank_by_inlinks.iter().map(band_row))?;
    }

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

fn print_power_laws(laws: &PowerLaws, plural: &str, printer: &mut Printer) -> Result<()> {
    let laws = [
        ("in-degree", laws.in_degree),
        ("out-degree", laws.out_degree),
        ("PageRank", laws.pagerank),
    ];
    let mut rows = Vec::new();
    let mut unfitted = Vec::new();
    for (label, law) in laws {
        let (Some(exponent), Some(cutoff)) = (law.exponent, law.cutoff) else {
            unfitted.push(label);
            continue;
        };
        rows.push(vec![
            label.into(),
            Cell::Counts(format!("{exponent:.2}")),
            if cutoff < 1.0 {
                Cell::Tiny(cutoff)
            } else {
                Cell::Count(cutoff as usize)
            },
            Cell::Count(law.tail),
            law.ks_distance.into(),
        ]);
    }

    printer.heading("Power laws")?;
    if !rows.is_empty() {
        printer.all_rows(&["", "exponent", "tail from", plural, "KS distance"], rows)?;
    }
    if !unfitted.is_empty() {
        let unfitted = unfitted.join(", ");
        printer.line(&format!(
            "No exponent for {unfitted}: the best tail has under {} {plural}, or the values hardly differ",
            PowerLaw::LEAST_TAIL
        ))?;
    }
    Ok(())
}

fn band_row(band: &InlinkBand) -> Vec<Cell<'_>> {
    vec![
        range(band.from, band.to).into(),
        Cell::Counts(range(band.fewest_inlinks, band.most_inlinks)),
        Cell::Tiny(band.lowest_rank),
        Cell::Tiny(band.mean_rank),
        Cell::Tiny(band.highest_rank),
    ]
}

fn range(from: usize, to: usize) -> String {
    if from == to {
        thousands(to)
    } else {
        format!("{}–{}", thousands(from), thousands(to))
    }
}

fn degree_row(bin: &DegreeBin) -> Vec<Cell<'_>> {
    vec![
        range(bin.from, bin.to).into(),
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
