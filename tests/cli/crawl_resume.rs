//! Nothing is lost to a kill, Ctrl-C, a full disk, a failing server or a second crawl.
#![cfg(unix)]

use std::hash::{DefaultHasher, Hash, Hasher};
use std::process::{Child, Command};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

use crate::support::*;

const PAGES: u64 = 1500;

fn chance(of: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    of.hash(&mut hasher);
    hasher.finish()
}

/// A site with redirects and broken links, the same on every run.
fn site(request: &Request) -> Reply {
    std::thread::sleep(Duration::from_millis(
        chance((&request.path, request.repeats)) % 4,
    ));
    let Ok(page) = request.path.trim_start_matches("/p").parse::<u64>() else {
        return Reply::status(404);
    };
    match page % 50 {
        17 => Reply::redirect(format!("/p{}", page + 1)),
        33 => Reply::status(404),
        _ => Reply::links((0..8).map(|link| format!("/p{}", chance((page, link)) % PAGES))),
    }
}

fn exports(sandbox: &Sandbox, server: &Server) -> String {
    ["pages", "links"]
        .map(|format| {
            sandbox
                .ok(&format!("export site.esg --as {format}"))
                .out
                .replace(&server.url, "")
        })
        .concat()
}

fn line(server: &Server, flags: &str) -> String {
    format!("crawl {}/p0 -o site.esg --no-report {flags}", server.url)
}

fn undisturbed() -> (String, usize) {
    let (sandbox, server) = (Sandbox::new(), Server::new(site));
    sandbox.ok(&line(&server, ""));
    (exports(&sandbox, &server), server.requests().len())
}

/// Starts a crawl, and returns once it has made this many more requests.
fn start(sandbox: &Sandbox, server: &Server, flags: &str, requests: usize) -> Child {
    let (goal, child) = (
        server.requests().len() + requests,
        sandbox.command(&line(server, flags)).spawn().unwrap(),
    );
    for _ in (0..10_000).take_while(|_| server.requests().len() < goal) {
        std::thread::sleep(Duration::from_millis(2));
    }
    child
}

#[test]
fn a_crawl_killed_at_random_resumes_to_the_same_result() {
    let (expected, needed) = undisturbed();
    let (sandbox, server) = (Sandbox::new(), Server::new(site));
    let mut again = 0;
    for kill in 0..4 {
        let mut child = start(
            &sandbox,
            &server,
            "--resume",
            50 + chance(kill) as usize % 300,
        );
        child.kill().unwrap();
        child.wait().unwrap();
        let repeated = server
            .requests()
            .iter()
            .filter(|request| request.repeats > 0)
            .count();
        // At most one uncommitted batch, what was in flight, and robots.txt.
        assert!(repeated - std::mem::replace(&mut again, repeated) <= 200 + 16 + 1);
    }
    let before = server.requests().len();
    sandbox.ok(&line(&server, "--resume"));
    assert!(server.requests().len() - before < needed);
    assert_eq!(exports(&sandbox, &server), expected);
    assert_eq!(sandbox.files(), ["site.esg"]);
}

#[test]
fn a_server_that_fails_a_tenth_of_its_answers_gives_the_same_result() {
    let server =
        Server::new(
            |request| match chance((&request.path, request.repeats, "fault")) % 40 {
                0 => Reply::status(500),
                1 => Reply::status(502),
                2 => Reply::hang_up(),
                3 => Reply::html("<a href=")
                    .header("Content-Length", "99")
                    .streamed(1, Duration::ZERO),
                _ => site(request),
            },
        );
    let sandbox = Sandbox::new();
    sandbox.ok(&line(&server, "--concurrency 16"));
    assert_eq!(exports(&sandbox, &server), undisturbed().0);
}

#[test]
fn ctrl_c_writes_a_partial_result_beside_an_earlier_one() {
    let (sandbox, server) = (Sandbox::with("site.esg", "earlier"), Server::new(site));
    let child = start(&sandbox, &server, "", 200);
    Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .unwrap();
    assert_eq!(
        Run::from(child.wait_with_output().unwrap())
            .says(&["--resume"])
            .code,
        Some(130)
    );
    assert_eq!(sandbox.read("site.esg"), b"earlier");
    sandbox
        .ok("rank site.partial.esg")
        .says(&["partial", "interrupted"]);

    sandbox.fails(
        &line(&server, "--resume --ignore-robots"),
        1,
        &["another crawl"],
    );
    sandbox.ok(&line(&server, "--resume"));
    assert!(
        server
            .requests()
            .iter()
            .filter(|request| request.repeats > 0)
            .count()
            <= 16 + 1
    );
    assert_eq!(exports(&sandbox, &server), undisturbed().0);
}

#[test]
fn a_full_disk_says_so_and_can_be_resumed() {
    let (sandbox, server) = (Sandbox::new(), Server::new(site));
    // A limit on file size fails writes as a full disk does.
    let script = format!(
        "trap '' XFSZ; ulimit -f 900; exec {} {}",
        env!("CARGO_BIN_EXE_eigensite"),
        line(&server, "")
    );
    let run = Run::from(
        Command::new("sh")
            .args(["-c", &script])
            .current_dir(sandbox.path(""))
            .output()
            .unwrap(),
    );
    assert_eq!(
        run.says(&["site.esg.journal", "free some space", "--resume"])
            .code,
        Some(1)
    );
    assert!(
        !sandbox
            .ok(&line(&server, "--resume"))
            .err
            .contains("from the beginning")
    );
    assert_eq!(exports(&sandbox, &server), undisturbed().0);
}

#[test]
fn a_server_that_goes_away_leaves_a_crawl_to_resume() {
    let is_down = Arc::new(AtomicBool::new(false));
    let switch = is_down.clone();
    let server = Server::new(move |request| {
        if switch.load(SeqCst) {
            Reply::hang_up()
        } else {
            site(request)
        }
    });
    let sandbox = Sandbox::new();
    let child = start(&sandbox, &server, "--concurrency 16", 300);
    is_down.store(true, SeqCst);
    assert_eq!(
        Run::from(child.wait_with_output().unwrap())
            .says(&["stopped answering", "--resume"])
            .code,
        Some(1)
    );
    is_down.store(false, SeqCst);
    sandbox.ok(&line(&server, "--resume"));
    assert_eq!(exports(&sandbox, &server), undisturbed().0);
}

#[test]
fn a_second_crawl_to_the_same_output_is_turned_away() {
    let (sandbox, server) = (Sandbox::new(), Server::new(site));
    let first = start(&sandbox, &server, "--concurrency 1", 20);
    sandbox.fails(&line(&server, ""), 1, &["another crawl is writing"]);
    assert!(first.wait_with_output().unwrap().status.success());
    assert_eq!(exports(&sandbox, &server), undisturbed().0);
}
