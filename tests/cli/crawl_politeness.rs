//! How servers are treated, above all when they are in trouble.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::time::{Duration, SystemTime};

use crate::support::*;

fn many(count: usize) -> Reply {
    Reply::links((0..count).map(|page| format!("/{page}")))
}

#[test]
fn requests_are_honest_and_few_at_a_time() {
    let (running, most) = (AtomicUsize::new(0), Arc::new(AtomicUsize::new(0)));
    let seen = most.clone();
    let server = Server::new(move |_| {
        seen.fetch_max(running.fetch_add(1, SeqCst) + 1, SeqCst);
        std::thread::sleep(Duration::from_millis(20));
        running.fetch_sub(1, SeqCst);
        many(40)
    });
    Crawled::live(&server, "/");
    assert!((2..=4).contains(&most.load(SeqCst)), "{most:?}");
    assert!(server.requests().iter().all(|request| {
        request.headers["user-agent"].starts_with("Eigensite/") && request.repeats == 0
    }));
}

#[test]
fn crawl_delay_and_delay_space_the_requests() {
    for (robots, flags) in [
        ("User-agent: *\nCrawl-delay: 0.2", ""),
        ("", "--delay 200ms"),
    ] {
        let server = Server::new(move |request| {
            if request.path == "/robots.txt" {
                Reply::file("text/plain", robots)
            } else {
                many(4)
            }
        });
        Crawled::live(&server, &format!("/ --no-sitemap {flags}"));
        let requests = server.requests();
        assert!(requests[5].time - requests[0].time > Duration::from_millis(900));
    }
}

#[test]
fn retry_after_makes_the_whole_host_wait() {
    let in_three_seconds = || httpdate::fmt_http_date(SystemTime::now() + Duration::from_secs(3));
    for (status, wait) in [
        (429, (|| "2".into()) as fn() -> String),
        (503, in_three_seconds),
    ] {
        let server = Server::new(
            move |request| match (request.path.as_str(), request.repeats) {
                ("/0", 0) => Reply::status(status).header("Retry-After", wait()),
                _ => many(3),
            },
        );
        assert_eq!(
            Crawled::live(&server, "/ --concurrency 1 --no-sitemap").count("200"),
            4
        );
        let requests = server.requests();
        assert_eq!(requests[2].path, "/0");
        assert!(requests[3].time - requests[2].time > Duration::from_millis(1900));
    }
}

#[test]
fn robots_txt_that_cannot_be_had_allows_nothing() {
    let failing = Server::new(|request| {
        if request.path == "/robots.txt" {
            Reply::status(503).header("Retry-After", "0")
        } else {
            many(1)
        }
    });
    let silent = Server::new(|request| {
        std::thread::sleep(Duration::from_millis(if request.path == "/robots.txt" {
            1500
        } else {
            0
        }));
        many(1)
    });
    for (server, cause) in [(&failing, "answered 503"), (&silent, "no answer within")] {
        Sandbox::new().fails(
            &format!("crawl {} --timeout 0.5", server.url),
            1,
            &["robots.txt", "nothing is allowed", cause],
        );
        assert_eq!(server.count("/"), 0);
    }
    assert_eq!(failing.count("/robots.txt"), 7);
}

#[test]
fn ignore_robots_fetches_what_is_forbidden() {
    let server = Server::new(|request| {
        if request.path == "/robots.txt" {
            Reply::file("text/plain", "User-agent: *\nDisallow: /")
        } else {
            many(2)
        }
    });
    Sandbox::new().fails(
        &format!("crawl {}", server.url),
        1,
        &["robots.txt forbids it", "--ignore-robots"],
    );
    assert_eq!(Crawled::live(&server, "/ --ignore-robots").count("200"), 3);
}

#[test]
fn the_proxy_variables_are_obeyed() {
    let (site, proxy) = (
        Server::new(|_| Reply::status(500)),
        Server::new(|_| many(2)),
    );
    let sandbox = Sandbox::new();
    assert!(
        sandbox
            .command(&format!("crawl {}", site.url))
            .env("http_proxy", &proxy.url)
            .output()
            .unwrap()
            .status
            .success()
    );
    assert_eq!(
        (
            site.requests().len(),
            proxy.count(&format!("{}/1", site.url))
        ),
        (0, 1)
    );
}
