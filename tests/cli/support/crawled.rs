use std::collections::BTreeMap;

use super::{Row, Run, Sandbox, Server};

/// A finished crawl's exports, with the server's origin taken off every URL.
pub struct Crawled {
    pub run: Run,
    pub pages: BTreeMap<String, Row>,
    pub links: Vec<Row>,
    pub sandbox: Sandbox,
}

impl Crawled {
    /// In `arguments`, a leading `/` stands for the server's root.
    #[track_caller]
    pub fn live(server: &Server, arguments: &str) -> Self {
        Self::new(
            Sandbox::new(),
            &format!("{}{arguments}", server.url),
            &server.url,
        )
    }

    #[track_caller]
    pub fn new(sandbox: Sandbox, arguments: &str, origin: &str) -> Self {
        let run = sandbox.ok(&format!("crawl {arguments} -o site.esg --no-report"));
        let export = |format: &str| {
            let export = sandbox.ok(&format!("export site.esg --as {format}"));
            Run {
                out: export.out.replace(origin, ""),
                ..export
            }
            .rows()
        };
        let pages = export("pages")
            .into_iter()
            .map(|page| (page["url"].clone(), page))
            .collect();
        Self {
            run,
            pages,
            links: export("links"),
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

    pub fn count(&self, status: &str) -> usize {
        self.pages
            .values()
            .filter(|page| page["status"] == status)
            .count()
    }
}
