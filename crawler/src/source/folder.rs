//! A folder of built pages, answered as a static host would answer it.
//!
//! The folder is listed once, and only listed files are ever opened, so no link can lead outside it.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use eigensite_core::graph::url::split_origin;
use eigensite_core::graph::{CrawlSummary, Status};
use eigensite_core::text::counted;
use hashbrown::HashMap;
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, percent_encode};
use url::Url;
use walkdir::WalkDir;

use crate::address::{Normaliser, parse_typed, push_escaped};
use crate::body::{MAX_PAGE, read_limited};
use crate::error::{Error, Result};
use crate::html;
use crate::site::Site;
use crate::sitemap::MAX_SITEMAP;
use crate::visit::Visit;

const DEFAULT_BASE: &str = "http://localhost/";
const INDEXES: [&str; 2] = ["index.html", "index.htm"];
const SPECIAL_IN_PATHS: &AsciiSet = &CONTROLS.add(b'%').add(b'?').add(b'#');

struct Listed {
    path: PathBuf,
    /// The one URL that all of this file's URLs count as.
    url: String,
    media_type: &'static str,
}

pub(super) struct Folder {
    pub name: String,
    /// Ends in a slash.
    pub base: String,
    pub start: String,
    /// By their paths below the folder.
    files: HashMap<Vec<u8>, Listed>,
    skipped: Vec<String>,
}

fn media_type(path: &Path) -> &'static str {
    match path
        .extension()
        .unwrap_or_default()
        .to_ascii_lowercase()
        .to_str()
    {
        Some("html" | "htm" | "xhtml") => "text/html",
        Some("pdf") => "application/pdf",
        Some("txt") => "text/plain",
        // Without an extension, only the content can tell.
        Some("") => "",
        _ => "application/octet-stream",
    }
}

impl Folder {
    pub fn open(path: &Path, base_url: Option<&str>, normaliser: &Normaliser) -> Result<Self> {
        let root = path
            .canonicalize()
            .map_err(|cause| Error::file(path, cause))?;
        let base = normaliser
            .normalise(&parse_typed(base_url.unwrap_or(DEFAULT_BASE))?)
            .unwrap_or_default();
        let base = base.trim_end_matches('/').to_string() + "/";
        let name = base_url.map_or(
            root.file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .into(),
            |_| base.clone(),
        );
        let mut folder = Self {
            name,
            start: base.clone(),
            base,
            files: HashMap::new(),
            skipped: Vec::new(),
        };
        folder.list(&root);
        let pages = folder.pages();
        let shallowest = pages
            .into_iter()
            .min_by_key(|url| (url.matches('/').count(), !url.ends_with('/')));
        folder.start = shallowest.ok_or_else(|| {
            Error::file(
                path,
                "there are no HTML files in it; name the built site's folder",
            )
        })?;
        Ok(folder)
    }

    fn list(&mut self, root: &Path) {
        let mut entries = WalkDir::new(root)
            .follow_links(true)
            .min_depth(1)
            .sort_by_file_name()
            .into_iter();
        while let Some(entry) = entries.next() {
            let entry = match entry {
                Ok(entry) => entry,
                Err(cause) => {
                    let path = cause
                        .path()
                        .and_then(|path| path.strip_prefix(root).ok())
                        .unwrap_or(Path::new(""));
                    self.skipped.push(path.display().to_string());
                    continue;
                }
            };
            let relative = entry.path().strip_prefix(root).unwrap_or(entry.path());
            let escapes = entry.path_is_symlink()
                && !entry
                    .path()
                    .canonicalize()
                    .is_ok_and(|real| real.starts_with(root));
            if escapes {
                self.skipped.push(relative.display().to_string());
            }
            let is_left_out = escapes || entry.file_name() == ".git" || is_our_report(&entry);
            if entry.file_type().is_dir() && is_left_out {
                entries.skip_current_dir();
            } else if entry.file_type().is_file() && !is_left_out {
                let key = relative
                    .iter()
                    .map(|part| part.as_encoded_bytes())
                    .collect::<Vec<_>>()
                    .join(&b'/');
                let is_index = INDEXES
                    .iter()
                    .find(|index| entry.path().with_file_name(index).is_file())
                    .is_some_and(|&index| entry.file_name() == index);
                let shown = &key[..key.len() - if is_index { entry.file_name().len() } else { 0 }];
                let mut url = self.base.clone();
                push_escaped(
                    &mut url,
                    percent_encode(shown, SPECIAL_IN_PATHS)
                        .to_string()
                        .as_bytes(),
                );
                self.files.insert(
                    key,
                    Listed {
                        media_type: media_type(relative),
                        url,
                        path: entry.into_path(),
                    },
                );
            }
        }
    }

