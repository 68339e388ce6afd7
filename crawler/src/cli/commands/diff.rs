//! `eigensite diff`: what changed between two crawls.

use std::collections::HashSet;
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use eigensite_core::advice::{self, FindingChange, FollowUp, LinkChange, LinkState, StatusChange};
use eigensite_core::formats::lists;
use eigensite_core::text::thousands;
use eigensite_core::{Choice, Progress};

use super::what_if::{MOVER_HEADERS, mover_row, print_movers};
use crate::args::{EXACT_ONLY, RankArgs, ReadArgs, hide_all_but_pagerank, read_file};
use crate::output::{Cell, OutputArgs, Printer, notes};

#[derive(Args)]
#[command(mut_args = hide_all_but_pagerank(&[EXACT_ONLY]))]
pub struct Diff {
    /// The earlier graph
    old: PathBuf,
    /// The later graph
    new: PathBuf,
    /// A plan for the earlier graph, as CSV: tells which of its links were made
    #[arg(long, value_name = "FILE")]
    plan: Option<PathBuf>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    ranking: RankArgs,
    #[command(flatten)]
    read: ReadArgs,
}

impl Diff {
    pub fn run(self) -> Result<()> {
        self.ranking.check_unscaled()?;
        let old = self.read.load(&self.old)?;
        let mut new = self.read.load(&self.new)?;
        self.ranking.apply_to(&mut new)?;
        let mut found = new.diff(&old, Progress::NONE)?;
        if let Some(path) = &self.plan {
            let plan = read_file(path, |input| lists::read_plan(input, old.view()))?;
            found.planned = advice::follow_up(old.view(), new.view(), &plan)?;
        }
        notes("Note", &found.notes);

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

/// One difference other than in rank.
struct Change<'a> {
    page: &'a str,
    /// What stands between the page and the detail in a table.
    joiner: &'static str,
    detail: String,
}

impl<'a> Change<'a> {
    fn new(page: &'a str, detail: String) -> Self {
        Self {
            page,
            joiner: "  ",
            detail,
        }
    }

    fn of_page(page: &'a impl AsRef<str>) -> Self {
        Self::new(page.as_ref(), String::new())
    }

    fn of_link(link: &'a LinkChange) -> Self {
        let mark = if link.followed { "" } else { " (nofollow)" };
        Self {
            page: &link.source,
            joiner: " → ",
            detail: format!("{}{mark}", link.target),
        }
    }

    fn of_status(change: &'a StatusChange) -> Self {
        Self::new(&change.node, format!("{} → {}", change.old, change.new))
    }

    fn of_finding(case: &'a FindingChange) -> Self {
        Self::new(&case.node, case.kind.name().into())
    }
}

/// The changes of one kind.
struct Section<'a> {
    /// What the kind is called in rows.
    kind: &'static str,
    /// What it is called in a table.
    title: &'static str,
    changes: Vec<Change<'a>>,
}

fn sections(found: &advice::Diff) -> [Section<'_>; 7] {
    [
        Section {
            kind: "page-added",
            title: "Pages added",
            changes: found.pages_added.iter().map(Change::of_page).collect(),
        },
        Section {
            kind: "page-removed",
            title: "Pages removed",
            changes: found.pages_removed.iter().map(Change::of_page).collect(),
        },
        Section {
            kind: "link-added",
            title: "Links added",
            changes: found.links_added.iter().map(Change::of_link).collect(),
        },
        Section {
            kind: "link-removed",
            title: "Links removed",
            changes: found.links_removed.iter().map(Change::of_link).collect(),
        },
        Section {
            kind: "status",
            title: "Statuses changed",
            changes: found.statuses.iter().map(Change::of_status).collect(),
        },
        Section {
            kind: "finding-new",
            title: "New findings",
            changes: found.findings_new.iter().map(Change::of_finding).collect(),
        },
        Section {
            kind: "finding-mended",
            title: "Mended findings",
            changes: found
                .findings_mended
                .iter()
                .map(Change::of_finding)
                .collect(),
        },
    ]
}

fn print_table(found: &advice::Diff, printer: &mut Printer) -> Result<()> {
    let shown = printer.top.div_ceil(2);
    for Section { title, changes, .. } in sections(found) {
        if changes.is_empty() {
            continue;
        }
        printer.heading(&format!("{title}: {}", thousands(changes.len())))?;
        for change in changes.iter().take(shown) {
            let line = format!("  {}{}{}", change.page, change.joiner, change.detail);
            printer.line(line.trim_end())?;
        }
        if changes.len() > shown {
            printer.line(&format!("  and {} more", thousands(changes.len() - shown)))?;
        }
    }
    print_movers(&found.movers, printer)?;
    print_plan(found, printer)
}

/// What became of each planned link, and of the pages that they lead to.
fn print_plan(found: &advice::Diff, printer: &mut Printer) -> Result<()> {
    let planned = &found.planned;
    if planned.is_empty() {
        return Ok(());
    }
    let is_made = |link: &&FollowUp| matches!(link.state, LinkState::Made | LinkState::Reworded);
    let made = thousands(planned.iter().filter(is_made).count());
    printer.heading(&format!(
        "Planned links made: {made} of {}",
        thousands(planned.len())
    ))?;
    let rows = planned.iter().map(|link| {
        let cells = [link.state.name(), &link.source, &link.target, &link.anchor];
        cells.map(Cell::from).into()
    });
    printer.all_rows(&["state", "source", "target", "anchor"], rows)?;

    let targets: HashSet<&str> = planned.iter().map(|link| link.target.as_str()).collect();
    let movers = found
        .movers
        .iter()
        .filter(|mover| targets.contains(&*mover.node));
    printer.heading("Their targets")?;
    printer.all_rows(&MOVER_HEADERS, movers.map(mover_row))
}

/// Prints any planned links, every change and then every mover, under the same columns.
fn print_rows(found: &advice::Diff, printer: &mut Printer) -> Result<()> {
    let headers = [
        "kind",
        "node",
        "detail",
        "change",
        "old_score",
        "new_score",
        "old_position",
        "new_position",
    ];
    let row = |kind: String, change: Change<'_>| {
        let mut cells = vec![
            kind.into(),
            change.page.to_string().into(),
            change.detail.into(),
        ];
        cells.resize_with(headers.len(), || Cell::Empty);
        cells
    };
    let changes = sections(found).into_iter().flat_map(|section| {
        section
            .changes
            .into_iter()
            .map(move |change| row(section.kind.into(), change))
    });
    let movers = found.movers.iter().map(|mover| {
        vec![
            "rank".into(),
            mover.node.as_str().into(),
            Cell::Empty,
            Cell::Number(mover.change()),
            Cell::Number(mover.old_score),
            Cell::Number(mover.new_score),
            mover.old_position.into(),
            mover.new_position.into(),
        ]
    });
    let planned = found.planned.iter().map(|link| {
        let kind = format!("planned-{}", link.state.name());
        row(kind, Change::new(&link.source, link.target.clone()))
    });
    printer.rows(&headers, planned.chain(changes).chain(movers))
}
