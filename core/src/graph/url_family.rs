//! Finds the families that a site's URLs fall into, such as `/category/…` and
//! `/YYYY/MM/`.

use hashbrown::HashMap;

use crate::prelude::*;
use crate::url::{split_origin, usual_part};

/// What stands for the rest of a URL.
pub(super) const ANYTHING: &str = "…";

const YEAR: &str = "YYYY/";
const MONTH: &str = "MM/";
const DAY: &str = "DD/";
const NUMBER: &str = "N/";

/// No family is named by more folders.
const DEEPEST: usize = 6;

/// A family has at least so many pages, and a site no more than about so many
/// families at one depth.
const FEWEST_PAGES: usize = 3;
const MOST_FAMILIES: usize = 200;

/// A URL as the folders that it lies in.
struct Steps<'a> {
    /// Each ends in `/`, but for a last one such as `wiki.php?id=`.
    folders: Vec<&'a str>,
    /// The page is the last folder's own.
    is_folder: bool,
    /// A page's number has been taken off its end.
    is_later_page: bool,
}

impl<'a> Steps<'a> {
    fn of(url: &'a str, with_host: bool) -> Self {
        let (origin, rest) = split_origin(url);
        let start = match origin.find("://") {
            Some(colon) if with_host => colon + "://".len(),
            _ => origin.len(),
        };
        let (path, query) = rest.split_once('?').unwrap_or((rest, ""));
        let whole_path = &url[start..origin.len() + path.len()];
        let listing = without_page_number(whole_path);

        let mut steps = Self {
            folders: listing.split_inclusive('/').collect(),
            is_folder: query.is_empty(),
            is_later_page: listing != whole_path,
        };
        let file = steps
            .folders
            .pop_if(|last| !last.ends_with('/') && !is_number(last));
        if let Some((name, _)) = query.split_once('=') {
            let query_start = origin.len() + path.len();
            let file_start = query_start - file.map_or(0, str::len);
            steps
                .folders
                .push(&url[file_start..query_start + name.len() + "?=".len()]);
        }
        steps.is_folder &= file.is_none_or(|file| file.starts_with("index."));
        steps.generalise_numbers();
        steps.folders.truncate(DEEPEST);
        steps
    }

    fn generalise_numbers(&mut self) {
        let mut previous = "";
        for folder in &mut self.folders {
            let digits = folder.trim_end_matches('/');
            if is_number(digits) {
                *folder = match (previous, digits.len(), digits.parse::<u32>()) {
                    (YEAR, ..=2, Ok(1..=12)) => MONTH,
                    (MONTH, ..=2, Ok(1..=31)) => DAY,
                    (_, 4, Ok(1990..=2099)) => YEAR,
                    _ => NUMBER,
                };
            }
            previous = folder;
        }
    }

    /// The folders that hold the page. A date's archive counts as one of its own
    /// pages, so that all archives make a family.
    fn holders(&self) -> &[&'a str] {
        match self.folders.split_last() {
            Some((last, above)) if self.is_folder && !is_date(last) && !above.is_empty() => above,
            _ => &self.folders,
        }
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_date(folder: &str) -> bool {
    matches!(folder, YEAR | MONTH | DAY)
}

/// `/news/` for `/news/page/2/`.
fn without_page_number(path: &str) -> &str {
    let Some((rest, number)) = path.trim_end_matches('/').rsplit_once('/') else {
        return path;
    };
    match rest.strip_suffix("page") {
        Some(listing) if is_number(number) && listing.ends_with('/') => listing,
        _ => path,
    }
}

/// What the archives of a family are called, if it is one of dates.
pub(super) fn archive_name(family: &str) -> Option<&'static str> {
    let names = [
        (MONTH, "monthly archives"),
        (YEAR, "yearly archives"),
        (DAY, "daily archives"),
    ];
    let found = names
        .into_iter()
        .find(|(ending, _)| family.ends_with(ending));
    found.map(|(_, name)| name)
}

/// How many pages each folder of a site holds.
pub(super) struct Families {
    sizes: HashMap<String, usize>,
    pages: usize,
    /// The host of most pages, whose families are named without it.
    main_host: Option<String>,
}

impl Families {
    pub fn new<'a>(urls: impl Iterator<Item = &'a str> + Clone) -> Self {
        let mut families = Self {
            sizes: HashMap::new(),
            pages: 0,
            main_host: usual_part(urls.clone(), host_of).map(String::from),
        };

        for url in urls {
            families.pages += 1;
            let mut prefix = String::new();
            for folder in Steps::of(url, families.needs_host(url)).holders() {
                prefix += folder;
                *families.sizes.entry_ref(&prefix).or_default() += 1;
            }
        }
        families
    }

