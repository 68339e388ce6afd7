//! The list of formats that can be read, from which `--from` and detection
//! follow.

use crate::formats::definition::{Definition, Layout, Reader};

// The order is released, so a new format goes at the end.
catalogue! {
    /// A format that can be read. Tables may be text or xlsx.
    Format: Definition {
        /// A table with one link a row.
        Edges = "edges" => super::edges::DEFINITION,
        /// A table with a node and its targets on each row.
        Adjacency = "adjacency" => super::adjacency::DEFINITION,
        /// A square table of weights.
        Matrix = "matrix" => super::matrix::DEFINITION,
        /// A link export of Screaming Frog, Ahrefs or Semrush.
        Seo = "seo" => super::seo::DEFINITION,
        /// GraphML.
        GraphMl = "graphml" => super::graphml::DEFINITION,
        /// Gephi's GEXF.
        Gexf = "gexf" => super::gexf::DEFINITION,
        /// GML.
        Gml = "gml" => super::gml::DEFINITION,
        /// Graphviz's DOT.
        Dot = "dot" => super::dot::DEFINITION,
        /// Pajek's `.net`.
        Pajek = "pajek" => super::pajek::DEFINITION,
        /// Matrix Market.
        MatrixMarket = "mtx" => super::matrix_market::DEFINITION,
        /// Node-link JSON of NetworkX, D3 or graphology.
        Json = "json" => super::json::DEFINITION,
        /// Our own graph file.
        Esg = "esg" => super::esg::DEFINITION,
        /// Our own HTML report.
        Report = "report" => super::report::DEFINITION,
    }
}

impl Format {
    /// The format's name in prose.
    pub fn label(self) -> &'static str {
        self.definition().label
    }

    pub(crate) fn is_binary(self) -> bool {
        matches!(self.definition().reader, Reader::Binary { .. })
    }

    pub(crate) fn is_table(self) -> bool {
        matches!(self.definition().reader, Reader::Table(_))
    }

    /// The ways that it lays a graph out in a table; none if it is no table.
    pub(crate) fn layouts(self) -> &'static [Layout] {
        match self.definition().reader {
            Reader::Table(layouts) => layouts,
            _ => &[],
        }
    }
}
