//! What can be said of a graph and its rankings. Results are plain data, which the terminal prints and the
//! browser plots.

mod compare;
mod correlation;
mod evaluate;
mod excerpt;
mod inspect;
pub(crate) mod matching;
mod search;
mod statistics;
mod sweep;
pub(crate) mod words;

pub use compare::{Comparison, Mover, Scored, compare};
pub use evaluate::{Evaluation, EvaluationRow, Judgment, Retrieved, evaluate};
pub use excerpt::{Excerpt, ExcerptOptions, excerpt};

pub use crate::findings::{Finding, FindingKind, Item, Severity};
pub use inspect::{Inspection, inspect};
pub use search::{Hit, SearchOptions, SearchResult, search};
pub use statistics::{BowTie, DegreeBin, Share, Statistics};
pub use sweep::{DAMPINGS, SweepRun, sweep};
