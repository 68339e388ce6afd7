//! The one screen that a crawl ends with: whether it is complete, what to mend
//! first, where the rank goes, the top content, and what to try next.

use std::path::Path;

use anyhow::Result;
use console::{Term, truncate_str};
use eigensite_core::analysis::{Finding, Inspection, Item, Severity};
use eigensite_core::rank::best_first;
use eigensite_core::text::thousands;
use eigensite_core::url::split_origin;
use eigensite_core::workspace::Workspace;
use eigensite_core::{Choice, NodeId, View};

use crate::commands::inspect::statistics::segment_row;
use crate::commands::rank;
use crate::findings::wording;
use crate::output::{Cell, Printer, plain};

/// The most findings, segments and pages that are listed, and the fewest.
const MOST_ROWS: [usize; 3] = [7, 6, 5];
const FEWEST_ROWS: [usize; 3] = [3, 3, 1];

/// The lines that are not such rows, with one for the shell's prompt.
const OTHER_LINES: usize = 18;

/// A page is linked from everywhere if this share of the pages links to it.
const EVERYWHERE: f64 = 0.9;

/// So many such pages are one line, if their scores are within this share of the
/// middle one's.
const FEWEST_TIED: usize = 3;
const TIE: f64 = 0.2;

/// Lines that go to a file or a log are cut at this width.
const WIDEST: usize = 160;

pub struct Summary<'a> {
    pub workspace: &'a Workspace,
    pub inspection: &'a Inspection,
    pub graph: &'a Path,
    /// What the findings that count are called where there are none.
    pub all_clear: String,
    /// The user has asked for certain scores or rows, and gets the plain ranking.
    pub wants_ranking: bool,
}

impl Summary<'_> {
    pub fn print(&self, printer: &mut Printer) -> Result<()> {
        let [findings, segments, pages] = rows_that_fit();
        self.print_verdict(printer)?;
        self.print_findings(findings, printer)?;
        self.print_segments(segments, printer)?;
        if self.wants_ranking {
            printer.heading("Ranking")?;
            rank::print(self.workspace, printer)?;
        } else {
            self.print_top_content(pages, printer)?;
        }
        self.print_next_command(printer)
    }

    fn view(&self) -> &View {
        self.workspace.view()
    }

    /// Prints text with the site's own URLs as paths, cut to one line.
    fn line(&self, text: &str, printer: &mut Printer) -> Result<()> {
        let width = Term::stdout()
            .size_checked()
            .map_or(WIDEST, |(_, width)| width.into());
        printer.line(&truncate_str(&plain(&self.with_paths(text)), width, "…"))
    }

    fn with_paths(&self, text: &str) -> String {
        match split_origin(self.view().main_folder()) {
            ("", _) => text.into(),
            (origin, _) => text.replace(&format!("{origin}/"), "/"),
        }
    }

    fn print_verdict(&self, printer: &mut Printer) -> Result<()> {
        let Some(crawl) = self.view().records().crawl() else {
            return Ok(());
        };
        printer.heading(&if crawl.is_partial() {
            format!("Only a part of {} was crawled", crawl.source)
        } else {
            format!("The crawl of {} is complete", crawl.source)
        })
    }

    fn print_findings(&self, rows: usize, printer: &mut Printer) -> Result<()> {
        let findings = self.inspection.findings.iter();
        let grave: Vec<&Finding> = findings
            .filter(|found| found.severity != Severity::Notice)
            .collect();
        if grave.is_empty() {
            return printer.heading(&self.all_clear);
        }

        printer.heading("Mend first")?;
        let shown = if grave.len() > rows + 1 {
            rows
        } else {
            grave.len()
        };
        for finding in &grave[..shown] {
            let example = finding.items.first().map(|item| in_brief(finding, item));
            self.line(
                &format!("{}: {}", finding.headline(), example.unwrap_or_default()),
                printer,
            )?;
        }
        if shown < grave.len() {
            let rest: Vec<&str> = grave[shown..]
                .iter()
                .map(|finding| finding.kind.name())
                .collect();
            self.line(
                &format!("And {} more kinds: {}", rest.len(), rest.join(", ")),
                printer,
            )?;
        }
        Ok(())
    }

    fn drain(&self) -> Option<&Item> {
        let mut items = self
            .inspection
            .findings
            .iter()
            .flat_map(|finding| &finding.items);
        items.find(|item| item.removal.is_some())
    }

    fn print_segments(&self, rows: usize, printer: &mut Printer) -> Result<()> {
        let segments = &self.inspection.statistics.segments;
        if segments.is_empty() {
            return Ok(());
        }
        printer.heading(&match segments.len() {
            count if count > rows => {
                format!("Where the rank goes (the top {rows} of {count} segments)")
            }
            _ => "Where the rank goes".into(),
        })?;
        let headers = ["segment", "what", "pages", "rank", "depth"];
        printer.all_rows(&headers, segments.iter().take(rows).map(segment_row))?;

        match self.drain() {
            Some(drain) => printer.line(&format!("{}.", capitalised(&drain.detail))),
            None => Ok(()),
        }
    }

    fn print_top_content(&self, rows: usize, printer: &mut Printer) -> Result<()> {
        let view = self.view();
        let scores = self.workspace.rankings()[0].scores();
        let tied = tied_by_template(view, scores);

        let mut of_content = vec![-1.0; scores.len()];
        for node in view.nodes().filter(|&node| view.is_content(node)) {
            of_content[node as usize] = scores[node as usize];
        }
        for &node in &tied {
            of_content[node as usize] = -1.0;
        }
        let mut best = best_first(view, &of_content, rows);
        best.retain(|&node| of_content[node as usize] >= 0.0);
        if best.is_empty() && tied.is_empty() {
            return Ok(());
        }

        printer.heading("Top content")?;
        let total: f64 = scores.iter().sum();
        if !tied.is_empty() {
            let share = scores[tied[tied.len() / 2] as usize] / total;
            let mut examples = tied.clone();
            examples.sort_by_key(|&node| (!view.is_content(node), view.name(node).len()));
            let names: Vec<&str> = examples
                .iter()
                .take(3)
                .map(|&node| view.name(node))
                .collect();
            let text = format!(
                "{} pages that all others link to tie at about {:.1}%, such as {}",
                thousands(tied.len()),
                100.0 * share,
                names.join(", ")
            );
            self.line(&text, printer)?;
        }
        let row = |&node: &NodeId| {
            let path = self.with_paths(view.name(node));
            vec![
                path.into(),
                Cell::Bar(scores[node as usize]),
                view.title(node).into(),
            ]
        };
        if !best.is_empty() {
            printer.all_rows(&["page", "pagerank", "title"], best.iter().map(row))?;
        }
        Ok(())
    }

    fn print_next_command(&self, printer: &mut Printer) -> Result<()> {
        let graph = self.graph.to_string_lossy();
        let purpose = if self.inspection.findings.is_empty() {
            "shows the site's shape"
        } else {
            "lists every finding, with what to do"
        };
        let file = wording::shell_word(&graph);
        printer.heading(&format!("Next: `eigensite inspect {file}` {purpose}"))?;
        if self.view().records().has_mentions() {
            printer.line(&format!(
                "Then: `eigensite plan {file}` finds words to link, and their gain"
            ))?;
        }

        match self.drain().and_then(|drain| drain.removal.as_ref()) {
            Some(removal) => printer.line(&format!(
                "And: `{}`",
                wording::what_if(&graph, removal, self.view().options())
            )),
            None => Ok(()),
        }
    }
}

