//! Whole crawls of what the command line cannot reach: a source made up here,
//! and a stand-in resolver.

use std::io::{BufRead, BufReader, Write};
use std::net::{IpAddr, TcpListener};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use eigensite_core::Records;
use eigensite_core::records::{Gap, Page, Reason, Skip, Status, Trap};
use url::Url;

use super::driver::Driver;
use super::scope::Bounds;
use crate::control::Control;
use crate::page::{Visit, read_response};
use crate::protocol::address::Normaliser;
use crate::protocol::response::Response;
use crate::settings::{Input, Settings};
use crate::source::Setup;
use crate::source::fetch_error::FetchError;
use crate::source::interface::{BoxFuture, Needs, Source};
use crate::source::live::{Live, Network};

async fn crawl_source(source: impl Source + 'static, setup: &Setup<'_>) -> Records {
    let bounds = Bounds::new(setup.settings).unwrap();
    let driver = Driver::new(Box::new(source), bounds, setup).unwrap();
    driver.run(None).await.unwrap().records
}

fn page(records: &Records, url: &str) -> Page {
    let node = records.nodes().find(|&node| records.name(node) == url);
    records.page(node.unwrap())
}

#[test]
fn a_crawl_can_be_spawned() {
    fn assert_send(_: impl Send) {}

    let settings = Settings::new(Input::Urls(Vec::new()));
    assert_send(crate::crawl(&settings, &Control::default()));
}

/// The least that a source must do. Each page links to the next, without end.
struct Endless;

impl Source for Endless {
    fn name(&self) -> &str {
        "endless"
    }

    fn starts(&self) -> Vec<String> {
        vec!["http://a.test/1".into()]
    }

    fn needs(&self) -> Needs {
        Needs {
            trap_detection: true,
            ..Needs::default()
        }
    }

    fn visit<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Visit> {
        let next = url.path()[1..].parse::<u32>().unwrap_or(0) + 1;
        let html = format!("<a href=/{next}></a><a href=/secret></a><a href=//b.test></a>");
        let response = Response::found(html.into());
        Box::pin(async { read_response(response, url, &Normaliser::default()) })
    }

    fn get<'a>(&'a self, url: &'a Url) -> BoxFuture<'a, Result<Response, FetchError>> {
        let response = match url.path() {
            "/robots.txt" => Response::found("User-agent: *\nDisallow: /secret".into()),
            _ => Response::not_found(),
        };
        Box::pin(async { Ok(response) })
    }
}

#[tokio::test]
async fn any_source_gets_robots_scope_and_traps_with_their_reasons() {
    let mut settings = Settings::new(Input::Urls(Vec::new()));
    settings.trap_limit = 10;
    let control = Control::default();
    let records = crawl_source(Endless, &Setup::new(&settings, &control).unwrap()).await;

    // Numbered pages with no text count for little, so there are more than ten.
    let last = page(&records, "http://a.test/27");
    assert_eq!(last.status, Status::Http(200));
    assert_eq!(last.reason, None);
    assert!(!last.external);
    assert!(page(&records, "http://b.test/").external);

    let secret = page(&records, "http://a.test/secret");
    assert_eq!(secret.reason, Some(Skip::Robots.into()));

    let trap = Reason::Trap(Trap::NumberedPages);
    assert_eq!(page(&records, "http://a.test/28").reason, Some(trap));
    let gaps = records.crawl().unwrap().gap_facts();
    assert!(
        matches!(gaps, [Gap::NotFetched { cause, count: 1, .. }] if cause.reason == trap),
        "{gaps:?}"
    );
}

/// This loopback address plays a public one, and all others are private.
const PUBLIC: [u8; 4] = [127, 0, 0, 2];
const PRIVATE: [u8; 4] = [127, 0, 0, 1];

