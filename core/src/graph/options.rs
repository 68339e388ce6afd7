//! The user's choices about what counts as a node and a link.

use crate::pattern::Pattern;
use crate::prelude::*;
use crate::records::builder::check_weight;
use crate::records::{Kind, Position};
use crate::sparse::Duplicates;

choice! {
    /// Whether some kind of link is ranked.
    Keep {
        /// It is.
        Keep = "keep",
        /// It is not.
        Drop = "drop",
        /// For nofollow links only: such a link keeps its share of its page's
        /// rank, and that share is teleported.
        Evaporate = "evaporate",
    }
}

impl Keep {
    /// The names of the choices for links other than nofollow ones.
    pub const KEEP_OR_DROP: &[&str] = &["keep", "drop"];
}

choice! {
    /// What becomes of a page that names another in its place.
    Fold {
        /// It becomes one with that page.
        Fold = "fold",
        /// It stays a node of its own.
        Keep = "keep",
    }
}

choice! {
    /// What pages are merged by.
    Grouping {
        /// Their host name and port.
        Host = "host",
        /// Their registered domain, by the Public Suffix List.
        Domain = "domain",
        /// The folder that holds them.
        Folder = "folder",
        /// Their segment, as `inspect` lists them.
        Segment = "segment",
    }
}

/// How records become a graph. `None` takes the default for the records'
/// [`Kind`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct ViewOptions {
    /// Turn every link round.
    pub reverse: bool,
    /// Let every link go both ways.
    pub undirected: bool,
    /// Give every linked pair the weight 1.
    pub unweighted: bool,
    /// Summed in a plain graph, counted once on a site.
    pub duplicates: Option<Duplicates>,
    /// Kept in a plain graph, dropped on a site.
    pub self_links: Option<Keep>,
    /// Dropped by default.
    pub nofollow: Option<Keep>,
    /// Folded by default.
    pub redirects: Option<Fold>,
    /// Folded by default.
    pub canonicals: Option<Fold>,
    /// Dropped, except in a backlink export.
    pub external: Option<Keep>,
    /// Factors for links in these positions; the others have 1.
    #[cfg_attr(feature = "typescript", ts(as = "Vec<(String, f64)>"))]
    pub weight: Vec<(Position, f64)>,
    /// Divides a link's weight by its target's in-link count, raised to this power.
    pub in_link_discount: Option<f64>,
    /// Ranks groups of pages instead of pages.
    pub group: Option<Grouping>,
    /// Segments by their names, each with a regular expression for its URLs. A
    /// page goes to the first that it matches.
    pub segment: Vec<(String, String)>,
}

/// The greatest power of the in-link count that a weight may be divided by.
const MAX_DISCOUNT: f64 = 4.0;

/// The [`ViewOptions`] that bear on single links, checked and with the defaults
/// filled in.
#[derive(Clone, Debug)]
pub(super) struct LinkRules {
    pub duplicates: Duplicates,
    pub keep_self_links: bool,
    pub keep_nofollow: bool,
    pub nofollow_evaporates: bool,
    pub keep_external: bool,
    pub fold_redirects: bool,
    pub fold_canonicals: bool,
    pub segments: Vec<(String, Pattern)>,
    position_weights: [f64; Position::ALL.len()],
}

impl LinkRules {
    /// The factor for a link in this part of a page.
    #[inline]
    pub fn weight_at(&self, position: Position) -> f64 {
        self.position_weights[position as usize]
    }
}

impl ViewOptions {
    /// Checks the options before there are records to apply them to.
    ///
    /// # Errors
    ///
    /// If a value is out of range, two options contradict each other, or one
    /// does not apply to records of this kind.
    pub fn check(&self, kind: Kind) -> Result<()> {
        self.rules(kind)?;
        Ok(())
    }

    /// Whether the user has asked for weights that the records do not give.
    pub(crate) fn sets_weights(&self) -> bool {
        !self.weight.is_empty() || self.in_link_discount.is_some()
    }

    pub(super) fn rules(&self, kind: Kind) -> Result<LinkRules> {
        let is_plain = kind == Kind::Plain;
        if is_plain && !self.weight.is_empty() {
            let message = "this graph has no link positions; crawls and SEO exports do";
            return Err(Error::option("weight", message));
        }
        if self.unweighted && self.sets_weights() {
            let message = "cannot go with --weight or --in-link-discount";
            return Err(Error::option("unweighted", message));
        }
        if let Some(power) = self.in_link_discount
            && !(0.0..=MAX_DISCOUNT).contains(&power)
        {
            let message = format!("must lie between 0 and {MAX_DISCOUNT}");
            return Err(Error::option("in-link-discount", message));
        }
        self.check_evaporation()?;

        let mut position_weights = [1.0; Position::ALL.len()];
        for &(position, weight) in &self.weight {
            position_weights[position as usize] =
                check_weight(weight).map_err(|error| Error::option("weight", error.to_string()))?;
        }

        let mut segments = Vec::new();
        for (name, pattern) in &self.segment {
            segments.push((name.clone(), Pattern::new(pattern, "segment")?));
        }

        let usual_duplicates = if is_plain {
            Duplicates::Sum
        } else {
            Duplicates::Once
        };
        Ok(LinkRules {
            duplicates: self.duplicates.unwrap_or(usual_duplicates),
            keep_self_links: keeps(self.self_links, is_plain),
            keep_nofollow: keeps(self.nofollow, false),
            nofollow_evaporates: self.nofollow == Some(Keep::Evaporate),
            keep_external: keeps(self.external, kind == Kind::Backlinks),
            fold_redirects: self.redirects != Some(Fold::Keep),
            fold_canonicals: self.canonicals != Some(Fold::Keep),
            segments,
            position_weights,
        })
    }

    /// A share evaporates from the one page that holds the link, so pages and
    /// the links' direction must stay as they are.
    fn check_evaporation(&self) -> Result<()> {
        for (flag, choice) in [("self-links", self.self_links), ("external", self.external)] {
            if choice == Some(Keep::Evaporate) {
                return Err(Error::option(flag, "takes keep or drop"));
            }
        }

        let changes_links = self.reverse
            || self.undirected
            || self.group.is_some()
            || self.in_link_discount.is_some();
        if self.nofollow == Some(Keep::Evaporate) && changes_links {
            let message = "evaporate cannot go with --reverse, --undirected, --group or \
                           --in-link-discount; use drop";
            return Err(Error::option("nofollow", message));
        }
        Ok(())
    }
}

fn keeps(choice: Option<Keep>, by_default: bool) -> bool {
    match choice {
        Some(choice) => choice == Keep::Keep,
        None => by_default,
    }
}