    fn needs_host(&self, url: &str) -> bool {
        self.main_host.as_deref() != Some(host_of(url))
    }

    /// A URL's family: its top folder, or a lower one where the top one holds most
    /// of the site or names a language.
    pub fn of(&self, url: &str) -> String {
        let steps = Steps::of(url, self.needs_host(url));
        let fewest = FEWEST_PAGES.max(self.pages / MOST_FAMILIES);

        let mut family = String::new();
        let mut depth = 0;
        let mut may_split = true;
        for folder in &steps.folders {
            let size = self.sizes.get(&[&family, *folder].concat()).copied();
            let is_large = size.is_some_and(|size| size >= fewest.min(self.pages));
            let is_top = depth == 0 && self.main_host.is_some();
            if !is_top && !(is_large && (may_split || is_date(folder))) {
                break;
            }
            family += folder;
            depth += 1;
            may_split = 2 * size.unwrap_or(0) > self.pages || is_language(folder);
        }

        let is_folders_own = steps.is_folder && depth == steps.folders.len();
        if is_folders_own && archive_name(&family).is_some() {
            return family;
        }
        if is_folders_own && steps.is_later_page && may_split {
            return family + "page/N/";
        }
        family + ANYTHING
    }
}

fn host_of(url: &str) -> &str {
    let (origin, _) = split_origin(url);
    origin.split_once("://").map_or(origin, |(_, host)| host)
}

/// As `de/` and `pt-br/` are.
fn is_language(folder: &str) -> bool {
    let mut parts = folder.trim_end_matches('/').split(['-', '_']);
    parts.all(|part| part.len() == 2 && part.bytes().all(|byte| byte.is_ascii_alphabetic()))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `pages` has paths with a `#`, each of which stands for four pages.
    fn assert_families(pages: &[(&str, &str)]) {
        let url =
            |path: &str, n: u32| format!("http://a.test{}", path.replace('#', &n.to_string()));
        let urls = pages
            .iter()
            .flat_map(|(path, _)| (2..6).map(|n| url(path, n)));
        let mut urls: Vec<String> = urls.collect();
        urls.dedup();

        let families = Families::new(urls.iter().map(String::as_str));
        for (path, family) in pages {
            assert_eq!(families.of(&url(path, 2)), *family, "{path}");
        }
    }

    #[test]
    fn a_blog() {
        assert_families(&[
            ("/post-#/", "/…"),
            ("/page/#/", "/page/N/"),
            ("/2021/0#/", "/YYYY/MM/"),
            ("/2021/04/page/#/", "/YYYY/MM/"),
            ("/2021/04/post-#/", "/YYYY/MM/…"),
            ("/tag/t#/", "/tag/…"),
            ("/tag/t2/page/#/", "/tag/…"),
            ("/tag/", "/tag/…"),
            ("/wiki.php?id=é#", "/wiki.php?id=…"),
            ("/few/page.html", "/…"),
        ]);
    }

    #[test]
    fn a_site_in_a_folder_and_in_two_languages() {
        assert_families(&[
            ("/site/en/shop/a#", "/site/en/shop/…"),
            ("/site/en/help/a#", "/site/en/help/…"),
            ("/site/de/laden/a#", "/site/de/laden/…"),
            ("/site/news/a/b#", "/site/news/…"),
        ]);
    }
}
