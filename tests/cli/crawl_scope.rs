//! What is fetched, what is left out, and who sees the user's secrets.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

use eigensite_core::formats::{self, ReadOptions};

use crate::support::*;

/// A site of four pages in `/docs/`, and one outside it.
fn tree() -> Server {
    Server::new(|request| match request.path.as_str() {
        "/docs/" => Reply::links(["a", "b", "/blog/"]),
        "/docs/a" => Reply::links(["c"]),
        "/robots.txt" | "/sitemap.xml" => Reply::status(404),
        _ => Reply::html(""),
    })
}

#[test]
fn scope_filters_and_limits() {
    let server = tree();
    for (flags, statuses, said) in [
        ("", "external 200 200 200 200", ""),
        ("--scope host", "200 200 200 200 200", ""),
        (
            "--exclude /b$",
            "external 200 200 not-fetched 200",
            "Note: 1 page not fetched (left out by",
        ),
        (
            "--include /[ac]$",
            "external 200 200 not-fetched 200",
            "Note: 1 page not fetched (left out by",
        ),
        (
            "--max-depth 1",
            "external 200 200 200 not-fetched",
            "partial: 1 page not fetched (past --max-depth)",
        ),
        (
            "--max-pages 2",
            "external 200 200 not-fetched not-fetched",
            "partial: 2 pages not fetched (past --max-pages)",
        ),
    ] {
        let crawl = Crawled::live(&server, &format!("/docs/ {flags}"));
        let pages = crawl.pages.values();
        let found: Vec<&str> = pages.map(|page| page["status"].as_str()).collect();
        assert_eq!(found.join(" "), statuses, "{flags}");

        crawl.run.says(&[said]);
        assert_eq!(crawl.run.err.contains("partial"), said.contains("partial"));
    }

    let from_two_starts = Crawled::live(&server, &format!("/docs/ {}/blog/", server.url));
    assert_eq!(
        from_two_starts.column("depth"),
        "/blog/ 0, /docs/ 0, /docs/a 1, /docs/b 1, /docs/c 2"
    );
}

fn late(reply: Reply) -> Reply {
    std::thread::sleep(Duration::from_millis(300));
    reply
}

#[test]
fn depth_is_the_shortest_way_even_when_it_answers_last() {
    let server = Server::new(|request| match request.path.as_str() {
        "/" => Reply::links(["/fast", "/slow", "/slow-redirect"]),
        "/fast" => Reply::links(["/longer", "/moved"]),
        "/longer" => Reply::links(["/goal"]),
        "/slow" => late(Reply::links(["/goal"])),
        "/slow-redirect" => late(Reply::redirect("/moved")),
        "/goal" => Reply::links(["/beyond"]),
        "/moved" => Reply::links(["/next"]),
        "/next" => Reply::links(["/last"]),
        _ => Reply::html(""),
    });

    let crawl = Crawled::live(&server, "/ --max-depth 3");
    assert_eq!(
        crawl.column("depth"),
        "/ 0, /beyond 3, /fast 1, /goal 2, /last 3, /longer 2, /moved 1, /next 2, \
         /slow 1, /slow-redirect 1"
    );
    assert_eq!(crawl.count("not-fetched"), 0);
}

#[test]
fn the_scope_follows_a_redirect_of_the_start_url() {
    let new = tree();
    let target = format!("{}/docs/", new.url);
    let old = Server::new(move |request| {
        if request.path == "/" {
            Reply::redirect(&target)
        } else {
            Reply::status(404)
        }
    });

    let crawl = Crawled::new(Sandbox::new(), &old.url, &new.url);
    assert_eq!(crawl.count("200"), 5);
    assert_eq!(crawl.pages["/docs/"]["depth"], "0");
}

#[test]
fn further_hosts_have_their_own_robots_and_aliases_have_none() {
    let other = Server::new(|request| match request.path.as_str() {
        "/robots.txt" => Reply::file(
            "text/plain",
            "\u{feff}User-agent: a\nUser-agent: *\nDisallow: /s?",
        ),
        _ => Reply::html(""),
    });
    let links = [
        format!("{}/s?q", other.url),
        format!("{}/s", other.url),
        "/s?q".into(),
        "http://old.test/s".into(),
    ];
    let server = Server::new(move |_| Reply::links(&links));

    let further_host = other.authority();
    let own_host = server.authority();
    let arguments = format!("/ --host {further_host} --alias old.test={own_host}");
    let crawl = Crawled::live(&server, &arguments);
    assert_eq!(
        crawl.column("status").replace(&other.url, "other"),
        "/ 200, /s 200, /s?q 200, other/s 200, other/s?q blocked"
    );
    assert_eq!(server.count("/robots.txt"), 1);
    assert_eq!(other.count("/robots.txt"), 1);
    assert_eq!(other.count("/s?q"), 0);
}

