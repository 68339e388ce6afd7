//! The formats that can be read, one to a file or folder, and their catalogue.

mod catalogue;

mod adjacency;
mod dot;
mod edges;
mod esg;
mod gexf;
mod gml;
mod graphml;
mod json;
mod matrix;
mod matrix_market;
mod pajek;
mod report;
mod seo;

pub use catalogue::Format;
pub(super) use edges::read_edge_list;
