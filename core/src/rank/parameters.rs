//! The rankings' parameters, described once for `--help` and for the browser's form.

use super::options::{DEFAULT_DAMPING, DEFAULT_MU, DEFAULT_TOLERANCE};
use super::{Candidates, Dangling, Norm, Scale, Solver};
use crate::graph::{Fold, Grouping, Keep};
use crate::prelude::*;
use crate::records::Position;
use crate::sparse::Duplicates;

/// What sort of value a parameter takes.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(tag = "type", content = "of", rename_all = "kebab-case")]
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
    /// It belongs to [`ViewOptions`](crate::ViewOptions), not to [`RankOptions`](super::RankOptions).
    pub view: bool,
}

const fn ranking(
    name: &'static str,
    label: &'static str,
    control: Control,
    help: &'static str,
) -> Parameter {
    Parameter {
        name,
        label,
        help,
        control,
        view: false,
    }
}

const fn view(
    name: &'static str,
    label: &'static str,
    control: Control,
    help: &'static str,
) -> Parameter {
    Parameter {
        name,
        label,
        help,
        control,
        view: true,
    }
}

/// Every parameter.
#[rustfmt::skip]
pub const PARAMETERS: &[Parameter] = &[
    ranking("damping", "Damping", Control::Fraction(DEFAULT_DAMPING),
        "The chance that a visitor follows a link rather than jumping elsewhere (default 0.85)"),
    ranking("dangling", "Dead ends", Control::Choice(Dangling::NAMES),
        "Where nodes without out-links pass their rank (default: teleport)"),
    ranking("scale", "Scale", Control::Choice(Scale::NAMES),
        "Sum of 1 (the default), mean of 1, maximum of 1, logarithmic from 0 to 100, or as the formula gives"),
    ranking("mu", "Prior strength", Control::Number(Some(DEFAULT_MU)),
        "For dirichlet: the number of links at which following and jumping are equally likely (default 20)"),
    ranking("tolerance", "Tolerance", Control::Number(Some(DEFAULT_TOLERANCE)),
        "The greatest L1 distance to the exact answer (default 1e-9)"),
    ranking("solver", "Solver", Control::Choice(Solver::NAMES),
        "The fast solver (auto), or the textbook power method"),
    ranking("iterations", "Exact steps", Control::Number(None),
        "Run exactly this many steps of the power method"),
    ranking("stop", "Stopping norm", Control::Choice(Norm::NAMES),
        "Stop the power method once a step is below the tolerance in this norm"),
    ranking("seeds", "Seeds", Control::List,
        "Nodes to teleport to, one a line, each with an optional weight"),
    ranking("start", "Warm start", Control::List,
        "Earlier scores to start from, as node,score rows"),
    ranking("topics", "Topics", Control::List,
        "For topic: node,topic rows"),
    ranking("topic-weight", "Topic weights", Control::List,
        "For topic: a topic's weight in the blend (default: all alike)"),
    ranking("labels", "Good and bad nodes", Control::List,
        "For trustrank, anti-trustrank and spam-mass: node,good or node,bad rows to choose seeds from"),
    ranking("candidates", "Seed candidates", Control::Number(None),
        "Choose seeds among only this many of the best candidates"),
    ranking("candidates-by", "Candidates by", Control::Choice(Candidates::NAMES),
        "The ranking that lists the candidates (default: cheirank; pagerank for anti-trustrank)"),
    view("reverse", "Reverse links", Control::Switch, "Turn every link round"),
    view("undirected", "Undirected", Control::Switch, "Let every link go both ways"),
    view("unweighted", "Unweighted", Control::Switch, "Give every linked pair the weight 1"),
    view("duplicates", "Repeated links", Control::Choice(Duplicates::NAMES),
        "Whether repeated links add up (default for graphs) or count once (for sites)"),
    view("self-links", "Self-links", Control::Choice(Keep::NAMES),
        "Links from a node to itself (default: keep in graphs, drop on sites)"),
    view("nofollow", "Nofollow links", Control::Choice(Keep::NAMES),
        "Links marked nofollow, ugc or sponsored (default: drop)"),
    view("redirects", "Redirects", Control::Choice(Fold::NAMES),
        "Whether a redirect becomes one with its target (default: fold)"),
    view("canonicals", "Canonicals", Control::Choice(Fold::NAMES),
        "Whether a page becomes one with its canonical page (default: fold)"),
    view("external", "External pages", Control::Choice(Keep::NAMES),
        "Pages outside the site (default: drop, but keep in a backlink export)"),
    view("group", "Group by", Control::Choice(Grouping::NAMES), "Rank groups of pages instead of pages"),
    view("weight", "Weight by position", Control::Weights(Position::NAMES),
        "Weigh links by where they stand: content, navigation, header, footer or aside"),
    view("in-link-discount", "In-link discount", Control::Number(None),
        "Divide each link's weight by its target's in-link count, raised to this power"),
];
