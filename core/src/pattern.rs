//! A regular expression that the user gives to pick URLs.

use crate::prelude::*;
use crate::text::quoted;
use crate::url::{readable, split_origin};

#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    #[cfg(feature = "std")]
    regex: regex_lite::Regex,
    /// It has a blank or a letter outside ASCII, and so means URLs as people read them.
    is_readable: bool,
}

#[cfg(feature = "std")]
impl Pattern {
    /// Fails in the name of `flag` if the text is no regular expression.
    pub fn new(text: &str, flag: &'static str) -> Result<Self> {
        match regex_lite::Regex::new(text) {
            Ok(regex) => Ok(Self {
                regex,
                is_readable: !text.is_ascii() || text.contains(' '),
            }),
            Err(fault) => Err(Error::option(
                flag,
                format!(
                    "{} is no regular expression ({fault}); put \\ before a ?, * or bracket that \
                     is meant as it stands",
                    quoted(text)
                ),
            )),
        }
    }

    fn is_found_in(&self, text: &str) -> bool {
        self.regex.is_match(text)
    }
}

#[cfg(not(feature = "std"))]
impl Pattern {
    pub fn new(text: &str, flag: &'static str) -> Result<Self> {
        let message = format!("the pattern {} needs the feature std", quoted(text));
        Err(Error::option(flag, message))
    }

    fn is_found_in(&self, _: &str) -> bool {
        false
    }
}

impl Pattern {
    /// `^` may stand for the start of the URL, or of its path.
    pub fn matches(&self, url: &str) -> bool {
        self.matches_as_spelt(url) || (self.is_readable && self.matches_as_spelt(&readable(url)))
    }

    fn matches_as_spelt(&self, url: &str) -> bool {
        let (_, path) = split_origin(url);
        self.is_found_in(url) || (!path.is_empty() && self.is_found_in(path))
    }
}
