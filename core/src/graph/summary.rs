//! Says in one line what a view ranks, and what it folded or left out.

use super::options::ViewOptions;
use super::view::{Omission, View};
use crate::prelude::*;
use crate::sparse::Duplicates;
use crate::text::counted;

/// How many recorded links are not in the view, by the reason.
#[derive(Default)]
struct Omitted {
    external: usize,
    nofollow: usize,
    left_out: usize,
    self_links: usize,
    weightless: usize,
}

impl View {
    /// One line that says what is ranked, and what was folded or left out.
    pub fn summary(&self) -> String {
        let mut line = format!(
            "{} and {}",
            counted(self.node_count(), self.noun()),
            counted(self.link_count(), "link")
        );

        let omitted = self.omitted();
        let left_out = [
            (omitted.external, "external link"),
            (omitted.nofollow, "nofollow link"),
            (omitted.left_out, "unfetched link"),
            (omitted.self_links, "self-link"),
            (omitted.weightless, "zero-weight link"),
        ];
        add_clause(&mut line, "left out", &left_out);

        let folded = [
            (self.placement.redirects_folded, "redirect"),
            (self.placement.canonicals_folded, "canonical"),
        ];
        add_clause(&mut line, "folded", &folded);

        let verb = match self.rules.duplicates {
            Duplicates::Sum => "added up",
            Duplicates::Once => "counted once",
        };
        add_clause(&mut line, verb, &[(self.repeats(), "repeated link")]);
        line
    }

    fn omitted(&self) -> Omitted {
        let mut omitted = Omitted::default();
        // The usual large graph has lost nothing, and is spared a pass.
        if self.link_count() == self.records().link_count()
            && *self.options() == ViewOptions::default()
        {
            return omitted;
        }
        for link in self.records().links() {
            match self.place(&link) {
                Ok(_) => {}
                Err(Omission::External) => omitted.external += 1,
                Err(Omission::Nofollow) => omitted.nofollow += 1,
                Err(Omission::LeftOut) => omitted.left_out += 1,
                Err(Omission::SelfLink) => omitted.self_links += 1,
                Err(Omission::Weightless) => omitted.weightless += 1,
            }
        }
        omitted
    }
}

/// Adds `; folded: 2 redirects, 1 canonical`, unless every count is 0.
fn add_clause(line: &mut String, verb: &str, counts: &[(usize, &str)]) {
    let mut phrases = Vec::new();
    for &(count, noun) in counts {
        if count > 0 {
            phrases.push(counted(count, noun));
        }
    }
    if !phrases.is_empty() {
        *line += &format!("; {verb}: {}", phrases.join(", "));
    }
}
