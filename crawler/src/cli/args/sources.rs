//! The flags that say which pages may take a new link.

use clap::Args;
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
        let matches = |patterns: &[Regex]| patterns.iter().any(|pattern| pattern.is_match(url));
        let is_included = self.include.is_empty() || matches(&self.include);
        is_included && !matches(&self.exclude)
    }
}
