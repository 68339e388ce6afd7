//! Small pieces of HTML. Each escapes the text that it is given.

pub(super) use quick_xml::escape::escape;

use crate::prelude::*;
use crate::{View, url};

/// Writes URLs without the folder that the site lies in.
#[derive(Clone, Copy)]
pub(super) struct Names<'a> {
    folder: &'a str,
}

impl<'a> Names<'a> {
    pub fn of(view: &'a View) -> Self {
        Self {
            folder: view.main_folder(),
        }
    }

    /// Text that may have URLs in it.
    pub fn within(self, text: &str) -> String {
        match self.folder {
            "" => escape(text).into(),
            folder => escape(text.replace(folder, "/")).into(),
        }
    }

    /// Only a web URL becomes a link, never `javascript:`.
    pub fn link(self, name: &str) -> String {
        let text = self.plain(name);
        if !url::is_web(name) {
            return text;
        }
        let href = escape(name);
        format!(r#"<a href="{href}" rel="noreferrer">{text}</a>"#)
    }

    pub fn plain(self, name: &str) -> String {
        if !url::is_web(name) {
            return format!("<bdi>{}</bdi>", escape(name));
        }
        let short: String = match name.strip_prefix(self.folder) {
            _ if self.folder.is_empty() => name.into(),
            Some("") => "/ (home)".into(),
            Some(rest) => format!("/{rest}"),
            None => name.into(),
        };
        let text = escape(url::readable(&short));
        format!("<bdi>{text}</bdi>")
    }
}

/// Our own words, which quote a command in backticks as a terminal does.
pub(super) fn prose(text: &str) -> String {
    let mut html = String::new();
    for (index, piece) in escape(text).split('`').enumerate() {
        if index % 2 == 1 {
            html += &format!("“{piece}”");
        } else {
            html += piece;
        }
    }
    html
}

pub(super) fn paragraph(text: &str) -> String {
    format!("<p>{}</p>", prose(text))
}

pub(super) fn small_print(text: &str) -> String {
    format!(r#"<p class="hint">{}</p>"#, escape(text))
}

/// Notes, which come in lower case, as a list of sentences.
pub(super) fn notes(lines: &[String]) -> String {
    if lines.is_empty() {
        return String::new();
    }
    let mut html = String::from(r#"<ul class="notes">"#);
    for line in lines {
        html += &format!("<li>{}.</li>", prose(&capitalised(line)));
    }
    html + "</ul>"
}

pub(super) fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

/// A table. Its cells are HTML already.
pub(super) fn table(class: &str, headers: &[&str], rows: &[Vec<String>]) -> String {
    let mut html = format!(r#"<table class="{class}"><thead><tr>"#);
    for header in headers {
        html += &format!("<th>{}</th>", escape(*header));
    }
    html += "</tr></thead><tbody>";
    for row in rows {
        html += &format!("<tr><td>{}</td></tr>", row.join("</td><td>"));
    }
    html + "</tbody></table>"
}

/// A share of 1 as a percentage, with two digits at least: `12.3%`, `0.012%`.
pub(super) fn percent(share: f64) -> String {
    let percentage = 100.0 * share;
    let size = percentage.abs();
    if size == 0.0 {
        return "0%".into();
    }
    let decimals = match size {
        10.0.. => 1,
        1.0.. => 2,
        _ => (1.0 - size.log10().floor()) as usize,
    };
    format!("{percentage:.decimals$}%")
}

/// A share as a percentage after a bar. The page's policy allows no `style`, so the
/// bar is SVG.
pub(super) fn bar(share: f64) -> String {
    let text = percent(share);
    format!(r#"<svg aria-hidden="true"><rect width="{text}" height="100%"/></svg>{text}"#)
}