/// Takes a row from the longest list until the summary fits the terminal.
fn rows_that_fit() -> [usize; 3] {
    let height = Term::stdout()
        .size_checked()
        .map_or(usize::MAX, |(height, _)| height.into());
    let mut rows = MOST_ROWS;
    while rows != FEWEST_ROWS && rows.iter().sum::<usize>() + OTHER_LINES > height {
        let longest = (0..rows.len()).max_by_key(|&list| rows[list] - FEWEST_ROWS[list]);
        rows[longest.unwrap_or(0)] -= 1;
    }
    rows
}

/// A case by its pages, and the place of its first link.
fn in_brief(finding: &Finding, item: &Item) -> String {
    let pages = wording::pages(finding, item);
    match item.links.first() {
        Some(link) if item.in_template => format!("{pages}, {}", link.description),
        Some(link) => format!("{pages}, on {} ({})", link.source, link.description),
        None => pages,
    }
}

/// The pages that nearly every page links to and that score alike, the lowest first.
fn tied_by_template(view: &View, scores: &[f64]) -> Vec<NodeId> {
    let linking = view
        .nodes()
        .filter(|&node| view.out_degree(node) > 0)
        .count();
    let least_links = EVERYWHERE * linking.saturating_sub(1) as f64;
    let is_everywhere = |&node: &NodeId| view.in_degree(node) as f64 >= least_links.max(2.0);
    let mut nodes: Vec<NodeId> = view.nodes().filter(is_everywhere).collect();
    nodes.sort_by(|&a, &b| scores[a as usize].total_cmp(&scores[b as usize]));

    if let Some(&middle) = nodes.get(nodes.len() / 2) {
        let middle = scores[middle as usize];
        nodes.retain(|&node| (scores[node as usize] - middle).abs() <= TIE * middle);
    }
    if nodes.len() < FEWEST_TIED {
        nodes.clear();
    }
    nodes
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}
