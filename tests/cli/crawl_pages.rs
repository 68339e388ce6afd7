//! Redirects, directives, bodies and traps on a live server.

use std::io::Read;
use std::time::Duration;

use flate2::Compression;
use flate2::read::{DeflateEncoder, GzEncoder, ZlibEncoder};

use crate::support::*;

fn read_all(mut reader: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes).unwrap();
    bytes
}

#[test]
fn links_resolve_against_where_a_redirect_led() {
    let server = Server::new(|request| match request.path.as_str() {
        "/" => Reply::links(["/old", "/raw", "/d", "/d/"]),
        "/old" => Reply::redirect("/n/"),
        "/raw" => Reply::redirect("/ü"),
        "/n/" => Reply::links(["p"]),
        _ => Reply::html(""),
    });

    let crawl = Crawled::live(&server, "/");
    assert_eq!(
        crawl.column("redirect"),
        "/ , /%C3%BC , /d , /d/ , /n/ , /n/p , /old /n/, /raw /%C3%BC"
    );
    assert_eq!(crawl.pages["/n/"]["depth"], "1");
    assert_eq!(crawl.pages["/n/p"]["depth"], "2");
}

#[test]
fn a_redirect_that_sets_a_cookie_is_no_loop_but_a_true_loop_is_a_finding() {
    let server = Server::new(|request| {
        let has = |cookie| {
            request
                .headers
                .get("cookie")
                .is_some_and(|cookies| cookies.contains(cookie))
        };
        match request.path.as_str() {
            "/" => Reply::links(["/p", "/q", "/loop", "/self"]),
            "/p" if !has("p=1") => Reply::redirect("/p").header("Set-Cookie", "p=1"),
            "/q" if !has("q=1") => Reply::redirect("/consent"),
            "/consent" => Reply::redirect("/q").header("Set-Cookie", "q=1"),
            "/loop" => Reply::redirect("/pool"),
            "/pool" => Reply::redirect("/loop"),
            "/self" => Reply::redirect("/self"),
            _ => Reply::html(""),
        }
    });

    let crawl = Crawled::live(&server, "/");
    assert_eq!(
        crawl.column("status"),
        "/ 200, /consent 301, /loop 301, /p 200, /pool 301, /q 200, /self 301"
    );
    crawl.sandbox.fails(
        "inspect site.esg --fail-on redirect-loops",
        3,
        &["2 redirect loops"],
    );
}

#[test]
fn directives_in_headers_and_pages_are_recorded() {
    let server = Server::new(|request| match request.path.as_str() {
        "/" => Reply::links(["/meta", "/header", "/copy.pdf"]),
        "/meta" => Reply::html("<meta name=robots content=nofollow><a href=/>x</a>"),
        "/header" => Reply::links(["/"]).header("X-Robots-Tag", "noindex"),
        _ => Reply::file("application/pdf", "").header("Link", "</header>; rel=\"canonical\""),
    });

    let crawl = Crawled::live(&server, "/");
    assert_eq!(
        crawl.column("noindex"),
        "/ false, /copy.pdf false, /header true, /meta false"
    );

    let sources_of_nofollow_links: Vec<&String> = crawl
        .links
        .iter()
        .filter(|link| link["follow"] == "false")
        .map(|link| &link["source"])
        .collect();
    assert_eq!(sources_of_nofollow_links, ["/meta"]);
    crawl.run.says(&["1 nofollow link", "1 canonical"]);
}

#[test]
fn canonicals_that_lead_outside_or_round_fold_nothing() {
    let server = Server::new(|request| {
        let canonical = match request.path.as_str() {
            "/a" => "/b",
            "/b" => "/a",
            _ => "https://live.test/",
        };
        Reply::html(format!(
            "<link rel=canonical href={canonical}><a href=/a>a</a><a href=/b>b</a>"
        ))
    });

    let crawl = Crawled::live(&server, "/");
    assert_eq!(crawl.sandbox.scores("site.esg").len(), 3);
    crawl.sandbox.fails(
        "inspect site.esg --fail-on canonicals",
        3,
        &["3 pages with an unusable canonical"],
    );
}

#[test]
fn compressed_bodies_are_read() {
    let server = Server::new(|request| {
        let page = b"<title>ok</title>".as_slice();
        let level = Compression::fast();
        let (encoding, body) = match request.path.as_str() {
            "/gzip" => ("gzip", read_all(GzEncoder::new(page, level))),
            "/zlib" => ("deflate", read_all(ZlibEncoder::new(page, level))),
            "/raw" => ("deflate", read_all(DeflateEncoder::new(page, level))),
            // One uncompressed block of 17 bytes, and an empty last one.
            "/br" => ("br", [b"\x00\x01\x10", page, b"\x03"].concat()),
            _ => return Reply::links(["/gzip", "/zlib", "/raw", "/br"]),
        };
        Reply::html(body).header("Content-Encoding", encoding)
    });
    assert_eq!(
        Crawled::live(&server, "/").column("title"),
        "/ , /br ok, /gzip ok, /raw ok, /zlib ok"
    );
}

