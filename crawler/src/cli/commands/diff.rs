use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use eigensite_core::advice::{self, FindingChange, LinkChange, diff};
use eigensite_core::text::thousands;
use eigensite_core::{Choice, Progress};

use super::what_if::print_movers;
use crate::args::{RankArgs, ReadArgs};
use crate::output::{Cell, OutputArgs, Printer, note};

#[derive(Args)]
pub struct Diff {
    /// The earlier graph
    old: PathBuf,
    /// The later graph
    new: PathBuf,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    ranking: RankArgs,
    #[command(flatten)]
    read: ReadArgs,
}

/// One difference other than in rank: its page, and what else there is to say.
type Change<'a> = (&'a str, String);

impl Diff {
    pub fn run(self) -> Result<()> {
        self.ranking.check_unscaled()?;
        let (old, new) = (
            self.read.load(&self.old, false)?,
            self.read.load(&self.new, false)?,
        );
        let found = diff(
            &old,
            &new,
            &self.ranking.options(&new, &["pagerank"])?,
            Progress::NONE,
        )?;
        found
            .notes
            .iter()
            .for_each(|line| note(&format!("Note: {line}")));
        let mut printer = self.output.printer();
        if printer.is_json() {
            printer.json(&found)
        } else if printer.is_table() {
            print_table(&found, &mut printer)
        } else {
            print_rows(&found, &mut printer)
        }
    }
}

/// Each kind of change, with its name in rows and its heading in a table.
fn changes(found: &advice::Diff) -> [(&'static str, &'static str, Vec<Change<'_>>); 7] {
    fn pages(pages: &[String]) -> Vec<Change<'_>> {
        pages
            .iter()
            .map(|page| (page.as_str(), String::new()))
            .collect()
    }
    fn links(links: &[LinkChange]) -> Vec<Change<'_>> {
        links
            .iter()
            .map(|link| {
                (
                    link.source.as_str(),
                    format!(
                        "{}{}",
                        link.target,
                        if link.followed { "" } else { " (nofollow)" }
                    ),
                )
            })
            .collect()
    }
    fn findings(cases: &[FindingChange]) -> Vec<Change<'_>> {
        cases
            .iter()
            .map(|case| (case.node.as_str(), case.kind.name().into()))
            .collect()
    }
    let statuses = found.statuses.iter().map(|change| {
        (
            change.node.as_str(),
            format!("{} → {}", change.old, change.new),
        )
    });
    [
        ("page-added", "Pages added", pages(&found.pages_added)),
        ("page-removed", "Pages removed", pages(&found.pages_removed)),
        ("link-added", "Links added", links(&found.links_added)),
        ("link-removed", "Links removed", links(&found.links_removed)),
        ("status", "Statuses changed", statuses.collect()),
        ("finding-new", "New findings", findings(&found.findings_new)),
        (
            "finding-mended",
            "Mended findings",
            findings(&found.findings_mended),
        ),
    ]
}

fn print_table(found: &advice::Diff, printer: &mut Printer) -> Result<()> {
    let shown = printer.top.div_ceil(2);
    for (kind, title, changes) in changes(found)
        .into_iter()
        .filter(|(_, _, changes)| !changes.is_empty())
    {
        printer.heading(&format!("{title}: {}", thousands(changes.len())))?;
        let glue = if kind.starts_with("link") {
            " → "
        } else {
            "  "
        };
        changes.iter().take(shown).try_for_each(|(page, detail)| {
            printer.line(format!("  {page}{glue}{detail}").trim_end())
        })?;
        if changes.len() > shown {
            printer.line(&format!("  and {} more", thousands(changes.len() - shown)))?;
        }
    }
    print_movers(&found.movers, printer)
}

fn print_rows(found: &advice::Diff, printer: &mut Printer) -> Result<()> {
    let others = changes(found).into_iter().flat_map(|(kind, _, changes)| {
        changes.into_iter().map(move |(page, detail)| {
            [kind.into(), page.into(), detail.into()]
                .into_iter()
                .chain([(); 5].map(|()| Cell::Empty))
                .collect()
        })
    });
    let movers = found.movers.iter().map(|mover| {
        let scores = [mover.change(), mover.old_score, mover.new_score].map(Cell::Number);
        let cells = ["rank".into(), mover.node.as_str().into(), Cell::Empty]
            .into_iter()
            .chain(scores);
        cells
            .chain([mover.old_position.into(), mover.new_position.into()])
            .collect()
    });
    printer.rows(
        &[
            "kind",
            "node",
            "detail",
            "change",
            "old_score",
            "new_score",
            "old_position",
            "new_position",
        ],
        others.chain(movers),
    )
}
