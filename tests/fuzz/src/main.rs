//! Every parser of ours as a libFuzzer target. `FUZZ_TARGET` picks one;
//! `tests/fuzz/run` runs them all.
#![no_main]

mod esg;
mod plan;

use std::sync::LazyLock;

use eigensite_core::formats::{self, Format, ReadOptions, lists, trec};
use eigensite_core::rank::RankOptions;
use eigensite_core::{Choice, Progress, Records, View, ViewOptions, advice, analysis};

/// Larger graphs are read but not inspected, which would slow the fuzzer.
const MAX_INSPECTED_NODES: usize = 100;

static TARGET: LazyLock<String> =
    LazyLock::new(|| std::env::var("FUZZ_TARGET").expect("set FUZZ_TARGET"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run_target(bytes));

fn run_target(bytes: &[u8]) {
    match TARGET.as_str() {
        "robots" => eigensite::fuzz::robots(bytes),
        "sitemap" => eigensite::fuzz::sitemap(bytes),
        "warc" => eigensite::fuzz::warc(bytes),
        "html" => eigensite::fuzz::html(bytes),
        "text" => plan::for_site_in(&String::from_utf8_lossy(bytes)),
        "lists" => side_tables(bytes),
        "esg" => graph(&esg::version_1_around(bytes), None),
        "esg2" => graph(&esg::version_2_changed_by(bytes), None),
        "tables" | "archives" => graph(bytes, None),
        format => graph(bytes, Some(Format::named(format).expect("no such target"))),
    }
}

/// Whatever a reader accepts must be safe to rank and inspect too.
fn graph(bytes: &[u8], from: Option<Format>) {
    let mut options = ReadOptions::default();
    options.from = from;
    let Ok(loaded) = formats::read(bytes, &options) else {
        return;
    };

    if loaded.records.node_count() < MAX_INSPECTED_NODES
        && let Ok(view) = View::new(loaded.records, &ViewOptions::default())
    {
        let _ = analysis::inspect(&view, &RankOptions::default(), 3, Progress::NONE);
        let _ = advice::plan_links(
            &view,
            &Default::default(),
            &RankOptions::default(),
            Progress::NONE,
        );
        let _ = formats::export(&view, &[], formats::Export::Content, std::io::sink());
    }
}

/// The input's length picks one of the readers.
fn side_tables(bytes: &[u8]) {
    let records = || Records::from_links([("a", "b"), ("1", "2")]).unwrap();
    let view = View::new(records(), &ViewOptions::default()).unwrap();

    match bytes.len() % 9 {
        0 => drop(lists::read_seeds(bytes, &view)),
        1 => drop(lists::read_scores(bytes, &view)),
        2 => drop(lists::read_labels(bytes, &view)),
        3 => drop(lists::read_edits(bytes, &view)),
        4 => drop(lists::join_nodes(records(), bytes)),
        5 => drop(trec::read_qrels(bytes)),
        6 => drop(lists::read_metrics(bytes, &view)),
        7 => drop(lists::read_plan(bytes, &view)),
        _ => drop(trec::read_run(bytes)),
    }
}
