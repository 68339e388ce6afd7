//! The flags that say what counts as a node and a link.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use eigensite_core::formats::lists;
use eigensite_core::graph::{Duplicates, Fold, Grouping, Keep};
use eigensite_core::records::Position;
use eigensite_core::text::{counted, thousands};
use eigensite_core::workspace::Workspace;
use eigensite_core::{Choice, ViewOptions};

use super::help::help;
use super::input::read_file;
use super::parsers::{choice, choice_among, name_and_number};
use crate::output::{note, notes};

#[derive(Args)]
#[command(next_help_heading = "What counts as a link")]
pub struct ViewArgs {
    #[arg(long, help = help("reverse"))]
    reverse: bool,
    #[arg(long, help = help("undirected"))]
    undirected: bool,
    #[arg(long, help = help("unweighted"))]
    unweighted: bool,
    #[arg(long, value_name = "HOW", value_parser = choice::<Duplicates>())]
    #[arg(help = help("duplicates"))]
    duplicates: Option<Duplicates>,
    #[arg(long, value_name = "HOW", value_parser = choice_among::<Keep>(Keep::KEEP_OR_DROP))]
    #[arg(help = help("self-links"))]
    self_links: Option<Keep>,
    #[arg(long, value_name = "HOW", value_parser = choice::<Keep>(), help = help("nofollow"))]
    nofollow: Option<Keep>,
    #[arg(long, value_name = "HOW", value_parser = choice::<Fold>(), help = help("redirects"))]
    redirects: Option<Fold>,
    #[arg(long, value_name = "HOW", value_parser = choice::<Fold>(), help = help("canonicals"))]
    canonicals: Option<Fold>,
    #[arg(long, value_name = "HOW", value_parser = choice_among::<Keep>(Keep::KEEP_OR_DROP))]
    #[arg(help = help("external"))]
    external: Option<Keep>,
    #[arg(long, value_name = "POSITION=W", value_parser = position_weight, value_delimiter = ',')]
    #[arg(help = help("weight"))]
    weight: Vec<(Position, f64)>,
    #[arg(long, value_name = "POWER", allow_negative_numbers = true)]
    #[arg(help = help("in-link-discount"))]
    in_link_discount: Option<f64>,
    #[arg(long, value_name = "BY", value_parser = choice::<Grouping>(), help = help("group"))]
    group: Option<Grouping>,
    /// Name the pages whose URLs match a regular expression as one segment; repeatable
    #[arg(long, value_name = "NAME=PATTERN", value_parser = named_pattern)]
    segment: Vec<(String, String)>,
    /// A table of URLs and numbers, such as Search Console's export, to show beside the ranks
    #[arg(long, value_name = "FILE")]
    pub metrics: Option<PathBuf>,
}

fn named_pattern(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=') {
        Some((name, pattern)) if !name.is_empty() && !pattern.is_empty() => {
            Ok((name.into(), pattern.into()))
        }
        _ => Err("write a name and a regular expression, as in 'shop=^/products/'"),
    }
}

fn position_weight(text: &str) -> Result<(Position, f64), String> {
    let (name, weight) = name_and_number(text)?;
    match Position::named(&name) {
        Some(position) => Ok((position, weight)),
        None => Err(format!("the positions are {}", Position::NAMES.join(", "))),
    }
}

impl ViewArgs {
    /// Joins any metrics, and says how well they fit.
    pub fn join_metrics(&self, workspace: &mut Workspace) -> Result<()> {
        let Some(path) = &self.metrics else {
            return Ok(());
        };
        let view = workspace.view();
        let metrics = read_file(path, |input| lists::read_metrics(input, view))?;
        let names: Vec<&str> = metrics.columns.iter().map(|it| it.name.as_str()).collect();
        note(&format!(
            "Metrics: matched {} of {}, with {}",
            thousands(metrics.matched),
            counted(metrics.rows, "row"),
            names.join(", ")
        ));
        notes("Metrics", &metrics.notes);
        note("Metrics change no rank, and link rank is not a forecast of search position");
        Ok(workspace.set_metrics(metrics)?)
    }

    pub fn options(&self) -> ViewOptions {
        let mut options = ViewOptions::default();
        options.reverse = self.reverse;
        options.undirected = self.undirected;
        options.unweighted = self.unweighted;
        options.duplicates = self.duplicates;
        options.self_links = self.self_links;
        options.nofollow = self.nofollow;
        options.redirects = self.redirects;
        options.canonicals = self.canonicals;
        options.external = self.external;
        options.weight = self.weight.clone();
        options.in_link_discount = self.in_link_discount;
        options.group = self.group;
        options.segment = self.segment.clone();
        options
    }
}
