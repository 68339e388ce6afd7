//! The list of rankings, from which `--help` and the browser's controls are made.

use super::job::Job;
use super::{
    Ranking, Scale, backrank, degree, dirichlet, hits, in_out, one_two_gap, pagerank, salsa,
    seeded, topic, wpr,
};
use crate::prelude::*;
use crate::text::quoted;

/// One ranking in the [`CATALOGUE`].
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Algorithm {
    /// What `-a` takes.
    pub name: &'static str,
    /// Its name in prose.
    pub label: &'static str,
    /// The question that it answers.
    pub summary: &'static str,
    /// The names of the [`Parameter`](super::Parameter)s that it takes.
    pub parameters: &'static [&'static str],
    /// Whether link weights count.
    pub weighted: bool,
    /// The scale of its scores unless another is asked for.
    pub scale: Scale,
    #[serde(skip)]
    pub(super) run: fn(&Job) -> Result<Ranking>,
}

impl Algorithm {
    /// The catalogue's entry with this name.
    pub fn named(name: &str) -> Result<&'static Self> {
        CATALOGUE
            .iter()
            .find(|entry| entry.name.eq_ignore_ascii_case(name))
            .ok_or_else(|| {
                let names: Vec<_> = CATALOGUE.iter().map(|entry| entry.name).collect();
                Error::option(
                    "algorithm",
                    format!(
                        "there is no {}; choose from {}",
                        quoted(name),
                        names.join(", ")
                    ),
                )
            })
    }
}

/// The parameters of a ranking that solves a linear system, and any others given.
macro_rules! linear {
    ($($other:literal),*) => {
        &["tolerance", "solver", "iterations", "stop", "start", "scale", $($other),*]
    };
}

/// An exact answer meets any tolerance.
const CLOSED_FORM: &[&str] = &["tolerance", "scale"];

const PAGERANK: Algorithm = Algorithm {
    name: "pagerank",
    label: "PageRank",
    summary: "Where a visitor who follows links at random ends up",
    parameters: linear!("damping", "dangling", "seeds"),
    weighted: true,
    scale: Scale::Sum,
    run: pagerank::run,
};

/// Every ranking.
pub const CATALOGUE: &[Algorithm] = &[
    PAGERANK,
    Algorithm {
        name: "cheirank",
        label: "CheiRank",
        summary: "Which pages lead to many others: PageRank with the links reversed",
        run: seeded::cheirank,
        ..PAGERANK
    },
    Algorithm {
        name: "topic",
        label: "Topic-sensitive PageRank",
        summary: "What matters to each topic, and to a blend of them",
        parameters: linear!("damping", "dangling", "topics", "topic-weight"),
        run: topic::run,
        ..PAGERANK
    },
    Algorithm {
        name: "one-two-gap",
        label: "One-Two Gap",
        summary: "PageRank in which no link passes on more than its source has",
        parameters: &[
            "tolerance",
            "solver",
            "iterations",
            "stop",
            "scale",
            "damping",
        ],
        weighted: false,
        run: one_two_gap::run,
        ..PAGERANK
    },
    Algorithm {
        name: "wpr",
        label: "Weighted PageRank",
        summary: "PageRank that favours links to well-connected pages",
        parameters: linear!("damping"),
        weighted: false,
        run: wpr::run,
        ..PAGERANK
    },
    Algorithm {
        name: "in-out",
        label: "In-out weighted PageRank",
        summary: "PageRank with links weighed by their targets' in- and out-links",
        weighted: false,
        run: in_out::run,
        ..PAGERANK
    },
    Algorithm {
        name: "dirichlet",
        label: "Dirichlet PageRank",
        summary: "PageRank in which pages with few links pass on less, so that small link farms gain little",
        parameters: linear!("mu", "seeds"),
        run: dirichlet::run,
        ..PAGERANK
    },
    Algorithm {
        name: "backrank",
        label: "BackRank",
        summary: "Where a visitor ends up who also uses the Back button",
        parameters: &[
            "tolerance",
            "solver",
            "iterations",
            "stop",
            "scale",
            "damping",
        ],
        weighted: false,
        run: backrank::run,
        ..PAGERANK
    },
    Algorithm {
        name: "hits",
        label: "HITS",
        summary: "Authorities that good hubs link to, and hubs that link to good authorities",
        parameters: &["tolerance", "solver", "iterations", "stop", "scale"],
        run: hits::run,
        ..PAGERANK
    },
    Algorithm {
        name: "salsa",
        label: "SALSA",
        summary: "Authorities and hubs that no tightly knit group can capture",
        parameters: CLOSED_FORM,
        run: salsa::run,
        ..PAGERANK
    },
    Algorithm {
        name: "trustrank",
        label: "TrustRank",
        summary: "How much trust reaches each page from pages known to be good",
        parameters: linear!(
            "damping",
            "dangling",
            "seeds",
            "labels",
            "candidates",
            "candidates-by"
        ),
        run: seeded::trustrank,
        ..PAGERANK
    },
    Algorithm {
        name: "anti-trustrank",
        label: "Anti-TrustRank",
        summary: "Which pages lead to pages known to be spam",
        parameters: linear!(
            "damping",
            "dangling",
            "seeds",
            "labels",
            "candidates",
            "candidates-by"
        ),
        run: seeded::anti_trustrank,
        ..PAGERANK
    },
    Algorithm {
        name: "spam-mass",
        label: "Spam mass",
        summary: "The share of a page's PageRank that trusted pages do not account for",
        parameters: &[
            "tolerance",
            "damping",
            "seeds",
            "labels",
            "candidates",
            "candidates-by",
        ],
        scale: Scale::Raw,
        run: seeded::spam_mass,
        ..PAGERANK
    },
    Algorithm {
        name: "in-degree",
        label: "In-degree",
        summary: "How many pages link here",
        parameters: CLOSED_FORM,
        weighted: false,
        scale: Scale::Raw,
        run: degree::inward,
    },
    Algorithm {
        name: "out-degree",
        label: "Out-degree",
        summary: "How many pages this one links to",
        parameters: CLOSED_FORM,
        weighted: false,
        scale: Scale::Raw,
        run: degree::outward,
    },
];
