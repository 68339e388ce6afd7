//! The named values of a node, an edge or an XML element.

use crate::prelude::*;

/// Named values. Names match in any letter case, and of equal names the last
/// counts.
#[derive(Clone, Default)]
pub(crate) struct Attributes {
    entries: Vec<Attribute>,
}

/// One named value.
#[derive(Clone)]
pub(crate) struct Attribute {
    pub name: String,
    pub value: String,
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
        let mut last_first = self.entries.iter().rev();
        let entry = last_first.find(|entry| entry.name.eq_ignore_ascii_case(name))?;
        Some(&entry.value)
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

    /// Adds attributes that win over those already here.
    pub fn append(&mut self, later: Self) {
        self.entries.extend(later.entries);
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Attribute> {
        self.entries.iter_mut()
    }
}
