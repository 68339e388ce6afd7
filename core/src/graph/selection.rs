//! Picks the links that an edit to a template would remove.

use super::view::View;
use crate::pattern::Pattern;
use crate::prelude::*;
use crate::records::{Link, Position};
use crate::sparse::Graph;
use crate::text::quoted;

const FLAG: &str = "remove-links-to";

/// All the links to some pages, or those in one part of their pages.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct LinkSelection {
    /// The name of a segment, or else a regular expression for the targets' URLs.
    pub to: String,
    /// Only links in this part of a page.
    #[serde(default)]
    #[cfg_attr(feature = "typescript", ts(as = "Option<String>", optional = nullable))]
    pub position: Option<Position>,
    /// Only links that are part of a template.
    #[serde(default)]
    #[cfg_attr(feature = "typescript", ts(as = "Option<bool>", optional))]
    pub only_templates: bool,
}

impl LinkSelection {
    /// Every link to a segment, or to the pages that match a pattern.
    pub fn to(segment_or_pattern: impl Into<String>) -> Self {
        Self {
            to: segment_or_pattern.into(),
            position: None,
            only_templates: false,
        }
    }

    /// Whether it names each recorded page, by its own URL or by its node's.
    fn targets(&self, view: &View) -> Result<Vec<bool>> {
        let records = view.records();
        let segments = view.segments();
        if let Some(segment) = segments.named(&self.to) {
            let is_in_it = |node: NodeId| segments.of[node as usize] == segment;
            let pages = records.nodes();
            return Ok(pages
                .map(|id| view.node_of(id).is_some_and(is_in_it))
                .collect());
        }

        let pattern = Pattern::new(&self.to, FLAG)?;
        let matches: Vec<bool> = records
            .nodes()
            .map(|id| pattern.matches(records.url(id)))
            .collect();
        let stand_in = |id| view.node_of(id).and_then(|node| view.record_of(node));
        let is_named =
            |id| matches[id as usize] || stand_in(id).is_some_and(|id| matches[id as usize]);
        Ok(records.nodes().map(is_named).collect())
    }

    fn covers(&self, link: &Link, targets: &[bool]) -> bool {
        targets[link.target as usize]
            && self
                .position
                .is_none_or(|position| position == link.detail.position)
            && (!self.only_templates || link.detail.in_template)
    }
}

impl View {
    /// The graph without these links. Fails if a selection covers none that count.
    pub(crate) fn graph_without(&self, selections: &[&LinkSelection]) -> Result<Graph> {
        if self.options().group.is_some() {
            return Err(Error::option(FLAG, "cannot go with --group"));
        }

        let mut resolved = Vec::new();
        for &selection in selections {
            let targets = selection.targets(self)?;
            let counts = |link: &Link| self.place(link).is_ok() || self.rules.nofollow_evaporates;
            let mut links = self.records().links();
            if !links.any(|link| selection.covers(&link, &targets) && counts(&link)) {
                return Err(nothing_to_remove(selection));
            }
            resolved.push((selection, targets));
        }

        let is_kept = |link: &Link| {
            let mut selections = resolved.iter();
            !selections.any(|(selection, targets)| selection.covers(link, targets))
        };
        Ok(self.graph_of(self.incoming_of(is_kept), &is_kept))
    }
}

fn nothing_to_remove(selection: &LinkSelection) -> Error {
    let which = if selection.only_templates {
        "template link"
    } else {
        "link"
    };
    let place = match selection.position {
        Some(position) => format!(" in the position {}", position.name()),
        None => String::new(),
    };
    let hint = match selection.position {
        Some(_) => "; if the markup names no parts, use --only-templates for --position",
        None => "",
    };
    let message = format!(
        "no {which}{place} passes rank to {}; give a segment's name as `eigensite inspect` lists \
         it, or a regular expression for URLs{hint}",
        quoted(&selection.to)
    );
    Error::option(FLAG, message)
}
