//! Writes records and views for other tools.

mod plain;
mod tables;
mod xml;

use std::io::{self, Write};

use crate::View;
use crate::rank::Column;

choice! {
    /// A format that can be written.
    Export {
        /// CSV of every recorded page.
        Pages = "pages",
        /// CSV of every link as seen.
        Links = "links",
        /// The view as a tab-separated edge list.
        Edges = "edges",
        /// The view as GraphML.
        GraphMl = "graphml",
        /// The view as GEXF, for Gephi.
        Gexf = "gexf",
        /// The view as GML.
        Gml = "gml",
        /// The view as DOT, for Graphviz.
        Dot = "dot",
        /// The view as a Pajek network.
        Pajek = "pajek",
        /// The view as a Matrix Market matrix.
        MatrixMarket = "mtx",
        /// The records as our own graph file.
        Esg = "esg",
    }
}

impl Export {
    /// Whether the format has a place for nodes' scores.
    pub fn holds_scores(self) -> bool {
        matches!(
            self,
            Self::Pages | Self::GraphMl | Self::Gexf | Self::Gml | Self::Dot
        )
    }

    /// Whether it holds the records as seen, and not the view.
    pub fn holds_records(self) -> bool {
        matches!(self, Self::Pages | Self::Links | Self::Esg)
    }
}

/// Writes a view, or the records behind it. `scores` become node attributes where the format has them.
pub fn export(
    view: &View,
    scores: &[Column],
    format: Export,
    mut output: impl Write,
) -> io::Result<()> {
    let out: &mut dyn Write = &mut output;
    match format {
        Export::Pages => tables::pages(view, scores, out),
        Export::Links => tables::links(view.records(), out),
        Export::Edges => tables::edges(view, out),
        Export::GraphMl => xml::graphml(view, scores, out),
        Export::Gexf => xml::gexf(view, scores, out),
        Export::Gml => plain::gml(view, scores, out),
        Export::Dot => plain::dot(view, scores, out),
        Export::Pajek => plain::pajek(view, out),
        Export::MatrixMarket => plain::matrix_market(view, out),
        Export::Esg => super::write_esg(view.records(), out),
    }?;
    output.flush()
}
