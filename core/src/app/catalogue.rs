//! Everything that the app's controls are made from.

use crate::findings::{FindingKind, Severity};
use crate::formats::Export;
use crate::prelude::*;
use crate::rank::{Algorithm, CATALOGUE, PARAMETERS, Parameter};

/// Every ranking, parameter, export format and kind of finding.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Catalogue {
    algorithms: &'static [Algorithm],
    parameters: &'static [Parameter],
    /// What `exportAs` takes.
    exports: &'static [&'static str],
    findings: Vec<FindingEntry>,
}

/// One kind of finding.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct FindingEntry {
    name: &'static str,
    severity: Severity,
    /// What it finds.
    summary: &'static str,
    /// Whether a case's pages follow one another, and are not just a group.
    is_sequence: bool,
}

impl Default for Catalogue {
    fn default() -> Self {
        let entry = |kind: &FindingKind| FindingEntry {
            name: kind.name(),
            severity: kind.severity(),
            summary: kind.summary(),
            is_sequence: kind.is_sequence(),
        };
        Self {
            algorithms: CATALOGUE,
            parameters: PARAMETERS,
            exports: Export::NAMES,
            findings: FindingKind::ALL.iter().map(entry).collect(),
        }
    }
}
