//! How servers are treated, above all when they are in trouble.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::time::{Duration, SystemTime};

use crate::support::*;

/// A page with links to `/0`, `/1` and so on.
fn numbered_links(count: usize) -> Reply {
    Reply::links((0..count).map(|page| format!("/{page}")))
}

/// A site with this robots.txt, and `pages` pages besides its home.
fn with_robots(robots: &'static str, pages: usize) -> Server {
    Server::new(move |request| match request.path.as_str() {
        "/robots.txt" => Reply::file("text/plain", robots),
        _ => numbered_links(pages),
    })
}

#[test]
fn requests_are_honest_and_few_at_a_time() {
    let running = AtomicUsize::new(0);
    let most_running = Arc::new(AtomicUsize::new(0));
    let for_server = most_running.clone();
    let server = Server::new(move |_| {
        for_server.fetch_max(running.fetch_add(1, SeqCst) + 1, SeqCst);
        std::thread::sleep(Duration::from_millis(20));
        running.fetch_sub(1, SeqCst);
        numbered_links(40)
    });

    Crawled::live(&server, "/");
    let most_running = most_running.load(SeqCst);
    assert!((2..=4).contains(&most_running), "{most_running}");

    // The home page and its 40, robots.txt, the sitemap, and a URL that cannot exist.
    let requests = server.requests();
    assert_eq!(requests.len(), 44);
    for request in requests {
        assert!(request.headers["user-agent"].starts_with("Eigensite/"));
        assert_eq!(request.repeats, 0);
    }
}

#[test]
fn crawl_delay_and_delay_space_the_requests() {
    for (robots, flags) in [
        ("User-agent: *\nCrawl-delay: 0.2", ""),
        ("", "--delay 200ms"),
    ] {
        let server = with_robots(robots, 4);
        Crawled::live(&server, &format!("/ --no-sitemap {flags}"));

        let requests = server.requests();
        assert!(requests[5].time - requests[0].time > Duration::from_millis(900));
    }
}

/// Asserts that nothing is asked for two seconds after one such answer.
#[track_caller]
fn assert_host_waits(status: u16, retry_after: fn() -> String) {
    let server = Server::new(move |request| {
        if request.path == "/0" && request.repeats == 0 {
            return Reply::status(status).header("Retry-After", retry_after());
        }
        numbered_links(3)
    });

    let crawl = Crawled::live(&server, "/ --concurrency 1 --no-sitemap");
    assert_eq!(crawl.count("200"), 4);

    let requests = server.requests();
    assert_eq!(requests[2].path, "/0");
    assert!(requests[3].time - requests[2].time > Duration::from_millis(1900));
}

#[test]
fn retry_after_makes_the_whole_host_wait() {
    assert_host_waits(429, || "2".into());

    let in_three_seconds = || httpdate::fmt_http_date(SystemTime::now() + Duration::from_secs(3));
    assert_host_waits(503, in_three_seconds);
}

#[test]
fn robots_txt_that_cannot_be_had_allows_nothing() {
    let failing = Server::new(|request| match request.path.as_str() {
        "/robots.txt" => Reply::status(503).header("Retry-After", "0"),
        _ => numbered_links(1),
    });
    let silent = Server::new(|request| {
        if request.path == "/robots.txt" {
            std::thread::sleep(Duration::from_millis(1500));
        }
        numbered_links(1)
    });

    for (server, cause) in [(&failing, "answered 503"), (&silent, "no answer within")] {
        let line = format!("crawl {} --timeout 0.5", server.url);
        Sandbox::new().fails(&line, 1, &["robots.txt", "nothing is allowed", cause]);
        assert_eq!(server.count("/"), 0);
    }
    assert_eq!(failing.count("/robots.txt"), 7);
}

#[test]
fn ignore_robots_fetches_what_is_forbidden() {
    let server = with_robots("User-agent: *\nDisallow: /", 2);

    let line = format!("crawl {}", server.url);
    Sandbox::new().fails(&line, 1, &["robots.txt forbids it", "--ignore-robots"]);
    assert_eq!(Crawled::live(&server, "/ --ignore-robots").count("200"), 3);
}

#[test]
fn the_proxy_variables_are_obeyed() {
    let site = Server::new(|_| Reply::status(500));
    let proxy = Server::new(|_| numbered_links(2));

    let sandbox = Sandbox::new();
    let mut command = sandbox.command(&format!("crawl {}", site.url));
    let run = Run::from(command.env("http_proxy", &proxy.url).output().unwrap());
    assert_eq!(run.code, Some(0), "{}", run.err);

    assert_eq!(site.requests().len(), 0);
    assert_eq!(proxy.count(&format!("{}/1", site.url)), 1);
}
