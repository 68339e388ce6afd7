//! The shared report: the browser app's page, with a graph, a view state and a
//! plain document inside.

mod document;
mod findings;
mod html;
mod plan;
pub(crate) mod settings;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

pub(crate) use self::document::Document;
use self::html::escape;
use super::esg::{self, MainText};
use crate::View;
use crate::advice::digest::kept_candidates;
use crate::advice::{PlanOptions, plan_links};
use crate::analysis::Finding;
use crate::analysis::casebook::Casebook;
use crate::prelude::*;
use crate::rank::Ranking;
use crate::records::candidate::KeptCandidates;
use crate::workspace::Workspace;

/// The tag by which the app's page is known.
pub(super) const GENERATOR: &str = r#"<meta name="generator" content="eigensite""#;

/// How far into a page that tag stands at most.
const GENERATOR_SEARCH_BYTES: usize = 1024;

/// The marks round the part of the page that a report fills.
pub(super) const SECTION_START: &str = "<!--report-->";
pub(super) const SECTION_END: &str = "<!--/report-->";

/// The tag after which the graph file follows, in Base64.
pub(super) const GRAPH_TAG: &str = r#"<script id="graph" type="application/octet-stream">"#;

/// How the element starts that holds the document, and the two values beside it.
pub(super) const SUMMARY_START: &str = r#"<main id="summary" data-name=""#;
pub(super) const STATE_START: &str = r#"" data-state=""#;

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
        let document = Document {
            name: self.name,
            view: self.view,
            ranking: self.ranking,
            findings: self.findings,
            casebook: None,
            plan: None,
            settings: &[],
        };
        let kept = candidates_for(self.view)?;
        let graph = embedded_graph(self.view, self.graph_file, kept.as_ref())?;
        fill(page, &document, self.state, &graph)
    }
}

/// Fills the app's `page` with the whole report of a workspace that has been ranked:
/// its document has every finding, and the link plan that the app will show.
/// `graph_file` spares the writing of the records.
///
/// # Errors
///
/// If `page` is not the app, nothing has been ranked, or PageRank fails.
pub fn render_workspace(
    workspace: &Workspace,
    name: &str,
    graph_file: Option<&[u8]>,
    page: &str,
) -> Result<String> {
    let view = workspace.view();
    let Some(ranking) = workspace.rankings().first() else {
        return Err(Error::input("a report needs a ranking; rank the workspace"));
    };
    let casebook = Casebook::of(workspace.subject(0, Progress::NONE)?)?;
    let kept = candidates_for(view)?;

    let wanted = PlanOptions {
        among: kept.as_ref(),
        ..PlanOptions::default()
    };
    let options = workspace.pagerank_options().converged();
    let plan = view.records().has_mentions().then(|| {
        plan_links(view, &wanted, &options, Progress::NONE).map_err(|error| error.to_string())
    });

    let settings = workspace.settings();
    let document = Document {
        name,
        view,
        ranking,
        findings: &casebook.inspection.findings,
        casebook: Some(&casebook),
        plan: plan.as_ref().map(|it| it.as_ref().map_err(String::as_str)),
        settings: &settings::departures(&settings),
    };
    let state = serde_json::json!({ "settings": settings }).to_string();
    let graph = embedded_graph(view, graph_file, kept.as_ref())?;
    fill(page, &document, &state, &graph)
}

/// What a report keeps in place of the text, if there is any.
pub(crate) fn candidates_for(view: &View) -> Result<Option<KeptCandidates>> {
    let has_text = view.records().has_main_text();
    has_text.then(|| kept_candidates(view)).transpose()
}

/// The graph file, with any `kept` candidates in place of the text.
pub(crate) fn embedded_graph(
    view: &View,
    graph_file: Option<&[u8]>,
    kept: Option<&KeptCandidates>,
) -> Result<Vec<u8>> {
    if let Some(written) = graph_file {
        return Ok(esg::without_text(written, kept)?);
    }
    let mut written = Vec::new();
    esg::write(view.records(), MainText::LeftOut, &mut written)?;
    Ok(esg::without_text(&written, kept)?)
}

/// Puts a report's parts into the app's page, or into another report.
pub(crate) fn fill(page: &str, document: &Document, state: &str, graph: &[u8]) -> Result<String> {
    let not_the_app = || Error::input("the page to fill is not the Eigensite app");
    let (head, rest) = page.split_once(SECTION_START).ok_or_else(not_the_app)?;
    let (_, tail) = rest.split_once(SECTION_END).ok_or_else(not_the_app)?;
    let (before_title, rest) = head.split_once("<title>").ok_or_else(not_the_app)?;
    let (_, after_title) = rest.split_once("</title>").ok_or_else(not_the_app)?;

    let name = escape(document.name);
    let state = escape(state);

    let mut html = format!("{before_title}<title>{name} · Eigensite</title>{after_title}");
    html += SECTION_START;
    html += &format!(r#"{SUMMARY_START}{name}{STATE_START}{state}">"#);
    html += &document.html();
    html += "</main>";

    html += GRAPH_TAG;
    STANDARD.encode_string(graph, &mut html);
    html += "</script>";
    html += SECTION_END;
    html += tail;
    Ok(html)
}

/// Whether a page that starts with these bytes is a report, or the empty app.
pub fn is_report(start: &[u8]) -> bool {
    let searched = &start[..start.len().min(GENERATOR_SEARCH_BYTES)];
    memchr::memmem::find(searched, GENERATOR.as_bytes()).is_some()
}
