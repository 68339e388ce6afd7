//! Which part of the page an element lies in: by ARIA role, else by tag, else
//! by the usual class names.

use eigensite_core::records::Position;

/// The part of the page that holds an element.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Region {
    pub position: Position,
    /// Inside `<main>` or `<article>`, a header or footer is the content's and
    /// not the site's.
    in_content: bool,
    /// Inside readers' comments or the form for them, or an article's footer with
    /// its date and tags.
    is_beside_text: bool,
}

/// An element that starts a part of the page.
enum Landmark {
    Main,
    Article,
    Comments,
    Part(Position),
}

impl Region {
    /// Whether text here may be the page's own.
    pub fn may_be_main_text(self) -> bool {
        self.position == Position::Content && !self.is_beside_text
    }

    /// The region inside an element of this one. `attribute` looks up the
    /// element's attributes by name.
    pub fn enter<'a>(self, tag: &str, attribute: impl Fn(&str) -> Option<&'a str>) -> Self {
        match landmark(tag, attribute) {
            None => self,
            Some(Landmark::Main) => Self {
                position: Position::Content,
                in_content: true,
                is_beside_text: false,
            },
            Some(Landmark::Comments) => Self {
                is_beside_text: true,
                ..self
            },
            Some(Landmark::Article) => Self {
                in_content: true,
                ..self
            },
            Some(Landmark::Part(Position::Header)) if self.in_content => self,
            Some(Landmark::Part(Position::Footer)) if self.in_content => Self {
                is_beside_text: true,
                ..self
            },
            // Those who weigh footer links down mean the footer's menus too.
            Some(Landmark::Part(_)) if self.position == Position::Footer => self,
            Some(Landmark::Part(position)) => Self { position, ..self },
        }
    }
}

fn landmark<'a>(tag: &str, attribute: impl Fn(&str) -> Option<&'a str>) -> Option<Landmark> {
    let words = |name| attribute(name).unwrap_or_default().split_ascii_whitespace();

    if let Some(landmark) = words("role").find_map(of_role).or_else(|| of_tag(tag)) {
        return Some(landmark);
    }

    let is_container = matches!(tag, "div" | "ul" | "ol" | "section" | "table" | "td" | "p");
    if !is_container {
        return None;
    }
    words("id").chain(words("class")).find_map(of_name)
}

fn of_role(role: &str) -> Option<Landmark> {
    let tag = match role.to_ascii_lowercase().as_str() {
        "main" => "main",
        "navigation" | "menubar" => "nav",
        "banner" => "header",
        "contentinfo" => "footer",
        "complementary" => "aside",
        _ => return None,
    };
    of_tag(tag)
}

fn of_tag(tag: &str) -> Option<Landmark> {
    match tag {
        "main" => Some(Landmark::Main),
        "article" => Some(Landmark::Article),
        "nav" => Some(Landmark::Part(Position::Navigation)),
        "header" => Some(Landmark::Part(Position::Header)),
        "footer" => Some(Landmark::Part(Position::Footer)),
        "aside" => Some(Landmark::Part(Position::Aside)),
        _ => None,
    }
}

/// `name` is an id or a class.
fn of_name(name: &str) -> Option<Landmark> {
    let tag = match name {
        "nav" | "navbar" | "navigation" | "main-nav" | "site-nav" | "menu" | "main-menu"
        | "breadcrumb" | "breadcrumbs" | "navheader" | "navfooter" => "nav",
        "header" | "site-header" | "masthead" => "header",
        "footer" | "site-footer" | "colophon" => "footer",
        "sidebar" => "aside",
        "comments-area" | "comment-list" | "commentlist" | "comment-respond"
        | "wp-block-comments" => return Some(Landmark::Comments),
        _ => return None,
    };
    of_tag(tag)
}
