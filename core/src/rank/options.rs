use super::{Algorithm, CATALOGUE, Norm, Scale};
use crate::prelude::*;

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

/// The settings of a ranking. What is left unset takes its default; see [`PARAMETERS`](super::PARAMETERS).
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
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
    /// Earlier scores to start from. Names that the graph lacks are passed over.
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
}

/// Pairs each field with its flag, for the two methods that treat all options alike.
macro_rules! flags {
    ($($field:ident: $flag:literal),+) => {
        impl RankOptions {
            /// The flags of the options that are set.
            pub(crate) fn given(&self) -> impl Iterator<Item = &'static str> {
                [$(($flag, self.$field.iter().len())),+].into_iter().filter(|set| set.1 > 0).map(|set| set.0)
            }

            /// Only those options that `algorithm` takes.
            pub fn narrowed_to(&self, algorithm: &Algorithm) -> Self {
                let takes = |flag| self.is_for(algorithm, flag);
                Self { $($field: if takes($flag) { self.$field.clone() } else { Default::default() }),+ }
            }
        }
    };
}

flags! {
    damping: "damping", tolerance: "tolerance", solver: "solver", iterations: "iterations", stop: "stop",
    dangling: "dangling", seeds: "seeds", start: "start", scale: "scale", mu: "mu", topics: "topics",
    topic_weight: "topic-weight", labels: "labels", candidates: "candidates", candidates_by: "candidates-by"
}

impl RankOptions {
    /// The damping factor that applies.
    pub fn damping_or_default(&self) -> f64 {
        self.damping.unwrap_or(DEFAULT_DAMPING)
    }

    /// Whether `algorithm` takes the option. One that has labels to choose its seeds from takes no others.
    pub(super) fn is_for(&self, algorithm: &Algorithm, flag: &str) -> bool {
        let chooses_seeds = !self.labels.is_empty() && algorithm.parameters.contains(&"labels");
        algorithm.parameters.contains(&flag) && !(flag == "seeds" && chooses_seeds)
    }

    /// Checks that each value is in range, and that one of `algorithms` takes it.
    pub fn check(&self, algorithms: &[&Algorithm]) -> Result<()> {
        let takes = |algorithm: &Algorithm, flag| self.is_for(algorithm, flag);
        if let Some(flag) = self
            .given()
            .find(|flag| !algorithms.iter().any(|algorithm| takes(algorithm, flag)))
        {
            let asked: Vec<_> = algorithms.iter().map(|algorithm| algorithm.name).collect();
            let able: Vec<_> = CATALOGUE
                .iter()
                .filter(|entry| takes(entry, flag))
                .map(|entry| entry.name)
                .collect();
            let (asked, able) = (asked.join(" or "), able.join(", "));
            let with = if flag == "seeds" && !self.labels.is_empty() {
                " with --labels"
            } else {
                ""
            };
            return Err(Error::option(
                flag,
                format!("does not apply to {asked}{with}; it applies to {able}"),
            ));
        }
        let is_positive = |value: f64| value > 0.0 && value.is_finite();
        let counts_steps = self.iterations.is_some();
        let faults = [
            (
                "damping",
                self.damping.is_some_and(|d| !(0.0..1.0).contains(&d)),
                "must be at least 0 and below 1",
            ),
            (
                "tolerance",
                self.tolerance.is_some_and(|value| !is_positive(value)),
                "must be above 0",
            ),
            (
                "mu",
                self.mu.is_some_and(|value| !is_positive(value)),
                "must be above 0",
            ),
            (
                "candidates",
                self.candidates == Some(0),
                "must be at least 1",
            ),
            (
                "iterations",
                self.iterations > Some(crate::solve::MAX_ITERATIONS),
                "must be at most 1000000",
            ),
            (
                "iterations",
                counts_steps && self.stop.is_some(),
                "cannot go with --stop",
            ),
            (
                "iterations",
                counts_steps && self.tolerance.is_some(),
                "cannot go with --tolerance",
            ),
            (
                "iterations",
                counts_steps && self.solver == Some(Solver::Auto),
                "needs --solver power",
            ),
            (
                "stop",
                self.stop.is_some() && self.solver == Some(Solver::Auto),
                "needs --solver power",
            ),
        ];
        match faults.into_iter().find(|fault| fault.1) {
            Some((flag, _, message)) => Err(Error::option(flag, message)),
            None => Ok(()),
        }
    }
}