#[test]
fn sitemaps_bring_orphans_but_not_other_hosts() {
    let outside = Server::new(|_| Reply::status(404));
    let robots = format!("Sitemap: /index.xml\nSitemap: {}/sitemap.xml", outside.url);
    let server = Server::new(move |request| {
        let own = format!("http://{}", request.headers["host"]);
        match request.path.as_str() {
            "/robots.txt" => Reply::file("text/plain", &robots),
            "/index.xml" => Reply::file(
                "text/xml",
                format!(
                    "<sitemapindex><sitemap><loc>{own}/list.txt</loc></sitemap>\
                     <sitemap><loc>{own}/index.xml</loc></sitemap></sitemapindex>"
                ),
            ),
            "/list.txt" => Reply::file("text/plain", format!("{own}/\n{own}/orphan")),
            "/sitemap.xml" => Reply::file(
                "text/xml",
                format!("<urlset><url><loc>{own}/second</loc></url></urlset>"),
            ),
            "/orphan" => Reply::links(["/child"]),
            _ => Reply::html(""),
        }
    });

    let crawl = Crawled::live(&server, "/");
    assert_eq!(
        crawl.column("in_sitemap"),
        "/ true, /child false, /orphan true, /second true"
    );
    crawl.run.says(&["on a host outside the crawl"]);
    crawl
        .sandbox
        .fails("inspect site.esg --fail-on orphans", 3, &["3 orphan pages"]);

    assert_eq!(Crawled::live(&server, "/ --no-sitemap").pages.len(), 1);
    assert_eq!(outside.requests().len(), 0);
}

#[test]
fn secrets_go_to_the_start_origin_and_nowhere_else() {
    let other = Server::new(|_| Reply::html(""));
    let away = format!("{}/", other.url);
    let is_journal_read = Arc::new(AtomicBool::new(false));
    let for_server = is_journal_read.clone();
    let server = Server::new(move |request| match request.path.as_str() {
        "/" => Reply::links(["/away", "/slow", &away]),
        "/away" | "/robots.txt" => Reply::redirect(format!("{away}moved")),
        // The journal goes when the crawl ends, so this page holds it up.
        "/slow" => {
            wait_until(|| for_server.load(SeqCst));
            Reply::html("x")
        }
        _ => Reply::status(404),
    });

    let sandbox = Sandbox::new();
    let line = format!(
        "crawl http://ann:hunter2@{}/ --host {} --header X-Key:hunter3 -o site.esg",
        server.authority(),
        other.authority()
    );
    let child = sandbox.command(&line).spawn().unwrap();

    wait_until(|| raw_files(&sandbox).contains("/moved"));
    assert!(!raw_files(&sandbox).contains("hunter"));
    is_journal_read.store(true, SeqCst);

    let run = Run::from(child.wait_with_output().unwrap());
    assert_eq!(run.code, Some(0), "{}", run.err);
    let graph = unpacked_graph(&sandbox);
    assert!(graph.contains("/moved"));
    for written in [graph, raw_files(&sandbox), run.out, run.err] {
        assert!(!written.contains("hunter"));
    }

    assert_eq!(server.count("/"), 1);
    for request in server.requests() {
        assert_eq!(request.headers["authorization"], "Basic YW5uOmh1bnRlcjI=");
        assert_eq!(request.headers["x-key"], "hunter3");
    }

    assert!(other.count("/moved") > 0);
    for request in other.requests() {
        assert!(!request.headers.contains_key("authorization"));
        assert!(!request.headers.contains_key("x-key"));
    }
}

/// The bytes of every file in the sandbox, even while they are being written.
fn raw_files(sandbox: &Sandbox) -> String {
    let mut bytes = Vec::new();
    for name in sandbox.files() {
        bytes.extend(std::fs::read(sandbox.path(name)).unwrap_or_default());
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// All that `site.esg` holds, which the file itself has compressed.
fn unpacked_graph(sandbox: &Sandbox) -> String {
    let file = sandbox.read("site.esg");
    let loaded = formats::read(file.as_slice(), &ReadOptions::default()).unwrap();
    format!("{:?}", loaded.records)
}

#[test]
fn a_folder_is_answered_as_a_static_host_would() {
    let sandbox = Sandbox::with("secret.html", "<title>secret</title>");
    let links = [
        "about",
        "about.html?x=1",
        "docs",
        "docs/index.html",
        "/base/a b.html",
        "nothing",
        "../secret.html",
        "%2e%2e/secret.html",
        "..%2fsecret.html",
        "leak.html",
    ];
    sandbox.write(
        "site/index.html",
        links.map(|href| format!("<a href='{href}'>x</a>")).concat(),
    );
    for page in ["about.html", "docs/index.html", "a b.html", "unlinked.htm"] {
        sandbox.write(format!("site/{page}"), "<title>page</title>");
    }
    #[cfg(unix)]
    for (link, target) in [("site/leak.html", "secret.html"), ("site/up", "")] {
        std::os::unix::fs::symlink(sandbox.path(target), sandbox.path(link)).unwrap();
    }
    let crawl = Crawled::new(
        sandbox,
        "site --base-url https://a.test/base",
        "https://a.test",
    );
    assert_eq!(
        crawl.column("status"),
        "/base/ 200, /base/..%2Fsecret.html 404, /base/a%20b.html 200, /base/about.html 200, \
         /base/docs/ 200, /base/leak.html 404, /base/nothing 404, /base/unlinked.htm 200, \
         /secret.html external"
    );
    assert!(!crawl.column("title").contains(" secret"));
}
