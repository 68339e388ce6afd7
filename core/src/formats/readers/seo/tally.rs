//! Counts the rows of an export by their type, to say what became of them.

use crate::prelude::*;
use crate::text::{counted, quoted, thousands};

/// So many types are counted one by one, and the rest together.
const MAX_TYPES: usize = 12;

#[derive(Default)]
pub(super) struct Tally {
    types: Vec<Count>,
    total: usize,
}

struct Count {
    /// In quotes.
    name: String,
    rows: usize,
}

impl Tally {
    pub fn count(&mut self, link_type: &str) {
        self.total += 1;
        let name = quoted(link_type);
        if let Some(count) = self.types.iter_mut().find(|count| count.name == name) {
            count.rows += 1;
        } else if self.types.len() < MAX_TYPES {
            self.types.push(Count { name, rows: 1 });
        }
    }

    pub fn is_empty(&self) -> bool {
        self.total == 0
    }

    /// Such as `3 rows of other types: 2 "Image", 1 "CSS"`, the commonest first.
    pub fn describe(mut self, types: &str) -> String {
        self.types
            .order_by_key(|count| core::cmp::Reverse(count.rows));
        let phrase = |count: &Count| format!("{} {}", thousands(count.rows), count.name);
        let mut phrases: Vec<String> = self.types.iter().map(phrase).collect();

        let rest = self.total - self.types.iter().map(|count| count.rows).sum::<usize>();
        if rest > 0 {
            phrases.push(format!("{} more", thousands(rest)));
        }
        format!(
            "{} of {types}: {}",
            counted(self.total, "row"),
            phrases.join(", ")
        )
    }
}
