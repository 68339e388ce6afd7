//! Nodes that a file declares by their count. A false count must not fill
//! memory.

use core::ops::Range;

use crate::prelude::*;
use crate::records::RecordsBuilder;
use crate::text::thousands;

/// A count of nodes must be less than this.
const DECLARED_LIMIT: u64 = 1 << 31;

/// How many nodes any file may declare without ever mentioning them.
const MAX_UNMENTIONED: u64 = 1_000_000;

/// How many more it may declare for each node that it mentions.
const DECLARED_PER_MENTIONED: u64 = 4;

/// Refuses at once a declared count that no graph here could have.
pub(crate) fn check_declared(count: u64) -> Result<u64> {
    if count >= DECLARED_LIMIT {
        return Err(Error::input(format!(
            "declares {count} nodes, past the limit of 2 billion; check that line"
        )));
    }
    Ok(count)
}

/// Adds the nodes numbered `ids` that no line mentioned.
pub(crate) fn add_declared(builder: &mut RecordsBuilder, ids: Range<u64>) -> Result<()> {
    let declared = check_declared(ids.end - ids.start)?;
    let mentioned = builder.records.node_count();
    if declared > MAX_UNMENTIONED + DECLARED_PER_MENTIONED * mentioned as u64 {
        return Err(Error::input(format!(
            "declares {} nodes but mentions only {}; correct the count",
            thousands(declared as usize),
            thousands(mentioned)
        )));
    }

    for id in ids {
        builder.node(&id.to_string())?;
    }
    Ok(())
}
