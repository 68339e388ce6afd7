//! Which URLs belong to the site, and which of those the user wants.

use eigensite_core::graph::url::{domain, split_origin};
use regex::RegexSet;
use url::Position;

use crate::address::parse_typed;
use crate::error::{Error, Result};
use crate::{Scope, Settings};

/// The host with its port, and the rest, of a normalised URL. http and https count as one site.
fn host_and_path(url: &str) -> (&str, &str) {
    let (origin, path) = split_origin(url);
    (
        origin.split_once("://").map_or(origin, |(_, host)| host),
        path,
    )
}

fn folder(path: &str) -> &str {
    let path = path.split('?').next().unwrap_or(path);
    &path[..path.rfind('/').map_or(0, |slash| slash + 1)]
}

pub(crate) struct Bounds {
    scope: Scope,
    /// The folders that are inside, by host or by domain.
    areas: hashbrown::HashMap<String, Vec<String>>,
    include: RegexSet,
    exclude: RegexSet,
}

impl Bounds {
    pub fn new(settings: &Settings) -> Result<Self> {
        let patterns = |flag: &str, patterns: &[String]| {
            RegexSet::new(patterns).map_err(|cause| {
                let cause = cause.to_string();
                let cause = cause
                    .lines()
                    .last()
                    .unwrap_or_default()
                    .trim_start_matches("error: ");
                Error::Settings(format!(
                    "--{flag} takes a regular expression, where .* matches anything: {cause}"
                ))
            })
        };
        let mut bounds = Self {
            scope: settings.scope.unwrap_or(Scope::Folder),
            areas: Default::default(),
            include: patterns("include", &settings.include)?,
            exclude: patterns("exclude", &settings.exclude)?,
        };
        for host in &settings.hosts {
            bounds.add(
                &parse_typed(host)?[Position::BeforeHost..Position::AfterPort],
                "/",
            );
        }
        Ok(bounds)
    }

    fn key<'a>(&self, host: &'a str) -> &'a str {
        if self.scope == Scope::Domain {
            domain(host)
        } else {
            host
        }
    }

    fn add(&mut self, host: &str, folder: &str) {
        let folder = if self.scope == Scope::Folder {
            folder
        } else {
            "/"
        };
        self.areas
            .entry_ref(self.key(host))
            .or_default()
            .push(folder.into());
    }

    /// Takes in the area round a start URL, which redirected through `hops`; the first is the start itself.
    pub fn add_start(&mut self, hops: &[String]) {
        let (Some(first), Some(last)) = (hops.first(), hops.last()) else {
            return;
        };
        let (asked, reached) = (host_and_path(first).1, host_and_path(last).1);
        // `/docs` meant `/docs/`; but `/` that leads to `/en/home` still means all of the site.
        let meant_folder = reached
            .strip_prefix(asked)
            .is_some_and(|rest| rest.starts_with('/'));
        let area = match () {
            () if meant_folder => &reached[..=asked.len()],
            () if reached.starts_with(folder(asked)) => folder(asked),
            () => folder(reached),
        };
        for hop in [first, last] {
            self.add(host_and_path(hop).0, area);
        }
    }

    pub fn has_host_of(&self, url: &str) -> bool {
        self.areas.contains_key(self.key(host_and_path(url).0))
    }

    pub fn contains(&self, url: &str) -> bool {
        let (host, path) = host_and_path(url);
        let is_in =
            |folder: &String| path.starts_with(folder) || folder.strip_suffix('/') == Some(path);
        self.areas
            .get(self.key(host))
            .is_some_and(|folders| folders.iter().any(is_in))
    }

    pub fn is_filtered_out(&self, url: &str) -> bool {
        (!self.exclude.is_empty() && self.exclude.is_match(url))
            || !(self.include.is_empty() || self.include.is_match(url))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Input;

    fn bounds(scope: Scope, hops: &[&str]) -> Bounds {
        let mut bounds = Bounds::new(&Settings {
            scope: Some(scope),
            ..Settings::new(Input::Urls(Vec::new()))
        })
        .unwrap();
        bounds.add_start(&hops.iter().map(|hop| hop.to_string()).collect::<Vec<_>>());
        bounds
    }

    #[test]
    fn each_scope_is_wider_than_the_last() {
        let urls = [
            "https://www.a.co.uk/d/x",
            "http://www.a.co.uk/dx",
            "http://shop.a.co.uk/",
            "http://b.co.uk/d/",
        ];
        for (scope, inside) in [(Scope::Folder, 1), (Scope::Host, 2), (Scope::Domain, 3)] {
            let bounds = bounds(scope, &["http://www.a.co.uk/d/index.html?p=/q/"]);
            assert_eq!(
                urls.map(|url| bounds.contains(url)),
                [0, 1, 2, 3].map(|place| place < inside)
            );
        }
    }

    #[test]
    fn the_scope_follows_the_start_redirect() {
        let site = bounds(
            Scope::Folder,
            &["http://a.test/", "https://www.a.test/en/home"],
        );
        assert!(site.contains("https://www.a.test/fr/") && site.contains("http://a.test/x"));
        let docs = bounds(
            Scope::Folder,
            &["http://a.test/docs", "http://a.test/docs/"],
        );
        assert!(docs.contains("http://a.test/docs/x") && !docs.contains("http://a.test/blog/"));
    }
}
