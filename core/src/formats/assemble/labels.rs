//! Names nodes by their labels, in formats whose links go by ids.

use hashbrown::HashMap;

use crate::prelude::*;
use crate::records::strings::{StringIndex, Strings};
use crate::records::{Records, RecordsBuilder};

/// The label of each node that has one.
pub(crate) type Labels = HashMap<NodeId, String>;

/// Renames nodes by their labels, keeping each id for look-ups. A label that
/// several nodes share gets the id after it.
pub(crate) fn relabel(mut builder: RecordsBuilder, labels: &Labels) -> Records {
    let ids = builder.records.names.clone();

    let mut uses: HashMap<&str, u32> = HashMap::new();
    for (node, id) in (0..).zip(ids.iter()) {
        let wanted = label_of(node, labels).unwrap_or(id);
        *uses.entry(wanted).or_default() += 1;
    }

    let mut names = Strings::default();
    let mut index = StringIndex::default();
    for (node, id) in (0..).zip(ids.iter()) {
        let mut name = String::from(label_of(node, labels).unwrap_or(id));
        if name != id && uses[name.as_str()] > 1 {
            while uses.contains_key(name.as_str()) || index.find(&names, &name).is_some() {
                name = format!("{name} ({id})");
            }
        }
        index.intern(&mut names, &name);

        // A node that is renamed a second time keeps its first id.
        if name != id && builder.records.page(node).id.is_empty() {
            builder.page(node).id = builder.text(id);
        }
    }

    builder.records.names = names;
    builder.finish()
}

/// A node's label, unless it is blank.
fn label_of(node: NodeId, labels: &Labels) -> Option<&str> {
    let label = labels.get(&node)?;
    if label.trim().is_empty() {
        return None;
    }
    Some(label)
}
