//! Parsers for the values of flags.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use eigensite_core::Choice;
use eigensite_core::rank::CATALOGUE;

/// Takes one of an enum's names.
pub fn choice<T: Choice + Send + Sync>() -> impl TypedValueParser<Value = T> {
    choice_among(T::NAMES)
}

/// Takes one of some of an enum's names.
pub fn choice_among<T: Choice + Send + Sync>(
    names: &'static [&'static str],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(|name| T::named(&name).ok_or("not one of the choices"))
}

/// Takes the name of a ranking.
pub fn algorithm_names() -> PossibleValuesParser {
    let values = CATALOGUE
        .iter()
        .map(|entry| PossibleValue::new(entry.name).help(entry.summary));
    PossibleValuesParser::new(values)
}

/// Takes `NAME=NUMBER`.
pub(super) fn name_and_number(text: &str) -> Result<(String, f64), String> {
    let (name, number) = text.rsplit_once('=').ok_or("write it as NAME=NUMBER")?;
    let number = number
        .parse()
        .map_err(|_| format!("{number} is not a number"))?;
    Ok((name.into(), number))
}
