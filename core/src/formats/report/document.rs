//! A report as a plain document: what shows without scripts, and what is printed.

use super::html::{Names, bar, capitalised, escape, paragraph, percent, small_print, table};
use super::settings::Departure;
use super::{findings, plan};
use crate::View;
use crate::advice::LinkPlan;
use crate::analysis::casebook::Casebook;
use crate::analysis::trust::{Coverage, Trust};
use crate::analysis::{Finding, Share};
use crate::prelude::*;
use crate::rank::{Algorithm, Ranking, best_first, positions_along};
use crate::records::Kind;
use crate::sum::sum;
use crate::text::{counted, thousands};

const TOP_PAGES: usize = 20;
const TOP_SEGMENTS: usize = 12;

/// Scores whose sum is this near 1 are shares of the whole.
const ROUNDING: f64 = 1e-6;

const WHAT_RANK_IS: &str = "Every link passes on some of its page's weight, and search engines \
    favour the pages that collect it. A page's share of that weight is its rank (PageRank). All \
    pages together hold 100%.";

#[derive(Clone, Copy, Debug)]
pub(crate) struct Document<'a> {
    pub name: &'a str,
    pub view: &'a View,
    pub ranking: &'a Ranking,
    pub findings: &'a [Finding],
    /// Without it, there are only the top pages and the findings.
    pub casebook: Option<&'a Casebook>,
    /// The plan, or why there is none.
    pub plan: Option<Result<&'a LinkPlan, &'a str>>,
    pub settings: &'a [Departure],
}

impl Document<'_> {
    pub fn html(&self) -> String {
        let mut html = format!("<h1>{}</h1>", escape(self.name));
        html += &small_print(&format!("Link ranking of {}.", self.view.summary()));
        if !self.settings.is_empty() {
            let texts: Vec<&str> = self.settings.iter().map(|it| it.text.as_str()).collect();
            html += &small_print(&format!("Settings: {}.", texts.join("; ")));
        }

        if self.is_of_site() {
            html += &paragraph(WHAT_RANK_IS);
            html += &self.trust();
            html += &self.first_steps();
        }
        html += "<h2>Where does the rank go?</h2>";
        html += &self.shares();
        html += &self.top_pages();
        html += &findings::section(self.findings, self.view);
        if let Some(casebook) = self.casebook {
            html += &findings::unchecked(&casebook.inspection.unchecked, self.view);
        }
        if let Some(outcome) = self.plan {
            html += &plan::section(outcome, self.view);
        }
        html + &small_print(&format!(
            "Made with Eigensite. {}.",
            capitalised(&self.method())
        ))
    }

    fn is_of_site(&self) -> bool {
        self.view.records().kind() != Kind::Plain
    }

    fn method(&self) -> String {
        let algorithm = self.ranking.algorithm;
        format!("the ranking is {algorithm}: {}", self.ranking.accuracy)
    }

    fn trust(&self) -> String {
        let trust = Trust::of(self.view);
        let crawl = self.view.records().crawl();
        let subject = if crawl.is_some() { "crawl" } else { "file" };
        let class = match trust.coverage {
            Coverage::Whole | Coverage::Unknown => "provenance",
            Coverage::Part | Coverage::Hindered => "provenance warning",
        };
        // Programs look for each gap as the crawl worded it, so the style sheet makes the
        // sentences.
        let mut list = String::new();
        for line in trust
            .gaps
            .iter()
            .chain(crawl.iter().flat_map(|it| &it.notes))
        {
            list += &format!("<li>{}</li>", escape(line));
        }
        format!(
            r#"<h2>Can I trust this {subject}?</h2><div class="{class}"><p><strong>{}</strong> {}</p><ul class="notes gaps">{list}</ul></div>"#,
            trust.answer,
            escape(&trust.explanation),
        )
    }

    fn first_steps(&self) -> String {
        let Some(casebook) = self.casebook else {
            return String::new();
        };
        let mut steps = String::new();
        for finding in casebook.first_steps() {
            steps += &format!("<li>{}</li>", findings::brief(finding, self.view));
        }
        if let Some(Ok(outcome)) = self.plan
            && let Some(brief) = plan::brief(outcome, self.view)
        {
            steps += &format!("<li>{brief}</li>");
        }
        if steps.is_empty() {
            return String::new();
        }
        format!("<h2>What should I do first?</h2><ol>{steps}</ol>")
    }

    fn shares(&self) -> String {
        let Some(casebook) = self.casebook else {
            return String::new();
        };
        let pages = capitalised(&format!("{}s", self.view.noun()));
        let mut html = String::new();
        if casebook.holders.len() > 1 {
            let row = |share: &Share| {
                vec![
                    escape(&share.label).into(),
                    thousands(share.nodes),
                    bar(share.rank),
                ]
            };
            let rows: Vec<_> = casebook.holders.iter().map(row).collect();
            html += &table("amounts", &["Sort of page", &pages, "Share of rank"], &rows);
        }

        let segments = &casebook.inspection.statistics.segments;
        if segments.len() > 1 {
            let mut rows = Vec::new();
            for segment in segments.iter().take(TOP_SEGMENTS) {
                let name = escape(crate::url::readable(&segment.name));
                let label = format!("<bdi>{name}</bdi> <small>{}</small>", segment.description);
                rows.push(vec![label, thousands(segment.nodes), bar(segment.rank)]);
            }
            html += "<h3>By part of the site</h3>";
            html += &table("amounts", &["Segment", &pages, "Share of rank"], &rows);
        }
        html
    }

    fn top_pages(&self) -> String {
        let view = self.view;
        let names = Names::of(view);
        let scores = self.ranking.scores();
        let top = best_first(view, scores, TOP_PAGES);
        let are_shares = (sum(scores) - 1.0).abs() < ROUNDING;

        let mut rows = Vec::new();
        for (place, &node) in positions_along(&top, scores).into_iter().zip(&top) {
            let name = names.link(view.name(node));
            let title = escape(view.title(node));
            let score = scores[node as usize];
            let mut row = vec![
                place.to_string(),
                format!("{name} <small>{title}</small>"),
                format!("{score:.6}"),
            ];
            row.extend(are_shares.then(|| percent(score)));
            rows.push(row);
        }

        let noun = capitalised(view.noun());
        let column = self.ranking.columns[0].name.as_str();
        let label = Algorithm::named(column).map_or(column, |algorithm| algorithm.label);
        let mut headers = vec!["#", &noun, label];
        headers.extend(are_shares.then_some("Share"));
        let heading = format!("<h3>Top {}</h3>", counted(top.len(), view.noun()));
        heading + &table("top", &headers, &rows)
    }
}
