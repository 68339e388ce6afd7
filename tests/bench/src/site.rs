//! Serves a generated site on loopback: a tree of pages with a menu, a footer and links across.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};

use crate::generate::Random;

/// Prints its URL, and serves until its standard input closes.
pub fn serve(pages: u64) -> io::Result<()> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    println!("http://{}", listener.local_addr()?);
    std::thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            std::thread::spawn(move || answer(&stream, pages));
        }
    });
    io::copy(&mut io::stdin(), &mut io::sink()).map(drop)
}

fn answer(mut stream: &TcpStream, pages: u64) -> io::Result<()> {
    for line in BufReader::new(stream).lines() {
        let line = line?;
        let Some(path) = line
            .strip_prefix("GET ")
            .and_then(|rest| rest.split(' ').next())
        else {
            continue;
        };
        let number = path
            .strip_prefix("/page-")
            .and_then(|number| number.parse().ok());
        let (status, body) =
            number.map_or((404, String::new()), |number| (200, page(number, pages)));
        stream.write_all(
            format!(
                "HTTP/1.1 {status} X\r\nContent-Type: text/html\r\nContent-Length: {}\r\n\r\n{body}",
                body.len()
            )
            .as_bytes(),
        )?;
    }
    Ok(())
}

fn page(number: u64, pages: u64) -> String {
    let mut random = Random(number);
    let links = |targets: &mut dyn Iterator<Item = u64>| -> String {
        targets
            .filter(|&target| target < pages)
            .map(|target| format!("<li><a href=\"/page-{target}\">About page {target}</a>"))
            .collect()
    };
    let (menu, footer) = (links(&mut (0..15)), links(&mut (15..20)));
    let content = links(
        &mut (1..=10)
            .map(|child| 10 * number + child)
            .chain((0..20).map(|_| random.popular(pages))),
    );
    let prose =
        "<p>Some words that are <em>not</em> a link, as most of a real page is.</p>".repeat(100);
    format!(
        "<!doctype html><title>Page {number}</title><nav><ul>{menu}</ul></nav><main>{prose}<ul>{content}</ul></main><footer><ul>{footer}</ul></footer>"
    )
}
