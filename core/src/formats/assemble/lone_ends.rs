//! Rows that have a source or a target but not both, as for a page with no
//! links or one that nothing referred to.

use crate::prelude::*;
use crate::text::counted;

/// A count of such rows.
#[derive(Default)]
pub(crate) struct LoneEnds {
    count: usize,
    first_line: u64,
}

impl LoneEnds {
    pub fn count(&mut self, line: u64) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }

    /// What to tell the user, if there were any. Fails if there was nothing else.
    pub fn note(&self, link_count: usize) -> Result<Option<String>> {
        if self.count == 0 {
            return Ok(None);
        }
        if link_count == 0 {
            return Err(Error::input(
                "no row has both a source and a target, so there are no links in it; if they \
                 are in other columns, pass --source and --target",
            ));
        }
        Ok(Some(format!(
            "found {} with only one end of a link, from line {}; each gives a node, and no link",
            counted(self.count, "row"),
            self.first_line
        )))
    }
}
