//! One value of a result, and how each format spells it.

use std::borrow::Cow;

use eigensite_core::text::{csv_cell, exact, percent, thousands};
use serde_json::Value;

use super::terminal::plain;

/// A number that needs more decimals than this is shown with an exponent.
const MOST_DECIMALS: usize = 10;

/// One value of a result. A table rounds it; the other formats keep every digit.
pub enum Cell<'a> {
    Text(Cow<'a, str>),
    Count(usize),
    /// Counts in words, such as a range, which a table lines up as numbers.
    Counts(String),
    Number(f64),
    /// A number that a table shows with a bar beside it.
    Bar(f64),
    /// A number that a table shows with its sign.
    Change(f64),
    /// A fraction that a table shows as a percentage.
    Share(f64),
    /// A mean that a table shows to one place.
    Mean(f64),
    /// A number between -1 and 1 that a table shows to four places.
    Fraction(f64),
    /// A number that a table shows with an exponent.
    Tiny(f64),
    /// A number that the user gave, shown as it is.
    Given(f64),
    Empty,
}

impl<'a> From<&'a str> for Cell<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Cell<'_> {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl From<u32> for Cell<'_> {
    fn from(count: u32) -> Self {
        Self::Count(count as usize)
    }
}

impl From<Option<f64>> for Cell<'_> {
    fn from(value: Option<f64>) -> Self {
        value.map_or(Self::Empty, Self::Fraction)
    }
}

impl Cell<'_> {
    /// Scores side by side, the first with a bar.
    pub fn scores(scores: impl IntoIterator<Item = f64>) -> impl Iterator<Item = Self> {
        scores.into_iter().enumerate().map(|(index, score)| {
            if index == 0 {
                Self::Bar(score)
            } else {
                Self::Number(score)
            }
        })
    }

    pub(super) fn number(&self) -> Option<f64> {
        match *self {
            Self::Number(value)
            | Self::Bar(value)
            | Self::Change(value)
            | Self::Share(value)
            | Self::Mean(value)
            | Self::Fraction(value)
            | Self::Tiny(value)
            | Self::Given(value) => Some(value),
            Self::Text(_) | Self::Count(_) | Self::Counts(_) | Self::Empty => None,
        }
    }

    /// `decimals` is the same down a column, so that its numbers line up.
    pub(super) fn for_people(&self, decimals: usize) -> String {
        match *self {
            Self::Text(ref text) => plain(text).into(),
            Self::Count(count) => thousands(count),
            Self::Counts(ref text) => text.clone(),
            Self::Number(value) | Self::Bar(value) if decimals > MOST_DECIMALS => {
                format!("{value:.3e}")
            }
            Self::Number(value) | Self::Bar(value) => format!("{value:.decimals$}"),
            Self::Change(value) if decimals > MOST_DECIMALS => format!("{value:+.3e}"),
            Self::Change(value) => format!("{value:+.decimals$}"),
            Self::Share(value) => percent(value),
            Self::Mean(value) => format!("{value:.1}"),
            Self::Fraction(value) => format!("{value:.4}"),
            Self::Tiny(value) => format!("{value:.2e}"),
            Self::Given(value) => value.to_string(),
            Self::Empty => String::new(),
        }
    }

    pub(super) fn for_csv(&self, separator: char) -> Cow<'_, str> {
        match self {
            Self::Text(text) => csv_cell(text, separator),
            Self::Count(count) => count.to_string().into(),
            Self::Counts(text) => csv_cell(text, separator),
            other => other.number().map(exact).unwrap_or_default().into(),
        }
    }

    pub(super) fn for_json(&self) -> Value {
        match self {
            Self::Text(text) => text.as_ref().into(),
            Self::Count(count) => (*count).into(),
            Self::Counts(text) => text.as_str().into(),
            other => other.number().into(),
        }
    }
}
