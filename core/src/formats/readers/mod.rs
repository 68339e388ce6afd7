//! The formats that can be read, one to a file or folder, and their catalogue.

mod catalogue;

mod adjacency;
mod arrows;
mod dot;
mod edges;
mod esg;
mod gdf;
mod gexf;
mod gml;
mod graphml;
mod json;
mod lgl;
mod matrix;
mod matrix_market;
mod pajek;
mod report;
mod seo;
mod sif;
mod tgf;
mod ucinet;

#[cfg(feature = "app")]
pub(crate) use arrows::sketch::SketchLine;
pub use catalogue::Format;
