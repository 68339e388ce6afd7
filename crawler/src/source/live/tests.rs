//! The guard, against a stand-in resolver. Here 127.0.0.2 plays a public address, and all others are private.

use std::io::{BufRead, BufReader, Write};
use std::net::{IpAddr, TcpListener};
use std::sync::atomic::{AtomicUsize, Ordering};

use super::*;
use crate::scope::Bounds;
use crate::source::Source;
use crate::{Input, Records};

const PUBLIC: [u8; 4] = [127, 0, 0, 2];
const PRIVATE: [u8; 4] = [127, 0, 0, 1];

fn network() -> Network {
    let rebinds = AtomicUsize::new(0);
    let lookup = move |name: &str| {
        let addresses: &[[u8; 4]] = match name {
            "public.test" => &[PUBLIC],
            "mixed.test" => &[PRIVATE, PUBLIC],
            "rebinding.test" if rebinds.fetch_add(1, Ordering::SeqCst) == 0 => &[PUBLIC],
            _ => &[PRIVATE],
        };
        Ok(addresses
            .iter()
            .map(|&address| IpAddr::from(address))
            .collect())
    };
    Network {
        lookup: Arc::new(lookup),
        is_private: |address| address != IpAddr::from(PUBLIC),
    }
}

/// Answers up to 100 requests, and counts them.
fn serve(
    listener: TcpListener,
    answer: impl Fn(&str) -> String + Send + 'static,
) -> Arc<AtomicUsize> {
    let count = Arc::new(AtomicUsize::new(0));
    let counter = count.clone();
    std::thread::spawn(move || {
        for mut stream in listener.incoming().flatten().take(100) {
            counter.fetch_add(1, Ordering::SeqCst);
            let head: Vec<_> = BufReader::new(&stream)
                .lines()
                .map_while(Result::ok)
                .take_while(|line| !line.is_empty())
                .collect();
            let _ = stream.write_all(answer(head[0].split(' ').nth(1).unwrap()).as_bytes());
        }
    });
    count
}

async fn crawl_towards_private(allow_private: bool) -> (Records, usize) {
    let (public, private) = (
        TcpListener::bind("127.0.0.2:0").unwrap(),
        TcpListener::bind("127.0.0.1:0").unwrap(),
    );
    let (start, port) = (
        format!(
            "http://public.test:{}/",
            public.local_addr().unwrap().port()
        ),
        private.local_addr().unwrap().port(),
    );
    let hosts = [
        "127.0.0.1",
        "inner.test",
        "rebinding.test",
        "mixed.test",
        "0x7f.1",
    ]
    .map(|host| format!("{host}:{port}"));
    let links: String = hosts
        .iter()
        .map(|host| format!("<a href=http://{host}/>x</a>"))
        .collect();
    let page = |body: &str| format!("HTTP/1.0 200 OK\r\nContent-Type: text/html\r\n\r\n{body}");
    serve(public, move |path| match path {
        "/" => page(&format!("{links}<a href=/away>x</a>")),
        "/away" | "/sitemap.xml" => {
            format!("HTTP/1.0 302 Found\r\nLocation: http://127.0.0.1:{port}/secret\r\n\r\n")
        }
        _ => "HTTP/1.0 404 Not Found\r\n\r\n".into(),
    });
    let reached = serve(private, move |_| page("secret"));

    let urls = vec![start];
    let settings = Settings {
        hosts: hosts.into(),
        allow_private,
        ..Settings::new(Input::Urls(urls.clone()))
    };
    let control = Control::default();
    let source = Source::live(&urls, &settings, Normaliser::default(), &control, network())
        .await
        .unwrap();
    let crawl =
        crate::driver::crawl_source(source, Bounds::new(&settings).unwrap(), &settings, &control)
            .await
            .unwrap();
    (crawl.records, reached.load(Ordering::SeqCst))
}

#[tokio::test]
#[cfg_attr(not(target_os = "linux"), ignore = "needs 127.0.0.2")]
async fn no_link_redirect_or_dns_answer_leads_from_public_to_private() {
    let (records, reached) = crawl_towards_private(false).await;
    assert_eq!(reached, 0);
    let refused = records.nodes().filter(|&page| {
        records
            .text(records.page(page).note)
            .contains("its address is private")
    });
    let hosts: Vec<_> = refused
        .map(|page| records.name(page).split([':', '/']).nth(3).unwrap())
        .collect();
    assert_eq!(
        hosts,
        ["127.0.0.1", "127.0.0.1", "inner.test", "rebinding.test"]
    );
    assert!(crawl_towards_private(true).await.1 > 0);
}

#[test]
fn private_addresses_in_every_dress() {
    for private in [
        "10.1.2.3",
        "172.16.0.1",
        "192.168.1.1",
        "127.9.9.9",
        "169.254.1.1",
        "100.64.0.1",
        "0.0.0.0",
        "224.0.0.1",
        "::1",
        "::",
        "fd00::1",
        "fe80::1",
        "::ffff:10.0.0.1",
        "64:ff9b::a00:1",
        "2002:7f00:1::",
    ] {
        assert!(guard::is_private(private.parse().unwrap()), "{private}");
    }
    for public in [
        "203.0.113.7",
        "172.32.0.1",
        "2001:db8::1",
        "64:ff9b::cb00:7107",
    ] {
        assert!(!guard::is_private(public.parse().unwrap()), "{public}");
    }
}
