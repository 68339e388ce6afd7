//! Turns an edge, which may have no direction, into links.

use crate::prelude::*;
use crate::records::RecordsBuilder;
use crate::text::quoted;

/// An edge as a file gives it. Its ends are names, or else [`NodeId`]s.
#[derive(Clone, Copy)]
pub(crate) struct Edge<End> {
    pub source: End,
    pub target: End,
    pub weight: f64,
    /// An edge without direction is a link each way.
    pub is_directed: bool,
}

impl<End> Edge<End> {
    /// A directed edge of weight 1.
    pub fn plain(source: End, target: End) -> Self {
        Self {
            source,
            target,
            weight: 1.0,
            is_directed: true,
        }
    }
}

impl Edge<&str> {
    /// Adds the edge's links, and any of its nodes that are new.
    pub fn add_to(self, builder: &mut RecordsBuilder) -> Result<()> {
        self.among(builder)?.add_to(builder)
    }

    /// The same edge among a builder's nodes, to which new ones are added.
    pub fn among(self, builder: &mut RecordsBuilder) -> Result<Edge<NodeId>> {
        Ok(Edge {
            source: builder.node(self.source)?,
            target: builder.node(self.target)?,
            weight: self.weight,
            is_directed: self.is_directed,
        })
    }
}

impl Edge<NodeId> {
    /// Adds the edge's links.
    #[inline]
    pub fn add_to(self, builder: &mut RecordsBuilder) -> Result<()> {
        builder.bare_link(self.source, self.target, self.weight)?;
        if !self.is_directed && self.source != self.target {
            builder.bare_link(self.target, self.source, self.weight)?;
        }
        Ok(())
    }
}

/// Reads a weight as the graph formats write it; a blank is 1.
pub(crate) fn parse_weight(text: &str) -> Result<f64> {
    let text = text.trim();
    if text.is_empty() {
        return Ok(1.0);
    }
    text.parse()
        .map_err(|_| Error::input(format!("the weight {} is not a number", quoted(text))))
}
