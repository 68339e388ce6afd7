//! Half-finished journals of every version resume, and others are refused.
//!
//! `v1-faults.journal` and `v2.journal` come from crawls of one site, each
//! interrupted while `/waiting` was being fetched. Its home page links to a
//! redirect, a loop, a page that robots.txt forbids and a redirect with no
//! `Location`. One sitemap is missing; the other lists `/waiting` and ends early.

use std::path::PathBuf;

use eigensite::{Control, Input, Records, Settings};
use eigensite_core::records::{Failure, Reason, Skip};
use rusqlite::Connection;
use rusqlite::config::DbConfig;
use serde_json::{Value, json};

use crate::support::*;

/// Where the fixtures' server was.
const STORED_ORIGIN: &str = "http://127.0.0.1:45678";

const JOURNAL: &str = "site.esg.journal";

/// A stored journal, and a server that has only what the journal lacks.
struct Stored {
    sandbox: Sandbox,
    server: Server,
}

impl Stored {
    fn new(fixture: &str) -> Self {
        let server = Server::new(|request| match request.path.as_str() {
            "/robots.txt" => Reply::file("text/plain", "Sitemap: /gone.xml"),
            "/waiting" => Reply::html("<title>Late"),
            _ => Reply::status(404),
        });
        let bytes = std::fs::read(repository("tests/fixtures").join(fixture)).unwrap();
        let stored = Self {
            sandbox: Sandbox::with(JOURNAL, bytes),
            server,
        };

        // Both ports have five digits, so the lengths in version 1 still hold.
        assert_eq!(stored.server.url.len(), STORED_ORIGIN.len());
        let move_to_our_port = "UPDATE entries SET url = replace(url, ?1, ?2), \
                                value = CAST(replace(value, ?1, ?2) AS BLOB)";
        let origins = [STORED_ORIGIN, &stored.server.url];
        stored.open().execute(move_to_our_port, origins).unwrap();
        stored
    }

    fn path(&self) -> PathBuf {
        self.sandbox.path(JOURNAL)
    }

    fn open(&self) -> Connection {
        Connection::open(self.path()).unwrap()
    }

    fn url(&self, path: &str) -> String {
        format!("{}{path}", self.server.url)
    }

    fn version(&self) -> i32 {
        let journal = self.open();
        let version = journal.pragma_query_value(None, "user_version", |row| row.get(0));
        version.unwrap()
    }

    /// The version 2 value that is stored for a URL.
    fn entry(&self, url: &str) -> Value {
        let select = "SELECT value FROM entries WHERE url = ?";
        let value = self.open().query_row(select, [url], |row| row.get(0));
        let value: Vec<u8> = value.unwrap();
        serde_json::from_slice(&value).unwrap()
    }

    fn set_entry(&self, url: &str, value: &Value) {
        let update = "UPDATE entries SET value = ? WHERE url = ?";
        let bytes = value.to_string().into_bytes();
        assert_eq!(self.open().execute(update, (bytes, url)), Ok(1));
    }

    /// Resumes with the command, and gives the paths that it asked for too.
    fn resume(self) -> (Crawled, Vec<String>) {
        let arguments = format!("{} --resume", self.url("/"));
        let crawl = Crawled::new(self.sandbox, &arguments, &self.server.url);

        let requests = self.server.requests().into_iter();
        let mut asked: Vec<String> = requests.map(|request| request.path).collect();
        // Every crawl ends by asking for a URL that cannot exist.
        asked.retain(|path| !path.starts_with("/eigensite-asks"));
        asked.sort();
        (crawl, asked)
    }

    /// Resumes with the library, which leaves the journal in place.
    async fn resume_records(&self) -> Records {
        let mut settings = Settings::new(Input::Urls(vec![self.url("/")]));
        settings.journal = Some(self.path());
        settings.resume = true;

        let crawl = eigensite::crawl(&settings, &Control::default()).await;
        crawl.unwrap().records
    }

    fn reason(&self, records: &Records, path: &str) -> Option<Reason> {
        let url = self.url(path);
        let node = records.nodes().find(|&node| records.name(node) == url);
        records.page(node.unwrap()).reason
    }
}

#[track_caller]
fn assert_first_link_is_whole(crawl: &Crawled) {
    let link = &crawl.links[0];
    assert_eq!(link["anchor"], "Old");
    assert_eq!(link["rel"], "nofollow");
    assert_eq!(link["position"], "footer");
}

#[test]
fn a_version_1_journal_resumes() {
    let (crawl, asked) = Stored::new("v1.journal").resume();
    assert_eq!(
        crawl.column("title"),
        "/ Home, /moved , /new New, /waiting Late"
    );
    assert_first_link_is_whole(&crawl);
    assert_eq!(
        asked,
        ["/gone.xml", "/robots.txt", "/sitemap.xml", "/waiting"]
    );
}

#[test]
fn every_kind_of_entry_of_both_versions_resumes() {
    for (fixture, version) in [("v1-faults.journal", 1), ("v2.journal", 2)] {
        let stored = Stored::new(fixture);
        assert_eq!(stored.version(), version);

        let (crawl, asked) = stored.resume();
        assert_eq!(asked, ["/robots.txt", "/waiting"], "{fixture}");
        assert_eq!(
            crawl.column("status"),
            "/ 200, /loop 301, /moved 301, /new 200, /nowhere error, /pool 301, \
             /secret blocked, /waiting 200"
        );
        assert_first_link_is_whole(&crawl);
        assert_eq!(crawl.pages["/moved"]["redirect"], "/new");
        assert_eq!(crawl.pages["/new"]["noindex"], "true");
        assert_eq!(crawl.pages["/waiting"]["title"], "Late");
        crawl.run.says(&[
            "1 page failed (it answers 301 but names no web page to go to)",
            "1 page not fetched (robots.txt forbids it)",
            "/sitemap.xml is not read in full: its XML ends early",
            "/gone.xml is named, but is missing",
        ]);
    }
}

