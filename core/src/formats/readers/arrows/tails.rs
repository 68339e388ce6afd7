//! What the words after a target's first are: `a -> New York`, `a -> b 2` or `a -> b c`.

use hashbrown::HashSet;

use super::statements::Statement;
use crate::formats::table::decimal::is_number;
use crate::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tails {
    /// They are part of its name.
    Names,
    /// A number is the link's weight.
    Weights,
    /// A number after a comma is, as in `a -> b, 2`.
    WeightsAfterCommas,
    /// They are further targets.
    Targets,
    /// They say something of the link, and are left out.
    Remarks,
}

impl Tails {
    /// The reading under which most targets are sources too.
    pub fn of(statements: &[Statement]) -> Self {
        let sources: HashSet<&str> = statements
            .iter()
            .flat_map(|it| &it.sources)
            .map(String::as_str)
            .collect();
        let targets = || statements.iter().flat_map(|it| &it.targets);
        let is_weighted = |link: &Statement| match &link.targets[..] {
            [name, number] => {
                !is_number(name) && is_number(number) && !sources.contains(number.as_str())
            }
            _ => link.arrow.is_none(),
        };
        if statements.iter().all(is_weighted) {
            return Self::WeightsAfterCommas;
        }

        let known = |tails: Self| {
            let names = targets().flat_map(|target| tails.split(target).0);
            names.filter(|name| sources.contains(name)).count()
        };

        let mut readings = vec![Self::Names, Self::Weights];
        if !sources.iter().any(|source| source.contains(' ')) {
            readings.extend([Self::Remarks, Self::Targets]);
        }
        // Of equals, the first.
        let best = readings.into_iter().rev().max_by_key(|&tails| known(tails));
        let marks_weights = targets().any(|target| has_marked_weight(target))
            && !sources.iter().any(|source| has_marked_weight(source));
        match best {
            Some(Self::Names) if marks_weights => Self::Weights,
            _ => best.unwrap_or(Self::Names),
        }
    }

    /// Each target with its weight, in what is written after an arrow.
    pub fn targets(self, written: &[String]) -> Vec<(&str, f64)> {
        if let (Self::WeightsAfterCommas, [name, number]) = (self, written)
            && let Ok(weight) = number.parse()
        {
            return vec![(name, weight)];
        }

        let mut targets = Vec::new();
        for text in written {
            let (names, weight) = self.split(text);
            targets.extend(names.into_iter().map(|name| (name, weight)));
        }
        targets
    }

    /// The targets and the weight in one item of that.
    fn split(self, text: &str) -> (Vec<&str>, f64) {
        match (self, split_weight(text)) {
            (Self::Weights, Some((name, weight))) => (vec![name], weight),
            (Self::Names | Self::Weights | Self::WeightsAfterCommas, _) => (vec![text], 1.0),
            (Self::Targets, _) => (text.split_whitespace().collect(), 1.0),
            (Self::Remarks, _) => {
                let first = text.split_whitespace().next().unwrap_or(text);
                (vec![first.trim_end_matches(':')], 1.0)
            }
        }
    }

    pub fn note(self) -> Option<String> {
        let note = match self {
            Self::Targets => "each word after an arrow is read as a target",
            Self::Remarks => "the words after a target's first are left out",
            _ => return None,
        };
        Some(format!(
            "{note}; if they are one name, use a table with commas or tabs"
        ))
    }
}

/// Cuts `b 2`, `b: 2`, `b (2)` or `b [weight=2]`.
fn split_weight(text: &str) -> Option<(&str, f64)> {
    let bare = text.trim_end_matches([')', ']']);
    let (name, number) = bare.rsplit_once([' ', ':', '(', '[', '='])?;
    let name = name
        .trim_end_matches("[weight")
        .trim_end_matches([' ', ':']);
    let weight = number
        .parse()
        .ok()
        .filter(|weight: &f64| weight.is_finite())?;
    (!name.is_empty()).then_some((name, weight))
}

/// Whether a number is set off as no part of a name would be.
fn has_marked_weight(text: &str) -> bool {
    split_weight(text).is_some() && (text.contains(": ") || text.contains("[weight"))
}
