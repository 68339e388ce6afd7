//! Runs the crawler's own parsers on arbitrary bytes.

use crate::address::Normaliser;

pub fn robots(bytes: &[u8]) {
    let path = String::from_utf8_lossy(&bytes[bytes.len() / 2..]);
    crate::robots::Robots::parse(bytes, "Eigensite").allows(&path);
}

pub fn sitemap(bytes: &[u8]) {
    let _ = crate::sitemap::Sitemap::parse(bytes.to_vec());
}

pub fn warc(bytes: &[u8]) {
    let _ = crate::source::warc::Archive::default().read(
        bytes,
        "",
        &Normaliser::default(),
        &Default::default(),
    );
}

pub fn html(bytes: &[u8]) {
    crate::html::assert_parsers_agree(&String::from_utf8_lossy(bytes));
    if let Ok(url) = url::Url::parse("http://site.test/a/b") {
        let _ = crate::html::read(bytes, "", &url, &Normaliser::default());
    }
}