#[tokio::test]
async fn the_sentences_of_version_1_become_reasons() {
    let stored = Stored::new("v1-faults.journal");
    let records = stored.resume_records().await;

    let blocked = stored.reason(&records, "/secret");
    assert_eq!(blocked, Some(Skip::Robots.into()));
    let failed = stored.reason(&records, "/nowhere");
    assert_eq!(failed, Some(Failure::NoLocation.into()));
    assert_eq!(stored.reason(&records, "/new"), None);

    assert_eq!(stored.version(), 2);
    let page = stored.entry(&stored.url("/nowhere"));
    assert_eq!(page["cause"]["reason"], "no-location");
    assert_eq!(page["cause"]["detail"], "301");
    let sitemap = stored.entry(&stored.url("/sitemap.xml"));
    assert_eq!(sitemap["fault"]["reason"], "truncated-xml");
}

#[test]
fn a_version_1_journal_of_another_crawl_is_not_upgraded() {
    let stored = Stored::new("v1.journal");
    let before = stored.sandbox.read(JOURNAL);

    let url = stored.url("/");
    let line = format!("crawl {url} -o site.esg --resume --ignore-robots");
    stored.sandbox.fails(&line, 1, &["another crawl"]);
    assert!(stored.sandbox.read(JOURNAL) == before);
}

#[test]
fn entries_with_unknown_or_missing_fields_are_used() {
    let stored = Stored::new("v2.journal");

    for url in [String::new(), stored.url("/sitemap.xml")] {
        let mut entry = stored.entry(&url);
        entry["from_the_future"] = json!({ "list": [1, null] });
        stored.set_entry(&url, &entry);
    }

    let mut home = stored.entry(&stored.url("/"));
    home["text"] = json!(["Some words"]);
    home["links"]["block"] = json!([0, 0, 1]);
    home["links"]["position"][1][0] = json!("dialog");
    stored.set_entry(&stored.url("/"), &home);

    let sparse = json!({ "status": { "http": 200 }, "title": "Sparse" });
    stored.set_entry(&stored.url("/new"), &sparse);

    // Entries of an unknown kind are passed over too.
    let insert = "INSERT INTO entries VALUES (99, '', x'00')";
    stored.open().execute(insert, []).unwrap();

    let (crawl, asked) = stored.resume();
    assert_eq!(asked, ["/robots.txt", "/waiting"]);
    assert_first_link_is_whole(&crawl);
    assert_eq!(crawl.links[1]["position"], "content");
    assert_eq!(crawl.pages["/new"]["title"], "Sparse");
}

#[tokio::test]
async fn an_unknown_reason_keeps_its_sentence() {
    let stored = Stored::new("v2.journal");
    let cause = json!({ "reason": "wall", "detail": "403", "sentence": "a firewall stopped it" });
    let entry = json!({ "status": "error", "cause": cause });
    stored.set_entry(&stored.url("/nowhere"), &entry);

    let records = stored.resume_records().await;
    assert_eq!(stored.reason(&records, "/nowhere"), Some(Reason::Other));

    let (crawl, asked) = stored.resume();
    assert!(!asked.contains(&"/nowhere".into()));
    assert_eq!(crawl.pages["/nowhere"]["note"], "a firewall stopped it");
}

#[test]
fn a_damaged_entry_is_fetched_again() {
    for fixture in ["v1-faults.journal", "v2.journal"] {
        let stored = Stored::new(fixture);
        let damage = "UPDATE entries SET value = substr(value, 1, 9) WHERE url = ?";
        assert_eq!(stored.open().execute(damage, [stored.url("/new")]), Ok(1));

        let (_, asked) = stored.resume();
        assert_eq!(asked, ["/new", "/robots.txt", "/waiting"], "{fixture}");
    }
}

/// Every file in the sandbox, with its bytes.
fn snapshot(sandbox: &Sandbox) -> Vec<(String, Vec<u8>)> {
    let names = sandbox.files().into_iter();
    names
        .map(|name| (name.clone(), sandbox.read(&name)))
        .collect()
}

#[test]
fn an_unknown_version_is_refused_by_name_and_left_untouched() {
    for version in [-1, 0, 3] {
        // A crawl that is killed leaves its latest commits in a second file.
        for was_killed in [false, true] {
            let stored = Stored::new("v2.journal");
            let journal = stored.open();
            let keeps_log = DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE;
            journal.set_db_config(keeps_log, was_killed).unwrap();
            journal
                .pragma_update(None, "user_version", version)
                .unwrap();
            drop(journal);

            let before = snapshot(&stored.sandbox);
            assert_eq!(before.len() > 1, was_killed);

            for flags in ["", "--resume"] {
                let line = format!("crawl {} -o site.esg {flags}", stored.url("/"));
                let named = format!("version {version}");
                stored.sandbox.fails(&line, 1, &[JOURNAL, &named]);
                assert!(snapshot(&stored.sandbox) == before, "{version} {flags}");
            }
            assert_eq!(stored.server.requests().len(), 0);
        }
    }
}
