//! The user's choices about what counts as a node and a link.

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
    }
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
    }
}

/// How records become a graph. `None` takes the default for the records' [`Kind`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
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
    pub weight: Vec<(Position, f64)>,
    /// Divides a link's weight by its target's in-link count, raised to this power.
    pub in_link_discount: Option<f64>,
    /// Ranks groups of pages instead of pages.
    pub group: Option<Grouping>,
}

/// [`ViewOptions`] that bear on single links, checked and with the defaults filled in.
#[derive(Clone, Debug)]
pub(crate) struct LinkRules {
    pub duplicates: Duplicates,
    pub keep_self_links: bool,
    pub keep_nofollow: bool,
    pub keep_external: bool,
    pub fold_redirects: bool,
    pub fold_canonicals: bool,
    pub position_weights: [f64; Position::ALL.len()],
}

impl ViewOptions {
    /// Checks the options before there are records to apply them to.
    pub fn check(&self, kind: Kind) -> Result<()> {
        self.rules(kind).map(drop)
    }

    pub(crate) fn sets_weights(&self) -> bool {
        !self.weight.is_empty() || self.in_link_discount.is_some()
    }

    pub(crate) fn rules(&self, kind: Kind) -> Result<LinkRules> {
        let is_plain = kind == Kind::Plain;
        if is_plain && !self.weight.is_empty() {
            return Err(Error::option(
                "weight",
                "this graph has no link positions; crawls and SEO exports do",
            ));
        }
        if self.unweighted && self.sets_weights() {
            return Err(Error::option(
                "unweighted",
                "cannot go with --weight or --in-link-discount",
            ));
        }
        if self
            .in_link_discount
            .is_some_and(|power| !(0.0..=4.0).contains(&power))
        {
            return Err(Error::option(
                "in-link-discount",
                "must lie between 0 and 4",
            ));
        }
        let mut position_weights = [1.0; Position::ALL.len()];
        for &(position, weight) in &self.weight {
            position_weights[position as usize] =
                check_weight(weight).map_err(|error| Error::option("weight", error.to_string()))?;
        }
        let keeps =
            |choice: Option<Keep>, default| choice.map_or(default, |choice| choice == Keep::Keep);
        let duplicates = self.duplicates.unwrap_or(if is_plain {
            Duplicates::Sum
        } else {
            Duplicates::Once
        });
        Ok(LinkRules {
            duplicates,
            keep_self_links: keeps(self.self_links, is_plain),
            keep_nofollow: keeps(self.nofollow, false),
            keep_external: keeps(self.external, kind == Kind::Backlinks),
            fold_redirects: self.redirects != Some(Fold::Keep),
            fold_canonicals: self.canonicals != Some(Fold::Keep),
            position_weights,
        })
    }
}
