use super::{Decimal, FirstRow, Separator};
use crate::prelude::*;

choice! {
    /// A format that can be read. Tables may be text or xlsx.
    Format {
        /// A table with one link a row.
        Edges = "edges",
        /// A table with a node and its targets on each row.
        Adjacency = "adjacency",
        /// A square table of weights.
        Matrix = "matrix",
        /// A link export of Screaming Frog, Ahrefs or Semrush.
        Seo = "seo",
        /// GraphML.
        GraphMl = "graphml",
        /// Gephi's GEXF.
        Gexf = "gexf",
        /// GML.
        Gml = "gml",
        /// Graphviz's DOT.
        Dot = "dot",
        /// Pajek's `.net`.
        Pajek = "pajek",
        /// Matrix Market.
        MatrixMarket = "mtx",
        /// Node-link JSON of NetworkX, D3 or graphology.
        Json = "json",
        /// Our own graph file.
        Esg = "esg",
        /// Our own HTML report.
        Report = "report",
    }
}

impl Format {
    pub(super) fn is_table(self) -> bool {
        matches!(
            self,
            Self::Edges | Self::Adjacency | Self::Matrix | Self::Seo
        )
    }

    /// The format's name in prose.
    pub fn label(self) -> &'static str {
        match self {
            Self::Edges => "edge list",
            Self::Adjacency => "adjacency list",
            Self::Matrix => "matrix",
            Self::Seo => "SEO link export",
            Self::GraphMl => "GraphML",
            Self::Gexf => "GEXF",
            Self::Gml => "GML",
            Self::Dot => "DOT",
            Self::Pajek => "Pajek",
            Self::MatrixMarket => "Matrix Market",
            Self::Json => "node-link JSON",
            Self::Esg => "Eigensite graph",
            Self::Report => "Eigensite report",
        }
    }
}

/// Overrides for what a reader would otherwise work out from the content.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format.
    pub from: Option<Format>,
    /// The column of link sources, by header or by number from 1.
    pub source: Option<String>,
    /// The column of link targets.
    pub target: Option<String>,
    /// The column or attribute of weights, or `none`.
    pub weight_column: Option<String>,
    /// What stands between cells.
    pub separator: Option<Separator>,
    /// Whether the first row is data.
    pub first_row: Option<FirstRow>,
    /// The decimal mark.
    pub decimal: Option<Decimal>,
    /// Lines that start with `#` or `%` are data.
    pub no_comments: bool,
    /// A workbook's sheet.
    pub sheet: Option<String>,
    /// The text's encoding, by any of its WHATWG labels.
    pub encoding: Option<String>,
}

impl ReadOptions {
    pub(super) fn names_columns(&self) -> bool {
        self.source.is_some() || self.target.is_some() || self.weight_column.is_some()
    }

    /// Refuses an option that the format has no use for.
    pub(super) fn check_apply_to(&self, format: Format) -> Result<()> {
        use Format::*;
        let has_columns = matches!(format, Edges | Seo);
        let is_table = format.is_table();
        let has_attributes = matches!(format, GraphMl | Gexf | Gml | Dot | Json);
        let misplaced = [
            ("source", self.source.is_some() && !has_columns),
            ("target", self.target.is_some() && !has_columns),
            (
                "weight-column",
                self.weight_column.is_some() && !has_columns && !has_attributes,
            ),
            ("separator", self.separator.is_some() && !is_table),
            ("first-row", self.first_row.is_some() && !is_table),
            ("decimal", self.decimal.is_some() && !is_table),
            ("no-comments", self.no_comments && !is_table),
        ];
        match misplaced.into_iter().find(|option| option.1) {
            Some((flag, _)) => Err(Error::option(
                flag,
                format!("does not apply to this format ({})", format.label()),
            )),
            None => Ok(()),
        }
    }
}
