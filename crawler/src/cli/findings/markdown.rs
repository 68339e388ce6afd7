//! Findings as Markdown, for a pull request's comment or a job's summary.
//!
//! All that a site has supplied stands in code spans, where no markup, link or
//! mention has any effect.

use std::fmt::{self, Write};

use eigensite_core::analysis::{Finding, Inspection};
use eigensite_core::text::thousands;
use eigensite_core::{Choice, Records};

use super::wording;
use crate::args::Judge;
use crate::output::code;

pub fn document(
    inspection: &Inspection,
    records: &Records,
    judge: &Judge,
) -> Result<String, fmt::Error> {
    let mut out = String::from("# Eigensite findings\n\n");
    if let Some(crawl) = records.crawl() {
        let verdict = if crawl.is_partial() {
            "**partial**"
        } else {
            "complete"
        };
        writeln!(out, "The crawl of {} is {verdict}.\n", code(&crawl.source))?;
        for gap in &crawl.gaps {
            writeln!(out, "- {}\n", code(gap))?;
        }
    }
    if judge.leaves_out {
        writeln!(
            out,
            "Cases that `--baseline` or `--ignore` covers are left out.\n"
        )?;
    }

    if inspection.findings.is_empty() {
        writeln!(
            out,
            "{}.\n",
            wording::all_clear(&judge.qualify("findings"), records)
        )?;
    }
    for finding in &inspection.findings {
        write_finding(&mut out, finding)?;
    }

    if !inspection.unchecked.is_empty() {
        writeln!(out, "## Not ruled out\n")?;
    }
    for unchecked in &inspection.unchecked {
        writeln!(out, "- {}: {}", unchecked.names(), code(&unchecked.reason))?;
    }
    Ok(out)
}

fn write_finding(out: &mut String, finding: &Finding) -> fmt::Result {
    let (severity, kind) = (finding.severity.name(), finding.kind.name());
    writeln!(out, "## {}\n", finding.headline())?;
    writeln!(out, "**{severity}** `{kind}`. {}\n", finding.advice)?;

    for item in &finding.items {
        let pages = code(&wording::pages(finding, item));
        match wording::particulars(item).as_str() {
            "" => writeln!(out, "- {pages}")?,
            particulars if item.removal.is_some() => writeln!(out, "- {}", code(particulars))?,
            particulars => writeln!(out, "- {pages}: {}", code(particulars))?,
        }
    }
    if finding.count > finding.items.len() {
        writeln!(
            out,
            "- and {} more",
            thousands(finding.count - finding.items.len())
        )?;
    }
    writeln!(out)
}
