//! Finds a page's title, directives, links, assets and text.
//!
//! Two parsers feed one collector. [`scan`] is fast and takes most pages;
//! [`tree`] is the reference, and takes the rest.

mod assets;
mod blocks;
mod charset;
mod collect;
mod document;
mod element;
mod emptiness;
mod own_links;
mod position;
mod read;
mod scan;
mod seek;
mod text;
mod tokens;
mod tree;
mod xhtml;

#[cfg(test)]
mod differential;
#[cfg(test)]
mod tests;

#[cfg(fuzzing)]
pub(crate) use read::assert_parsers_agree;
pub(crate) use read::{encoding_name, looks_like_html, read};
