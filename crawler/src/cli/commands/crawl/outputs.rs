//! Where a crawl's files go.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use eigensite::Input;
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
        let report = (!no_report).then(|| report.unwrap_or_else(|| graph.with_extension("html")));
        if report.as_ref() == Some(&graph) {
            bail!(Usage::of("-o names the graph file, such as site.esg; name the report with --report"));
        }
        report.iter().chain([&graph]).try_for_each(|path| check_writable(path))?;
        Ok(Self { graph, report })
    }

    pub fn journal(&self) -> PathBuf {
        self.graph.with_added_extension("journal")
    }

    /// An unfinished crawl must not replace an earlier result, so it goes beside it.
    pub fn spare_earlier_results(&mut self) {
        let aside = |path: &Path| {
            path.with_extension("partial").with_added_extension(path.extension().unwrap_or_default())
        };
        if self.report.iter().chain([&self.graph]).any(|path| path.is_file()) {
            self.graph = aside(&self.graph);
            self.report = self.report.as_deref().map(aside);
        }
    }
}

/// The host, or the name of the folder or archive.
fn default_name(input: &Input) -> String {
    let file_name = |path: &Path| Some(path.canonicalize().ok()?.file_name()?.to_string_lossy().into_owned());
    let name = match input {
        Input::Urls(urls) => {
            let authority = split_origin(&urls[0]).0;
            let url = url::Url::parse(&format!(
                "http://{}",
                authority.split_once("://").map_or(authority, |(_, rest)| rest)
            ));
            url.ok().and_then(|url| Some(url.host_str()?.replace(['[', ']'], "").replace(':', "-")))
        }
        Input::Folder(folder) => file_name(folder),
        Input::Archives(files) => {
            file_name(&files[0]).map(|name| name.trim_end_matches(".gz").trim_end_matches(".warc").into())
        }
        _ => None,
    };
    name.filter(|name| !name.is_empty()).unwrap_or("site".into())
}
