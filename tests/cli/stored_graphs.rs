//! Graph files and reports of every released version keep opening.

use eigensite_core::Choice;
use eigensite_core::analysis::FindingKind;
use eigensite_core::formats::{ReadOptions, read};
use eigensite_core::records::{Failure, Gap, Reason, Skip, Trap};

use crate::support::*;

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(repository("tests/fixtures").join(name)).unwrap()
}

/// Later releases may add columns, so only the stored ones are compared.
#[track_caller]
fn assert_has_rows(found: &[Row], stored_table: &str) {
    let stored = fixture(stored_table);
    let reader = csv::Reader::from_reader(stored.as_slice());
    let stored: Vec<Row> = reader.into_deserialize().map(Result::unwrap).collect();
    assert_eq!(found.len(), stored.len());
    for (found, stored) in found.iter().zip(&stored) {
        for (column, value) in stored {
            assert_eq!(found[column], *value, "{column} of {found:?}");
        }
    }
}

#[test]
fn graphs_and_reports_of_each_version_open_whole() {
    for name in [
        "v1.esg",
        "v1.html",
        "v2.esg",
        "v2.html",
        "v2-content.esg",
        "v2-unknown-section.esg",
    ] {
        let sandbox = Sandbox::with("graph", fixture(name));
        for (format, table) in [("pages", "v1-pages.csv"), ("links", "v1-links.csv")] {
            let exported = sandbox.ok(&format!("export graph --as {format}"));
            exported.says(&["partial: 2 pages not fetched (past --max-depth)"]);
            assert_has_rows(&exported.rows(), table);
        }
    }
}

#[test]
fn stored_text_and_what_was_derived_from_it_come_back() {
    let sandbox = Sandbox::with("graph", fixture("v2-content.esg"));
    let content = sandbox.ok("export graph --as content").out;
    let page = |line| serde_json::from_str::<serde_json::Value>(line).unwrap();
    let mut pages = content.lines().map(page);
    let guide = pages
        .find(|page| page["url"] == "https://towpath.example/guides/brakes.html")
        .unwrap();
    assert_eq!(guide["role"], "content");
    assert_eq!(guide["blocks"][0]["kind"], "title");

    let findings = sandbox.ok("inspect graph --format csv").rows();
    let terms = findings
        .iter()
        .find(|row| row["page"].ends_with("/terms.html"));
    assert_eq!(terms.unwrap()["found_in"], "template");
}

#[test]
fn a_reports_stored_candidates_give_a_plan() {
    let sandbox = Sandbox::with("graph", fixture("v2-candidates.esg"));
    let rows = sandbox.ok("plan graph winter-riding --format csv").rows();
    assert_eq!(rows[0]["anchor"], "winter riding");
    assert_eq!(
        rows[0]["sentence"],
        "In November we fit bikes out for winter riding."
    );
}

#[test]
fn a_version_1_graph_gives_its_findings_before_and_after_it_is_saved_again() {
    let sandbox = Sandbox::with("old.esg", fixture("v1-faults.esg"));
    sandbox.ok("export old.esg --as esg -o new.esg");
    // Kinds that came later may find more.
    let first_kinds = &FindingKind::NAMES[..=FindingKind::TightCommunities as usize];
    for graph in ["old.esg", "new.esg"] {
        let mut findings = sandbox.ok(&format!("inspect {graph} --format csv")).rows();
        findings.retain(|row| first_kinds.contains(&row["kind"].as_str()));
        assert_has_rows(&findings, "v1-faults-findings.csv");
    }
}

#[test]
fn the_sentences_of_version_1_become_facts() {
    let stored = fixture("v1-faults.esg");
    let records = read(stored.as_slice(), &ReadOptions::default())
        .unwrap()
        .records;
    let page = |ending: &str| {
        let id = records
            .nodes()
            .find(|&id| records.name(id).ends_with(ending));
        records.page(id.unwrap())
    };
    for (ending, reason) in [
        ("/private", Reason::Skip(Skip::Robots)),
        ("/drafts/1", Reason::Skip(Skip::Filtered)),
        ("/2033/1", Reason::Trap(Trap::Calendar)),
        ("/x/x/x/x/", Reason::Trap(Trap::GrowingPath)),
        ("/nowhere", Reason::Failure(Failure::NoLocation)),
    ] {
        assert_eq!(page(ending).reason, Some(reason));
    }
    assert!(page("elsewhere.test/").external);
    assert!(!page("/gone").external);

    let gaps = records.crawl().unwrap().gap_facts();
    let [
        Gap::UnreadSitemap { .. },
        _,
        Gap::Failed { cause, .. },
        Gap::NotFetched { .. },
        _,
    ] = gaps
    else {
        panic!("{gaps:?}");
    };
    assert_eq!(cause.reason, Reason::Failure(Failure::ServerError));
    assert_eq!(cause.detail, "501");
}

#[test]
fn a_graph_file_that_is_damaged_or_of_another_version_says_which() {
    const VERSION_BYTE: usize = 8;

    let sandbox = Sandbox::with_sample_site();
    let sound = sandbox.read("site.esg");
    let with_byte = |place: usize, byte: u8| {
        let mut bytes = sound.clone();
        bytes[place] = byte;
        bytes
    };
    let flipped = |place: usize| with_byte(place, sound[place] ^ 2);
    for (bytes, words) in [
        (with_byte(VERSION_BYTE, 3), "version 3, newer"),
        (with_byte(VERSION_BYTE, 0), "version 0, older"),
        (flipped(sound.len() / 2), "damaged"),
        (flipped(sound.len() - 6), "damaged"),
        (sound[..sound.len() - 3].to_vec(), "damaged"),
    ] {
        sandbox.write("bad.esg", bytes);
        sandbox.fails("rank bad.esg", 1, &["bad.esg", words]);
    }

    sandbox.ok("export site.esg --as esg -o copy.esg");
    assert_eq!(sandbox.read("copy.esg"), sound);
}

#[test]
fn a_damaged_version_1_graph_is_still_refused() {
    let mut bytes = fixture("v1.esg");
    let checksum = bytes.len() - 6;
    bytes[checksum] ^= 2;
    Sandbox::with("bad.esg", bytes).fails("rank bad.esg", 1, &["bad.esg", "damaged"]);
}
