//! What a header's names say about which end of a link a column holds.
//!
//! A name is a word for a side, such as "from", and a rest, such as "page id".
//! Names are compared as [`key`] spells them, so `FromPageId` is `from_page_id`.

use super::cell::{is_integer, is_url, key};
use super::names::MAX_NAMED_COLUMNS;
use super::row::Row;
use crate::prelude::*;

/// Words for the two sides that go together. Of two words for a side, the
/// earlier is the surer: Screaming Frog's `Target` is an attribute of `<a>`, and
/// its `Destination` the link's target.
const FAMILIES: [Family; 13] = [
    Family::sure(
        "source sources src origin origine origen origem fuente fonte quelle",
        "destination destino destinazione ziel target targets dst dest tgt cible",
    ),
    Family::sure("from von desde de", "to nach hasta vers"),
    Family::sure(
        "referring referrer referer linking foundon linkedfrom linkedby",
        "linkurl linkedto linked",
    ),
    Family::sure("citing citedby citer", "cited citee"),
    Family::sure("sender caller", "receiver recipient callee"),
    Family::sure("follower", "followee followed following"),
    Family::sure("prev previous", "curr current"),
    Family::sure("start", "end"),
    Family::sure("parent", "child"),
    Family::sure("node1 nodea vertex1 id1", "node2 nodeb vertex2 id2"),
    Family::hint("inlink backlink", "outlink link href"),
    Family::hint(
        "inlinks backlinks referrers followers incoming inbound predecessors",
        "outlinks links hrefs outgoing outbound neighbors neighbours successors children \
         friends follows references cites dependencies dependson",
    ),
    Family::hint("", "out adj adjacent edges connections"),
];

/// Words that say only that a column names nodes. Where columns name the same
/// nodes in several ways, the earlier is used.
const NOUNS: &str = "\
    url uri address id node page name title vertex user domain site host article paper document \
    doc key link internal primary first";

/// No name of a link's end is longer.
const MAX_NAME_LENGTH: usize = 48;

struct Family {
    sources: &'static str,
    targets: &'static str,
    /// Such words also head counts and other things, so they need the cells' support.
    is_hint: bool,
}

impl Family {
    const fn sure(sources: &'static str, targets: &'static str) -> Self {
        Self {
            sources,
            targets,
            is_hint: false,
        }
    }

    const fn hint(sources: &'static str, targets: &'static str) -> Self {
        Self {
            is_hint: true,
            ..Self::sure(sources, targets)
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Source,
    Target,
}

/// One way to read a column's name as that of a side.
pub(super) struct Naming {
    pub side: Side,
    pub word: &'static str,
    pub family: usize,
    /// The word's place in its family.
    pub word_rank: usize,
    pub is_hint: bool,
    /// The name without the word.
    pub rest: String,
    /// If the rest is only [`NOUNS`], the place there of the first; 0 for no rest.
    pub noun_rank: Option<usize>,
}

impl Naming {
    /// Whether the name says that the column holds this end, and not just
    /// something about it, as "Source status" does.
    pub fn is_plain(&self) -> bool {
        self.noun_rank.is_some()
    }

    /// Whether it names the sources that go with these targets.
    pub fn pairs_with(&self, target: &Self) -> bool {
        let is_parallel = self.family == target.family && self.rest == target.rest;
        (self.side, target.side) == (Side::Source, Side::Target)
            && !self.is_hint
            && !target.is_hint
            && (is_parallel || (self.is_plain() && target.is_plain()))
    }
}

/// Every way to read a header's cell as the name of a side.
pub(super) fn namings(cell: &str) -> Vec<Naming> {
    let mut namings = Vec::new();
    if cell.len() > MAX_NAME_LENGTH || is_url(cell) || is_integer(cell) {
        return namings;
    }

    // Neo4j writes `id:START_ID(Page)`, and others `source:string`.
    let name = cell.split('(').next().unwrap_or(cell);
    for name in name.split(':').map(key) {
        for (number, family) in FAMILIES.iter().enumerate() {
            for (side, words) in [
                (Side::Source, family.sources),
                (Side::Target, family.targets),
            ] {
                for (word_rank, word) in words.split_ascii_whitespace().enumerate() {
                    let Some((before, after)) = name.split_once(word) else {
                        continue;
                    };
                    let rest = [before, after].concat();
                    namings.push(Naming {
                        side,
                        word,
                        family: number,
                        word_rank,
                        is_hint: family.is_hint,
                        noun_rank: noun_rank(&rest),
                        rest,
                    });
                }
            }
        }
    }
    namings
}

/// Whether a header's cell says only that its column names nodes, as "Page URL" does.
pub(crate) fn is_noun(cell: &str) -> bool {
    cell.len() <= MAX_NAME_LENGTH && noun_rank(&key(cell)).is_some_and(|rank| rank > 0)
}

/// Whether a name alone shows that its column holds this side of a link.
pub(crate) fn names_side(cell: &str, side: Side) -> bool {
    let namings = namings(cell);
    namings.iter().any(|it| it.side == side && it.is_plain())
}

/// The first columns that a row names as sources and as their targets.
pub(crate) fn named_ends(row: &Row) -> Option<[usize; 2]> {
    let mut named = Vec::new();
    for (column, cell) in row.cells().take(MAX_NAMED_COLUMNS).enumerate() {
        named.extend(namings(cell).into_iter().map(|naming| (column, naming)));
    }

    for (source, source_name) in &named {
        for (target, target_name) in &named {
            if source != target && source_name.pairs_with(target_name) {
                return Some([*source, *target]);
            }
        }
    }
    None
}

/// Whether a row names a column of sources and one of targets.
pub(crate) fn names_both_ends(row: &Row) -> bool {
    named_ends(row).is_some()
}

/// The place from 1 of the surest noun in a text that is all nouns.
fn noun_rank(text: &str) -> Option<usize> {
    if text.is_empty() {
        return Some(0);
    }
    for (rank, noun) in (1..).zip(NOUNS.split_ascii_whitespace()) {
        match text.strip_prefix(noun).and_then(noun_rank) {
            Some(0) => return Some(rank),
            Some(later) => return Some(rank.min(later)),
            None => {}
        }
    }
    None
}
