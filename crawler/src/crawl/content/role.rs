//! Tells listings and utility pages from the pages that a person wrote.
//!
//! A listing is made of *entries*: a link that names another page, with the
//! date, excerpt or price that follows it. It has little prose besides.

use eigensite_core::records::{BlockKind, Role};
use eigensite_core::url::{is_utility, split_origin};

use super::outline::{Outline, Outlines, Piece};
use super::recurrence::Pages;
use super::templates::LITTLE_PROSE;
use crate::crawl::site::UrlId;

/// How much text after its title an entry may have, besides what it quotes.
const LONGEST_EXCERPT: u32 = 700;

/// So many links make a list, and so many more one that may have an
/// introduction.
const FEW_LINKS: usize = 3;
const MANY_LINKS: usize = 5;

/// An introduction is no longer than this, and the entries are this many times
/// as long.
const LONGEST_INTRODUCTION: u32 = 1500;
const ENTRIES_TO_INTRODUCTION: u32 = 3;

pub(super) struct Judge<'a> {
    pub outlines: &'a Outlines<'a>,
    /// By block.
    pub is_template: &'a [bool],
    /// A field for a password is not a part of the template.
    passwords_are_rare: bool,
    is_staging: bool,
}

/// What a page is made of.
#[derive(Default)]
struct Tally {
    /// The links of its entries, and how many of those are headings.
    links: usize,
    headings: usize,
    entry_bytes: u32,
    prose_bytes: u32,
}

impl Tally {
    fn is_listing(&self) -> bool {
        if self.prose_bytes < LITTLE_PROSE {
            return self.headings > 0 || self.links >= FEW_LINKS;
        }
        (self.links >= MANY_LINKS || self.headings >= FEW_LINKS)
            && self.prose_bytes <= LONGEST_INTRODUCTION
            && self.entry_bytes >= ENTRIES_TO_INTRODUCTION * self.prose_bytes
    }
}

impl<'a> Judge<'a> {
    pub fn new(outlines: &'a Outlines, pages: &Pages, is_template: &'a [bool]) -> Self {
        let outcomes = pages.all.iter().filter_map(|&id| outlines.site.outcome(id));
        let with_password = outcomes.filter(|page| page.visit.asks_for_password);
        Self {
            outlines,
            is_template,
            is_staging: outlines.site.is_staging(),
            passwords_are_rare: 4 * with_password.count() <= pages.all.len().max(4),
        }
    }

    /// A page's role, and whether each of its pieces belongs to an entry.
    pub fn judge(&self, id: UrlId, outline: &Outline) -> (Role, Vec<bool>) {
        let (tally, is_entry) = self.entries(id, outline);
        let usual = if tally.is_listing() {
            Role::Listing
        } else {
            Role::Content
        };
        (self.special_role(id, &tally).unwrap_or(usual), is_entry)
    }

    fn special_role(&self, id: UrlId, tally: &Tally) -> Option<Role> {
        let site = self.outlines.site;
        let visit = &site.outcome(id)?.visit;
        let (_, path) = split_origin(site.url(id));

        // A colon marks a wiki's namespace, such as `Special:`.
        if visit.noindex && !self.is_staging && path.contains(['?', ':']) {
            return Some(Role::Tool);
        }
        let is_sign_in = visit.asks_for_password
            && self.passwords_are_rare
            && tally.prose_bytes <= LONGEST_INTRODUCTION;
        (is_sign_in || is_utility(path)).then_some(Role::Utility)
    }

    fn entries(&self, id: UrlId, outline: &Outline) -> (Tally, Vec<bool>) {
        let blocks = self.outlines.blocks(id);
        let mut tally = Tally::default();
        let mut is_entry = vec![false; blocks.len()];
        // How much more text the latest entry may take, and where its quote ends.
        let mut room = 0;
        let mut quoted_until = 0;

        for (place, piece) in outline.pieces.iter().enumerate() {
            let shape = piece.shape;
            let is_template = self.is_template[piece.block as usize];
            let post = self.outlines.headed_page(id, outline, piece);
            // On a small site the same posts head most listings. A site's name in
            // its `<h1>` heads nothing.
            if let Some(post) = post.filter(|_| !is_template || shape.kind != BlockKind::Title) {
                tally.headings += 1;
                tally.links += 1;
                room = LONGEST_EXCERPT;
                let rest = &blocks[place + 1..];
                quoted_until = place + 1 + self.outlines.quote_length(rest, post);
            } else if is_template {
                continue;
            } else if place < quoted_until {
                // It is the post's own text.
            } else if self.starts_with_title(id, outline, piece) {
                tally.links += 1;
                room = LONGEST_EXCERPT.saturating_sub(shape.prose_bytes);
            } else if shape.is_heading() {
                room = 0;
                continue;
            } else if shape.is_mostly_links() && shape.kind != BlockKind::Code {
                tally.links += outline.links_in(piece).iter().flatten().count();
            } else if shape.bytes() <= room {
                room -= shape.bytes();
            } else {
                room = 0;
                tally.prose_bytes += shape.prose_bytes;
                continue;
            }
            is_entry[place] = true;
            tally.entry_bytes += shape.bytes();
        }
        (tally, is_entry)
    }

    /// Whether a piece starts with a link whose words are its target's title, and
    /// is no paragraph of prose that merely does so.
    fn starts_with_title(&self, id: UrlId, outline: &Outline, piece: &Piece) -> bool {
        let shape = piece.shape;
        let is_short_item = matches!(shape.kind, BlockKind::Item | BlockKind::Cell)
            && shape.prose_bytes <= LONGEST_EXCERPT / 2;
        if !shape.starts_with_link
            || shape.is_heading()
            || !(is_short_item || shape.is_mostly_links())
        {
            return false;
        }

        let site = self.outlines.site;
        let Some(link) = outline.first_link(piece) else {
            return false;
        };
        let target = self
            .outlines
            .other_page(id, link)
            .and_then(|id| site.outcome(id));
        let anchor = site.text(link.anchor);
        target.is_some_and(|page| !anchor.is_empty() && page.visit.title.contains(anchor))
    }
}
