//! `--fail-on`: turns findings into an exit status.

use std::collections::BTreeMap;

use anyhow::Result;
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use eigensite_core::analysis::{Finding, FindingKind};
use eigensite_core::{Choice, Records};

use crate::exit::Exit;
use crate::output::{error, note};

#[derive(Args)]
#[command(next_help_heading = None)]
pub struct FailOnArgs {
    /// Exit with status 3 if a finding of this kind is present, and 1 if it could not be
    /// looked for; repeatable
    #[arg(long, value_name = "KIND", value_delimiter = ',', value_parser = kind_parser())]
    fail_on: Vec<FindingKind>,
}

/// A kind goes by its name, by that in the singular, and by its aliases.
fn names_of(kind: FindingKind) -> PossibleValue {
    PossibleValue::new(kind.name())
        .alias(kind.name().trim_end_matches('s'))
        .aliases(kind.aliases())
        .help(kind.summary())
}

fn kind_parser() -> impl TypedValueParser<Value = FindingKind> {
    let kinds = || FindingKind::ALL.iter().copied();
    PossibleValuesParser::new(kinds().map(names_of)).try_map(move |name| {
        kinds()
            .find(|&kind| names_of(kind).matches(&name, false))
            .ok_or("not a kind")
    })
}

impl FailOnArgs {
    /// How a command ends that has `printed` these findings. A failing finding
    /// outranks a failure to print, so that `| head` cannot hide it.
    pub fn exit(
        &self,
        findings: &[Finding],
        records: &Records,
        printed: Result<()>,
    ) -> Result<Exit> {
        let mut has_failed = false;
        for finding in findings {
            if self.fail_on.contains(&finding.kind) {
                note(&format!(
                    "Failing on {}: {}",
                    finding.kind.name(),
                    finding.title
                ));
                has_failed = true;
            }
        }
        if has_failed {
            return Ok(Exit::Findings);
        }
        if self.has_unchecked_kind(records) {
            return Ok(Exit::Failed);
        }
        printed?;
        Ok(Exit::Done)
    }

    /// Says which kinds the records cannot rule out, and why.
    fn has_unchecked_kind(&self, records: &Records) -> bool {
        let mut kinds_by_obstacle: BTreeMap<String, Vec<&str>> = BTreeMap::new();
        for kind in &self.fail_on {
            if let Some(obstacle) = kind.obstacle(records) {
                kinds_by_obstacle
                    .entry(obstacle)
                    .or_default()
                    .push(kind.name());
            }
        }
        for (obstacle, kinds) in &kinds_by_obstacle {
            error(&format!(
                "--fail-on cannot rule out {}: {obstacle}",
                kinds.join(", ")
            ));
        }
        !kinds_by_obstacle.is_empty()
    }
}
