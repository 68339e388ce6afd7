//! How well a file fits a format, and the one place that chooses among formats.
//!
//! Every reader looks at the start of a file and gives a [`Fit`], or none. The
//! best fit is read. One that is just a step behind gets a note, and if two
//! formats share the best, the file is refused.

use core::cmp::Reverse;

use crate::prelude::*;

/// How strongly a file speaks for a format, the weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Strength {
    /// It could be read so, but a plain edge list is likelier.
    Doubtful,
    /// Nothing speaks against it. Any table is a plausible edge list.
    Plausible,
    /// Something speaks for it that an edge list could have by chance.
    Likely,
    /// It has a shape or a syntax that an edge list would not.
    Clear,
    /// It names the format, or has a structure that nothing else has.
    Certain,
}

/// A reader's verdict on a file.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fit {
    pub strength: Strength,
    /// What the reader takes the file for, and so why it fits. It completes
    /// "this is read as …".
    pub reading: &'static str,
}

impl Fit {
    pub const fn new(strength: Strength, reading: &'static str) -> Self {
        Self { strength, reading }
    }

    /// This fit, if the file has the `evidence` for it.
    pub fn given(self, evidence: bool) -> Option<Self> {
        evidence.then_some(self)
    }
}

/// One way to read a file.
pub(crate) struct Candidate<Reader> {
    pub reader: Reader,
    /// The name by which `--from` asks for it.
    pub name: &'static str,
    pub fit: Fit,
}

/// The way that was chosen.
pub(crate) struct Chosen<Reader> {
    pub reader: Reader,
    /// What to tell the user, if another way came close.
    pub note: Option<String>,
}

/// Picks the candidate that fits best, if there is any.
///
/// Fails if another format fits as well. Within a format, the first of equals wins.
pub(crate) fn choose<Reader>(
    mut candidates: Vec<Candidate<Reader>>,
) -> Result<Option<Chosen<Reader>>> {
    candidates.order_by_key(|candidate| Reverse(candidate.fit.strength));
    let mut best_first = candidates.into_iter();
    let Some(best) = best_first.next() else {
        return Ok(None);
    };

    let mut rivals: Vec<Candidate<Reader>> = Vec::new();
    for other in best_first {
        let is_close = other.fit.strength as u8 + 1 >= best.fit.strength as u8;
        let is_new = other.name != best.name && rivals.iter().all(|it| it.name != other.name);
        if is_close && is_new {
            rivals.push(other);
        }
    }

    let offers: Vec<String> = rivals.iter().map(Candidate::offer).collect();
    let offers = offers.join(", or ");
    if rivals.iter().any(|it| it.fit.strength == best.fit.strength) {
        let first = best.offer();
        return Err(Error::input(format!(
            "this could be read in more than one way; pass {first}, or {offers}"
        )));
    }

    let is_in_doubt = !rivals.is_empty() && best.fit.strength < Strength::Certain;
    let reading = best.fit.reading;
    Ok(Some(Chosen {
        reader: best.reader,
        note: is_in_doubt.then(|| format!("this is read as {reading}; if not, pass {offers}")),
    }))
}

impl<Reader> Candidate<Reader> {
    /// The flag that asks for it, and what that gives.
    fn offer(&self) -> String {
        format!("--from {} for {}", self.name, self.fit.reading)
    }
}

#[cfg(test)]
mod tests {
    use super::Strength::*;
    use super::*;

    fn choose_among(fits: &[(&'static str, Strength)]) -> Result<Chosen<&'static str>> {
        let candidates = fits.iter().map(|&(name, strength)| Candidate {
            reader: name,
            name,
            fit: Fit::new(strength, name),
        });
        Ok(choose(candidates.collect())?.unwrap())
    }

    #[test]
    fn the_best_fit_wins_and_a_close_one_is_noted() {
        let fits = [("a", Doubtful), ("b", Likely), ("c", Plausible)];
        let chosen = choose_among(&fits).unwrap();
        assert_eq!(chosen.reader, "b");
        assert_eq!(
            chosen.note.unwrap(),
            "this is read as b; if not, pass --from c for c"
        );
        assert_eq!(choose_among(&fits[..2]).unwrap().note, None);
    }

    #[test]
    fn two_formats_that_fit_equally_are_refused() {
        let error = choose_among(&[("a", Clear), ("b", Clear)]).err().unwrap();
        assert!(
            error
                .to_string()
                .ends_with("--from a for a, or --from b for b")
        );
        assert!(choose_among(&[("a", Clear), ("a", Clear)]).is_ok());
    }
}
