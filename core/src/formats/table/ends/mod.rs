//! Works out which two columns hold a link's source and target.
//!
//! Every pair of columns is judged as a pair, by its names and by its cells.
//! [`Evidence`] lists what counts, the weightiest first.

mod bystanders;
mod candidates;
mod evidence;

use core::cmp::Reverse;

use hashbrown::HashMap;

use self::candidates::candidates;
pub(crate) use self::evidence::Basis;
use self::evidence::{Evidence, judge};
use super::grid::Grid;
use super::names::{chosen, column_name};
use super::options::TableOptions;
use super::row::Row;
use crate::prelude::*;

/// What `--source` and `--target` would need to say, at the end of a message.
pub(crate) const CHOOSE_COLUMNS: &str = "pass --source and --target";

/// The columns of a link's ends, and what they were chosen by.
#[derive(Clone, Copy)]
pub(crate) struct Ends {
    pub source: usize,
    pub target: usize,
    pub basis: Basis,
    /// Whether the cells show that both columns hold the same sort of node.
    pub are_joined: bool,
}

/// Two columns, as source and target.
struct Pair {
    ends: Ends,
    evidence: Evidence,
}

impl Ends {
    /// Goes by the user's options, and for the rest by the evidence.
    pub fn find(header: Option<&Row>, body: Grid, options: &TableOptions) -> Result<Self> {
        let choose = |flag, choice: Option<&str>| choice.map(|it| chosen(flag, it, header));
        let source = choose("source", options.source).transpose()?;
        let target = choose("target", options.target).transpose()?;
        if source.is_some() && source == target {
            return Err(Error::option("target", "names the same column as --source"));
        }

        let columns = candidates(header, body, [source, target]);
        let mut pairs = Vec::new();
        for one in &columns {
            for other in &columns {
                let suits_options = source.is_none_or(|place| place == one.place)
                    && target.is_none_or(|place| place == other.place);
                if suits_options && one.place != other.place {
                    let (evidence, basis) = judge(one, other, body);
                    let ends = Self {
                        source: one.place,
                        target: other.place,
                        basis,
                        are_joined: evidence.are_joined,
                    };
                    pairs.push(Pair { ends, evidence });
                }
            }
        }

        // Of equals, the columns furthest left, and in their order.
        pairs.order_by_key(|Pair { ends, evidence }| {
            let rightmost = ends.source.max(ends.target);
            (Reverse(*evidence), rightmost, ends.source > ends.target)
        });
        let Some((best, others)) = pairs.split_first() else {
            return Err(Error::input("a link needs two columns"));
        };
        if source.is_some() || target.is_some() {
            let basis = Basis::Options;
            return Ok(Self { basis, ..best.ends });
        }
        check_has_no_equal(best, others, header, body)?;
        Ok(best.ends)
    }

    /// The choice, for the line that says what was understood.
    pub fn describe(self, header: Option<&Row>) -> String {
        let source = column_name(header, self.source);
        let target = column_name(header, self.target);
        format!("{source} → {target}")
    }

    /// What that line adds, if the direction is a guess. Without a header, the
    /// source comes first by common use.
    pub fn doubt(self, header: Option<&Row>) -> Option<&'static str> {
        match self.basis {
            Basis::Order if header.is_some() => {
                Some("direction guessed from their order, and --reverse turns it round")
            }
            Basis::Hint => Some("direction guessed from their names, and --reverse turns it round"),
            _ => None,
        }
    }
}

/// Refuses a header that names two pairs equally well, if they differ in their links.
fn check_has_no_equal(
    best: &Pair,
    others: &[Pair],
    header: Option<&Row>,
    body: Grid,
) -> Result<()> {
    if !best.evidence.has_paired_names {
        return Ok(());
    }
    // Which word is the surer matters only between two names for one end.
    let is_equal = |other: &&Pair| {
        let mut evidence = other.evidence;
        if other.ends.source != best.ends.source && other.ends.target != best.ends.target {
            evidence.words = best.evidence.words;
        }
        evidence == best.evidence
    };
    let mut equals = others.iter().filter(is_equal);
    let Some(rival) = equals.find(|it| !give_same_links(best.ends, it.ends, body)) else {
        return Ok(());
    };
    Err(Error::input(format!(
        "the links could be {} or {}; {CHOOSE_COLUMNS}",
        best.ends.describe(header),
        rival.ends.describe(header)
    )))
}

/// Whether two pairs of columns only name the same nodes in two ways.
fn give_same_links(one: Ends, other: Ends, body: Grid) -> bool {
    let mut renamed: HashMap<&str, &str> = HashMap::new();
    body.rows.iter().all(|row| {
        let columns = [(one.source, other.source), (one.target, other.target)];
        columns.iter().all(|&(first, second)| {
            *renamed.entry(row.get(first)).or_insert(row.get(second)) == row.get(second)
        })
    })
}
