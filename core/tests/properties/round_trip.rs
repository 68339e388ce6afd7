#![cfg(feature = "std")]

use std::collections::BTreeSet;

use eigensite_core::formats::{Export, ReadOptions, export, read};
use eigensite_core::rank::{RankOptions, rank};
use eigensite_core::{Choice, Progress, View, ViewOptions};
use proptest::prelude::*;

use crate::common::*;

/// Names that tempt a reader to take them for something else.
fn awkward_name() -> impl Strategy<Value = String> {
    let pieces = [
        "a",
        "b",
        "1",
        "07",
        "-2",
        "1,5",
        "é",
        "页",
        " ",
        "\t",
        "\n",
        ",",
        ";",
        "|",
        "\"",
        "'",
        "\\",
        "#",
        "%",
        "=",
        "@",
        "+",
        "&",
        "&amp;",
        "<",
        "]]>",
        "->",
        "{",
        "[",
        "*",
        ":",
        "//",
        "source",
        "target",
        "node",
        "graph",
        "n",
        "http://a.test/",
    ];
    prop::collection::vec(prop::sample::select(pieces.to_vec()), 1..4)
        .prop_map(|pieces| pieces.concat())
        .prop_filter("blank", |name| !name.trim().is_empty())
}

fn contents(view: &View) -> (BTreeSet<&str>, BTreeSet<(&str, &str, u64)>) {
    let links = view
        .links()
        .map(|(source, target, weight)| (view.name(source), view.name(target), weight.to_bits()));
    (
        view.nodes().map(|node| view.name(node)).collect(),
        links.collect(),
    )
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn every_export_reads_back_as_the_same_graph(
        sample in sample(8), numbered in prop::bool::weighted(0.2),
        names in prop::collection::btree_set(awkward_name(), 8).prop_map(Vec::from_iter).prop_shuffle(),
    ) {
        let records = sample.records_named(|node| if numbered { node.to_string() } else { names[node].clone() });
        let view = View::new(records, &ViewOptions::default()).unwrap();
        let scores = rank(&view, "salsa", &RankOptions::default(), Progress::NONE).unwrap().columns;
        for &format in Export::ALL.iter().filter(|format| !matches!(format, Export::Pages | Export::Links)) {
            let mut bytes = Vec::new();
            export(&view, &scores, format, &mut bytes).unwrap();
            let text = String::from_utf8_lossy(&bytes);
            let loaded = read(bytes.as_slice(), &ReadOptions::default()).map_err(|error| TestCaseError::fail(format!("{error}\n{text}")))?;
            let again = View::new(loaded.records, &ViewOptions::default()).unwrap();
            prop_assert_eq!(contents(&again), contents(&view), "{}", text);
        }
    }
}
