//! The settings of a ranking, and their defaults.

use super::scale::Scale;
use crate::graph::Grouping;
use crate::prelude::*;
use crate::solve::power::Norm;

pub(crate) const DEFAULT_DAMPING: f64 = 0.85;
pub(crate) const DEFAULT_TOLERANCE: f64 = 1e-9;
pub(crate) const DEFAULT_MU: f64 = 20.0;

choice! {
    /// How a linear ranking is solved.
    Solver {
        /// The fast solver.
        Auto = "auto",
        /// The textbook iteration.
        Power = "power",
    }
}

choice! {
    /// Where the rank of a node without out-links goes.
    Dangling {
        /// Where teleporting goes.
        Teleport = "teleport",
        /// To every node alike.
        Uniform = "uniform",
        /// Nowhere.
        Drop = "drop",
    }
}

choice! {
    /// The ranking that lists TrustRank's candidate seeds.
    Candidates {
        /// Inverse PageRank: pages from which many others are reached.
        CheiRank = "cheirank",
        /// PageRank: pages that matter most.
        PageRank = "pagerank",
    }
}

/// The sections of a graph, for the rankings that need some.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(
    untagged,
    expecting = "blocks are host, domain, folder, segment, or a list of [node, block] pairs"
)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub enum Blocks {
    /// Pages go by their URLs, or by their segments.
    By(
        #[cfg_attr(
            feature = "typescript",
            ts(type = r#""host" | "domain" | "folder" | "segment""#)
        )]
        Grouping,
    ),
    /// A `(node, block)` pair for every node.
    Listed(Vec<(String, String)>),
}

/// The settings of a ranking. What is left unset takes its default; see
/// [`PARAMETERS`](crate::rank::PARAMETERS).
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct RankOptions {
    /// The chance of following a link, from 0 to just under 1.
    pub damping: Option<f64>,
    /// The greatest L1 distance to the exact answer.
    pub tolerance: Option<f64>,
    /// Which solver runs.
    pub solver: Option<Solver>,
    /// Run exactly this many power steps.
    pub iterations: Option<u32>,
    /// Stop once a power step is below the tolerance in this norm.
    pub stop: Option<Norm>,
    /// Where dead ends pass their rank.
    pub dangling: Option<Dangling>,
    /// Nodes to teleport to, with weights.
    pub seeds: Vec<(String, f64)>,
    /// Earlier scores to start from. Names that the graph lacks are passed
    /// over.
    pub start: Vec<(String, f64)>,
    /// How the scores are scaled.
    pub scale: Option<Scale>,
    /// The Dirichlet prior's strength.
    pub mu: Option<f64>,
    /// `(node, topic)` pairs.
    pub topics: Vec<(String, String)>,
    /// Each topic's weight in the blend; all alike if empty.
    pub topic_weight: Vec<(String, f64)>,
    /// `(node, whether it is good)` verdicts, from which seeds are chosen.
    pub labels: Vec<(String, bool)>,
    /// Choose seeds among only this many best candidates.
    pub candidates: Option<u32>,
    /// The ranking that lists the candidates.
    pub candidates_by: Option<Candidates>,
    /// The blocks; by default hosts if there are several, and else folders.
    pub blocks: Option<Blocks>,
}

impl RankOptions {
    /// The damping factor that applies.
    pub fn damping_or_default(&self) -> f64 {
        self.damping.unwrap_or(DEFAULT_DAMPING)
    }

    /// Without those that would stop PageRank early, or scale it.
    #[cfg(feature = "std")]
    pub(crate) fn converged(&self) -> Self {
        Self {
            solver: None,
            iterations: None,
            stop: None,
            scale: None,
            tolerance: None,
            ..self.clone()
        }
    }
}

/// Pairs each field with its flag, for the two methods that treat all options
/// alike. Every field is an `Option` or a `Vec`, and is set if it holds
/// anything.
macro_rules! flags {
    ($($field:ident: $flag:literal,)+) => {
        impl RankOptions {
            /// The flags of the options that are set.
            pub(crate) fn given(&self) -> impl Iterator<Item = &'static str> {
                let mut flags = Vec::new();
                $(if self.$field.iter().len() > 0 {
                    flags.push($flag);
                })+
                flags.into_iter()
            }

            /// A copy with only those options whose flags `keeps` accepts.
            pub(super) fn keeping(&self, keeps: impl Fn(&str) -> bool) -> Self {
                Self {
                    $($field: if keeps($flag) {
                        self.$field.clone()
                    } else {
                        Default::default()
                    },)+
                }
            }
        }
    };
}

flags! {
    damping: "damping",
    tolerance: "tolerance",
    solver: "solver",
    iterations: "iterations",
    stop: "stop",
    dangling: "dangling",
    seeds: "seeds",
    start: "start",
    scale: "scale",
    mu: "mu",
    topics: "topics",
    topic_weight: "topic-weight",
    labels: "labels",
    candidates: "candidates",
    candidates_by: "candidates-by",
    blocks: "blocks",
}
