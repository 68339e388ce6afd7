//! What the fast parser knows about each element of HTML.

/// How an element bears on those round it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Inline,
    /// May not be opened inside itself.
    Exclusive,
    /// Has no content and no end tag.
    Void,
    /// Holds text and no markup.
    Raw,
    /// Closes an open paragraph.
    Block,
    Heading,
    Paragraph,
    ListItem,
    /// `<dt>` and `<dd>`.
    Definition,
    Table,
    /// `<tbody>` and its like, and `<colgroup>`.
    RowGroup,
    Row,
    /// `<td>`, `<th>` and `<caption>`.
    Cell,
    Option,
    Template,
    /// `<svg>` and everything in it.
    Svg,
    /// `<html>`, `<head>` and `<body>`, which are there whether they are
    /// written or not.
    Implied,
    /// Has rules of its own, which only the full parser knows.
    Unsupported,
}

impl Kind {
    /// The kind of an element outside SVG. `name` is in lower case.
    pub fn of(name: &str) -> Self {
        match name {
            // These are the commonest, and would otherwise be matched last.
            "span" | "code" | "em" | "strong" => Self::Inline,
            "a" | "button" | "nobr" | "select" => Self::Exclusive,
            "p" => Self::Paragraph,
            "li" => Self::ListItem,
            "dd" | "dt" => Self::Definition,
            "td" | "th" | "caption" => Self::Cell,
            "tr" => Self::Row,
            "tbody" | "thead" | "tfoot" | "colgroup" => Self::RowGroup,
            "table" => Self::Table,
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => Self::Heading,
            "div" | "ul" | "ol" | "dl" | "pre" | "section" | "nav" | "header" | "footer"
            | "main" | "aside" | "article" | "details" | "summary" | "blockquote" | "figure"
            | "figcaption" | "address" | "center" | "fieldset" | "form" | "hgroup" | "menu" => {
                Self::Block
            }
            "br" | "wbr" | "img" | "hr" | "meta" | "link" | "base" | "input" | "area" | "col"
            | "embed" | "source" | "track" | "param" => Self::Void,
            "script" | "style" | "title" | "textarea" | "iframe" | "noscript" => Self::Raw,
            "option" => Self::Option,
            "template" => Self::Template,
            "svg" => Self::Svg,
            "html" | "head" | "body" => Self::Implied,
            "applet" | "basefont" | "bgsound" | "dialog" | "dir" | "frame" | "frameset"
            | "image" | "isindex" | "keygen" | "listing" | "marquee" | "math" | "noembed"
            | "noframes" | "object" | "optgroup" | "plaintext" | "rb" | "rp" | "rt" | "rtc"
            | "search" | "selectedcontent" | "xmp" => Self::Unsupported,
            _ => Self::Inline,
        }
    }

    /// Whether its end tag may be left out, outside a table too.
    pub fn has_optional_end_tag(self) -> bool {
        matches!(
            self,
            Self::Paragraph | Self::ListItem | Self::Definition | Self::Option
        )
    }

    pub fn is_table_part(self) -> bool {
        matches!(self, Self::RowGroup | Self::Row | Self::Cell)
    }

    /// Whether text and other elements are out of place right inside it.
    pub fn holds_only_table_parts(self) -> bool {
        matches!(self, Self::Table | Self::RowGroup | Self::Row)
    }
}

/// Whether an element is one of the plain parts of an SVG drawing.
pub(super) fn is_drawing(name: &str) -> bool {
    const NAMES: [&str; 20] = [
        "svg",
        "g",
        "path",
        "circle",
        "rect",
        "line",
        "polyline",
        "polygon",
        "ellipse",
        "defs",
        "use",
        "symbol",
        "title",
        "desc",
        "text",
        "tspan",
        "stop",
        "lineargradient",
        "clippath",
        "mask",
    ];
    NAMES.contains(&name)
}
