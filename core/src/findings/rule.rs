//! All that a kind of finding declares about itself.

use super::cases::Cases;
pub(crate) use super::evidence::Evidence;
use super::subject::Subject;
use crate::prelude::*;

choice! {
    /// How much a finding matters.
    Severity {
        /// Visitors meet it.
        Error = "error",
        /// It wastes or hides rank.
        Warning = "warning",
        /// It is worth knowing.
        Notice = "notice",
    }
}

/// One kind of finding: its evidence, severity, wording and detector.
pub(crate) struct Rule {
    /// What it finds, for `--help` and the manual.
    pub summary: &'static str,
    /// Other names that `--fail-on` takes for it.
    pub aliases: &'static [&'static str],
    pub severity: Severity,
    pub needs: Evidence,
    /// The headline for `count` cases, where `noun` is what a node is called.
    pub title: fn(count: usize, noun: &str) -> String,
    /// A sentence on what to do.
    pub advice: &'static str,
    /// Whether a case's pages follow one another, and are not just a group.
    pub is_sequence: bool,
    /// Runs only if the records hold what the kind needs.
    pub detect: fn(&Subject) -> Result<Cases>,
}
