//! What advice can know of a site's words: its whole text, or the candidates that a
//! report keeps in place of that.

use crate::View;
use crate::content::{Pages, Reader};
use crate::prelude::*;
use crate::records::candidate::{Candidate, KeptCandidates};
use crate::records::{Kind, Records};
use crate::text::counted;

/// In bytes.
const SAMPLED_TEXT: usize = 1 << 20;

#[expect(clippy::large_enum_variant, reason = "there is one at a time")]
pub(super) enum SiteText<'a> {
    Whole(Reader<'a>),
    Kept(Pages<'a>, Option<&'a KeptCandidates>),
}

impl<'a> SiteText<'a> {
    pub fn new(view: &'a View, progress: Progress) -> Result<Self> {
        Self::of(Pages::new(view), progress)
    }

    /// Of these pages, and of enough others to tell what is common on the site.
    pub fn around(view: &'a View, wanted: &[NodeId], progress: Progress) -> Result<Self> {
        let mut pages = Pages::new(view);
        if view.records().has_main_text() {
            let mut is_kept = pages.within_budget(&pages.shuffled(), SAMPLED_TEXT);
            for &node in wanted {
                is_kept[node as usize] = true;
            }
            pages.narrow_to(&is_kept);
        }
        Self::of(pages, progress)
    }

    fn of(pages: Pages<'a>, progress: Progress) -> Result<Self> {
        if pages.view.records().has_main_text() {
            return Ok(Self::Whole(Reader::new(pages, &|_| true, progress)?));
        }
        let kept = pages.view.records().candidates.as_ref();
        Ok(Self::Kept(pages, kept))
    }

    pub fn pages(&self) -> &Pages<'a> {
        match self {
            Self::Whole(reader) => reader.pages(),
            Self::Kept(pages, _) => pages,
        }
    }

    /// The candidates for the targets that `is_wanted`, by node, picks.
    pub fn candidates(&self, is_wanted: &[bool]) -> Vec<Candidate> {
        let (pages, kept) = match self {
            Self::Whole(reader) => return reader.candidates(is_wanted),
            Self::Kept(pages, kept) => (pages, kept),
        };
        let view = pages.view;
        let mut candidates = Vec::new();
        for kept in kept.iter().flat_map(|kept| &kept.list) {
            if let Some(source) = view.node_of(kept.source)
                && let Some(target) = view.node_of(kept.target)
                && is_wanted[target as usize]
                && pages.is_source(source)
                && !pages.is_linked(source, target)
            {
                candidates.push(Candidate {
                    source,
                    target,
                    ..kept.clone()
                });
            }
        }
        candidates
    }

    pub fn reader(&self) -> Option<&Reader<'a>> {
        match self {
            Self::Whole(reader) => Some(reader),
            Self::Kept(..) => None,
        }
    }

    /// Why candidates may be fewer than the site has.
    pub fn notes(&self) -> Vec<String> {
        let pages = self.pages();
        let mut notes = Vec::new();
        if let Self::Kept(_, Some(kept)) = self {
            let mut note = "a report holds only each page's best few mentions".to_string();
            if kept.unread_pages > 0 {
                let unread = counted(kept.unread_pages, "page");
                note +=
                    &format!("; on a site this large, the {unread} that rank lowest were not read");
            }
            notes.push(note + "; the crawl's .esg file gives them all");
        }

        let mut nodes = pages.view.nodes();
        if !nodes.clone().any(|node| pages.is_written(node)) {
            notes.push("no page is both a page of content and open to search engines".into());
        } else if !nodes.any(|node| pages.is_source(node)) {
            let note = "every page of content is nofollow, so no new link would count; on a \
                        staging copy, add --nofollow keep";
            notes.push(note.into());
        }
        notes
    }
}

/// Says what is missing if the records cannot tell where pages mention each other,
/// and how to get it.
pub(super) fn check_has_mentions(records: &Records) -> Result<()> {
    if records.has_mentions() {
        return Ok(());
    }
    let crawl_it = "run `eigensite crawl` on the site, and plan from the .esg file that it writes";
    let (lack, remedy) = match records.crawl() {
        None if records.kind() == Kind::Plain => ("this file holds only links", crawl_it),
        None => ("an export holds only links and titles", crawl_it),
        Some(crawl) if crawl.rules.read_content => (
            "this crawl kept none",
            "crawl the site again, without --no-text",
        ),
        Some(_) => (
            "the release that made this file kept none",
            "crawl the site again",
        ),
    };
    Err(Error::input(format!(
        "a plan needs the pages' text, and {lack}; {remedy}. Without text, `eigensite suggest` \
         names the pages to link from"
    )))
}
