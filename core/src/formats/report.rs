//! The shared report: the browser app's page, with a graph, a view state and a
//! static summary inside.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use quick_xml::escape::escape;

use super::esg::{self, MainText};
use crate::advice::digest::kept_candidates;
use crate::analysis::Finding;
use crate::prelude::*;
use crate::rank::{Ranking, best_first, positions_along};
use crate::text::counted;
use crate::{View, url};

/// The tag by which the app's page is known.
pub(super) const GENERATOR: &str = r#"<meta name="generator" content="eigensite""#;

/// How far into a page that tag stands at most.
const GENERATOR_SEARCH_BYTES: usize = 1024;

/// The marks round the part of the page that a report fills.
pub(super) const SECTION_START: &str = "<!--report-->";
pub(super) const SECTION_END: &str = "<!--/report-->";

/// The tag after which the graph file follows, in Base64.
pub(super) const GRAPH_TAG: &str = r#"<script id="graph" type="application/octet-stream">"#;

/// How many pages the summary lists.
const TOP_PAGES: usize = 20;

/// What goes into a report.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Report<'a> {
    /// What the graph is called.
    pub name: &'a str,
    /// The view that the summary describes; its records are embedded. Of the pages'
    /// main text, only the sentences of the link plan's best candidates are.
    pub view: &'a View,
    /// The ranking that the summary lists.
    pub ranking: &'a Ranking,
    /// The app's state as JSON, so that it reopens on the same view.
    pub state: &'a str,
    /// The findings that the summary lists.
    pub findings: &'a [Finding],
    /// The records as an `.esg` file, if they have been written already.
    pub graph_file: Option<&'a [u8]>,
}

impl<'a> Report<'a> {
    /// Gathers a report's parts.
    pub fn new(
        name: &'a str,
        view: &'a View,
        ranking: &'a Ranking,
        findings: &'a [Finding],
        state: &'a str,
    ) -> Self {
        Self {
            name,
            view,
            ranking,
            state,
            findings,
            graph_file: None,
        }
    }

    /// Fills the app's page, or another report, with this one.
    ///
    /// # Errors
    ///
    /// Fails if `page` is neither.
    pub fn render(&self, page: &str) -> Result<String> {
        let not_the_app = || Error::input("the page to fill is not the Eigensite app");
        let (head, rest) = page.split_once(SECTION_START).ok_or_else(not_the_app)?;
        let (_, tail) = rest.split_once(SECTION_END).ok_or_else(not_the_app)?;
        let (before_title, rest) = head.split_once("<title>").ok_or_else(not_the_app)?;
        let (_, after_title) = rest.split_once("</title>").ok_or_else(not_the_app)?;

        let name = escape(self.name);
        let state = escape(self.state);

        let mut html = format!("{before_title}<title>{name} · Eigensite</title>{after_title}");
        html += SECTION_START;
        html += &format!(r#"<main id="summary" data-name="{name}" data-state="{state}">"#);
        html += &self.summary();
        html += "</main>";

        html += GRAPH_TAG;
        STANDARD.encode_string(self.embedded_graph()?, &mut html);
        html += "</script>";
        html += SECTION_END;
        html += tail;
        Ok(html)
    }

    /// The graph file, with the link plan's best candidates in place of the text.
    fn embedded_graph(&self) -> Result<Vec<u8>> {
        let records = self.view.records();
        let mut kept = None;
        if records.has_main_text() {
            kept = Some(kept_candidates(self.view)?);
        }
        if let Some(written) = self.graph_file {
            return Ok(esg::without_text(written, kept.as_ref())?);
        }
        let mut written = Vec::new();
        esg::write(records, MainText::LeftOut, &mut written)?;
        Ok(esg::without_text(&written, kept.as_ref())?)
    }

    /// What shows while the app loads, or with scripts off.
    fn summary(&self) -> String {
        let mut html = format!(
            "<h1>{}</h1><p>Link ranking of {}.</p>",
            escape(self.name),
            escape(self.view.summary())
        );

        if let Some(crawl) = self.view.records().crawl() {
            if crawl.gaps.is_empty() {
                html += "<p>The crawl is complete.</p>";
            } else {
                html += "<p><strong>The crawl is partial.</strong></p>";
                html += &bullet_list(&crawl.gaps);
            }
        }

        html += &self.top_pages();

        if !self.findings.is_empty() {
            let mut lines = Vec::new();
            for finding in self.findings {
                lines.push(format!("{}. {}", finding.headline(), finding.advice));
            }
            html += "<h2>Findings</h2>";
            html += &bullet_list(&lines);
        }
        html
    }

    /// The best pages as a table, under its heading.
    fn top_pages(&self) -> String {
        let view = self.view;
        let scores = self.ranking.scores();
        let top = best_first(view, scores, TOP_PAGES);
        let noun = view.noun();
        let score_name = escape(&self.ranking.columns[0].name);

        let mut html = format!("<h2>Top {}</h2>", counted(top.len(), noun));
        html += &format!("<table><tr><th>#</th><th>{noun}</th><th>{score_name}</th></tr>");
        for (place, node) in positions_along(&top, scores).into_iter().zip(top) {
            let name = linked_name(view.name(node));
            let title = escape(view.title(node));
            let score = scores[node as usize];
            html += &format!("<tr><td>{place}</td><td>{name} <small>{title}</small></td>");
            html += &format!("<td>{score:.6}</td></tr>");
        }
        html + "</table>"
    }
}

/// Whether a page that starts with these bytes is a report, or the empty app.
pub fn is_report(start: &[u8]) -> bool {
    let searched = &start[..start.len().min(GENERATOR_SEARCH_BYTES)];
    memchr::memmem::find(searched, GENERATOR.as_bytes()).is_some()
}

/// A node's name as HTML. Only a web URL becomes a link, never `javascript:`.
fn linked_name(name: &str) -> String {
    let escaped = escape(name);
    if url::is_web(name) {
        format!(r#"<a href="{escaped}" rel="noreferrer">{escaped}</a>"#)
    } else {
        escaped.into_owned()
    }
}

fn bullet_list(items: &[String]) -> String {
    let mut html = String::from("<ul>");
    for item in items {
        html += &format!("<li>{}</li>", escape(item));
    }
    html + "</ul>"
}
