//! Which part of the page an element lies in: by ARIA role, else by tag, else by the usual class names.

use eigensite_core::graph::Position;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Region {
    pub position: Position,
    /// Inside `<main>` or `<article>`, a header or footer is the content's and not the site's.
    in_content: bool,
}

enum Landmark {
    Main,
    Article,
    Part(Position),
}

impl Region {
    /// The region inside an element of this one.
    pub fn enter(self, tag: &str, role: Option<&str>, names: [Option<&str>; 2]) -> Self {
        let is_container = matches!(tag, "div" | "ul" | "ol" | "section" | "table" | "td" | "p");
        let words = names
            .into_iter()
            .flatten()
            .filter(|_| is_container)
            .flat_map(str::split_ascii_whitespace);
        let by_role = role.and_then(|role| role.split_ascii_whitespace().find_map(of_role));
        match by_role
            .or_else(|| of_tag(tag))
            .or_else(|| { words }.find_map(of_name))
        {
            None => self,
            Some(Landmark::Main) => Self {
                position: Position::Content,
                in_content: true,
            },
            Some(Landmark::Article) => Self {
                in_content: true,
                ..self
            },
            Some(Landmark::Part(Position::Header | Position::Footer)) if self.in_content => self,
            // Those who weigh footer links down mean the menus in the footer too.
            Some(Landmark::Part(_)) if self.position == Position::Footer => self,
            Some(Landmark::Part(position)) => Self { position, ..self },
        }
    }
}

fn of_role(role: &str) -> Option<Landmark> {
    of_tag(match role.to_ascii_lowercase().as_str() {
        "main" => "main",
        "navigation" | "menubar" => "nav",
        "banner" => "header",
        "contentinfo" => "footer",
        "complementary" => "aside",
        _ => return None,
    })
}

fn of_tag(tag: &str) -> Option<Landmark> {
    Some(match tag {
        "main" => Landmark::Main,
        "article" => Landmark::Article,
        "nav" => Landmark::Part(Position::Navigation),
        "header" => Landmark::Part(Position::Header),
        "footer" => Landmark::Part(Position::Footer),
        "aside" => Landmark::Part(Position::Aside),
        _ => return None,
    })
}

fn of_name(name: &str) -> Option<Landmark> {
    of_tag(match name {
        "nav" | "navbar" | "navigation" | "main-nav" | "site-nav" | "menu" | "main-menu"
        | "breadcrumb" | "breadcrumbs" | "navheader" | "navfooter" => "nav",
        "header" | "site-header" | "masthead" => "header",
        "footer" | "site-footer" | "colophon" => "footer",
        "sidebar" => "aside",
        _ => return None,
    })
}
