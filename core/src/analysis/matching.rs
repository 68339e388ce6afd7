//! Pairs the pages of two graphs: by name, or by path where each graph lies on an origin of its own.

use alloc::borrow::Cow;

use crate::View;
use crate::prelude::*;
use crate::records::strings::StringIndex;
use crate::url::split_origin;

pub(crate) struct Matching<'a> {
    old: &'a View,
    new: &'a View,
    /// The old origin and the new, if they differ.
    moved: Option<(&'a str, &'a str)>,
    new_names: StringIndex,
}

impl<'a> Matching<'a> {
    pub fn new(old: &'a View, new: &'a View) -> Self {
        let (from, to) = (split_origin(old.base()).0, split_origin(new.base()).0);
        let moved = (from != to && !from.is_empty() && !to.is_empty()).then_some((from, to));
        Self {
            old,
            new,
            moved,
            new_names: StringIndex::of(&new.records().names),
        }
    }

    pub fn note(&self) -> Option<String> {
        self.moved
            .map(|(from, to)| format!("pages on {from} are matched by path with those on {to}"))
    }

    /// What an old page is called in the new graph.
    pub fn rename<'n>(&self, name: &'n str) -> Cow<'n, str> {
        match (self.moved, split_origin(name)) {
            (Some((from, to)), (origin, path)) if origin == from => format!("{to}{path}").into(),
            _ => name.into(),
        }
    }

    /// The new records' page for an old name.
    pub fn new_page(&self, old_name: &str) -> Option<NodeId> {
        self.new_names
            .find(&self.new.records().names, &self.rename(old_name))
    }

    /// The `(old, new)` ids of the nodes that both views rank under the same name.
    pub fn nodes(&self) -> Vec<(NodeId, NodeId)> {
        let partner = |node| {
            let name = self.rename(self.old.name(node));
            self.new
                .get(&name)
                .filter(|&other| self.new.name(other) == name)
        };
        self.old
            .nodes()
            .filter_map(|node| Some((node, partner(node)?)))
            .collect()
    }
}
