//! Nothing is lost to a kill, Ctrl-C, a full disk, a failing server or a second
//! crawl.
#![cfg(unix)]

use std::hash::{DefaultHasher, Hash, Hasher};
use std::process::{Child, Command};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

use crate::support::*;

const PAGES: u64 = 1500;

/// The most answers that the journal holds uncommitted.
const BATCH: usize = 200;

/// What a resumed crawl asks for again even if every answer was committed: the
/// visits that were under way, and robots.txt.
const UNAVOIDABLE_REPEATS: usize = 16 + 1;

/// A number that looks random, and is the same on every run.
fn chance(of: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    of.hash(&mut hasher);
    hasher.finish()
}

/// A site with redirects and broken links, whose answers come out of order.
fn site(request: &Request) -> Reply {
    let delay = chance((&request.path, request.repeats)) % 4;
    std::thread::sleep(Duration::from_millis(delay));

    let Ok(page) = request.path.trim_start_matches("/p").parse::<u64>() else {
        return Reply::status(404);
    };
    match page % 50 {
        17 => Reply::redirect(format!("/p{}", page + 1)),
        33 => Reply::status(404),
        _ => Reply::links((0..8).map(|link| format!("/p{}", chance((page, link)) % PAGES))),
    }
}

/// A server, and a folder to crawl it to.
struct Trial {
    sandbox: Sandbox,
    server: Server,
}

impl Trial {
    fn new(answer: impl Fn(&Request) -> Reply + Send + Sync + 'static) -> Self {
        Self {
            sandbox: Sandbox::new(),
            server: Server::new(answer),
        }
    }

    /// The site, crawled with nothing in the way.
    fn undisturbed() -> Self {
        let trial = Self::new(site);
        trial.crawl("");
        trial
    }

    fn line(&self, flags: &str) -> String {
        let url = &self.server.url;
        format!("crawl {url}/p0 -o site.esg --no-report {flags}")
    }

    #[track_caller]
    fn crawl(&self, flags: &str) -> Run {
        self.sandbox.ok(&self.line(flags))
    }

    /// Starts a crawl, and returns once it has made this many more requests.
    fn start(&self, flags: &str, requests: usize) -> Child {
        let goal = self.request_count() + requests;
        let child = self.sandbox.command(&self.line(flags)).spawn().unwrap();
        wait_until(|| self.request_count() >= goal);
        child
    }

    fn request_count(&self) -> usize {
        self.server.requests().len()
    }

    /// How many requests were for a path that had been asked for before.
    fn repeat_count(&self) -> usize {
        let requests = self.server.requests();
        requests.iter().filter(|each| each.repeats > 0).count()
    }

    /// The pages and the links, without the server's origin.
    fn exports(&self) -> String {
        let pages = self.sandbox.ok("export site.esg --as pages").out;
        let links = self.sandbox.ok("export site.esg --as links").out;
        (pages + &links).replace(&self.server.url, "")
    }

    #[track_caller]
    fn assert_is_as_if_undisturbed(&self) {
        assert_eq!(self.exports(), Self::undisturbed().exports());
    }
}

fn finish(child: Child) -> Run {
    child.wait_with_output().unwrap().into()
}

#[test]
fn a_crawl_killed_at_random_resumes_to_the_same_result() {
    let undisturbed = Trial::undisturbed();
    let trial = Trial::new(site);

    for kill in 0..4 {
        let earlier_repeats = trial.repeat_count();
        let mut child = trial.start("--resume", 50 + chance(kill) as usize % 300);
        child.kill().unwrap();
        child.wait().unwrap();
        assert!(trial.repeat_count() - earlier_repeats <= BATCH + UNAVOIDABLE_REPEATS);
    }

    let earlier_requests = trial.request_count();
    trial.crawl("--resume");
    assert!(trial.request_count() - earlier_requests < undisturbed.request_count());
    assert_eq!(trial.exports(), undisturbed.exports());
    assert_eq!(trial.sandbox.files(), ["site.esg"]);
}

#[test]
fn a_server_that_fails_a_tenth_of_its_answers_gives_the_same_result() {
    let trial = Trial::new(|request| {
        let fault = chance((&request.path, request.repeats, "fault")) % 40;
        match fault {
            0 => Reply::status(500),
            1 => Reply::status(502),
            2 => Reply::hang_up(),
            3 => Reply::html("<a href=")
                .header("Content-Length", "99")
                .streamed(1, Duration::ZERO),
            _ => site(request),
        }
    });

    trial.crawl("--concurrency 16");
    trial.assert_is_as_if_undisturbed();
}

#[test]
fn ctrl_c_writes_a_partial_result_beside_an_earlier_one() {
    let trial = Trial::new(site);
    trial.sandbox.write("site.esg", "earlier");

    let child = trial.start("", 200);
    let interrupt = format!("kill -INT {}", child.id());
    Command::new("sh")
        .args(["-c", &interrupt])
        .status()
        .unwrap();
    assert_eq!(finish(child).says(&["--resume"]).code, Some(130));

    assert_eq!(trial.sandbox.read("site.esg"), b"earlier");
    let ranking = trial.sandbox.ok("rank site.partial.esg");
    ranking.says(&["partial", "interrupted"]);

    let with_other_settings = trial.line("--resume --ignore-robots");
    trial
        .sandbox
        .fails(&with_other_settings, 1, &["another crawl"]);

    trial.crawl("--resume");
    assert!(trial.repeat_count() <= UNAVOIDABLE_REPEATS);
    trial.assert_is_as_if_undisturbed();
}

#[test]
fn a_full_disk_says_so_and_can_be_resumed() {
    let trial = Trial::new(site);

    // A limit on file size fails writes as a full disk does.
    let binary = env!("CARGO_BIN_EXE_eigensite");
    let line = trial.line("");
    let script = format!("trap '' XFSZ; ulimit -f 900; exec {binary} {line}");
    let output = Command::new("sh")
        .args(["-c", &script])
        .current_dir(trial.sandbox.path(""))
        .output();

    let run = Run::from(output.unwrap());
    run.says(&["site.esg.journal", "free some space", "--resume"]);
    assert_eq!(run.code, Some(1));

    assert!(!trial.crawl("--resume").err.contains("from the beginning"));
    trial.assert_is_as_if_undisturbed();
}

#[test]
fn a_server_that_goes_away_leaves_a_crawl_to_resume() {
    let is_down = Arc::new(AtomicBool::new(false));
    let for_server = is_down.clone();
    let trial = Trial::new(move |request| {
        if for_server.load(SeqCst) {
            return Reply::hang_up();
        }
        site(request)
    });

    let child = trial.start("--concurrency 16", 300);
    is_down.store(true, SeqCst);
    let run = finish(child);
    run.says(&["the site went down", "--resume"]);
    assert_eq!(run.code, Some(1));

    is_down.store(false, SeqCst);
    trial.crawl("--resume");
    trial.assert_is_as_if_undisturbed();
}

#[test]
fn a_second_crawl_to_the_same_output_is_turned_away() {
    let trial = Trial::new(site);

    let first = trial.start("--concurrency 1", 20);
    let line = trial.line("");
    trial.sandbox.fails(&line, 1, &["another crawl is writing"]);

    assert_eq!(finish(first).code, Some(0));
    trial.assert_is_as_if_undisturbed();
}
