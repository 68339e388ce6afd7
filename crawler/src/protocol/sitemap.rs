//! Reads a sitemap: XML, an index of sitemaps, an RSS or Atom feed, or plain
//! text.

use eigensite_core::records::{Cause, Failure};
use eigensite_core::url::is_web;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, escape};

use super::body::{MAX_FILE, gunzip, is_gzip};

/// Some servers compress a `.gz` file again, and do not say so.
const MAX_GZIP_LAYERS: usize = 3;

/// The URLs in a sitemap, as they are written.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Sitemap {
    pub pages: Vec<String>,
    /// The further sitemaps that an index lists.
    pub sitemaps: Vec<String>,
    /// Why the rest of it could not be read.
    pub fault: Option<Cause>,
    /// There is no such file, or robots.txt forbids it.
    pub is_missing: bool,
    /// Where it redirects, if that was not followed.
    pub moved_to: Option<String>,
}

impl Sitemap {
    pub fn missing() -> Self {
        Self {
            is_missing: true,
            ..Self::default()
        }
    }

    /// A sitemap of which nothing could be read.
    pub fn unreadable(fault: Cause) -> Self {
        Self {
            fault: Some(fault),
            ..Self::default()
        }
    }

    /// Fails if the bytes cannot be unpacked. Faulty XML gives the URLs that
    /// come before the fault.
    pub fn parse(mut bytes: Vec<u8>) -> Result<Self, Cause> {
        for _ in 0..MAX_GZIP_LAYERS {
            if is_gzip(&bytes) {
                bytes = gunzip(&bytes, MAX_FILE)?;
            }
        }
        let (text, _, _) = encoding_rs::UTF_8.decode(&bytes);
        let text = text.trim_start();

        let mut sitemap = Self::default();
        if let Some(start) = root_element(text) {
            sitemap.fault = sitemap.read_xml(&text[start..]).err();
        } else if text.starts_with('<') {
            sitemap.fault = Some(Cause::with_detail(
                Failure::NotASitemap,
                "a web page or other markup",
            ));
        } else {
            sitemap.read_lines(text);
            if sitemap.pages.is_empty() {
                sitemap.fault = Some(Cause::with_detail(
                    Failure::NotASitemap,
                    "a file without URLs",
                ));
            }
        }
        Ok(sitemap)
    }

    fn read_lines(&mut self, text: &str) {
        for line in text.split(['\r', '\n']).map(str::trim) {
            if is_web(line) {
                self.pages.push(line.into());
            }
        }
    }

    fn read_xml(&mut self, xml: &str) -> Result<(), Cause> {
        let mut reader = Reader::from_str(xml);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_dangling_amp = true;

        // The names of the open elements, and the text since the last tag.
        let mut open: Vec<String> = Vec::new();
        let mut content = String::new();
        loop {
            let event = reader
                .read_event()
                .map_err(|error| Cause::with_detail(Failure::MalformedXml, error))?;

            match event {
                Event::Start(element) => {
                    let name = element.local_name().as_ref().to_ascii_lowercase();
                    if name == "link" && open.last().is_some_and(|parent| parent == "entry") {
                        self.pages.extend(page_of_atom_link(&element));
                    }
                    open.push(name);
                    content.clear();
                }
                Event::Text(text) => content += &text,
                Event::CData(text) => content += &text,
                Event::GeneralRef(entity) => {
                    let written = format!("&{};", &*entity);
                    content += escape::unescape(&written).as_deref().unwrap_or(&written);
                }
                Event::End(_) => {
                    let name = open.pop().unwrap_or_default();
                    let parent = open.last().map_or("", String::as_str);
                    self.add_if_url(parent, &name, content.trim());
                    content.clear();
                    // A cache or a script may have added anything after it.
                    if open.is_empty() {
                        return Ok(());
                    }
                }
                Event::Eof if open.is_empty() => return Ok(()),
                Event::Eof => return Err(Cause::new(Failure::TruncatedXml)),
                _ => {}
            }
        }
    }

    /// Takes in an element's text, if the element is one that holds a URL.
    fn add_if_url(&mut self, parent: &str, name: &str, text: &str) {
        if text.is_empty() {
            return;
        }
        match (parent, name) {
            ("url", "loc") | ("item", "link") => self.pages.push(text.into()),
            ("sitemap", "loc") | ("sitemapindex", "sitemap") => self.sitemaps.push(text.into()),
            _ => {}
        }
    }
}

