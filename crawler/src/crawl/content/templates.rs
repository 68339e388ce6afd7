//! Tells a site's templates from what was written for one page, by repetition
//! alone.

use eigensite_core::Choice;
use eigensite_core::records::{Position, ReferenceKind};

use super::outline::Outlines;
use super::recurrence::{Pages, distinct_keys};
use crate::crawl::site::{BlockId, CompactLink, Site, TextId, UrlId};
use crate::parallel;

/// A page with less prose than this, some twenty words, has next to none.
pub(super) const LITTLE_PROSE: u32 = 120;

/// Whether each block is template.
pub(super) fn of_blocks(outlines: &Outlines, pages: &Pages) -> Vec<bool> {
    let recurs = recurring_blocks(outlines, pages);

    // A template stands round different texts. Prose that recurs only on pages
    // which have nothing else is what those pages say, and they are duplicates.
    let start = outlines.site.landings().next().map(|(url, _)| url);
    let mut is_template = vec![false; recurs.len()];
    for &id in &pages.distinct {
        let blocks = outlines.blocks(id);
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

/// A small blog has more listings than posts, so what every post has is sought
/// among the posts alone too.
fn recurring_blocks(outlines: &Outlines, pages: &Pages) -> Vec<bool> {
    let unquoted = parallel::map(&pages.distinct, |id| unquoted_blocks(outlines, id));
    let (blocks, lists_posts): (Vec<_>, Vec<_>) = unquoted.into_iter().unzip();
    let mut recurs = pages.recurring(&blocks, outlines.shapes.len());
    if !lists_posts.contains(&true) {
        return recurs;
    }

    let among_posts = pages.recurring_among(&blocks, recurs.len(), |place| !lists_posts[place]);
    for (recurs, among_posts) in recurs.iter_mut().zip(among_posts) {
        *recurs |= among_posts;
    }
    recurs
}

/// A page's blocks, but for the posts that it shows in full under their titles; and
/// whether it has any such title.
fn unquoted_blocks(outlines: &Outlines, id: UrlId) -> (Vec<BlockId>, bool) {
    let outline = outlines.of(id);
    let blocks = outlines.blocks(id);
    let mut kept = Vec::with_capacity(blocks.len());
    let mut lists_posts = false;
    let mut place = 0;
    while let Some(piece) = outline.pieces.get(place) {
        kept.push(piece.block);
        place += 1;
        if let Some(post) = outlines.headed_page(id, &outline, piece) {
            lists_posts = true;
            place += outlines.quote_length(&blocks[place..], post);
        }
    }
    (distinct_keys(kept), lists_posts)
}

/// The targets and the anchors that recur in each part of the pages, outside their
/// main text.
pub(super) struct RecurringLinks {
    targets: Vec<bool>,
    anchors: Vec<bool>,
}

impl RecurringLinks {
    pub fn find(site: &Site, pages: &Pages) -> Self {
        let recurring = |id_of: fn(&CompactLink) -> u32, count: usize| {
            let keys = |id: UrlId| {
                let links = site.outcome(id).into_iter().flat_map(|page| &page.links);
                let outside_text = links.filter(|link| !link.in_text);
                distinct_keys(outside_text.map(|link| key(id_of(link), link.position)))
            };
            let keys = parallel::map(&pages.distinct, keys);
            pages.recurring(&keys, count * Position::ALL.len())
        };
        Self {
            targets: recurring(|link| link.target, site.url_count()),
            anchors: recurring(|link| link.anchor, site.text_count()),
        }
    }

    /// A link outside the main text is template if its target recurs, or its anchor
    /// does, as that of "Edit this page" does.
    pub fn mark(&self, site: &mut Site, pages: &Pages) {
        let no_anchor = site.text_id("");
        for &id in &pages.all {
            for link in site
                .outcome_mut(id)
                .into_iter()
                .flat_map(|page| &mut page.links)
            {
                let recurs = self.targets[key(link.target, link.position) as usize]
                    || (link.anchor != no_anchor
                        && self.anchors[key(link.anchor, link.position) as usize]);
                link.in_template = recurs && !link.in_text;
            }
        }
    }
}

fn key(id: u32, position: Position) -> u32 {
    id * Position::ALL.len() as u32 + position as u32
}

/// An asset or a faulty `href` is template if it recurs. A fragment of another
/// page is if its link is.
pub(super) fn mark_references(site: &mut Site, pages: &Pages) {
    let values = |id: UrlId| -> Vec<TextId> {
        let references = site
            .content(id)
            .into_iter()
            .flat_map(|page| &page.references);
        distinct_keys(references.map(|reference| reference.value))
    };
    let values = parallel::map(&pages.distinct, values);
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
