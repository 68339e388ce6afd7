//! Keeps `--help` in step with core's catalogue.

use clap::Arg;
use eigensite_core::rank::{Algorithm, PARAMETERS};

/// What link advice refuses, since it needs converged scores that sum to 1.
pub const EXACT_ONLY: &[&str] = &["solver", "iterations", "stop", "scale"];

/// Under these, a new link is not one plain link.
pub const NO_PLAIN_LINK: &[&str] = &["reverse", "undirected", "in-link-discount"];

/// The catalogue's line on a parameter.
pub(super) fn help(name: &str) -> &'static str {
    let parameter = PARAMETERS.iter().find(|parameter| parameter.name == name);
    parameter.map_or("", |parameter| parameter.help)
}

/// For a command that works on PageRank alone: leaves the other rankings' flags
/// out of its help, and those that it has `refused` besides.
///
/// They are still parsed, so that using one gets an error which says why not.
pub fn hide_all_but_pagerank(refused: &[&[&'static str]]) -> impl FnMut(Arg) -> Arg + use<> {
    let mut hidden = refused.concat();
    if let Ok(pagerank) = Algorithm::named("pagerank") {
        for parameter in PARAMETERS {
            if !parameter.view && !pagerank.parameters.contains(&parameter.name) {
                hidden.push(parameter.name);
            }
        }
    }
    hide(hidden)
}

/// Leaves these flags out of a command's help.
pub fn hide(hidden: Vec<&'static str>) -> impl FnMut(Arg) -> Arg + use<> {
    move |arg| match arg.get_long() {
        Some(flag) if hidden.contains(&flag) => arg.hide(true),
        _ => arg,
    }
}
