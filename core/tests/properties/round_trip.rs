//! Whatever is exported reads back as the same graph.

#![cfg(feature = "std")]

use std::collections::BTreeSet;

use eigensite_core::formats::{Export, FirstRow, Format, ReadOptions, export, read};
use eigensite_core::rank::{RankOptions, rank};
use eigensite_core::{Choice, Progress, Records, View, ViewOptions};
use proptest::prelude::*;

use crate::common::{sample, seeded};

const MAX_NODES: usize = 8;

/// What means something in one format or another.
#[rustfmt::skip]
const NAME_PIECES: &[&str] = &[
    "a", "b", "1", "07", "-2", "1,5", "é", "页",
    " ", "\t", "\n", ",", ";", "|", "\"", "'", "\\", "#", "%", "=", "@", "+",
    "&", "&amp;", "<", "]]>", "->", "{", "[", "*", ":", "//",
    "source", "target", "node", "graph", "n", "http://a.test/",
];

/// A name that tempts a reader to take it for something else.
fn awkward_name() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(NAME_PIECES), 1..4)
        .prop_map(|pieces| pieces.concat())
        .prop_filter("blank", |name| !name.trim().is_empty())
}

/// A distinct name for each node, in no order.
fn awkward_names() -> impl Strategy<Value = Vec<String>> {
    prop::collection::btree_set(awkward_name(), MAX_NODES)
        .prop_map(Vec::from_iter)
        .prop_shuffle()
}

/// A graph, apart from the order of its nodes.
#[derive(Debug, PartialEq)]
struct Contents<'a> {
    nodes: BTreeSet<&'a str>,
    links: BTreeSet<NamedLink<'a>>,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct NamedLink<'a> {
    source: &'a str,
    target: &'a str,
    weight_bits: u64,
}

fn contents(view: &View) -> Contents<'_> {
    let links = view.links().map(|(source, target, weight)| NamedLink {
        source: view.name(source),
        target: view.name(target),
        weight_bits: weight.to_bits(),
    });
    Contents {
        nodes: view.nodes().map(|node| view.name(node)).collect(),
        links: links.collect(),
    }
}

/// Whether a format has a way to spell a name.
fn can_hold(format: Export, name: &str) -> bool {
    match format {
        Export::Ncol => name.chars().all(char::is_alphanumeric),
        Export::Dot => !(name.contains('\\') && name.contains(['<', '>'])),
        _ => true,
    }
}

fn check_round_trips(records: Records) -> Result<(), TestCaseError> {
    let view = View::new(records, &ViewOptions::default()).unwrap();
    let ranking = rank(&view, "salsa", &RankOptions::default(), Progress::NONE).unwrap();

    for &format in Export::ALL {
        // These have no links, or no isolated nodes.
        if matches!(format, Export::Pages | Export::Content | Export::Links) {
            continue;
        }
        if !view.nodes().all(|node| can_hold(format, view.name(node))) {
            continue;
        }

        let mut file = Vec::new();
        export(&view, &ranking.columns, format, &mut file).unwrap();
        let text = String::from_utf8_lossy(&file);

        // With no header, nothing tells three links from a matrix.
        let mut options = ReadOptions::default();
        if format == Export::Ncol {
            options.from = Some(Format::Edges);
            options.first_row = Some(FirstRow::Data);
        }
        let loaded = read(file.as_slice(), &options)
            .map_err(|error| TestCaseError::fail(format!("{error}\n{text}")))?;
        let again = View::new(loaded.records, &ViewOptions::default()).unwrap();
        prop_assert_eq!(contents(&again), contents(&view), "{}", text);
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn every_export_reads_back_as_the_same_graph(
        sample in sample(MAX_NODES),
        is_numbered in prop::bool::weighted(0.2),
        names in awkward_names(),
    ) {
        let records = if is_numbered {
            sample.records_named(|node| node.to_string())
        } else {
            sample.records_named(|node| names[node].clone())
        };
        check_round_trips(records)?;
    }
}
