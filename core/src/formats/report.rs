//! The shared report: the browser app's page, with a graph, a view state and a static summary inside.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::stream::Stream;
use super::{esg, write_esg};
use crate::analysis::Finding;
use crate::prelude::*;
use crate::rank::{Ranking, best_first};
use crate::text::counted;
use crate::url;
use crate::{Records, View};

pub(super) const GENERATOR: &str = r#"<meta name="generator" content="eigensite""#;
const OPEN: &str = "<!--report-->";
const CLOSE: &str = "<!--/report-->";
const GRAPH: &str = r#"<script id="graph" type="application/octet-stream">"#;
const TOP_PAGES: usize = 20;

/// What goes into a report.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Report<'a> {
    /// What the graph is called.
    pub name: &'a str,
    /// The view that the summary describes; its records are embedded whole.
    pub view: &'a View,
    /// The ranking that the summary lists.
    pub ranking: &'a Ranking,
    /// The app's state as JSON, so that it reopens on the same view.
    pub state: &'a str,
    /// The findings that the summary lists.
    pub findings: &'a [Finding],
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
        }
    }

    /// Fills the app's page, or another report, with this one.
    pub fn render(&self, page: &str) -> Result<String> {
        let not_the_app = || Error::input("the page to fill is not the Eigensite app");
        let (head, rest) = page.split_once(OPEN).ok_or_else(not_the_app)?;
        let (_, tail) = rest.split_once(CLOSE).ok_or_else(not_the_app)?;
        let (before_title, rest) = head.split_once("<title>").ok_or_else(not_the_app)?;
        let (_, after_title) = rest.split_once("</title>").ok_or_else(not_the_app)?;
        let mut graph = Vec::new();
        write_esg(self.view.records(), &mut graph)?;
        let (name, state) = (escape(self.name), escape(self.state));
        let mut html =
            format!("{before_title}<title>{name} · Eigensite</title>{after_title}{OPEN}");
        html += &format!(
            r#"<main id="summary" data-name="{name}" data-state="{state}">{}</main>{GRAPH}"#,
            self.summary()
        );
        STANDARD.encode_string(graph, &mut html);
        html.extend(["</script>", CLOSE, tail]);
        Ok(html)
    }

    /// What shows while the app loads, or with scripts off.
    fn summary(&self) -> String {
        let view = self.view;
        let list = |items: &[String]| {
            items
                .iter()
                .map(|item| format!("<li>{}</li>", escape(item)))
                .collect::<String>()
        };
        let mut html = format!(
            "<h1>{}</h1><p>Link ranking of {}.</p>",
            escape(self.name),
            escape(&view.summary())
        );
        match view.records().crawl() {
            Some(crawl) if crawl.gaps.is_empty() => html += "<p>The crawl is complete.</p>",
            Some(crawl) => {
                html += &format!(
                    "<p><strong>The crawl is partial.</strong></p><ul>{}</ul>",
                    list(&crawl.gaps)
                )
            }
            None => {}
        }
        let top = best_first(view, self.ranking.scores(), TOP_PAGES);
        let (noun, score) = (view.noun(), escape(&self.ranking.columns[0].name));
        html += &format!(
            "<h2>Top {}</h2><table><tr><th>#</th><th>{noun}</th><th>{score}</th></tr>",
            counted(top.len(), noun)
        );
        for (node, place) in top.into_iter().zip(1..) {
            let (name, title) = (escape(view.name(node)), escape(view.title(node)));
            let link = if url::is_web(view.name(node)) {
                format!(r#"<a href="{name}" rel="noreferrer">{name}</a>"#)
            } else {
                name
            };
            let score = self.ranking.scores()[node as usize];
            html += &format!(
                "<tr><td>{place}</td><td>{link} <small>{title}</small></td><td>{score:.6}</td></tr>"
            );
        }
        html += "</table>";
        if !self.findings.is_empty() {
            let lines: Vec<_> = self
                .findings
                .iter()
                .map(|finding| format!("{}. {}", finding.headline(), finding.advice))
                .collect();
            html += &format!("<h2>Findings</h2><ul>{}</ul>", list(&lines));
        }
        html
    }
}

/// Whether a page that starts with these bytes is a report, or the empty app.
pub fn is_report(start: &[u8]) -> bool {
    memchr::memmem::find(&start[..start.len().min(1024)], GENERATOR.as_bytes()).is_some()
}

fn escape(text: &str) -> String {
    quick_xml::escape::escape(text).into_owned()
}

/// The records inside a report.
pub(super) fn read(text: Stream) -> Result<Records> {
    let page = text.whole_text()?;
    let section = page
        .split_once(OPEN)
        .and_then(|(_, rest)| rest.split_once(CLOSE))
        .map(|(section, _)| section);
    let damaged = || Error::input("this report is truncated or damaged; copy it again");
    let empty = || {
        Error::input("this is the Eigensite app with no graph in it; open a saved report instead")
    };
    let (_, rest) = section
        .ok_or_else(damaged)?
        .split_once(GRAPH)
        .ok_or_else(empty)?;
    let (encoded, _) = rest.split_once('<').ok_or_else(damaged)?;
    esg::read(STANDARD.decode(encoded).map_err(|_| damaged())?.as_slice())
}
