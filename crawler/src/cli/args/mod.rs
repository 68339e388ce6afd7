//! Groups of flags that several commands share, and their turning into core's
//! options.

mod findings;
mod graph;
mod help;
mod input;
mod parsers;
mod ranking;
mod sources;
mod view;

pub use self::findings::{FindingArgs, Judge};
pub use self::graph::{GraphArgs, ReadArgs};
pub use self::help::{EXACT_ONLY, NO_PLAIN_LINK, hide, hide_all_but_pagerank};
pub use self::input::read_file;
pub use self::parsers::{algorithm_names, choice};
pub use self::ranking::{AlgorithmArgs, PAGERANK, RankArgs};
pub use self::sources::SourceArgs;
pub use self::view::ViewArgs;
