//! Runs a crawl, and reads back its pages and links.

use std::collections::BTreeMap;

use super::run::{Row, Run};
use super::sandbox::Sandbox;
use super::server::Server;

/// A finished crawl's exports, with the server's origin taken off every URL.
pub struct Crawled {
    pub run: Run,
    /// By URL.
    pub pages: BTreeMap<String, Row>,
    pub links: Vec<Row>,
    /// Holds the graph, as `site.esg`.
    pub sandbox: Sandbox,
}

impl Crawled {
    /// In `arguments`, a leading `/` stands for the server's root.
    #[track_caller]
    pub fn live(server: &Server, arguments: &str) -> Self {
        let arguments = format!("{}{arguments}", server.url);
        Self::new(Sandbox::new(), &arguments, &server.url)
    }

    /// Runs `crawl ARGUMENTS`, which must succeed.
    #[track_caller]
    pub fn new(sandbox: Sandbox, arguments: &str, origin: &str) -> Self {
        let run = sandbox.ok(&format!("crawl {arguments} -o site.esg --no-report"));
        let pages = export(&sandbox, "pages", origin)
            .into_iter()
            .map(|page| (page["url"].clone(), page))
            .collect();
        let links = export(&sandbox, "links", origin);

        Self {
            run,
            pages,
            links,
            sandbox,
        }
    }

    /// Every page with the value in one column, as `/ 200, /a 404`.
    pub fn column(&self, name: &str) -> String {
        self.pages
            .iter()
            .map(|(url, page)| format!("{url} {}", page[name]))
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// How many pages have this status.
    pub fn count(&self, status: &str) -> usize {
        self.pages
            .values()
            .filter(|page| page["status"] == status)
            .count()
    }
}

#[track_caller]
fn export(sandbox: &Sandbox, format: &str, origin: &str) -> Vec<Row> {
    let mut run = sandbox.ok(&format!("export site.esg --as {format}"));
    run.out = run.out.replace(origin, "");
    run.rows()
}
