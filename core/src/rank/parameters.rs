//! The parameters of rankings and views, described once for `--help` and for
//! the browser's form.

use super::options::{
    Candidates, DEFAULT_DAMPING, DEFAULT_MU, DEFAULT_TOLERANCE, Dangling, Solver,
};
use super::scale::Scale;
use crate::graph::{Fold, Grouping, Keep};
use crate::prelude::*;
use crate::records::Position;
use crate::solve::power::Norm;
use crate::sparse::Duplicates;

/// What sort of value a parameter takes.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(tag = "type", content = "of", rename_all = "kebab-case")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub enum Control {
    /// A number from 0 to just under 1, with its default.
    Fraction(f64),
    /// A number, with its default if it has one.
    Number(Option<f64>),
    /// One of these names.
    Choice(&'static [&'static str]),
    /// On or off.
    Switch,
    /// A number for each of these names.
    Weights(&'static [&'static str]),
    /// Rows of names and values.
    List,
}

/// One option of a ranking or of the view.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Parameter {
    /// Its long flag, and its key when options are serialised.
    pub name: &'static str,
    /// Its name in a form.
    pub label: &'static str,
    /// One line on what it does.
    pub help: &'static str,
    /// The value that it takes.
    pub control: Control,
    /// It belongs to [`ViewOptions`](crate::ViewOptions), not to
    /// [`RankOptions`](crate::rank::RankOptions).
    pub view: bool,
}

/// Every parameter: those of the rankings, and then those of the view.
pub const PARAMETERS: &[Parameter] = &[
    Parameter {
        name: "damping",
        label: "Damping",
        help: "The chance that a visitor follows a link rather than jumping \
               elsewhere (default 0.85)",
        control: Control::Fraction(DEFAULT_DAMPING),
        view: false,
    },
    Parameter {
        name: "dangling",
        label: "Dead ends",
        help: "Where nodes without out-links pass their rank (default: teleport)",
        control: Control::Choice(Dangling::NAMES),
        view: false,
    },
    Parameter {
        name: "scale",
        label: "Scale",
        help: "Sum of 1 (the default), mean of 1, maximum of 1, logarithmic from \
               0 to 100, or as the formula gives",
        control: Control::Choice(Scale::NAMES),
        view: false,
    },
    Parameter {
        name: "mu",
        label: "Prior strength",
        help: "For dirichlet: the number of links at which following and jumping \
               are equally likely (default 20)",
        control: Control::Number(Some(DEFAULT_MU)),
        view: false,
    },
    Parameter {
        name: "tolerance",
        label: "Tolerance",
        help: "The greatest L1 distance to the exact answer (default 1e-9)",
        control: Control::Number(Some(DEFAULT_TOLERANCE)),
        view: false,
    },
    Parameter {
        name: "solver",
        label: "Solver",
        help: "The fast solver (auto), or the textbook power method",
        control: Control::Choice(Solver::NAMES),
        view: false,
    },
    Parameter {
        name: "iterations",
        label: "Exact steps",
        help: "Run exactly this many steps of the power method",
        control: Control::Number(None),
        view: false,
    },
    Parameter {
        name: "stop",
        label: "Stopping norm",
        help: "Stop the power method once a step is below the tolerance in this norm",
        control: Control::Choice(Norm::NAMES),
        view: false,
    },
    Parameter {
        name: "seeds",
        label: "Seeds",
        help: "Nodes to teleport to, one a line, each with an optional weight",
        control: Control::List,
        view: false,
    },
    Parameter {
        name: "start",
        label: "Warm start",
        help: "Earlier scores to start from, as node,score rows",
        control: Control::List,
        view: false,
    },
    Parameter {
        name: "topics",
        label: "Topics",
        help: "For topic: node,topic rows",
        control: Control::List,
        view: false,
    },
    Parameter {
        name: "topic-weight",
        label: "Topic weights",
        help: "For topic: a topic's weight in the blend (default: all alike, or in a search \
               by the query's words)",
        control: Control::List,
        view: false,
    },
    Parameter {
        name: "labels",
        label: "Good and bad nodes",
        help: "For trustrank, anti-trustrank and spam-mass: node,good or node,bad \
               rows to choose seeds from",
        control: Control::List,
        view: false,
    },
    Parameter {
        name: "candidates",
        label: "Seed candidates",
        help: "Choose seeds among only this many of the best candidates",
        control: Control::Number(None),
        view: false,
    },
    Parameter {
        name: "candidates-by",
        label: "Candidates by",
        help: "The ranking that lists the candidates (default: cheirank; pagerank \
               for anti-trustrank)",
        control: Control::Choice(Candidates::NAMES),
        view: false,
    },
    Parameter {
        name: "blocks",
        label: "Blocks",
        help: "For ncd-aware and the hyper rankings: the sections, by folder, host, domain or \
               segment, or as node,block rows (default: hosts if there are several, else folders)",
        control: Control::Choice(Grouping::NAMES),
        view: false,
    },
    Parameter {
        name: "reverse",
        label: "Reverse links",
        help: "Turn every link round",
        control: Control::Switch,
        view: true,
    },
    Parameter {
        name: "undirected",
        label: "Undirected",
        help: "Let every link go both ways",
        control: Control::Switch,
        view: true,
    },
    Parameter {
        name: "unweighted",
        label: "Unweighted",
        help: "Give every linked pair the weight 1",
        control: Control::Switch,
        view: true,
    },
    Parameter {
        name: "duplicates",
        label: "Repeated links",
        help: "Whether repeated links add up (default for graphs) or count once (for sites)",
        control: Control::Choice(Duplicates::NAMES),
        view: true,
    },
    Parameter {
        name: "self-links",
        label: "Self-links",
        help: "Links from a node to itself (default: keep in graphs, drop on sites)",
        control: Control::Choice(Keep::KEEP_OR_DROP),
        view: true,
    },
    Parameter {
        name: "nofollow",
        label: "Nofollow links",
        help: "Links marked nofollow, ugc or sponsored: drop (the default) gives their share \
               to the page's other links, and evaporate loses it",
        control: Control::Choice(Keep::NAMES),
        view: true,
    },
    Parameter {
        name: "redirects",
        label: "Redirects",
        help: "Whether a redirect becomes one with its target (default: fold)",
        control: Control::Choice(Fold::NAMES),
        view: true,
    },
    Parameter {
        name: "canonicals",
        label: "Canonicals",
        help: "Whether a page becomes one with its canonical page (default: fold)",
        control: Control::Choice(Fold::NAMES),
        view: true,
    },
    Parameter {
        name: "external",
        label: "External pages",
        help: "Pages outside the site (default: drop, but keep in a backlink export)",
        control: Control::Choice(Keep::KEEP_OR_DROP),
        view: true,
    },
    Parameter {
        name: "group",
        label: "Group by",
        help: "Rank groups of pages instead of pages",
        control: Control::Choice(Grouping::NAMES),
        view: true,
    },
    Parameter {
        name: "weight",
        label: "Weight by position",
        help: "Weigh links by where they stand: content, navigation, header, footer or aside",
        control: Control::Weights(Position::NAMES),
        view: true,
    },
    Parameter {
        name: "in-link-discount",
        label: "In-link discount",
        help: "Divide each link's weight by its target's in-link count, raised to this power",
        control: Control::Number(None),
        view: true,
    },
];
