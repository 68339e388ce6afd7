//! The files in a folder, and the URLs that name them.
//!
//! The folder is listed once, and only listed files are ever opened, so no link
//! can lead outside it.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use eigensite_core::formats::report::is_report;
use eigensite_core::records::{Cause, Failure};
use hashbrown::HashMap;
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, percent_encode};
use walkdir::{DirEntry, WalkDir};

use crate::protocol::body::read_limited;
use crate::protocol::escape::push_escaped;
use crate::protocol::response::{XHTML, is_html};

pub(super) const HTML: &str = "text/html";

/// The files that stand for their folder, in order of preference.
const INDEXES: [&str; 2] = ["index.html", "index.htm"];

/// What would mean something else in a URL than in a file's name.
const SPECIAL_IN_PATHS: &AsciiSet = &CONTROLS.add(b'%').add(b'?').add(b'#');

/// A report holds the whole app, so a smaller file is not one.
const SMALLEST_REPORT: u64 = 500_000;

/// One file in the folder.
pub(super) struct ListedFile {
    path: PathBuf,
    /// The one URL that all of this file's URLs count as.
    pub url: String,
    /// By its extension. Without one it is empty: only the content can tell.
    pub media_type: &'static str,
}

impl ListedFile {
    /// Browsers take modules, style sheets and WebAssembly only under their own
    /// media types.
    pub fn type_for_browser(&self) -> &'static str {
        let extension = self.path.extension().unwrap_or_default();
        match extension.to_ascii_lowercase().to_str() {
            Some("js" | "mjs" | "cjs") => "text/javascript; charset=utf-8",
            Some("css") => "text/css",
            Some("json") => "application/json",
            Some("wasm") => "application/wasm",
            Some("xml") => "application/xml",
            Some("svg") => "image/svg+xml",
            Some("md") => "text/markdown; charset=utf-8",
            _ => self.media_type,
        }
    }

    /// Its bytes, of which there may be no more than `limit`.
    pub fn read(&self, limit: usize) -> Result<Vec<u8>, Cause> {
        match File::open(&self.path) {
            Ok(file) => read_limited(file, limit),
            Err(error) => Err(Cause::with_detail(Failure::UnopenableFile, error)),
        }
    }
}

pub(super) struct Listing {
    /// The folder's URL, which ends in a slash.
    pub base: String,
    /// By their paths below the folder, with `/` between the parts.
    files: HashMap<Vec<u8>, ListedFile>,
    /// Paths that cannot be read, or that lead outside the folder.
    pub skipped: Vec<String>,
}

impl Listing {
    /// Lists the folder at `root`, which must be a canonical path.
    pub fn new(root: &Path, base: String) -> Self {
        let mut listing = Self {
            base,
            files: HashMap::new(),
            skipped: Vec::new(),
        };

        let mut entries = WalkDir::new(root)
            .follow_links(true)
            .min_depth(1)
            .sort_by_file_name()
            .into_iter();
        while let Some(entry) = entries.next() {
            let entry = match entry {
                Ok(entry) => entry,
                Err(error) => {
                    let relative = error.path().and_then(|path| path.strip_prefix(root).ok());
                    listing.skip(relative.unwrap_or(Path::new("")));
                    continue;
                }
            };

            let relative = entry.path().strip_prefix(root).unwrap_or(entry.path());
            let escapes = leads_outside(&entry, root);
            if escapes {
                listing.skip(relative);
            }

            let is_left_out = escapes || entry.file_name() == ".git" || is_our_report(&entry);
            if entry.file_type().is_dir() && is_left_out {
                entries.skip_current_dir();
            } else if entry.file_type().is_file() && !is_left_out {
                listing.add(&entry, relative);
            }
        }
        listing
    }

    fn skip(&mut self, relative: &Path) {
        self.skipped.push(relative.display().to_string());
    }

    fn add(&mut self, entry: &DirEntry, relative: &Path) {
        let parts: Vec<&[u8]> = relative
            .iter()
            .map(|part| part.as_encoded_bytes())
            .collect();
        let key = parts.join(&b'/');

        // An index goes by its folder's URL.
        let mut url_path = key.as_slice();
        if is_index(entry) {
            url_path = &key[..key.len() - entry.file_name().len()];
        }
        let url_path = percent_encode(url_path, SPECIAL_IN_PATHS).to_string();
        let mut url = self.base.clone();
        push_escaped(&mut url, url_path.as_bytes());

        let file = ListedFile {
            path: entry.path().into(),
            url,
            media_type: media_type(relative),
        };
        self.files.insert(key, file);
    }

    /// The URLs of the HTML files, in order.
    pub fn pages(&self) -> Vec<String> {
        let mut urls: Vec<String> = self
            .files
            .values()
            .filter(|file| is_html(file.media_type))
            .map(|file| file.url.clone())
            .collect();
        urls.sort_unstable();
        urls
    }

    /// Whether a URL names a path that was skipped, or one below it.
    pub fn has_skipped(&self, url: &str) -> bool {
        let path = url
            .strip_prefix(&self.base)
            .and_then(|rest| rest.split('?').next());
        let path =
            percent_encoding::percent_decode_str(path.unwrap_or_default()).decode_utf8_lossy();
        self.skipped
            .iter()
            .any(|skipped| Path::new(&*path).starts_with(skipped))
    }

    /// The file that a URL names: `/a` may be `a`, `a.html` or `a/index.html`.
    /// A query changes nothing.
    pub fn find(&self, url: &str) -> Option<&ListedFile> {
        let without_query = url.split('?').next()?;
        let below_base = without_query.strip_prefix(self.base.trim_end_matches('/'))?;
        if !below_base.is_empty() && !below_base.starts_with('/') {
            return None;
        }

        let path: Vec<u8> = percent_decode_str(below_base.trim_start_matches('/')).collect();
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
}

fn media_type(path: &Path) -> &'static str {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    match extension.to_str() {
        Some("html" | "htm") => HTML,
        Some("xhtml") => XHTML,
        Some("pdf") => "application/pdf",
        Some("txt") => "text/plain",
        Some("") => "",
        _ => "application/octet-stream",
    }
}

/// Whether it is the file that a host would serve for its folder.
fn is_index(entry: &DirEntry) -> bool {
    INDEXES
        .into_iter()
        .find(|index| entry.path().with_file_name(index).is_file())
        .is_some_and(|index| entry.file_name() == index)
}

/// Whether it is a symbolic link to something that is not below `root`.
fn leads_outside(entry: &DirEntry, root: &Path) -> bool {
    if !entry.path_is_symlink() {
        return false;
    }
    let target = entry.path().canonicalize();
    !target.is_ok_and(|target| target.starts_with(root))
}

/// A report that was written into the folder is no page of the site.
fn is_our_report(entry: &DirEntry) -> bool {
    let is_large = || {
        entry
            .metadata()
            .is_ok_and(|file| file.len() > SMALLEST_REPORT)
    };
    if media_type(entry.path()) != HTML || !is_large() {
        return false;
    }

    let mut start = [0; 1024];
    let read = File::open(entry.path()).and_then(|mut file| file.read_exact(&mut start));
    read.is_ok() && is_report(&start)
}
