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
use crate::source::interface::{BoxFuture, Needs, Source, Strays};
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
        let names: Vec<_> = paths
            .iter()
            .map(|path| path.file_name().unwrap_or_default().to_string_lossy())
            .collect();
        let read_each = |reader: &mut Reader| {
            for (path, name) in paths.iter().zip(&names) {
                let file = File::open(path).map_err(|cause| Error::file(path, cause))?;
                reader
                    .read(BufReader::new(file), name)
                    .map_err(|cause| Error::file(path, cause))?;
            }
            Ok::<(), Error>(())
        };

        let mut reader = Reader::new(normaliser, control);
        read_each(&mut reader)?;
        if reader.seek_originals() {
            read_each(&mut reader)?;
        }
        let contents = reader.finish();

        let Some(start) = contents.start() else {
            let cause = match contents.gaps.last() {
                Some(damage) => damage.to_string(),
                None if !contents.lost_pages.is_empty() => {
                    "its pages are revisit records, whose content is in an earlier archive; name \
                     that file too"
                        .into()
                }
                None => "it holds no HTML responses; WAT and WET files cannot be used".into(),
            };
            let path = paths.first().cloned().unwrap_or_default();
            return Err(Error::file(path, cause));
        };

        Ok(Self {
            name: names.join(" "),
            start: start.into(),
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
        Needs {
            obey_nofollow: true,
            ..Needs::default()
        }
    }

    fn visit<'a>(&'a self, _url: &'a Url) -> BoxFuture<'a, Visit> {
        // All that the archive holds has been given as a recorded visit.
        Box::pin(async { Visit::without_page(Cause::new(Skip::NotInArchive)) })
    }

    fn get<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Result<Response, FetchError>> {
        let response = self.contents.response(url.as_str());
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
        pages.extend_from_slice(&self.contents.lost_pages);
        pages.sort_unstable();
        pages
    }

    fn describe(&self, _strays: &Strays, summary: &mut CrawlSummary) {
        for gap in &self.contents.gaps {
            summary.add_gap(gap.clone());
        }
    }
}
