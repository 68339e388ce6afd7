//! Where a crawl's files go.

use std::fmt;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use eigensite::Input;
use eigensite_core::formats::report::is_report;
use eigensite_core::url::split_origin;
use url::Url;

use crate::exit::Usage;
use crate::output::check_writable;

/// The files that a crawl will write. It displays as their names.
pub struct Outputs {
    pub graph: PathBuf,
    pub report: Option<PathBuf>,
}

impl Outputs {
    /// Fills in the names that the user left out, and checks that the files can
    /// be written.
    pub fn new(
        input: &Input,
        graph: Option<PathBuf>,
        report: Option<PathBuf>,
        no_report: bool,
    ) -> Result<Self> {
        let graph = graph.unwrap_or_else(|| format!("{}.esg", default_name(input)).into());
        let report = match report {
            None if !no_report => Some(report_beside(&graph)?),
            named => named,
        };
        if report.as_ref() == Some(&graph) {
            bail!(Usage::of(
                "-o names the graph file, such as site.esg; name the report with --report"
            ));
        }

        let outputs = Self { graph, report };
        for path in outputs.paths() {
            check_writable(path)?;
        }
        Ok(outputs)
    }

    fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.report.iter().chain([&self.graph])
    }

    /// Where the crawl's progress is kept.
    pub fn journal(&self) -> PathBuf {
        self.graph.with_added_extension("journal")
    }

    /// A crawl that is unfinished or cannot be ranked must not replace an
    /// earlier result, so it goes beside it.
    pub fn spare_earlier_results(&mut self) {
        if self.paths().any(|path| path.is_file()) {
            self.graph = marked_as_partial(&self.graph);
            self.report = self.report.as_deref().map(marked_as_partial);
        }
    }
}

impl fmt::Display for Outputs {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.graph.display())?;
        if let Some(report) = &self.report {
            write!(out, " and {}", report.display())?;
        }
        Ok(())
    }
}

/// `site.partial.esg` for `site.esg`.
fn marked_as_partial(path: &Path) -> PathBuf {
    let extension = path.extension().unwrap_or_default();
    path.with_extension("partial")
        .with_added_extension(extension)
}

/// The report's usual name, unless a page that is not ours already has it.
fn report_beside(graph: &Path) -> Result<PathBuf> {
    let path = graph.with_extension("html");
    if path != graph
        && path.is_file()
        && let Ok(page) = std::fs::read(&path)
        && page.trim_ascii_start().starts_with(b"<")
        && !is_report(&page)
    {
        bail!(
            "{} exists, and is not an Eigensite report; name the report with --report",
            path.display()
        );
    }
    Ok(path)
}

/// The host, or the name of the folder or archive.
fn default_name(input: &Input) -> String {
    let name = match input {
        Input::Urls(urls) => host_as_file_name(&urls[0]),
        Input::Folder(folder) => file_name(folder),
        Input::Archives(files) => file_name(&files[0]).map(|name| {
            name.trim_end_matches(".gz")
                .trim_end_matches(".warc")
                .into()
        }),
        _ => None,
    };
    match name {
        Some(name) if !name.is_empty() => name,
        _ => "site".into(),
    }
}

fn host_as_file_name(typed_url: &str) -> Option<String> {
    let (origin, _) = split_origin(typed_url);
    let authority = origin.split_once("://").map_or(origin, |(_, rest)| rest);
    let url = Url::parse(&format!("http://{authority}")).ok()?;
    // Some file systems refuse the punctuation of an IPv6 address.
    Some(url.host_str()?.replace(['[', ']'], "").replace(':', "-"))
}

fn file_name(path: &Path) -> Option<String> {
    let path = path.canonicalize().ok()?;
    Some(path.file_name()?.to_string_lossy().into())
}
