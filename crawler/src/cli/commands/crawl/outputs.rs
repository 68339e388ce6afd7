//! Where a crawl's files go.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use eigensite::Input;
use eigensite_core::formats::report::is_report;
use eigensite_core::graph::url::split_origin;

use crate::args::Usage;
use crate::output::check_writable;

pub struct Outputs {
    pub graph: PathBuf,
    pub report: Option<PathBuf>,
}

impl Outputs {
    pub fn new(
        input: &Input,
        graph: Option<PathBuf>,
        report: Option<PathBuf>,
        no_report: bool,
    ) -> Result<Self> {
        let graph = graph.unwrap_or_else(|| format!("{}.esg", default_name(input)).into());
        let beside = graph.with_extension("html");
        if !no_report && report.is_none() && beside != graph && is_someone_elses_page(&beside) {
            bail!(
                "{} exists, and is not an Eigensite report; name the report with --report",
                beside.display()
            );
        }
        let report = (!no_report).then(|| report.unwrap_or(beside));
        if report.as_ref() == Some(&graph) {
            bail!(Usage::of(
                "-o names the graph file, such as site.esg; name the report with --report"
            ));
        }
        report
            .iter()
            .chain([&graph])
            .try_for_each(|path| check_writable(path))?;
        Ok(Self { graph, report })
    }

    pub fn journal(&self) -> PathBuf {
        self.graph.with_added_extension("journal")
    }

    /// A crawl that is unfinished or cannot be ranked must not replace an earlier result, so it goes beside it.
    pub fn spare_earlier_results(&mut self) {
        let aside = |path: &Path| {
            path.with_extension("partial")
                .with_added_extension(path.extension().unwrap_or_default())
        };
        if self
            .report
            .iter()
            .chain([&self.graph])
            .any(|path| path.is_file())
        {
            self.graph = aside(&self.graph);
            self.report = self.report.as_deref().map(aside);
        }
    }
}

fn is_someone_elses_page(path: &Path) -> bool {
    path.is_file()
        && std::fs::read(path)
            .is_ok_and(|page| page.trim_ascii_start().starts_with(b"<") && !is_report(&page))
}

/// The host, or the name of the folder or archive.
fn default_name(input: &Input) -> String {
    let file_name = |path: &Path| {
        Some(
            path.canonicalize()
                .ok()?
                .file_name()?
                .to_string_lossy()
                .into_owned(),
        )
    };
    let name = match input {
        Input::Urls(urls) => {
            let authority = split_origin(&urls[0]).0;
            let url = url::Url::parse(&format!(
                "http://{}",
                authority
                    .split_once("://")
                    .map_or(authority, |(_, rest)| rest)
            ));
            url.ok()
                .and_then(|url| Some(url.host_str()?.replace(['[', ']'], "").replace(':', "-")))
        }
        Input::Folder(folder) => file_name(folder),
        Input::Archives(files) => file_name(&files[0]).map(|name| {
            name.trim_end_matches(".gz")
                .trim_end_matches(".warc")
                .into()
        }),
        _ => None,
    };
    name.filter(|name| !name.is_empty())
        .unwrap_or("site".into())
}
