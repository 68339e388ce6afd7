//! The flags that say which pages may take a new link.

use clap::Args;
use eigensite_core::url::split_origin;
use regex::Regex;

#[derive(Args)]
#[group(skip)]
pub struct SourceArgs {
    /// Offer only sources whose URL matches this regular expression; repeatable
    #[arg(long, value_name = "PATTERN")]
    include: Vec<Regex>,
    /// Offer no source whose URL matches this; repeatable
    #[arg(long, value_name = "PATTERN")]
    exclude: Vec<Regex>,
}

impl SourceArgs {
    pub fn is_given(&self) -> bool {
        !self.include.is_empty() || !self.exclude.is_empty()
    }

    pub fn allows(&self, url: &str) -> bool {
        let (_, path) = split_origin(url);
        let is_match = |pattern: &Regex| {
            pattern.is_match(url) || (pattern.as_str().starts_with("^/") && pattern.is_match(path))
        };
        let matches = |patterns: &[Regex]| patterns.iter().any(is_match);
        let is_included = self.include.is_empty() || matches(&self.include);
        is_included && !matches(&self.exclude)
    }
}
