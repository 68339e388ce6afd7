//! The document's link plan.

use super::html::{Names, capitalised, escape, notes, paragraph, percent, small_print, table};
use crate::View;
use crate::advice::{LinkPlan, PlanOptions};
use crate::formats::plan::wording::{NO_FORECAST, Wording, position};
use crate::prelude::*;
use crate::text::counted;

/// The plan as one of the first steps, if it has links.
pub(super) fn brief(plan: &LinkPlan, view: &View) -> Option<String> {
    let outcome = Wording::new(plan, view, &PlanOptions::default()).outcome(plan)?;
    let links = counted(plan.links.len(), "link");
    let aim = escape(&plan.aim);
    Some(format!(
        "<strong>Add {links}.</strong> The link plan below names the words, for {aim}. {}",
        escape(outcome)
    ))
}

pub(super) fn section(outcome: Result<&LinkPlan, &str>, view: &View) -> String {
    let html = String::from(r#"<h2 class="chapter">Link plan</h2>"#);
    let plan = match outcome {
        Ok(plan) => plan,
        Err(reason) => return html + &paragraph(&format!("{}.", capitalised(reason))),
    };

    let wording = Wording::new(plan, view, &PlanOptions::default());
    let outcome = wording.outcome(plan).unwrap_or_default();
    let mut html = html + &paragraph(&format!("{}. {outcome}", wording.headline));
    if !plan.links.is_empty() {
        html += &small_print(
            "On each page, link the marked words. A gain is what the link adds to the rank of \
             those pages, once the links above it are made.",
        );
        if plan.targets.iter().any(|target| target.weight != 1.0) {
            html += &small_print(
                "In the gains, pages with more to win in search count for more, so they do not \
                 add up to the change above.",
            );
        }
        html += &links(plan, view);
        html += &places(plan, view);
    }
    html + &notes(&plan.notes)
}

fn links(plan: &LinkPlan, view: &View) -> String {
    let names = Names::of(view);
    let held = plan.held_before();
    let mut html = String::from(r#"<ol class="planned">"#);
    for link in &plan.links {
        html += &format!(
            "<li><p>On {}, link to {}</p><blockquote>{}<mark>{}</mark>{}</blockquote>\
             <small>Gain +{}, confidence {:.0}%</small></li>",
            names.link(&link.source),
            names.link(&link.target),
            escape(&link.before),
            escape(&link.anchor),
            escape(link.after()),
            percent(link.gain / held),
            100.0 * link.confidence,
        );
    }
    html + "</ol>"
}

fn places(plan: &LinkPlan, view: &View) -> String {
    let mut rows = Vec::new();
    for target in plan.targets.iter().filter(|target| target.links > 0) {
        rows.push(vec![
            Names::of(view).link(&target.node),
            target.links.to_string(),
            position(target.old_tie),
            position(target.new_tie),
        ]);
    }
    let headers = ["Page", "New links", "Place now", "Place after"];
    let table = table("amounts", &headers, &rows);
    format!(
        "<h3>What the links bring</h3>{table}{}",
        small_print(NO_FORECAST)
    )
}
