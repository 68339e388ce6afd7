//! The pages that edits can name: a view's, and those that earlier edits have added.

use crate::View;
use crate::prelude::*;
use crate::text::quoted;

/// The file that a server shows for a folder.
const FOLDER_PAGE: &str = "/index.html";

/// New pages are numbered on from the view's nodes.
pub(crate) struct Roster<'a> {
    view: &'a View,
    added: Vec<String>,
}

impl<'a> Roster<'a> {
    pub fn new(view: &'a View) -> Self {
        Self {
            view,
            added: Vec::new(),
        }
    }

    /// Adds a page. On a site, a path will do for its URL. One that broken links lead to
    /// has a node already, which is given instead.
    pub fn add(&mut self, name: &str) -> Result<NodeId> {
        if self.view.options().group.is_some() {
            return Err(Error::option(
                "group",
                "cannot go with a new page; leave it out",
            ));
        }
        if name.trim().is_empty() {
            return Err(Error::input("a new page needs a name"));
        }

        let full_name = self.view.full_name(name);
        let as_folder = || self.get(full_name.strip_suffix(FOLDER_PAGE)?);
        match self
            .get(name)
            .or_else(|| self.get(&full_name))
            .or_else(as_folder)
        {
            None => self.added.push(full_name),
            Some(node) if !self.is_new(node) && !self.view.page(node).is_working() => {
                return Ok(node);
            }
            Some(node) => {
                return Err(Error::Node(format!(
                    "{} is there already, so it cannot be added; add links to it, or choose \
                     another name",
                    quoted(self.name(node))
                )));
            }
        }
        Ok(self.len() as NodeId - 1)
    }

    /// Like [`View::find_part`].
    pub fn find(&self, part: &str) -> Result<NodeId> {
        if let Some(node) = self.get(part) {
            return Ok(node);
        }
        let wanted = part.to_lowercase();
        let has_part = |&node: &NodeId| self.name(node).to_lowercase().contains(&wanted);
        let Some(new_page) = self.new_pages().find(has_part) else {
            return self.view.find_part(part);
        };

        let mut others = (0..self.len() as NodeId).filter(|&node| node != new_page);
        match others.find(has_part) {
            None => Ok(new_page),
            Some(other) => Err(Error::Node(format!(
                "{} matches both {} and {}; give more of it",
                quoted(part),
                quoted(self.name(new_page)),
                quoted(self.name(other))
            ))),
        }
    }

    /// Like [`View::find_unfolded`], for a page that is to be removed.
    pub fn find_to_remove(&self, part: &str) -> Result<NodeId> {
        if self.is_new(self.find(part)?) {
            let message = format!("{} is both added and removed; leave out both", quoted(part));
            return Err(Error::Node(message));
        }
        self.view.find_unfolded(part)
    }

    fn get(&self, name: &str) -> Option<NodeId> {
        if let Some(node) = self.view.get_by_name_or_path(name) {
            return Some(node);
        }
        let full_name = self.view.full_name(name);
        self.new_pages().find(|&node| {
            let own = self.name(node);
            own == full_name || own.strip_suffix('/') == Some(&full_name)
        })
    }

    pub fn name(&self, node: NodeId) -> &str {
        match (node as usize).checked_sub(self.view.node_count()) {
            Some(place) => &self.added[place],
            None => self.view.name(node),
        }
    }

    pub fn len(&self) -> usize {
        self.view.node_count() + self.added.len()
    }

    pub fn new_pages(&self) -> core::ops::Range<NodeId> {
        self.view.node_count() as NodeId..self.len() as NodeId
    }

    pub fn is_new(&self, node: NodeId) -> bool {
        self.new_pages().contains(&node)
    }
}
