//! Which of a plan's links a later crawl has.

use hashbrown::HashMap;

use crate::View;
use crate::analysis::matching::Matching;
use crate::content::Pages;
use crate::prelude::*;
use crate::records::Link;

/// A link that was to be made. Pages are named as [`View::find`] takes them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Intention {
    /// The page to edit.
    pub source: String,
    /// The page to link to.
    pub target: String,
    /// The words to link, if they are known.
    pub anchor: String,
}

impl Intention {
    /// `anchor` may be empty.
    pub fn new(source: &str, target: &str, anchor: &str) -> Self {
        Self {
            source: source.into(),
            target: target.into(),
            anchor: anchor.into(),
        }
    }
}

choice! {
    /// What became of a planned link.
    LinkState {
        /// It is there, on the planned words.
        Made = "made",
        /// It is there, on other words.
        Reworded = "reworded",
        /// It is there, but passes no rank.
        Nofollow = "nofollow",
        /// It is not there.
        NotMade = "not-made",
        /// One of its pages is broken, or was not crawled.
        PageGone = "page-gone",
    }
}

/// A planned link, as a later crawl finds it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FollowUp {
    /// The page that was to be edited, by its name in the later crawl.
    pub source: String,
    /// The page that was to be linked to.
    pub target: String,
    /// The words that are linked, or else those that were to be.
    pub anchor: String,
    /// Whether the link was made.
    pub state: LinkState,
}

/// Looks in `new` for the links that were planned on `old`. Pages are matched as
/// [`diff`](super::diff) does, and a link may lead through a redirect.
///
/// # Errors
///
/// If a planned link names a page that `old` lacks.
pub fn follow_up(old: &View, new: &View, plan: &[Intention]) -> Result<Vec<FollowUp>> {
    let matching = Matching::new(old, new);
    let pages = Pages::new(new);
    let working_node = |name: &str| {
        let node = pages.reached_by(matching.new_page(name)?)?;
        new.page(node).is_working().then_some(node)
    };

    let mut rows = Vec::new();
    let mut links: HashMap<[NodeId; 2], Vec<Link>> = HashMap::new();
    for planned in plan {
        let source = old.name(old.find(&planned.source)?);
        let target = old.name(old.find(&planned.target)?);
        let ends = working_node(source)
            .zip(working_node(target))
            .map(<[_; 2]>::from);
        links.extend(ends.map(|ends| (ends, Vec::new())));
        let row = FollowUp {
            source: matching.rename(source).into(),
            target: matching.rename(target).into(),
            anchor: planned.anchor.clone(),
            state: LinkState::PageGone,
        };
        rows.push((row, ends));
    }

    for link in new.records().links() {
        if let Some(source) = new.node_of(link.source)
            && let Some(target) = pages.reached_by(link.target)
            && let Some(found) = links.get_mut(&[source, target])
        {
            found.push(link);
        }
    }

    for (row, ends) in &mut rows {
        if let Some(ends) = ends {
            judge(row, &links[&*ends], new);
        }
    }
    Ok(rows.into_iter().map(|(row, _)| row).collect())
}

/// `links` are all that there are between the row's pages.
fn judge(row: &mut FollowUp, links: &[Link], view: &View) {
    let records = view.records();
    let mut followed = links.iter().filter(|link| records.is_followed(link));
    let anchor_of = |link: &Link| records.text(link.detail.anchor);
    let planned = row.anchor.to_lowercase();

    let has_the_words = |link: &Link| anchor_of(link).to_lowercase().contains(&planned);
    row.state = if followed.clone().any(has_the_words) {
        LinkState::Made
    } else if let Some(link) = followed.next() {
        row.anchor = anchor_of(link).into();
        LinkState::Reworded
    } else if links.is_empty() {
        LinkState::NotMade
    } else {
        LinkState::Nofollow
    };
}
