//! A plan for the terminal: each link with its sentence, and then the targets.

use anyhow::Result;
use console::style;
use eigensite_core::advice::{LinkPlan, PlanTarget, PlannedLink};
use eigensite_core::formats::plan::wording::{self, NO_FORECAST, Wording};
use eigensite_core::text::{counted, thousands};
use eigensite_core::workspace::Workspace;

use crate::output::{Cell, MetricColumns, Printer, plain, wrapped};

/// How many unmentioned targets are shown, unless the user named them.
const UNMENTIONED_SHOWN: usize = 5;

pub fn print(
    plan: &LinkPlan,
    wording: &Wording,
    workspace: &Workspace,
    printer: &mut Printer,
) -> Result<()> {
    printer.heading(&wording.headline)?;
    if let Some(place) = wording.place() {
        printer.line(&place)?;
    }
    let digits = plan.links.len().to_string().len();
    for (link, number) in plan.links.iter().zip(1..) {
        printer.document(&entry(link, &format!("{number:>digits$}."), wording))?;
    }
    if wording.links > plan.links.len() {
        let more = thousands(wording.links - plan.links.len());
        printer.line(&format!("  and {more} more; --format csv lists them all"))?;
    }
    if let Some(shortfall) = wording.shortfall(plan) {
        printer.document(&format!("\n{}", wrapped(&shortfall, 0)))?;
    }

    print_unmentioned(&wording.unmentioned(plan), wording, printer)?;
    print_positions(plan, wording, workspace, printer)
}

fn entry(link: &PlannedLink, number: &str, wording: &Wording) -> String {
    let source = plain(wording.short(&link.source));
    let target = plain(wording.short(&link.target));
    let figures = style(format!("({})", wording::figures(link))).dim();
    let anchor = style(format!("[{}]", plain(&link.anchor))).bold().cyan();
    let sentence = format!("{}{anchor}{}", plain(&link.before), plain(link.after()));
    format!(
        "\n{number} {source} → {target}  {figures}\n{}",
        wrapped(&sentence, number.len() + 1)
    )
}

fn print_unmentioned(
    targets: &[&PlanTarget],
    wording: &Wording,
    printer: &mut Printer,
) -> Result<()> {
    if targets.is_empty() {
        return Ok(());
    }
    let shown = if wording.has_named_targets {
        targets.len()
    } else {
        UNMENTIONED_SHOWN
    };
    let count = counted(targets.len(), "target");
    printer.heading(&format!("No sure words to link: {count}"))?;
    for target in targets.iter().take(shown) {
        let remedy = wording.remedy(target, |page| wording.short(page).into());
        printer.line(&format!("  {}", wording.short(&target.node)))?;
        printer.document(&wrapped(&plain(&remedy), 4))?;
    }
    if targets.len() > shown {
        let more = thousands(targets.len() - shown);
        printer.line(&format!(
            "  and {more} more; name a page to see its own advice"
        ))?;
    }
    Ok(())
}

fn print_positions(
    plan: &LinkPlan,
    wording: &Wording,
    workspace: &Workspace,
    printer: &mut Printer,
) -> Result<()> {
    let lifted = wording.lifted(plan);
    if lifted.is_empty() {
        return Ok(());
    }
    let view = workspace.view();
    let metrics = MetricColumns::of(workspace).in_brief();
    let has_weights = plan.targets.iter().any(|target| target.weight != 1.0);
    let row = |target: &&PlanTarget| {
        let mut cells = vec![
            wording.short(&target.node).to_string().into(),
            Cell::Count(target.links),
            Cell::Counts(wording::position(target.old_tie)),
            Cell::Counts(wording::position(target.new_tie)),
            Cell::Change(target.new_score - target.old_score),
            if has_weights {
                Cell::Fraction(target.weight)
            } else {
                Cell::Empty
            },
        ];
        cells.extend(
            view.get(&target.node)
                .into_iter()
                .flat_map(|node| metrics.cells(node)),
        );
        cells
    };

    let count = counted(view.node_count(), "page");
    printer.heading(&format!(
        "Positions by link rank among {count}, before and after"
    ))?;
    let headers = metrics.after(&["page", "links", "before", "after", "change", "weight"]);
    printer.all_rows(&headers, lifted.iter().map(row))?;
    for sentence in wording
        .outcome(plan)
        .as_deref()
        .into_iter()
        .chain([NO_FORECAST])
    {
        printer.document(&wrapped(sentence, 0))?;
    }
    Ok(())
}
