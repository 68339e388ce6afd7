//! What pages say: their words, how alike they are, and where they mention each
//! other.
//!
//! Text becomes tokens (`corpus`); each page gets the phrases that name it
//! (`names`); those are found in the text (`mentions`); what the authors did with
//! them is counted (`habits`); and each pair of pages is weighed (`cases`, `evidence`,
//! `model`). Every step takes time in proportion to the text.

mod candidates;
mod cases;
mod corpus;
mod evidence;
mod habits;
mod headline;
mod labels;
mod language;
mod lexicon;
mod likeness;
mod mentions;
mod model;
mod names;
mod pages;
mod phrases;
mod quote;
mod romanised;
mod signals;
mod source;
mod titles;
mod vague;
mod words;

pub(crate) use candidates::Reader;
pub(crate) use pages::Pages;
pub(crate) use vague::{VagueAnchors, Wording};
