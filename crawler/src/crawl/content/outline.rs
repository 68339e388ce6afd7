//! A page as a run of blocks, each with its measures and its links.

use eigensite_core::records::{BlockKind, marks};

use crate::crawl::site::{BlockId, CompactLink, Site, UrlId};
use crate::parallel;

/// A post's first paragraph has so many bytes of prose. It is among so many blocks
/// of its page, and a listing quotes it within so many after the post's title.
const SHORTEST_PARAGRAPH: u32 = 60;
const LATEST_FIRST_PARAGRAPH: usize = 200;
const LATEST_QUOTE: usize = 6;

/// The measures of a block, which are the same on any page.
#[derive(Clone, Copy, Default)]
pub(super) struct Shape {
    pub kind: BlockKind,
    /// Its first link began in an earlier block.
    continues_link: bool,
    pub starts_with_link: bool,
    pub links: u32,
    pub link_bytes: u32,
    /// Those outside links.
    pub prose_bytes: u32,
}

impl Shape {
    pub fn of(marked: &str) -> Self {
        let text = marked.as_bytes().get(1..).unwrap_or_default();
        let mut shape = Self {
            kind: BlockKind::of_marked(marked),
            continues_link: text.first() == Some(&marks::SAME_LINK),
            starts_with_link: text.first().copied().is_some_and(marks::opens),
            ..Self::default()
        };

        let mut start = 0;
        for place in memchr::memchr3_iter(marks::LINK, marks::SAME_LINK, marks::END, text) {
            if text[place] == marks::END {
                shape.links += 1;
                shape.link_bytes += place.saturating_sub(start) as u32;
            }
            start = place + 1;
        }
        shape.prose_bytes = (text.len() as u32).saturating_sub(shape.link_bytes + 2 * shape.links);
        shape
    }

    pub fn bytes(self) -> u32 {
        self.link_bytes + self.prose_bytes
    }

    pub fn is_mostly_links(self) -> bool {
        self.link_bytes > self.prose_bytes
    }

    pub fn is_heading(self) -> bool {
        matches!(self.kind, BlockKind::Title | BlockKind::Heading)
    }
}

/// A block at its place on a page.
pub(super) struct Piece {
    pub block: BlockId,
    pub shape: Shape,
    first_mark: usize,
}

pub(super) struct Outline<'a> {
    pub pieces: Vec<Piece>,
    pub links: &'a [CompactLink],
    /// For each mark, its place among `links`, if it leads to a page.
    marked: Vec<Option<u32>>,
}

impl Outline<'_> {
    /// For each of a piece's marks, its place among the page's links.
    pub fn links_in(&self, piece: &Piece) -> &[Option<u32>] {
        &self.marked[piece.first_mark..][..piece.shape.links as usize]
    }

    pub fn first_link(&self, piece: &Piece) -> Option<&CompactLink> {
        let place = self.links_in(piece).iter().flatten().next()?;
        Some(&self.links[*place as usize])
    }
}

/// Makes the outline of any page of a site.
pub(super) struct Outlines<'a> {
    pub site: &'a Site,
    /// By block.
    pub shapes: Vec<Shape>,
}

impl<'a> Outlines<'a> {
    pub fn new(site: &'a Site) -> Self {
        let ids = 0..site.blocks.count() as BlockId;
        let shapes = parallel::map_ids(ids, |id| Shape::of(site.blocks.get(id)));
        Self { site, shapes }
    }

    pub fn blocks(&self, id: UrlId) -> &'a [BlockId] {
        self.site.content(id).map_or(&[], |content| &content.blocks)
    }

    pub fn of(&self, id: UrlId) -> Outline<'a> {
        let mut marks = 0;
        let mut pieces = Vec::with_capacity(self.blocks(id).len());
        for &block in self.blocks(id) {
            let shape = self.shapes[block as usize];
            pieces.push(Piece {
                block,
                shape,
                first_mark: marks,
            });
            marks += shape.links as usize;
        }

        let links: &[CompactLink] = self.site.outcome(id).map_or(&[], |page| &page.links);
        let mut marked = vec![None; marks];
        for (link, place) in links.iter().zip(0..) {
            if let Some(slot) = link.mark().and_then(|mark| marked.get_mut(mark)) {
                *slot = Some(place);
            }
        }
        for piece in &pieces {
            if piece.shape.continues_link && (1..marks).contains(&piece.first_mark) {
                marked[piece.first_mark] = marked[piece.first_mark - 1];
            }
        }
        Outline {
            pieces,
            links,
            marked,
        }
    }

    /// The other page of the site that a heading is nothing but a link to, as the
    /// title of a post in a list of posts is.
    pub fn headed_page(&self, id: UrlId, outline: &Outline, piece: &Piece) -> Option<UrlId> {
        let shape = piece.shape;
        if !shape.is_heading() || shape.links != 1 || shape.link_bytes < 4 * shape.prose_bytes {
            return None;
        }
        self.other_page(id, outline.first_link(piece)?)
    }

    /// How many of these blocks of a listing it takes to reach the end of a post
    /// that they quote from its first paragraph on. 0 if they do not.
    pub fn quote_length(&self, listing: &[BlockId], post: UrlId) -> usize {
        let post = self.blocks(post);
        let shapes = post.iter().take(LATEST_FIRST_PARAGRAPH);
        let shapes = shapes.map(|&block| self.shapes[block as usize]);
        let title = shapes
            .clone()
            .position(|shape| shape.kind == BlockKind::Title);
        let mut after_title = shapes.enumerate().skip(title.unwrap_or(0));
        let is_paragraph =
            |shape: Shape| !shape.is_heading() && shape.prose_bytes >= SHORTEST_PARAGRAPH;
        let Some((first, _)) = after_title.find(|&(_, shape)| is_paragraph(shape)) else {
            return 0;
        };

        let Some(start) = listing
            .iter()
            .take(LATEST_QUOTE)
            .position(|&block| block == post[first])
        else {
            return 0;
        };
        let pairs = listing[start..].iter().zip(&post[first..]);
        start + pairs.take_while(|(a, b)| a == b).count()
    }

    /// The page of the site that a link ends at, unless that is its own.
    pub fn other_page(&self, id: UrlId, link: &CompactLink) -> Option<UrlId> {
        let target = self.site.redirect_end(link.target);
        let is_own = target == id || self.site.outcome(id)?.canonical == Some(target);
        (!is_own && !self.site.is_external(target)).then_some(target)
    }
}
