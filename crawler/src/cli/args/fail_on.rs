use anyhow::Result;
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use eigensite_core::Choice;
use eigensite_core::analysis::{Finding, FindingKind};

use crate::Exit;
use crate::output::note;

#[derive(Args)]
#[command(next_help_heading = None)]
pub struct FailOnArgs {
    /// Exit with status 3 if a finding of this kind is present; repeatable
    #[arg(long, value_name = "KIND", value_delimiter = ',', value_parser = kind())]
    fail_on: Vec<FindingKind>,
}

/// A kind may also be named in the singular, and spider traps are also called rank sinks.
fn kind() -> impl TypedValueParser<Value = FindingKind> {
    let values = || {
        FindingKind::ALL.iter().map(|&kind| {
            let value = PossibleValue::new(kind.name()).alias(kind.name().trim_end_matches('s'));
            (
                kind,
                if kind == FindingKind::SpiderTraps {
                    value.aliases(["rank-sinks", "rank-sink"])
                } else {
                    value
                },
            )
        })
    };
    PossibleValuesParser::new(values().map(|(_, value)| value)).try_map(move |name| {
        values()
            .find(|(_, value)| value.matches(&name, false))
            .map(|(kind, _)| kind)
            .ok_or("not a kind")
    })
}

impl FailOnArgs {
    /// A failing finding outranks a failure to print, so that `| head` cannot hide it.
    pub fn exit(&self, findings: &[Finding], printed: Result<()>) -> Result<Exit> {
        let failing: Vec<_> = findings
            .iter()
            .filter(|finding| self.fail_on.contains(&finding.kind))
            .collect();
        failing.iter().for_each(|finding| {
            note(&format!(
                "Failing on {}: {}",
                finding.kind.name(),
                finding.title
            ))
        });
        if failing.is_empty() {
            printed.map(|()| Exit::Done)
        } else {
            Ok(Exit::Findings)
        }
    }
}
