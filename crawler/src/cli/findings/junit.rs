//! Findings as JUnit XML: a suite for each kind, and a test for each case.
//!
//! A case fails if `--fail-on` names its kind, or without that flag if it is an
//! error or a warning. A kind that has no cases is one test, which passes only if
//! the kind can be ruled out.

use std::fmt::{self, Write};

use eigensite_core::analysis::{Finding, FindingKind, Inspection, Item, Severity};
use eigensite_core::{Choice, Records};

use super::wording;
use crate::args::Judge;
use crate::output::plain;

/// How many tests there are, and how they ended.
#[derive(Clone, Copy, Default)]
struct Counts {
    tests: usize,
    failures: usize,
    errors: usize,
    skipped: usize,
}

impl Counts {
    fn add(&mut self, other: Self) {
        self.tests += other.tests;
        self.failures += other.failures;
        self.errors += other.errors;
        self.skipped += other.skipped;
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            r#"tests="{}" failures="{}" errors="{}" skipped="{}""#,
            self.tests, self.failures, self.errors, self.skipped
        )
    }
}

/// The tests of one kind.
struct Suite {
    kind: FindingKind,
    counts: Counts,
    xml: String,
}

pub fn document(
    inspection: &Inspection,
    records: &Records,
    judge: &Judge,
) -> Result<String, fmt::Error> {
    let mut total = Counts::default();
    let mut suites = String::new();
    for &kind in FindingKind::ALL {
        let mut suite = Suite {
            kind,
            counts: Counts::default(),
            xml: String::new(),
        };
        let is_named = judge.fail_on.contains(&kind);
        let fails = is_named || (judge.fail_on.is_empty() && kind.severity() != Severity::Notice);

        if let Some(finding) = inspection
            .findings
            .iter()
            .find(|finding| finding.kind == kind)
        {
            for item in &finding.items {
                suite.add_case(finding, item, fails)?;
            }
        } else if judge.ignores(kind) {
            suite.add_unchecked("--ignore leaves it out", false)?;
        } else if let Some(obstacle) = judge.obstacle(kind, records) {
            suite.add_unchecked(&obstacle, is_named)?;
        } else {
            suite.add_test(kind.summary(), "")?;
        }

        total.add(suite.counts);
        writeln!(
            suites,
            r#"  <testsuite name="{}" {}>"#,
            kind.name(),
            suite.counts
        )?;
        writeln!(suites, "{}  </testsuite>", suite.xml)?;
    }
    Ok(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <testsuites name=\"eigensite\" {total}>\n{suites}</testsuites>\n"
    ))
}

impl Suite {
    fn add_case(&mut self, finding: &Finding, item: &Item, fails: bool) -> fmt::Result {
        let mut text = format!("{}\n", escaped(finding.advice));
        for link in &item.links {
            writeln!(
                text,
                "{}: {}",
                escaped(&link.source),
                escaped(&link.description)
            )?;
        }

        let message = escaped(&wording::case(finding, item));
        let outcome = if fails {
            self.counts.failures += 1;
            let severity = finding.severity.name();
            format!(
                "<failure type=\"{severity}\" message=\"{message}\">{message}\n{text}</failure>"
            )
        } else {
            format!("<system-out>{message}\n{text}</system-out>")
        };
        self.add_test(&item.name(), &outcome)
    }

    fn add_unchecked(&mut self, reason: &str, is_error: bool) -> fmt::Result {
        let element = if is_error {
            self.counts.errors += 1;
            "error"
        } else {
            self.counts.skipped += 1;
            "skipped"
        };
        let outcome = format!(r#"<{element} message="{}"/>"#, escaped(reason));
        self.add_test(self.kind.summary(), &outcome)
    }

    fn add_test(&mut self, name: &str, outcome: &str) -> fmt::Result {
        self.counts.tests += 1;
        writeln!(
            self.xml,
            r#"    <testcase classname="eigensite.{}" name="{}">{outcome}</testcase>"#,
            self.kind.name(),
            escaped(name)
        )
    }
}

/// XML has no way to write most control characters, or the last two of Unicode's
/// first plane.
fn escaped(text: &str) -> String {
    let text = plain(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    quick_xml::escape::escape(text).into_owned()
}
