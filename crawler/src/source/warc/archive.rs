//! The source that answers from WARC files.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::BufReader;
use std::path::PathBuf;

use eigensite_core::records::{Cause, CrawlSummary, Skip};
use eigensite_core::url::split_origin;
use url::Url;

use super::contents::Contents;
use super::reader::Reader;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::page::Visit;
use crate::protocol::address::Normaliser;
use crate::protocol::response::Response;
use crate::source::fetch_error::FetchError;
use crate::source::interface::{BoxFuture, Needs, Source};
use crate::source::setup::Setup;

/// One or more WARC files, read as one.
pub(crate) struct Archive {
    name: String,
    start: String,
    contents: Contents,
}

impl Archive {
    /// Reads the files. Fails if one cannot be opened or is no WARC file, or if
    /// they hold no page.
    pub async fn open(paths: &[PathBuf], setup: &Setup<'_>) -> Result<Self> {
        let paths = paths.to_vec();
        let normaliser = setup.normaliser.clone();
        let control = setup.control.clone();

        let read = move || Self::read_files(&paths, &normaliser, &control);
        match tokio::task::spawn_blocking(read).await {
            Ok(outcome) => outcome,
            Err(failure) => std::panic::resume_unwind(failure.into_panic()),
        }
    }

    fn read_files(paths: &[PathBuf], normaliser: &Normaliser, control: &Control) -> Result<Self> {
        let mut reader = Reader::new(normaliser, control);
        let mut names = Vec::new();
        for path in paths {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let file = File::open(path).map_err(|cause| Error::file(path, cause))?;
            reader
                .read(BufReader::new(file), &name)
                .map_err(|cause| Error::file(path, cause))?;
            names.push(name);
        }
        let contents = reader.finish();

        let Some(start) = contents.first_page.clone() else {
            let cause = match contents.gaps.last() {
                Some(damage) => damage.to_string(),
                None => "it holds no HTML responses; WAT and WET files cannot be used".into(),
            };
            let path = paths.first().cloned().unwrap_or_default();
            return Err(Error::file(path, cause));
        };

        Ok(Self {
            name: names.join(" "),
            start,
            contents,
        })
    }
}

impl Source for Archive {
    fn name(&self) -> &str {
        &self.name
    }

    fn starts(&self) -> Vec<String> {
        vec![self.start.clone()]
    }

    fn needs(&self) -> Needs {
        Needs::default()
    }

    fn visit<'a>(&'a self, _url: &'a Url) -> BoxFuture<'a, Visit> {
        // All that the archive holds has been given as a recorded visit.
        Box::pin(async { Visit::without_page(Cause::new(Skip::NotInArchive)) })
    }

    fn get<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Result<Response, FetchError>> {
        let response = match self.contents.files.get(url.as_str()) {
            Some(body) => Response::found(body.clone()),
            None => Response::not_found(),
        };
        Box::pin(async { Ok(response) })
    }

    fn recorded_visit(&self, url: &str) -> Option<Visit> {
        self.contents.visit(url)
    }

    /// The origins that have pages here.
    fn roots(&self) -> Option<Vec<String>> {
        let mut roots = BTreeSet::new();
        for page in self.contents.pages() {
            let (origin, _) = split_origin(page);
            roots.insert(format!("{origin}/"));
        }
        Some(roots.into_iter().collect())
    }

    fn listed_pages(&self) -> Vec<String> {
        let mut pages: Vec<String> = self.contents.pages().map(String::from).collect();
        pages.sort_unstable();
        pages
    }

    fn describe(&self, _foreign_canonicals: &[&str], summary: &mut CrawlSummary) {
        for gap in &self.contents.gaps {
            summary.add_gap(gap.clone());
        }
    }
}
