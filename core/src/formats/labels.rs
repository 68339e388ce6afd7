//! Helpers for formats whose nodes have ids, with labels or a declared count.

use hashbrown::HashMap;

use crate::prelude::*;
use crate::records::strings::{StringIndex, Strings};
use crate::records::{LinkDetail, Records, RecordsBuilder};
use crate::text::thousands;

/// How many nodes a file may declare without ever mentioning them.
const MAX_UNMENTIONED: u64 = 1_000_000;

/// Renames nodes by their labels, keeping each id for look-ups. A shared label gets the id after it.
pub(super) fn relabel(mut builder: RecordsBuilder, labels: &HashMap<NodeId, String>) -> Records {
    let ids = builder.records.names.clone();
    let label = |node| {
        labels
            .get(&node)
            .map(|label| label.as_str())
            .filter(|label| !label.trim().is_empty())
    };
    let mut uses: HashMap<&str, u32> = HashMap::new();
    for (id, node) in ids.iter().zip(0..) {
        *uses.entry(label(node).unwrap_or(id)).or_default() += 1;
    }
    let (mut names, mut index) = (Strings::default(), StringIndex::default());
    for (id, node) in ids.iter().zip(0..) {
        let mut name = String::from(label(node).unwrap_or(id));
        if name != id && uses[name.as_str()] > 1 {
            while uses.contains_key(name.as_str()) || index.find(&names, &name).is_some() {
                name = format!("{name} ({id})");
            }
        }
        index.intern(&mut names, &name);
        if name != id && builder.page_id_is_unset(node) {
            builder.page(node).id = builder.text(id);
        }
    }
    builder.records.names = names;
    builder.finish()
}

/// Refuses at once a declared count that no graph here could have.
pub(super) fn check_declared(count: u64) -> Result<u64> {
    if count >= 1 << 31 {
        return Err(Error::input(format!(
            "declares {count} nodes, past the limit of 2 billion; check that line"
        )));
    }
    Ok(count)
}

/// Adds the nodes numbered `ids` that no line mentioned.
pub(super) fn add_declared(builder: &mut RecordsBuilder, ids: core::ops::Range<u64>) -> Result<()> {
    let (declared, mentioned) = (
        check_declared(ids.end - ids.start)?,
        builder.records.node_count(),
    );
    if declared > MAX_UNMENTIONED + 4 * mentioned as u64 {
        let (declared, mentioned) = (thousands(declared as usize), thousands(mentioned));
        let message =
            format!("declares {declared} nodes but mentions only {mentioned}; correct the count");
        return Err(Error::input(message));
    }
    ids.into_iter()
        .try_for_each(|id| builder.node(&id.to_string()).map(drop))
}

impl RecordsBuilder {
    fn page_id_is_unset(&self, node: NodeId) -> bool {
        self.records.page(node).id.is_empty()
    }

    /// Adds a link between named nodes; one without direction goes both ways.
    pub(super) fn edge(
        &mut self,
        source: &str,
        target: &str,
        weight: f64,
        directed: bool,
    ) -> Result<()> {
        let (source, target) = (self.node(source)?, self.node(target)?);
        self.edge_between(source, target, weight, directed)
    }

    pub(super) fn edge_between(
        &mut self,
        source: NodeId,
        target: NodeId,
        weight: f64,
        directed: bool,
    ) -> Result<()> {
        self.link(source, target, weight, LinkDetail::default())?;
        if !directed && source != target {
            self.link(target, source, weight, LinkDetail::default())?;
        }
        Ok(())
    }
}

/// Reads a weight as the graph formats write it; a blank is 1.
pub(super) fn parse_weight(text: &str) -> Result<f64> {
    let text = text.trim();
    if text.is_empty() {
        return Ok(1.0);
    }
    text.parse().map_err(|_| {
        Error::input(format!(
            "the weight {} is not a number",
            crate::text::quoted(text)
        ))
    })
}
