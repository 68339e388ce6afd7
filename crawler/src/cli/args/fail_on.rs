//! `--fail-on`: turns findings into an exit status.

use anyhow::Result;
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use eigensite_core::Choice;
use eigensite_core::analysis::{Finding, FindingKind};

use crate::exit::Exit;
use crate::output::note;

#[derive(Args)]
#[command(next_help_heading = None)]
pub struct FailOnArgs {
    /// Exit with status 3 if a finding of this kind is present; repeatable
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
    pub fn exit(&self, findings: &[Finding], printed: Result<()>) -> Result<Exit> {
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
        printed?;
        Ok(Exit::Done)
    }
}
