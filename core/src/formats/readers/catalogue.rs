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
        /// A link export of a crawler or a backlink tool.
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
        /// JSON, JSON Lines, or the like as Python prints it.
        Json = "json" => super::json::DEFINITION,
        /// Our own graph file.
        Esg = "esg" => super::esg::DEFINITION,
        /// Our own HTML report.
        Report = "report" => super::report::DEFINITION,
        /// Links as people type them, such as `a -> b, c`.
        Arrows = "arrows" => super::arrows::DEFINITION,
        /// Cytoscape's Simple Interaction Format.
        Sif = "sif" => super::sif::DEFINITION,
        /// Trivial Graph Format.
        Tgf = "tgf" => super::tgf::DEFINITION,
        /// UCINET's DL.
        Dl = "dl" => super::ucinet::DEFINITION,
        /// The GDF of GUESS and Gephi.
        Gdf = "gdf" => super::gdf::DEFINITION,
        /// The Large Graph Layout's format.
        Lgl = "lgl" => super::lgl::DEFINITION,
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
