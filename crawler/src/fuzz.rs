//! Entry points for the fuzz targets, which run the crawler's own parsers on
//! arbitrary bytes. An error is a fine outcome; a panic or a hang is not.

use url::Url;

use crate::control::Control;
use crate::page::html;
use crate::protocol::address::Normaliser;
use crate::protocol::robots::Robots;
use crate::protocol::sitemap::Sitemap;
use crate::source::warc::Reader;

/// Reads the bytes as robots.txt, and asks it about their second half.
pub fn robots(bytes: &[u8]) {
    let path = String::from_utf8_lossy(&bytes[bytes.len() / 2..]);
    Robots::parse(bytes, "Eigensite").allows(&path);
}

/// Reads the bytes as a sitemap.
pub fn sitemap(bytes: &[u8]) {
    let _ = Sitemap::parse(bytes.to_vec());
}

/// Reads the bytes as a WARC file.
pub fn warc(bytes: &[u8]) {
    let normaliser = Normaliser::default();
    let control = Control::default();
    let _ = Reader::new(&normaliser, &control).read(bytes, "");
}

/// Reads the bytes as a page, and holds the fast parser to the reference.
pub fn html(bytes: &[u8]) {
    html::assert_parsers_agree(&String::from_utf8_lossy(bytes));
    if let Ok(url) = Url::parse("http://site.test/a/b") {
        let _ = html::read(bytes, "", &url, &Normaliser::default());
    }
}
