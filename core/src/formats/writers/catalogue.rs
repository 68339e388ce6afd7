//! The list of formats that can be written, from which `--as` follows.

use std::io::{self, Write};

use super::definition::Definition;
use crate::View;
use crate::rank::Column;

// The order is released, so a new format goes at the end.
catalogue! {
    /// A format that can be written.
    Export: Definition {
        /// CSV of every recorded page.
        Pages = "pages" => super::pages::DEFINITION,
        /// CSV of every link as seen.
        Links = "links" => super::links::DEFINITION,
        /// The view as a tab-separated edge list.
        Edges = "edges" => super::edges::DEFINITION,
        /// The view as GraphML.
        GraphMl = "graphml" => super::graphml::DEFINITION,
        /// The view as GEXF, for Gephi.
        Gexf = "gexf" => super::gexf::DEFINITION,
        /// The view as GML.
        Gml = "gml" => super::gml::DEFINITION,
        /// The view as DOT, for Graphviz.
        Dot = "dot" => super::dot::DEFINITION,
        /// The view as a Pajek network.
        Pajek = "pajek" => super::pajek::DEFINITION,
        /// The view as a Matrix Market matrix.
        MatrixMarket = "mtx" => super::matrix_market::DEFINITION,
        /// The records as our own graph file.
        Esg = "esg" => super::esg::DEFINITION,
        /// JSON Lines of each page's main text, role, language and assets.
        Content = "content" => super::content::DEFINITION,
        /// The view as an edge list with no header, for igraph and NetworkX.
        Ncol = "ncol" => super::ncol::DEFINITION,
    }
}

impl Export {
    /// Whether the format has a place for nodes' scores.
    pub fn holds_scores(self) -> bool {
        self.definition().holds_scores
    }

    /// Whether it holds the records as seen, and not the view.
    pub fn holds_records(self) -> bool {
        self.definition().holds_records
    }
}

/// Writes a view, or the records behind it. `scores` become node attributes
/// where the format has them.
///
/// # Errors
///
/// Fails if `output` does.
pub fn export(
    view: &View,
    scores: &[Column],
    format: Export,
    mut output: impl Write,
) -> io::Result<()> {
    (format.definition().write)(view, scores, &mut output)?;
    output.flush()
}
