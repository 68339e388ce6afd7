//! The rankings. Each is declared in a file of its own, listed in the
//! [`CATALOGUE`], and run by [`rank`].

// What all rankings share.
mod algorithm;
pub(crate) mod blocks;
mod catalogue;
mod check;
pub(crate) mod job;
mod options;
pub(crate) mod order;
mod parameters;
mod ranking;
mod run;
mod scale;
mod seeds;
pub(crate) mod steps;

// One file a ranking, or a close pair.
mod backrank;
mod cheirank;
mod degree;
mod dirichlet;
mod distance;
mod hits;
mod hypergraph;
mod in_out;
mod ncd_aware;
mod one_two_gap;
pub(crate) mod pagerank;
mod salsa;
mod spam_mass;
mod topic;
mod trustrank;
mod wpr;

pub use algorithm::Algorithm;
pub use catalogue::CATALOGUE;
pub use options::{Blocks, Candidates, Dangling, RankOptions, Solver};
pub use order::{best_first, positions, positions_along};
pub use parameters::{Control, PARAMETERS, Parameter};
pub use ranking::{Accuracy, Certainty, Column, Ranking};
pub use run::{rank, rank_all};
pub(crate) use run::{rank_graph, rank_missing};
pub use scale::Scale;

pub use crate::solve::power::Norm;
