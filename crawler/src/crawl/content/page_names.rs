//! What each page is called. Many links lead to one page, so this is found once.

use eigensite_core::records::BlockKind;

use super::outline::Outlines;
use super::shingles::text_of;
use crate::crawl::site::UrlId;
use crate::parallel;

/// A shorter title may be in any anchor by chance.
const SHORTEST_TITLE: usize = 5;

/// A page's `<h1>` is among so many of its blocks.
const LATEST_TITLE: usize = 30;

#[derive(Default)]
pub(super) struct PageNames<'a> {
    pub title: &'a str,
    heading: &'a str,
    /// The title without the site's name.
    own_title: &'a str,
}

impl<'a> PageNames<'a> {
    /// By URL id.
    pub fn of_all(outlines: &Outlines<'a>) -> Vec<Self> {
        parallel::map_ids(outlines.site.ids(), |id| Self::of(outlines, id))
    }

    fn of(outlines: &Outlines<'a>, id: UrlId) -> Self {
        let site = outlines.site;
        let Some(page) = site.outcome(id) else {
            return Self::default();
        };
        let title: &str = &page.visit.title;

        let mut blocks = outlines.blocks(id).iter().take(LATEST_TITLE);
        let heading =
            blocks.find(|&&block| outlines.shapes[block as usize].kind == BlockKind::Title);
        let own_title = title.split(['|', '–', '—', '·']).next();
        let own_title = own_title.and_then(|part| part.split(" - ").next());
        Self {
            title,
            heading: heading.map_or("", |&block| text_of(site.blocks.get(block)).trim()),
            own_title: own_title.unwrap_or_default().trim(),
        }
    }

    /// Whether an anchor is in the title, or holds the heading beside a price or a date.
    pub fn fit(&self, anchor: &str) -> bool {
        let is_in_anchor = |name: &str| name.len() >= SHORTEST_TITLE && anchor.contains(name);
        (!anchor.is_empty() && self.title.contains(anchor))
            || is_in_anchor(self.heading)
            || is_in_anchor(self.own_title)
    }
}
