//! Pairs the pages of two graphs: by name, or by path where each graph lies on
//! an origin of its own.

use alloc::borrow::Cow;

use crate::View;
use crate::prelude::*;
use crate::records::strings::StringIndex;
use crate::url::split_origin;

/// One node's ids in two views.
#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub old: NodeId,
    pub new: NodeId,
}

impl Pair {
    /// A node that has the same id in both.
    pub fn same(id: NodeId) -> Self {
        Self { old: id, new: id }
    }
}

/// Finds the pages of an old graph in a new one.
pub(crate) struct Matching<'a> {
    old: &'a View,
    new: &'a View,
    /// The scheme and host of all the old pages, or nothing if there are several.
    old_origin: &'a str,
    new_origin: &'a str,
    new_names: StringIndex,
}

impl<'a> Matching<'a> {
    pub fn new(old: &'a View, new: &'a View) -> Self {
        let (old_origin, _) = split_origin(old.base());
        let (new_origin, _) = split_origin(new.base());
        Self {
            old,
            new,
            old_origin,
            new_origin,
            new_names: StringIndex::of(&new.records().names),
        }
    }

    fn has_moved(&self) -> bool {
        !self.old_origin.is_empty()
            && !self.new_origin.is_empty()
            && self.old_origin != self.new_origin
    }

    /// What the user should know, if pages are not matched by their names.
    pub fn note(&self) -> Option<String> {
        if !self.has_moved() {
            return None;
        }
        Some(format!(
            "pages on {} are matched by path with those on {}",
            self.old_origin, self.new_origin
        ))
    }

    /// What an old page is called in the new graph.
    pub fn rename<'n>(&self, name: &'n str) -> Cow<'n, str> {
        let (origin, path) = split_origin(name);
        if self.has_moved() && origin == self.old_origin {
            return format!("{}{path}", self.new_origin).into();
        }
        name.into()
    }

    /// The new records' page for an old name.
    pub fn new_page(&self, old_name: &str) -> Option<NodeId> {
        self.new_names
            .find(&self.new.records().names, &self.rename(old_name))
    }

    /// The nodes that both views rank under the same name.
    pub fn nodes(&self) -> Vec<Pair> {
        let mut pairs = Vec::new();
        for old in self.old.nodes() {
            let name = self.rename(self.old.name(old));
            if let Some(new) = self.new.get(&name)
                && self.new.name(new) == name
            {
                pairs.push(Pair { old, new });
            }
        }
        pairs
    }
}
