//! Reads a sitemap: XML, an index of sitemaps, an RSS or Atom feed, or plain text.

use flate2::bufread::MultiGzDecoder;
use quick_xml::events::Event;
use quick_xml::{Reader, escape};
use serde::{Deserialize, Serialize};

use crate::body::{is_gzip, read_limited};

/// The protocol allows 50 MB.
pub(crate) const MAX_SITEMAP: usize = 64 << 20;

/// Journals store these.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sitemap {
    pub pages: Vec<String>,
    pub sitemaps: Vec<String>,
    /// Why the rest of it could not be read.
    pub fault: Option<String>,
}

impl Sitemap {
    pub fn parse(mut bytes: Vec<u8>) -> Result<Self, String> {
        for _ in 0..3 {
            if is_gzip(&bytes) {
                bytes = read_limited(MultiGzDecoder::new(bytes.as_slice()), MAX_SITEMAP)?;
            }
        }
        let (text, _, _) = encoding_rs::UTF_8.decode(&bytes);
        let text = text.trim_start();
        let mut sitemap = Self::default();
        if text.starts_with('<') {
            sitemap.fault = sitemap.read_xml(text).err();
        } else {
            let lines = text.split(['\r', '\n']).map(str::trim);
            sitemap.pages = lines
                .filter(|line| eigensite_core::graph::url::is_web(line))
                .map(String::from)
                .collect();
        }
        Ok(sitemap)
    }

    fn read_xml(&mut self, text: &str) -> Result<(), String> {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_dangling_amp = true;
        let (mut path, mut value) = (Vec::<String>::new(), String::new());
        loop {
            match reader
                .read_event()
                .map_err(|cause| format!("its XML is malformed: {cause}"))?
            {
                Event::Start(element) => {
                    let name = element.local_name().as_ref().to_ascii_lowercase();
                    // Many sites answer any path with a page.
                    if name == "html" && path.is_empty() {
                        return Ok(());
                    }
                    let attribute =
                        |key| Some(element.try_get_attribute(key).ok()??.value.into_owned());
                    let is_entry_link =
                        name == "link" && path.last().is_some_and(|parent| parent == "entry");
                    if is_entry_link && attribute("rel").is_none_or(|rel| rel == "alternate") {
                        self.pages
                            .extend(attribute("href").map(|href| href.replace("&amp;", "&")));
                    }
                    path.push(name);
                    value.clear();
                }
                Event::Text(text) => value += &text,
                Event::CData(text) => value += &text,
                Event::GeneralRef(entity) => {
                    let written = format!("&{};", &*entity);
                    value += escape::unescape(&written).as_deref().unwrap_or(&written);
                }
                Event::End(_) => {
                    let (name, url) = (path.pop().unwrap_or_default(), value.trim());
                    match (path.last().map_or("", String::as_str), name.as_str()) {
                        _ if url.is_empty() => {}
                        ("url", "loc") | ("item", "link") => self.pages.push(url.into()),
                        ("sitemap", "loc") | ("sitemapindex", "sitemap") => {
                            self.sitemaps.push(url.into())
                        }
                        _ => {}
                    }
                    value.clear();
                }
                Event::Eof if path.is_empty() => return Ok(()),
                Event::Eof => return Err("its XML ends early".into()),
                _ => {}
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn gzip(bytes: &[u8]) -> Vec<u8> {
        read_limited(
            flate2::read::GzEncoder::new(bytes, Default::default()),
            MAX_SITEMAP,
        )
        .unwrap()
    }

    #[test]
    fn every_dress_gives_the_same_pages() {
        let xml = "\n<?xml version='1.0'?><s:urlset xmlns:s='x'><s:url><s:loc>\n http://a.test/?a&amp;b </s:loc>\
            <image:image><image:loc>http://a.test/i.png</image:loc></image:image></s:url>\
            <s:url><s:loc><![CDATA[http://a.test/2]]></s:loc></s:url></s:urlset>";
        let text = "\u{feff}http://a.test/?a&b\r\n\r\nhttp://a.test/2\r\n";
        let rss = "<rss><channel><link>http://a.test/</link><item><link>http://a.test/?a&b</link></item><item><link>http://a.test/2</link></item></channel></rss>";
        for bytes in [
            xml.into(),
            gzip(xml.as_bytes()),
            gzip(&gzip(xml.as_bytes())),
            text.into(),
            rss.into(),
        ] {
            let pages = vec!["http://a.test/?a&b".into(), "http://a.test/2".into()];
            assert_eq!(
                Sitemap::parse(bytes),
                Ok(Sitemap {
                    pages,
                    ..Sitemap::default()
                })
            );
        }
    }

    #[test]
    fn a_truncated_sitemap_gives_what_it_has_and_says_so() {
        let sitemap = Sitemap::parse(
            b"<urlset><url><loc>http://a.test/</loc></url><url><loc>http://a.te".into(),
        )
        .unwrap();
        assert_eq!(
            (sitemap.pages.len(), sitemap.fault.as_deref()),
            (1, Some("its XML ends early"))
        );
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
            let found = Sitemap::parse(crate::public_data(&format!("sitemaps/{file}"))).unwrap();
            assert_eq!(
                (found.pages.len(), found.sitemaps.len(), found.fault),
                (pages, sitemaps, None),
                "{file}"
            );
        }
    }
}