/// Where the outermost element of a sitemap or feed starts. A script's warnings
/// may come before it.
fn root_element(text: &str) -> Option<usize> {
    const NAMES: [&str; 5] = ["urlset", "sitemapindex", "rss", "feed", "rdf"];

    for (start, _) in text.match_indices('<') {
        let mut after = text[start + 1..].split(['<', '>', '/', ' ', '\t', '\r', '\n']);
        let name = after.next().unwrap_or_default();
        let local_name = name.rsplit(':').next().unwrap_or(name);
        if NAMES
            .iter()
            .any(|root| local_name.eq_ignore_ascii_case(root))
        {
            return Some(start);
        }
    }
    None
}

/// The URL in a `<link>` of an Atom entry, if it names the entry's own page.
fn page_of_atom_link(link: &BytesStart) -> Option<String> {
    let attribute = |name| link.try_get_attribute(name).ok().flatten();

    if attribute("rel").is_some_and(|rel| rel.value != "alternate") {
        return None;
    }
    Some(attribute("href")?.value.replace("&amp;", "&"))
}

#[cfg(test)]
mod tests {
    use flate2::Compression;
    use flate2::read::GzEncoder;

    use super::*;
    use crate::protocol::body::read_limited;
    use crate::test_data::public_data;

    fn gzip(bytes: &[u8]) -> Vec<u8> {
        read_limited(GzEncoder::new(bytes, Compression::default()), MAX_FILE).unwrap()
    }

    #[test]
    fn every_format_gives_the_same_pages() {
        let xml = "\n<?xml version='1.0'?><s:urlset xmlns:s='x'>\
            <s:url><s:loc>\n http://a.test/?a&amp;b </s:loc>\
            <image:image><image:loc>http://a.test/i.png</image:loc></image:image></s:url>\
            <s:url><s:loc><![CDATA[http://a.test/2]]></s:loc></s:url></s:urlset>";
        let text = "\u{feff}http://a.test/?a&b\r\n\r\nhttp://a.test/2\r\n";
        let rss = "<rss><channel><link>http://a.test/</link>\
            <item><link>http://a.test/?a&b</link></item>\
            <item><link>http://a.test/2</link></item></channel></rss>";
        let atom = "<feed><link href='http://a.test/'/>\
            <entry><link href='http://a.test/?a&amp;b'/><link rel='edit' href='/e'/></entry>\
            <entry><link rel='alternate' href='http://a.test/2'/></entry></feed>";

        let expected = Sitemap {
            pages: vec!["http://a.test/?a&b".into(), "http://a.test/2".into()],
            ..Sitemap::default()
        };
        for bytes in [
            xml.into(),
            gzip(xml.as_bytes()),
            gzip(&gzip(xml.as_bytes())),
            [gzip(xml.as_bytes()), b"\n".into()].concat(),
            format!("<br><b>Notice</b>: a < b in map.php{xml}<br>Cached").into(),
            text.into(),
            rss.into(),
            atom.into(),
        ] {
            assert_eq!(Sitemap::parse(bytes).unwrap(), expected);
        }
    }

    #[test]
    fn a_page_or_an_empty_file_is_no_sitemap() {
        for text in ["<!doctype html><title>Not found</title>", "Not found", ""] {
            let fault = Sitemap::parse(text.into()).unwrap().fault.unwrap();
            assert_eq!(fault.reason, Failure::NotASitemap.into());
        }
        assert_eq!(Sitemap::parse("<urlset/>".into()), Ok(Sitemap::default()));
    }

    #[test]
    fn a_truncated_sitemap_gives_what_it_has_and_says_so() {
        let xml = "<urlset><url><loc>http://a.test/</loc></url><url><loc>http://a.te";
        let sitemap = Sitemap::parse(xml.into()).unwrap();
        assert_eq!(sitemap.pages, ["http://a.test/"]);

        let fault = sitemap.fault.unwrap();
        assert_eq!(fault, Cause::new(Failure::TruncatedXml));
        assert_eq!(fault.to_string(), "its XML ends early");
    }

    #[test]
    #[ignore = "needs EIGENSITE_DATA"]
    fn crawler_commons_samples() {
        for (file, pages, sitemaps) in [
            ("atom.xml", 2, 0),
            ("sitemap-images.xml", 1, 0),
            ("sitemap-with-bom.txt", 2, 0),
            ("sitemap.badns.xml", 2, 0),
            ("sitemap.index.xml", 0, 15),
            ("sitemap.ns.xml", 2, 0),
            ("sitemap.txt.gz", 5, 0),
            ("xmlSitemap.gz", 5, 0),
        ] {
            let found = Sitemap::parse(public_data(&format!("sitemaps/{file}"))).unwrap();
            assert_eq!(found.pages.len(), pages, "{file}");
            assert_eq!(found.sitemaps.len(), sitemaps, "{file}");
            assert_eq!(found.fault, None, "{file}");
        }
    }
}
