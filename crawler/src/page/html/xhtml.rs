//! Rewrites XHTML as the HTML that has the same elements.
//!
//! In XML, `<script/>` is empty and `<![CDATA[…]]>` is text. An HTML parser
//! would take the rest of the page for the script, and the text for markup.

use quick_xml::Reader;
use quick_xml::escape::partial_escape;
use quick_xml::events::Event;

use super::element::Kind;

/// From any place where the XML is malformed, the rest stays as it is.
pub(super) fn as_html(xml: &str) -> String {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().check_end_names = false;
    reader.config_mut().allow_dangling_amp = true;

    let mut html = String::with_capacity(xml.len());
    let mut copied = 0;
    loop {
        let start = reader.buffer_position() as usize;
        let replacement = match reader.read_event() {
            Ok(Event::Empty(element)) if Kind::of(element.name().as_ref()) != Kind::Void => {
                format!("<{}></{}>", &*element, element.name().as_ref())
            }
            Ok(Event::CData(text)) => partial_escape(&*text).into_owned(),
            Ok(Event::Eof) | Err(_) => break,
            Ok(_) => continue,
        };

        let end = reader.buffer_position() as usize;
        let (Some(before), true) = (xml.get(copied..start), xml.is_char_boundary(end)) else {
            break;
        };
        html += before;
        html += &replacement;
        copied = end;
    }
    html + &xml[copied..]
}
