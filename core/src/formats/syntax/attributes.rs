//! The named values of a node, an edge or an XML element.

use crate::prelude::*;

/// A declared name or default is copied to every node or edge that uses it, so it is cut
/// to this many bytes.
const MAX_DECLARED_NAME: usize = 256;

/// The name or default that a file declares for an attribute, as it is kept.
pub(crate) fn declared_name(name: &str) -> String {
    name[..name.floor_char_boundary(MAX_DECLARED_NAME)].into()
}

/// Named values. Of equal names the last counts. A name matches in any letter
/// case, unless one is spelt exactly so: `Source` may stand beside `source`.
#[derive(Clone, Default)]
pub(crate) struct Attributes {
    entries: Vec<Attribute>,
}

/// One named value.
#[derive(Clone)]
struct Attribute {
    name: String,
    value: String,
}

impl Attributes {
    /// The attributes of a node that has only a label.
    pub fn labelled(label: impl Into<String>) -> Self {
        let mut attributes = Self::default();
        attributes.push("label", label);
        attributes
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        Some(&self.entries[self.place_of(name)?].value)
    }

    pub fn get_mut(&mut self, name: &str) -> Option<&mut String> {
        let place = self.place_of(name)?;
        Some(&mut self.entries[place].value)
    }

    fn place_of(&self, name: &str) -> Option<usize> {
        let names = || self.entries.iter().map(|entry| entry.name.as_str());
        let exact = names().rposition(|other| other == name);
        exact.or_else(|| names().rposition(|other| other.eq_ignore_ascii_case(name)))
    }

    /// The value of this name; one that is missing is empty.
    pub fn get_or_empty(&self, name: &str) -> &str {
        self.get(name).unwrap_or_default()
    }

    pub fn push(&mut self, name: impl Into<String>, value: impl Into<String>) {
        self.entries.push(Attribute {
            name: name.into(),
            value: value.into(),
        });
    }
}
