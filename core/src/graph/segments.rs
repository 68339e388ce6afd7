//! The segments that a view's pages fall into.

use super::url_family::archive_name;
use crate::prelude::*;

/// What pages are kept apart by, whatever their URLs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Class {
    Home,
    /// Also any working page whose role is not known.
    Content,
    Listing,
    Noindex,
    Utility,
    Tool,
    File,
    Lost,
    External,
}

impl Class {
    /// The name of the one segment that all such pages make, if they do.
    pub(super) fn segment_name(self) -> Option<&'static str> {
        match self {
            Self::Home => Some("home page"),
            Self::Utility => Some("utility pages"),
            Self::Tool => Some("tool pages"),
            Self::File => Some("files"),
            Self::Lost => Some("dead URLs"),
            Self::External => Some("other sites"),
            Self::Content | Self::Listing | Self::Noindex => None,
        }
    }

    pub(super) fn description(self) -> &'static str {
        match self {
            Self::Home => "the start",
            Self::Content => "content",
            Self::Listing => "listings",
            Self::Noindex => "noindex",
            Self::Utility => "forms, small print",
            Self::Tool => "noindex views",
            Self::File => "not HTML",
            Self::Lost => "broken or not fetched",
            Self::External => "outside the site",
        }
    }
}

#[derive(Debug)]
pub(crate) struct SegmentEntry {
    pub name: String,
    pub description: &'static str,
    /// None if its pages differ, or it has none.
    pub class: Option<Class>,
    pub pages: usize,
}

impl SegmentEntry {
    pub fn is_of_dates(&self) -> bool {
        archive_name(&self.name).is_some()
    }
}

/// A view's pages by segment.
#[derive(Debug, Default)]
pub(crate) struct Segments {
    /// The user's come first.
    pub list: Vec<SegmentEntry>,
    /// By node. Empty if nodes are groups, or are neither URLs nor named.
    pub of: Vec<u32>,
    /// Likewise.
    pub classes: Vec<Class>,
}
