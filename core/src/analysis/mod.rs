//! What can be said of a graph and its rankings.
//!
//! Results are plain data, which the terminal prints and the browser plots.

mod blend;
mod bm25;
mod bow_tie;
#[cfg(feature = "std")]
pub(crate) mod casebook;
mod compare;
mod correlation;
mod evaluate;
mod excerpt;
pub(crate) mod inlink_order;
pub(crate) mod inspect;
pub(crate) mod matching;
mod moves;
pub(crate) mod power_law;
mod query_topics;
mod search;
mod segment;
mod settling;
mod sift;
mod statistics;
mod sweep;
#[cfg(feature = "std")]
pub(crate) mod trust;
mod word_counts;
pub(crate) mod words;

pub use bow_tie::BowTie;
pub(crate) use compare::Standings;
pub use compare::{Comparison, Demoted, Mover, Scored, TOP_SET, compare};
#[expect(deprecated, reason = "released programs call it")]
pub use evaluate::evaluate;
pub use evaluate::{
    EvaluateOptions, Evaluation, EvaluationRow, Judgment, Retrieved, evaluate_scores,
};
pub use excerpt::{Excerpt, ExcerptOptions, excerpt};
pub use inlink_order::InlinkBand;
pub use inspect::{Inspection, Unchecked, inspect};
pub use moves::Move;
pub use power_law::PowerLaw;
pub use search::{Hit, SearchOptions, SearchResult, search};
pub use segment::Segment;
pub use sift::Sieve;
pub use statistics::{DegreeBin, PowerLaws, Share, Statistics};
pub use sweep::{DAMPINGS, SweepOptions, SweepRun, sweep, sweep_rankings};

pub use crate::findings::{Finding, FindingKind, Item, LinkPlace, Severity};