#[test]
fn hostile_bodies_fail_alone_and_large_files_are_not_downloaded() {
    let bomb = read_all(GzEncoder::new(
        std::io::repeat(b' ').take(40 << 20),
        Compression::fast(),
    ));
    let server = Server::new(move |request| match request.path.as_str() {
        "/" => Reply::links([
            "/trickle",
            "/endless",
            "/bomb",
            "/deep",
            "/film.mp4",
            "/fine",
            &format!("/{}", "x".repeat(5000)),
        ]),
        "/trickle" => Reply::html("<p>").streamed(200, Duration::from_millis(100)),
        "/endless" => Reply::html(" ".repeat(1 << 20)).streamed(200, Duration::ZERO),
        "/bomb" => Reply::html(&bomb).header("Content-Encoding", "gzip"),
        "/deep" => Reply::html("<div>".repeat(100_000)),
        // Reading this would run into the timeout.
        "/film.mp4" => Reply::file("video/mp4", "x").streamed(200, Duration::from_millis(100)),
        _ => Reply::html(""),
    });

    let crawl = Crawled::live(&server, "/ --timeout 6");
    for (path, status, note) in [
        ("/trickle", "error", "too slowly"),
        ("/endless", "error", "32 MB"),
        ("/bomb", "error", "32 MB"),
        ("/deep", "error", "nested"),
        ("/film.mp4", "200", ""),
        ("/fine", "200", ""),
    ] {
        let page = &crawl.pages[path];
        assert_eq!(page["status"], status, "{page:?}");
        assert!(page["note"].contains(note), "{page:?}");
        assert_eq!(server.count(path), 1, "{path}");
    }
    crawl.run.says(&[
        "partial: 2 pages failed (the body is larger",
        "longer than 4,096 bytes",
    ]);
}

/// The number that the request's path ends in, or 0.
fn number(request: &Request) -> i32 {
    let last_part = request.path.rsplit(['=', '/']).next().unwrap();
    last_part.parse().unwrap_or(0)
}

/// Asserts that an endless site is cut off as this kind of trap, and soon.
#[track_caller]
fn assert_is_trap(site: fn(&Request) -> Reply, kind: &str, most_requests: usize) {
    let server = Server::new(site);
    let crawl = Crawled::live(&server, "/ --trap-limit 100 --max-pages 2000");
    crawl.run.says(&["partial", &format!("crawl trap: {kind}")]);

    let requests = server.requests().len();
    assert!(requests <= most_requests, "{kind}: {requests}");

    let line = "inspect site.esg --fail-on crawl-traps";
    crawl.sandbox.fails(line, 3, &[]);
}

#[test]
fn a_growing_path_is_cut_off_and_reported() {
    assert_is_trap(|_| Reply::links(["x/"]), "a path that grows", 10);

    let branching = |_: &Request| Reply::links(["a/", "b/", "c/", "d/"]);
    assert_is_trap(branching, "a path that grows", 100);
}

#[test]
fn an_endless_calendar_is_cut_off_and_reported() {
    let calendar = |request: &Request| {
        let months = [number(request) - 1, number(request) + 1];
        Reply::links(months.map(|month| format!("/events?month={month}")))
    };
    assert_is_trap(calendar, "a calendar", 50);
}

#[test]
fn endless_numbered_pages_are_cut_off_and_reported() {
    let items = |request: &Request| Reply::links([format!("/item/{}", number(request) + 1)]);
    assert_is_trap(items, "numbered pages", 125);
}

#[test]
fn endless_redirects_are_cut_off_and_reported() {
    let redirects = |request: &Request| match request.path.as_str() {
        "/" => Reply::links(["/r/0"]),
        _ => Reply::redirect(format!("/r/{}", number(request) + 1)),
    };
    assert_is_trap(redirects, "redirects", 45);
}

#[test]
fn long_pagination_is_no_trap() {
    let server = Server::new(|request| {
        let page: u32 = request
            .path
            .trim_start_matches("/page/")
            .parse()
            .unwrap_or(1);
        Reply::links([format!("/page/{}", (page + 1).min(600))])
    });

    let crawl = Crawled::live(&server, "/page/1");
    assert_eq!(crawl.count("200"), 600);
    assert_eq!(crawl.pages.len(), 600);
}

#[test]
fn an_empty_script_shell_is_named() {
    let server = Server::new(|_| {
        Reply::html(
            "<div id=app></div><noscript>Turn scripts on</noscript><script src=/app.js></script>",
        )
    });

    let crawl = Crawled::live(&server, "/");
    crawl.run.says(&["empty shell", "JavaScript"]);
}
