//! Tells a site's templates from what was written for one page, by repetition
//! alone.

use eigensite_core::Choice;
use eigensite_core::records::{Position, ReferenceKind};
use rayon::prelude::*;

use super::outline::Outlines;
use super::recurrence::{Pages, distinct_keys};
use crate::crawl::site::{BlockId, CompactLink, Site, TextId, UrlId};

/// A page with less prose than this, some twenty words, has next to none.
pub(super) const LITTLE_PROSE: u32 = 120;

/// A post that a listing quotes starts within so many blocks of the post's own
/// page, and so many after the listing's link to it.
const QUOTE_START_IN_POST: usize = 200;
const QUOTE_START_IN_LISTING: usize = 4;

/// Whether each block is template.
pub(super) fn of_blocks(outlines: &Outlines, pages: &Pages) -> Vec<bool> {
    let unquoted = |&id: &UrlId| distinct_keys(unquoted_blocks(outlines, id));
    let blocks: Vec<Vec<BlockId>> = pages.distinct.par_iter().map(unquoted).collect();
    let recurs = pages.recurring(&blocks, outlines.shapes.len());

    // A template stands round different texts. Prose that recurs only on pages
    // which have nothing else is what those pages say, and they are duplicates.
    let start = outlines.site.landings().next().map(|(url, _)| url);
    let mut is_template = vec![false; recurs.len()];
    for (&id, blocks) in pages.distinct.iter().zip(&blocks) {
        let shape = |block: BlockId| outlines.shapes[block as usize];
        let own = blocks.iter().filter(|&&block| !recurs[block as usize]);
        let own_prose: u32 = own.map(|&block| shape(block).prose_bytes).sum();
        let has_own_text = own_prose >= LITTLE_PROSE || start == Some(outlines.site.url(id));

        for &block in blocks {
            is_template[block as usize] |=
                recurs[block as usize] && (has_own_text || shape(block).is_mostly_links());
        }
    }
    is_template
}

/// A page's blocks, but for the posts that it shows in full under their titles.
fn unquoted_blocks(outlines: &Outlines, id: UrlId) -> Vec<BlockId> {
    let outline = outlines.of(id);
    let mut blocks = outlines.blocks(id);
    let mut kept = Vec::with_capacity(blocks.len());
    while let Some((&block, rest)) = blocks.split_first() {
        let piece = &outline.pieces[outline.pieces.len() - blocks.len()];
        kept.push(block);
        blocks = rest;
        if let Some(post) = outlines.headed_page(id, &outline, piece) {
            blocks = &rest[quote_end(rest, outlines.blocks(post))..];
        }
    }
    kept
}

/// Where the quotation of a post ends in these blocks of a listing, or 0.
pub(super) fn quote_end(listing: &[BlockId], post: &[BlockId]) -> usize {
    let post_start = &post[..post.len().min(QUOTE_START_IN_POST)];
    for (skipped, first) in listing.iter().enumerate().take(QUOTE_START_IN_LISTING) {
        if let Some(place) = post_start.iter().position(|block| block == first) {
            let pairs = listing[skipped..].iter().zip(&post[place..]);
            return skipped + pairs.take_while(|(a, b)| a == b).count();
        }
    }
    0
}

/// A link outside the main text is template if its target recurs in that part of
/// the pages, or its anchor does, as that of "Edit this page" does.
pub(super) fn mark_links(site: &mut Site, pages: &Pages) {
    let by_target = |link: &CompactLink| key(link.target, link.position);
    let by_anchor = |link: &CompactLink| key(link.anchor, link.position);
    let recurring = |key_of: &(dyn Fn(&CompactLink) -> u32 + Sync), count: usize| {
        let keys = |&id: &UrlId| {
            let links = site.outcome(id).into_iter().flat_map(|page| &page.links);
            distinct_keys(links.filter(|link| !link.in_text).map(key_of))
        };
        let keys: Vec<_> = pages.distinct.par_iter().map(keys).collect();
        pages.recurring(&keys, count * Position::ALL.len())
    };
    let targets = recurring(&by_target, site.url_count());
    let anchors = recurring(&by_anchor, site.text_count());
    let no_anchor = site.text_id("");

    for &id in &pages.all {
        for link in site
            .outcome_mut(id)
            .into_iter()
            .flat_map(|page| &mut page.links)
        {
            let anchor_recurs = link.anchor != no_anchor && anchors[by_anchor(link) as usize];
            link.in_template =
                !link.in_text && (targets[by_target(link) as usize] || anchor_recurs);
        }
    }
}

fn key(id: u32, position: Position) -> u32 {
    id * Position::ALL.len() as u32 + position as u32
}

/// An asset or a faulty `href` is template if it recurs. A fragment of another
/// page is if its link is.
pub(super) fn mark_references(site: &mut Site, pages: &Pages) {
    let values = |&id: &UrlId| -> Vec<TextId> {
        let references = site
            .content(id)
            .into_iter()
            .flat_map(|page| &page.references);
        distinct_keys(references.map(|reference| reference.value))
    };
    let values: Vec<_> = pages.distinct.iter().map(values).collect();
    let recurs = pages.recurring(&values, site.text_count());

    for &id in &pages.all {
        for reference in site
            .content_mut(id)
            .into_iter()
            .flat_map(|page| &mut page.references)
        {
            let is_of_link = reference.target.is_some_and(|target| target != id);
            if !is_of_link && reference.kind != ReferenceKind::Translation {
                reference.in_template = recurs[reference.value as usize];
            }
        }
    }
}
