//! The formats that can be written, one to a file, and their catalogue.

mod catalogue;
mod content;
mod definition;
mod escape;

mod dot;
mod edges;
mod esg;
mod gexf;
mod gml;
mod graphml;
mod links;
mod matrix_market;
mod ncol;
mod pages;
mod pajek;

pub use catalogue::{Export, export};
