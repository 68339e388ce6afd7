//! Files as people really have them.

mod reading;

mod edge_lists;
mod encodings;
mod graph_formats;
mod hostile;
mod layouts;
mod seo_exports;
mod side_tables;
