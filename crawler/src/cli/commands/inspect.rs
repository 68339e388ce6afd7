use anyhow::Result;
use clap::Args;
use eigensite_core::analysis::{Finding, Inspection, Item, Share, Statistics, inspect};
use eigensite_core::text::thousands;
use eigensite_core::{Choice, Progress};

use crate::Exit;
use crate::args::{FailOnArgs, GraphArgs, RankArgs};
use crate::output::{Cell, OutputArgs, Printer, note};

/// How many cases of each finding a table lists.
const CASES: usize = 5;

#[derive(Args)]
pub struct Inspect {
    #[command(flatten)]
    fail_on: FailOnArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    ranking: RankArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Inspect {
    pub fn run(self) -> Result<Exit> {
        self.ranking.check_unscaled()?;
        let view = self.graph.load_leniently()?;
        let mut printer = self.output.printer();
        let limit = if printer.is_table() {
            self.output.top_or(CASES)
        } else {
            printer.top
        };
        // A table shows more sections and top degrees than cases.
        let kept = if printer.is_table() {
            limit.max(10)
        } else {
            limit.max(1)
        };
        let inspection = inspect(
            &view,
            &self.ranking.options(&view, &["pagerank"])?,
            kept,
            Progress::NONE,
        )?;
        let printed = print(&inspection, view.noun(), limit, &mut printer);
        self.fail_on.exit(&inspection.findings, printed)
    }
}

fn print(inspection: &Inspection, noun: &str, limit: usize, printer: &mut Printer) -> Result<()> {
    if printer.is_json() {
        return printer.json(inspection);
    } else if !printer.is_table() {
        note("These are the findings; --format json has the statistics too");
        return print_cases(&inspection.findings, printer);
    }
    print_statistics(&inspection.statistics, noun, printer)?;
    if inspection.findings.is_empty() {
        printer.heading("No findings")?;
    }
    for finding in &inspection.findings {
        printer.heading(&format!(
            "{}: {} [{}]",
            finding.severity.name(),
            finding.headline(),
            finding.kind.name()
        ))?;
        printer.line(finding.advice)?;
        finding
            .items
            .iter()
            .take(limit)
            .try_for_each(|item| printer.line(&format!("  {}", describe(finding, item))))?;
        if finding.count > limit {
            printer.line(&format!(
                "  and {} more; --top shows more, --format csv all",
                thousands(finding.count - limit)
            ))?;
        }
    }
    Ok(())
}

/// One case in one line.
pub fn describe(finding: &Finding, item: &Item) -> String {
    let glue = if finding.kind.is_sequence() {
        " → "
    } else {
        ", "
    };
    let more = if item.pages.len() > 4 {
        format!("{glue}…")
    } else {
        String::new()
    };
    let example = item
        .linked_from
        .first()
        .map_or(String::new(), |source| format!(", such as {source}"));
    let detail = if item.detail.is_empty() {
        String::new()
    } else {
        format!("  ({}{example})", item.detail)
    };
    format!(
        "{}{more}{detail}",
        item.pages[..item.pages.len().min(4)].join(glue)
    )
}

fn print_cases(findings: &[Finding], printer: &mut Printer) -> Result<()> {
    let cases = findings.iter().flat_map(|finding| {
        finding
            .items
            .iter()
            .zip(1u32..)
            .map(move |(item, case)| (finding, item, case))
    });
    let rows = cases.flat_map(|(finding, item, case)| {
        item.pages.iter().map(move |page| {
            let [kind, severity, page, detail] = [
                finding.kind.name(),
                finding.severity.name(),
                page,
                &item.detail,
            ]
            .map(Cell::from);
            // A spreadsheet's cell holds no more.
            let sources = item.linked_from[..item.linked_from.len().min(100)].join(" ");
            vec![
                kind,
                severity,
                case.into(),
                page,
                Cell::Number(item.rank),
                detail,
                sources.into(),
            ]
        })
    });
    printer.all_rows(
        &[
            "kind",
            "severity",
            "case",
            "page",
            "rank",
            "detail",
            "linked_from",
        ],
        rows,
    )
}

fn print_statistics(statistics: &Statistics, noun: &str, printer: &mut Printer) -> Result<()> {
    let Statistics {
        nodes,
        links,
        distinct_links,
        bow_tie: tie,
        ..
    } = *statistics;
    let plural = format!("{noun}s");
    let part = |label: &str, count: usize, whole: usize| {
        vec![
            label.to_string().into(),
            Cell::Count(count),
            if whole == 0 {
                Cell::Empty
            } else {
                Cell::Share(count as f64 / whole as f64)
            },
        ]
    };
    printer.heading("Size")?;
    let sizes = [
        part(&plural, nodes, 0),
        part("links", links, 0),
        part("distinct links", distinct_links, links),
        part("dead ends", statistics.dead_ends, nodes),
        part("strongly connected components", statistics.components, 0),
    ];
    printer.all_rows(&["", "count", "share"], sizes)?;

    printer.heading("Bow-tie")?;
    let parts = [
        ("core (the main component)", tie.core),
        ("in (leads to the core)", tie.upstream),
        ("out (reached from the core)", tie.downstream),
        ("tubes", tie.tubes),
        ("tendrils", tie.tendrils),
        ("disconnected", tie.disconnected),
    ];
    printer.all_rows(
        &["", &plural, "share"],
        parts.map(|(label, count)| part(label, count, nodes)),
    )?;

    for (direction, top) in [
        ("in-links", &statistics.top_in_degree),
        ("out-links", &statistics.top_out_degree),
    ] {
        printer.heading(&format!("Most {direction}"))?;
        printer.all_rows(
            &[noun, direction],
            top.iter()
                .take(5)
                .map(|(name, count)| vec![name.as_str().into(), Cell::Count(*count)]),
        )?;
    }

    printer.heading("Degrees")?;
    let bins = statistics.degrees.iter().map(|bin| {
        let range = if bin.from == bin.to {
            thousands(bin.to)
        } else {
            format!("{}–{}", thousands(bin.from), thousands(bin.to))
        };
        vec![
            range.into(),
            Cell::Bar(bin.inward as f64),
            Cell::Bar(bin.outward as f64),
        ]
    });
    printer.all_rows(&["links", "in", "out"], bins)?;

    for (title, label, shares) in [
        ("Click depth", "clicks", &statistics.depths),
        ("Sections", "section", &statistics.sections),
    ] {
        if !shares.is_empty() {
            printer.heading(title)?;
            let row = |share: &Share| {
                vec![
                    share.label.clone().into(),
                    Cell::Count(share.nodes),
                    Cell::Bar(share.rank),
                ]
            };
            printer.rows(&[label, &plural, "rank"], shares.iter().map(row))?;
        }
    }
    Ok(())
}
