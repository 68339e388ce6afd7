//! Which URLs belong to the site, and which of those the user wants.

use eigensite_core::url::{domain, split_origin, split_route};
use hashbrown::HashMap;
use regex::RegexSet;

use crate::error::{Error, Result};
use crate::protocol::address::{host_and_port, parse_typed};
use crate::settings::{Scope, Settings};

/// The edges of one crawl. http and https count as one site.
#[derive(Clone)]
pub(super) struct Bounds {
    scope: Scope,
    /// The folders that are inside, by host or by domain.
    folders: HashMap<String, Vec<String>>,
    /// The URLs of the folders that the start URLs stand for, whatever the scope.
    pub start_folders: Vec<String>,
    pub filters: Filters,
}

/// `--include` and `--exclude`.
#[derive(Clone)]
pub(super) struct Filters {
    include: Patterns,
    exclude: Patterns,
}

#[derive(Clone)]
struct Patterns {
    of_urls: RegexSet,
    /// Those that start with `^/`, as no URL does.
    of_paths: RegexSet,
}

impl Patterns {
    fn new(flag: &str, patterns: &[String]) -> Result<Self> {
        let mut of_paths = patterns.to_vec();
        of_paths.retain(|pattern| pattern.starts_with("^/"));
        Ok(Self {
            of_urls: compile(flag, patterns)?,
            of_paths: compile(flag, &of_paths)?,
        })
    }

    fn is_empty(&self) -> bool {
        self.of_urls.is_empty()
    }

    fn is_match(&self, url: &str) -> bool {
        let (_, path) = split_origin(url);
        self.of_urls.is_match(url) || self.of_paths.is_match(path)
    }
}

impl Filters {
    pub fn leave_out(&self, url: &str) -> bool {
        self.excludes(url) || (!self.include.is_empty() && !self.include.is_match(url))
    }

    pub fn excludes(&self, url: &str) -> bool {
        !self.exclude.is_empty() && self.exclude.is_match(url)
    }
}

impl Bounds {
    /// Holds only the further hosts until the starts are added. Fails if a host
    /// or a pattern is not valid.
    pub fn new(settings: &Settings) -> Result<Self> {
        let mut bounds = Self {
            scope: settings.scope.unwrap_or(Scope::Folder),
            folders: HashMap::new(),
            start_folders: Vec::new(),
            filters: Filters {
                include: Patterns::new("--include", &settings.include)?,
                exclude: Patterns::new("--exclude", &settings.exclude)?,
            },
        };
        for host in &settings.hosts {
            bounds.add(host_and_port(&parse_typed(host)?), "/");
        }
        Ok(bounds)
    }

    /// Takes in the area round a start URL, whose redirects end at `end`.
    pub fn add_start(&mut self, start: &str, end: &str) {
        let (start_host, start_path) = host_and_path(start);
        let (end_host, end_path) = host_and_path(end);

        let folder = meant_folder(start_path, end_path);
        self.start_folders
            .push([split_origin(end).0, folder].concat());
        self.add(start_host, folder);
        self.add(end_host, folder);
    }

    /// Whether any part of the URL's host is inside.
    pub fn has_host_of(&self, url: &str) -> bool {
        let (host, _) = host_and_path(url);
        self.folders.contains_key(self.key(host))
    }

    /// Whether the URL belongs to the site.
    pub fn contains(&self, url: &str) -> bool {
        let (host, path) = host_and_path(url);
        let Some(folders) = self.folders.get(self.key(host)) else {
            return false;
        };
        folders
            .iter()
            .any(|folder| path.starts_with(folder) || folder.strip_suffix('/') == Some(path))
    }

    fn add(&mut self, host: &str, folder: &str) {
        let folder = match self.scope {
            Scope::Folder => folder,
            Scope::Host | Scope::Domain => "/",
        };
        let folders = self.folders.entry_ref(self.key(host)).or_default();
        folders.push(folder.into());
    }

    /// What a host's folders are filed under.
    fn key<'a>(&self, host: &'a str) -> &'a str {
        match self.scope {
            Scope::Folder | Scope::Host => host,
            Scope::Domain => domain(host),
        }
    }
}

fn compile(flag: &str, patterns: &[String]) -> Result<RegexSet> {
    RegexSet::new(patterns).map_err(|error| {
        // The lines before the last only draw the pattern.
        let message = error.to_string();
        let last_line = message.lines().last().unwrap_or_default();
        let cause = last_line.trim_start_matches("error: ");
        Error::Settings(format!(
            "{flag} takes a regular expression, where .* matches anything: {cause}"
        ))
    })
}

/// The host with its port, and the path and query, of a normalised URL.
fn host_and_path(url: &str) -> (&str, &str) {
    let (document, _) = split_route(url);
    let (origin, path) = split_origin(document);
    let host = origin.split_once("://").map_or(origin, |(_, host)| host);
    (host, path)
}

/// The folder that the user meant by a path that redirects to another.
fn meant_folder<'a>(asked: &'a str, reached: &'a str) -> &'a str {
    // `/docs` that leads to `/docs/` or below meant that folder.
    if let Some(rest) = reached.strip_prefix(asked)
        && rest.starts_with('/')
    {
        return &reached[..=asked.len()];
    }

    // `/` that leads to `/en/home` still means all of the site.
    if reached.starts_with(folder_of(asked)) {
        return folder_of(asked);
    }
    folder_of(reached)
}

/// The path up to its last slash. Slashes in the query do not count.
fn folder_of(path: &str) -> &str {
    let path = path.split('?').next().unwrap_or(path);
    path.rfind('/').map_or("", |slash| &path[..=slash])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::settings::Input;

    fn bounds(scope: Scope, start: &str, end: &str) -> Bounds {
        let mut settings = Settings::new(Input::Urls(Vec::new()));
        settings.scope = Some(scope);

        let mut bounds = Bounds::new(&settings).unwrap();
        bounds.add_start(start, end);
        bounds
    }

    #[test]
    fn each_scope_is_wider_than_the_last() {
        let start = "http://www.a.co.uk/d/index.html?p=/q/";
        let urls = [
            "https://www.a.co.uk/d/x",
            "http://www.a.co.uk/dx",
            "http://shop.a.co.uk/",
            "http://b.co.uk/d/",
        ];
        for (scope, expected) in [
            (Scope::Folder, [true, false, false, false]),
            (Scope::Host, [true, true, false, false]),
            (Scope::Domain, [true, true, true, false]),
        ] {
            let bounds = bounds(scope, start, start);
            assert_eq!(urls.map(|url| bounds.contains(url)), expected);
        }
    }

    #[test]
    fn the_scope_follows_the_start_redirect() {
        let site = bounds(
            Scope::Folder,
            "http://a.test/",
            "https://www.a.test/en/home",
        );
        assert!(site.contains("https://www.a.test/fr/"));
        assert!(site.contains("http://a.test/x"));

        let docs = bounds(Scope::Folder, "http://a.test/docs", "http://a.test/docs/");
        assert!(docs.contains("http://a.test/docs/x"));
        assert!(!docs.contains("http://a.test/blog/"));
    }
}
