//! Groups of flags that several commands share, and their turning into core's options.

mod fail_on;
mod graph;
mod ranking;
mod view;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use eigensite_core::Choice;
use eigensite_core::rank::PARAMETERS;

pub use self::fail_on::FailOnArgs;
pub use self::graph::{GraphArgs, ReadArgs};
pub use self::ranking::{AlgorithmArgs, RankArgs, algorithm_names};
pub use self::view::ViewArgs;

/// Flags that make no sense whatever the files hold.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Usage(pub String);

impl Usage {
    pub fn of(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }
}

pub fn choice<T: Choice + Send + Sync>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::NAMES)
        .try_map(|name| T::named(&name).ok_or("not one of the choices"))
}

/// The catalogue's line on a parameter.
fn help(name: &str) -> &'static str {
    PARAMETERS
        .iter()
        .find(|parameter| parameter.name == name)
        .map_or("", |parameter| parameter.help)
}

fn name_and_number(text: &str) -> Result<(String, f64), String> {
    let (name, number) = text.rsplit_once('=').ok_or("write it as NAME=NUMBER")?;
    Ok((
        name.into(),
        number
            .parse()
            .map_err(|_| format!("{number} is not a number"))?,
    ))
}

/// Reads a file, or standard input for `-`, and puts its name before any error.
pub fn read_file<T>(
    path: &Path,
    read: impl FnOnce(&mut dyn Read) -> eigensite_core::Result<T>,
) -> Result<T> {
    if path == Path::new("-") {
        return read(&mut std::io::stdin().lock()).context("standard input");
    }
    let name = || path.display().to_string();
    if path.is_dir() || eigensite_core::graph::url::is_web(&name()) {
        bail!(
            "{} is not a file; to rank a site, run `eigensite crawl` on it",
            name()
        );
    }
    read(&mut File::open(path).with_context(name)?).with_context(name)
}
