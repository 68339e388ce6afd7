//! The changes that can be tried.

use crate::graph::LinkSelection;
use crate::prelude::*;

/// A change to a graph. Pages are named as [`View::find_part`](crate::View::find_part) takes them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub enum Edit {
    /// A new link in the first page's content, to the second.
    Add(String, String),
    /// No link any more from the first page to the second.
    Remove(String, String),
    /// The page is gone, with all links to and from it.
    RemovePage(String),
    /// These links are gone from every page. Such edits come before all others.
    #[cfg_attr(feature = "typescript", ts(skip))]
    RemoveLinksTo(LinkSelection),
    /// Every page that a template is shown on links to this one.
    #[cfg_attr(feature = "typescript", ts(skip))]
    AddEverywhere(String),
    /// A new page, without links until later edits give it some.
    #[cfg_attr(feature = "typescript", ts(skip))]
    AddPage(String),
}
