//! `--fail-on`, `--baseline` and `--ignore`: which findings count, and the exit
//! status that they make.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use eigensite_core::analysis::{Finding, FindingKind, Inspection, Sieve, Unchecked};
use eigensite_core::formats::{self, ReadOptions};
use eigensite_core::text::counted;
use eigensite_core::workspace::Workspace;
use eigensite_core::{Choice, Progress, Records};

use super::input::read_file;
use crate::exit::{Exit, Usage};
use crate::output::{error, note};

#[derive(Args)]
#[command(next_help_heading = None)]
pub struct FindingArgs {
    /// Exit with status 3 if a finding of this kind is present, and 1 if it could not be
    /// looked for; repeatable
    #[arg(long, value_name = "KIND", value_delimiter = ',', value_parser = kind_parser())]
    fail_on: Vec<FindingKind>,
    /// Leave out the cases that this earlier graph file has too, so that only new ones fail
    #[arg(long, value_name = "OLD.esg")]
    baseline: Option<PathBuf>,
    /// Leave out a kind, or its cases whose URLs match a regular expression; repeatable
    #[arg(long, value_name = "KIND[=PATTERN]", value_parser = ignored)]
    ignore: Vec<Ignored>,
}

#[derive(Clone)]
struct Ignored {
    kinds: Vec<FindingKind>,
    pattern: Option<String>,
}

/// A kind goes by its name, by that in the singular, and by its aliases.
fn names_of(kind: FindingKind) -> PossibleValue {
    PossibleValue::new(kind.name())
        .alias(kind.name().trim_end_matches('s'))
        .aliases(kind.aliases())
        .help(kind.summary())
}

fn kind_named(name: &str) -> Result<FindingKind, String> {
    let mut kinds = FindingKind::ALL.iter().copied();
    let kind = kinds.find(|&kind| names_of(kind).matches(name, false));
    kind.ok_or_else(|| format!("the kinds are {}", FindingKind::NAMES.join(", ")))
}

fn kind_parser() -> impl TypedValueParser<Value = FindingKind> {
    let names = FindingKind::ALL.iter().copied().map(names_of);
    PossibleValuesParser::new(names).try_map(|name| kind_named(&name))
}

fn ignored(text: &str) -> Result<Ignored, String> {
    let (name, pattern) = match text.split_once('=') {
        Some((_, "")) => return Err("write a pattern after the =, or leave that out".into()),
        Some((name, pattern)) => (name, Some(pattern.into())),
        None => (text, None),
    };
    Ok(Ignored {
        kinds: name.split(',').map(kind_named).collect::<Result<_, _>>()?,
        pattern,
    })
}

impl FindingArgs {
    /// Checks the patterns and reads the baseline, so that neither fails after a
    /// long crawl.
    pub fn judge(&self) -> Result<Judge> {
        let mut sieve = Sieve::default();
        for Ignored { kinds, pattern } in &self.ignore {
            for &kind in kinds {
                sieve.ignore(kind, pattern.as_deref()).map_err(Usage::of)?;
            }
        }

        let mut options = ReadOptions::default();
        options.skip_text = true;
        let mut baseline = None;
        if let Some(path) = &self.baseline {
            let loaded = read_file(path, |input| formats::read(input, &options));
            baseline = Some(loaded.context("--baseline")?.records);
        }

        let mut fail_on = self.fail_on.clone();
        fail_on.retain(|&kind| !sieve.ignores(kind));
        Ok(Judge {
            fail_on,
            leaves_out: baseline.is_some() || !self.ignore.is_empty(),
            baseline,
            hidden: Vec::new(),
            sieve,
        })
    }
}

/// Decides which cases count, and whether they fail the command.
pub struct Judge {
    pub fail_on: Vec<FindingKind>,
    /// Some cases may be left out.
    pub leaves_out: bool,
    baseline: Option<Records>,
    /// The kinds to fail on that have cases which the view does not show.
    hidden: Vec<Unchecked>,
    sieve: Sieve,
}

impl Judge {
    /// Whether a kind is left out whole.
    pub fn ignores(&self, kind: FindingKind) -> bool {
        self.sieve.ignores(kind)
    }

    /// What to call the findings that count.
    pub fn qualify(&self, findings: &str) -> String {
        let which = if self.leaves_out { "other " } else { "" };
        format!("{which}{findings}")
    }

    /// The limit that an inspection must be made with, to have `limit` once it is
    /// [sifted](Self::sift).
    pub fn limit_before_sifting(&self, limit: usize) -> usize {
        if self.leaves_out { usize::MAX } else { limit }
    }

    /// Takes out the cases that are known or ignored, and says how many they are.
    /// Adds the kinds to fail on that the view hides.
    pub fn sift(
        &mut self,
        inspection: &mut Inspection,
        workspace: &Workspace,
        limit: usize,
    ) -> Result<()> {
        if self.leaves_out {
            self.leave_out(inspection, workspace, limit)?;
        }

        let mut unseen = self.fail_on.clone();
        unseen.retain(|&kind| inspection.findings.iter().all(|it| it.kind != kind));
        self.hidden = Unchecked::hidden_by(workspace.view(), &unseen, Progress::NONE)?;
        inspection.unchecked.extend_from_slice(&self.hidden);
        Ok(())
    }

    /// Why a kind cannot be ruled out, if it cannot.
    pub fn obstacle(&self, kind: FindingKind, records: &Records) -> Option<String> {
        let hidden = self.hidden.iter().find(|it| it.kinds.contains(&kind));
        kind.obstacle(records)
            .or(hidden.map(|it| it.reason.clone()))
    }

    fn leave_out(
        &mut self,
        inspection: &mut Inspection,
        workspace: &Workspace,
        limit: usize,
    ) -> Result<()> {
        if let Some(records) = self.baseline.take() {
            self.learn(records, workspace, inspection)
                .context("--baseline")?;
        }
        let left_out = self.sieve.apply(inspection, workspace.view());
        note(&format!(
            "Left out by --baseline or --ignore: {}",
            counted(left_out, "case")
        ));
        inspection.truncate(limit);
        Ok(())
    }

    fn learn(&mut self, baseline: Records, workspace: &Workspace, new: &Inspection) -> Result<()> {
        let mut old = Workspace::new(baseline, workspace.view().options())?;
        old.set_pagerank_options(workspace.pagerank_options().clone());
        let known = old.inspect(usize::MAX, Progress::NONE)?;
        self.sieve.know(&known, old.view(), workspace.view());

        let found: Vec<FindingKind> = new.findings.iter().map(|finding| finding.kind).collect();
        for unchecked in Unchecked::among(&found, old.view().records()) {
            note(&format!(
                "Note: old cases of {} may count as new, since the baseline cannot rule them out: {}",
                unchecked.names(),
                unchecked.reason
            ));
        }
        Ok(())
    }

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

        let mut unchecked = Unchecked::among(&self.fail_on, records);
        unchecked.extend_from_slice(&self.hidden);
        for group in &unchecked {
            error(&format!(
                "--fail-on cannot rule out {}: {}",
                group.names(),
                group.reason
            ));
        }
        if !unchecked.is_empty() {
            return Ok(Exit::Failed);
        }
        printed?;
        Ok(Exit::Done)
    }
}
