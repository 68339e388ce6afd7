//! Finds a page's entries: links that name other pages, each with the date, excerpt
//! or price that follows it. A listing is made of them, and a post may have a few
//! at its end.

use eigensite_core::records::BlockKind;

use super::outline::{Outline, Outlines, Piece};
use super::page_names::PageNames;
use crate::crawl::site::{CompactLink, UrlId};

/// How much text after its title an entry may have, besides what it quotes.
const LONGEST_EXCERPT: u32 = 700;

/// A label over suggestions has fewer bytes than this.
const LONGEST_LABEL: u32 = 50;

/// As many bytes as ", and " has.
const LONGEST_SEPARATOR: u32 = 6;

const FEWEST_CARDS: u32 = 3;

/// What a piece is to its page.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Template,
    Own,
    Entry,
    /// An entry under a label of the template's, such as "You may also like".
    Suggestion,
}

/// What a page is made of.
#[derive(Default)]
pub(super) struct Makeup {
    /// By piece.
    pub parts: Vec<Part>,
    /// The links of its entries.
    pub links: usize,
    /// The pages that its entries name by their titles or in headings.
    pub titled: Vec<UrlId>,
    pub headings: usize,
    /// How many headings, prices and excerpts its suggestions have.
    card_parts: u32,
    pub entry_bytes: u32,
    /// The prose outside entries, links and headings.
    pub prose_bytes: u32,
    /// The part of it that is in paragraphs, and not in lists or tables.
    pub paragraph_bytes: u32,
}

impl Makeup {
    fn add_prose(&mut self, piece: &Piece) {
        let shape = piece.shape;
        if !shape.is_heading() {
            self.prose_bytes += shape.prose_bytes;
        }
        if shape.kind == BlockKind::Paragraph {
            self.paragraph_bytes += shape.prose_bytes;
        }
    }

    /// Whether its suggestions are cards, and not bare links with a page's closing
    /// line after them.
    pub fn suggests_cards(&self) -> bool {
        self.card_parts >= FEWEST_CARDS
    }
}

pub(super) struct EntryFinder<'a> {
    pub outlines: &'a Outlines<'a>,
    /// By block.
    pub is_template: &'a [bool],
    /// By URL id.
    pub names: Vec<PageNames<'a>>,
}

impl EntryFinder<'_> {
    pub fn makeup(&self, id: UrlId, outline: &Outline) -> Makeup {
        let blocks = self.outlines.blocks(id);
        let mut makeup = Makeup::default();
        // How much more text the latest entry may take, and where its quote ends.
        let mut room = 0;
        let mut quoted_until = 0;
        let mut is_under_label = false;

        for (place, piece) in outline.pieces.iter().enumerate() {
            let shape = piece.shape;
            let is_template = self.is_template[piece.block as usize];
            // On a small site the same posts head most listings. A site's name in its
            // `<h1>` heads nothing.
            let post = self.outlines.headed_page(id, outline, piece);
            let post = post.filter(|_| !is_template || shape.kind != BlockKind::Title);

            let mut part = Part::Entry;
            if let Some(post) = post {
                makeup.headings += 1;
                makeup.links += 1;
                makeup.titled.push(post);
                room = LONGEST_EXCERPT;
                quoted_until = place + 1 + self.outlines.quote_length(&blocks[place + 1..], post);
            } else if is_template {
                part = Part::Template;
                is_under_label |= shape.links == 0 && shape.prose_bytes < LONGEST_LABEL;
            } else if place < quoted_until {
                // It is the post's own text.
            } else if self.add_titles(id, outline, piece, &mut makeup) {
                room = if shape.is_mostly_links() {
                    LONGEST_EXCERPT
                } else {
                    0
                };
            } else if shape.is_mostly_links()
                && !shape.is_heading()
                && shape.kind != BlockKind::Code
            {
                makeup.links += outline.links_in(piece).iter().flatten().count();
                is_under_label &= room > 0;
            } else if shape.bytes() <= room && !shape.is_heading() {
                room -= shape.bytes();
            } else {
                part = Part::Own;
                room = 0;
                is_under_label = false;
                makeup.add_prose(piece);
            }

            if part == Part::Entry {
                makeup.entry_bytes += shape.bytes();
            }
            let is_suggestion = part == Part::Entry && is_under_label;
            if is_suggestion && self.is_of_card(id, outline, piece) {
                makeup.card_parts += shape.links.max(1);
            }
            makeup.parts.push(if is_suggestion {
                Part::Suggestion
            } else {
                part
            });
        }
        makeup.titled.sort_unstable();
        makeup.titled.dedup();
        makeup
    }

    /// Whether a piece has more than links, and the commas between them.
    fn is_of_card(&self, id: UrlId, outline: &Outline, piece: &Piece) -> bool {
        let site = self.outlines.site;
        let has_more_than_title = |link: &CompactLink| {
            let target = self.page_named_by(id, link);
            target.is_some_and(|id| {
                !self.names[id as usize]
                    .title
                    .contains(site.text(link.anchor))
            })
        };
        let shape = piece.shape;
        shape.is_heading()
            || shape.prose_bytes > LONGEST_SEPARATOR * shape.links
            || outline.first_link(piece).is_some_and(has_more_than_title)
    }

    /// Counts the links of a piece that starts with another page's title, and has no
    /// more than a line besides. Returns whether it is such a piece.
    fn add_titles(&self, id: UrlId, outline: &Outline, piece: &Piece, makeup: &mut Makeup) -> bool {
        let shape = piece.shape;
        let is_plain = !shape.is_heading() && shape.kind != BlockKind::Code;
        if !is_plain || !shape.starts_with_link || shape.prose_bytes > LONGEST_EXCERPT / 2 {
            return false;
        }

        // A row of cards may be one block.
        let most = if shape.is_mostly_links() {
            usize::MAX
        } else {
            1
        };
        let places = outline.links_in(piece).iter().flatten().take(most);
        let links = places.map(|&place| &outline.links[place as usize]);
        let mut titled = links.clone().map(|link| self.page_named_by(id, link));
        let Some(Some(first)) = titled.next() else {
            return false;
        };
        makeup.links += links.count();
        makeup.titled.push(first);
        makeup.titled.extend(titled.flatten());
        true
    }

    /// A link's target, if its words name that page.
    fn page_named_by(&self, id: UrlId, link: &CompactLink) -> Option<UrlId> {
        let target = self.outlines.other_page(id, link)?;
        let anchor = self.outlines.site.text(link.anchor);
        self.names[target as usize].fit(anchor).then_some(target)
    }
}