    pub fn pages(&self) -> Vec<String> {
        let pages = self
            .files
            .values()
            .filter(|file| file.media_type == "text/html");
        let mut urls: Vec<String> = pages.map(|file| file.url.clone()).collect();
        urls.sort_unstable();
        urls
    }

    /// `/a` may be the file `a`, `a.html` or `a/index.html`. A query changes nothing.
    fn find(&self, url: &str) -> Option<&Listed> {
        let url = url.split('?').next()?;
        let rest = url
            .strip_prefix(self.base.trim_end_matches('/'))
            .filter(|rest| rest.is_empty() || rest.starts_with('/'))?;
        let path: Vec<u8> = percent_decode_str(rest.trim_start_matches('/')).collect();
        let is_folder = path.is_empty() || path.ends_with(b"/");
        let endings: &[&str] = if is_folder {
            &INDEXES
        } else {
            &["", ".html", "/index.html", "/index.htm"]
        };
        endings
            .iter()
            .find_map(|ending| self.files.get(&[&path, ending.as_bytes()].concat()))
    }

    pub fn own_url(&self, url: String) -> String {
        self.find(&url).map_or(url, |file| file.url.clone())
    }

    pub fn file(&self, url: &str) -> Result<Option<Vec<u8>>, String> {
        self.find(url)
            .map(|file| read(file, MAX_SITEMAP))
            .transpose()
    }

    pub fn visit(&self, url: &Url, normaliser: &Normaliser) -> Visit {
        let Some(file) = self.find(url.as_str()) else {
            let is_here = url.as_str().starts_with(&self.base);
            let (status, note) = if is_here {
                (Status::Http(404), "")
            } else {
                (Status::NotFetched, "it is not in the folder")
            };
            return Visit::without_page(status, note);
        };
        let body = match file.media_type {
            "text/html" => read(file, MAX_PAGE).map(Some),
            "" => Ok(read(file, MAX_PAGE)
                .ok()
                .filter(|body| html::looks_like_html(body))),
            _ => Ok(None),
        };
        let mut visit = match body.and_then(|body| {
            body.map(|body| html::read(&body, "", url, normaliser))
                .transpose()
        }) {
            Ok(Some(visit)) => Visit {
                media_type: "text/html".into(),
                ..visit
            },
            Ok(None) => Visit {
                media_type: file.media_type.into(),
                ..Visit::default()
            },
            Err(cause) => return Visit::without_page(Status::Error, cause),
        };
        for target in visit
            .targets
            .iter_mut()
            .chain(&mut visit.redirect)
            .chain(&mut visit.canonical)
        {
            *target = self.own_url(std::mem::take(target));
        }
        visit.redirect.take_if(|target| target == url.as_str());
        Visit {
            status: Status::Http(200),
            ..visit
        }
    }

    pub fn describe(&self, site: &Site, summary: &mut CrawlSummary) {
        if let Some(example) = self.skipped.first() {
            let count = counted(self.skipped.len(), "path");
            summary.gaps.push(format!(
                "{count} unreadable or leading outside the folder, such as {example}"
            ));
        }
        let mut claimed: BTreeMap<&str, usize> = BTreeMap::new();
        for canonical in site
            .outcomes()
            .filter_map(|(_, page)| page.visit.canonical.as_deref())
        {
            *claimed.entry(split_origin(canonical).0).or_default() +=
                usize::from(canonical.starts_with("http"));
        }
        let likely = claimed
            .into_iter()
            .max_by_key(|claim| claim.1)
            .filter(|claim| claim.1 * 2 > self.pages().len());
        if let Some((origin, _)) = likely.filter(|_| self.base == DEFAULT_BASE) {
            summary.notes.push(format!(
                "the pages' canonicals name {origin}; pass --base-url so that links there count as internal"
            ));
        }
    }
}

fn read(file: &Listed, limit: usize) -> Result<Vec<u8>, String> {
    read_limited(
        File::open(&file.path).map_err(|cause| format!("the file cannot be opened: {cause}"))?,
        limit,
    )
}

/// A report that was written into the folder is no page of the site. Only large files can be one.
fn is_our_report(entry: &walkdir::DirEntry) -> bool {
    let mut start = [0; 1024];
    media_type(entry.path()) == "text/html"
        && entry.metadata().is_ok_and(|file| file.len() > 500_000)
        && File::open(entry.path())
            .and_then(|mut file| file.read_exact(&mut start))
            .is_ok()
        && eigensite_core::formats::report::is_report(&start)
}