fn stand_in_network() -> Network {
    let rebinds = AtomicUsize::new(0);
    let lookup = move |name: &str| {
        let addresses: &[[u8; 4]] = match name {
            "public.test" => &[PUBLIC],
            "mixed.test" => &[PRIVATE, PUBLIC],
            "rebinding.test" if rebinds.fetch_add(1, Ordering::SeqCst) == 0 => &[PUBLIC],
            _ => &[PRIVATE],
        };
        Ok(addresses.iter().copied().map(IpAddr::from).collect())
    };
    Network {
        lookup: Arc::new(lookup),
        is_private: |address| address != IpAddr::from(PUBLIC),
    }
}

/// A server that answers up to 100 requests, and counts them.
struct Server {
    port: u16,
    requests: Arc<AtomicUsize>,
}

impl Server {
    /// `answer` gives the whole response for a path.
    fn new(address: [u8; 4], answer: impl Fn(&str) -> String + Send + 'static) -> Self {
        let listener = TcpListener::bind((IpAddr::from(address), 0)).unwrap();
        let port = listener.local_addr().unwrap().port();
        let requests = Arc::new(AtomicUsize::new(0));

        let counter = requests.clone();
        std::thread::spawn(move || {
            for mut stream in listener.incoming().flatten().take(100) {
                counter.fetch_add(1, Ordering::SeqCst);
                let head: Vec<String> = BufReader::new(&stream)
                    .lines()
                    .map_while(Result::ok)
                    .take_while(|line| !line.is_empty())
                    .collect();
                let path = head[0].split(' ').nth(1).unwrap();
                let _ = stream.write_all(answer(path).as_bytes());
            }
        });
        Self { port, requests }
    }
}

fn html_response(body: &str) -> String {
    format!("HTTP/1.0 200 OK\r\nContent-Type: text/html\r\n\r\n{body}")
}

/// Crawls a public site that leads to a private server in every way.
async fn crawl_towards(private: &Server, allow_private: bool) -> Records {
    let port = private.port;
    let mut hosts = Vec::new();
    let mut home = String::new();
    for name in [
        "127.0.0.1",
        "inner.test",
        "rebinding.test",
        "mixed.test",
        "0x7f.1",
    ] {
        hosts.push(format!("{name}:{port}"));
        home += &format!("<a href=http://{name}:{port}/>x</a>");
    }
    home += "<a href=/away>x</a>";

    let public = Server::new(PUBLIC, move |path| match path {
        "/" => html_response(&home),
        "/away" | "/sitemap.xml" => {
            format!("HTTP/1.0 302 Found\r\nLocation: http://127.0.0.1:{port}/secret\r\n\r\n")
        }
        _ => "HTTP/1.0 404 Not Found\r\n\r\n".into(),
    });

    let urls = vec![format!("http://public.test:{}/", public.port)];
    let mut settings = Settings::new(Input::Urls(urls.clone()));
    settings.hosts = hosts;
    settings.allow_private = allow_private;

    let control = Control::default();
    let setup = Setup::new(&settings, &control).unwrap();
    let source = Live::open(&urls, &setup, stand_in_network()).await.unwrap();
    crawl_source(source, &setup).await
}

#[tokio::test]
#[cfg_attr(not(target_os = "linux"), ignore = "needs 127.0.0.2")]
async fn no_link_redirect_or_dns_answer_leads_from_public_to_private() {
    let private = Server::new(PRIVATE, |_| html_response("secret"));

    let records = crawl_towards(&private, false).await;
    assert_eq!(private.requests.load(Ordering::SeqCst), 0);

    let mut refused_hosts = Vec::new();
    for node in records.nodes() {
        if records.page(node).reason == Some(Skip::PrivateAddress.into()) {
            let url = Url::parse(records.name(node)).unwrap();
            refused_hosts.push(url.host_str().unwrap().to_string());
        }
    }
    assert_eq!(
        refused_hosts,
        ["127.0.0.1", "127.0.0.1", "inner.test", "rebinding.test"]
    );

    crawl_towards(&private, true).await;
    assert!(private.requests.load(Ordering::SeqCst) > 0);
}
