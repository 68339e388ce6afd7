//! Serves a generated site on loopback: a tree of pages with a menu, a footer
//! and links across.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::ops::Range;

use crate::random::Random;

/// The pages that every page's menu links to.
const MENU: Range<u64> = 0..15;

/// The pages that every page's footer links to.
const FOOTER: Range<u64> = 15..20;

/// The pages below each page in the tree.
const CHILDREN: u64 = 10;

/// The links from each page to popular pages anywhere.
const CROSS_LINKS: usize = 20;

const PARAGRAPH: &str =
    "<p>Some words that are <em>not</em> a link, as most of a real page is.</p>";
const PARAGRAPHS: usize = 100;

/// Prints its URL, and serves until its standard input closes.
pub fn serve(pages: u64) -> io::Result<()> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    println!("http://{}", listener.local_addr()?);
    std::thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            std::thread::spawn(move || answer(&stream, pages));
        }
    });

    io::copy(&mut io::stdin(), &mut io::sink())?;
    Ok(())
}

/// Answers each request on one connection.
fn answer(mut stream: &TcpStream, pages: u64) -> io::Result<()> {
    for line in BufReader::new(stream).lines() {
        let line = line?;
        let Some(request) = line.strip_prefix("GET ") else {
            continue;
        };

        let response = match page_number(request) {
            Some(number) => response(200, &page(number, pages)),
            None => response(404, ""),
        };
        stream.write_all(response.as_bytes())?;
    }
    Ok(())
}

/// The number in a request such as `/page-7 HTTP/1.1`.
fn page_number(request: &str) -> Option<u64> {
    let path = request.split(' ').next()?;
    path.strip_prefix("/page-")?.parse().ok()
}

fn response(status: u16, body: &str) -> String {
    let length = body.len();
    format!(
        "HTTP/1.1 {status} X\r\nContent-Type: text/html\r\nContent-Length: {length}\r\n\r\n{body}"
    )
}

fn page(number: u64, pages: u64) -> String {
    let mut random = Random::new(number);
    let children = (1..=CHILDREN).map(|child| CHILDREN * number + child);
    let across = (0..CROSS_LINKS).map(|_| random.popular(pages));

    let menu = list_items(MENU, pages);
    let content = list_items(children.chain(across), pages);
    let footer = list_items(FOOTER, pages);
    let prose = PARAGRAPH.repeat(PARAGRAPHS);
    format!(
        "<!doctype html><title>Page {number}</title><nav><ul>{menu}</ul></nav>\
         <main>{prose}<ul>{content}</ul></main><footer><ul>{footer}</ul></footer>"
    )
}

/// Links to those of `targets` that the site has.
fn list_items(targets: impl Iterator<Item = u64>, pages: u64) -> String {
    targets
        .filter(|&target| target < pages)
        .map(|target| format!("<li><a href=\"/page-{target}\">About page {target}</a>"))
        .collect()
}
