//! The part of a visit's entry that holds what its page says and names. The rules
//! of `entries.rs` hold for it too.

use std::borrow::Cow;

use eigensite_core::Choice;
use eigensite_core::records::{Position, ReferenceKind};
use serde::{Deserialize, Serialize};

use super::packing::{Runs, pack, unpack, with_shared_starts, without_shared_starts};
use crate::page::{Content, Ids, SeenReference};

/// A [`Content`] whose text has become the numbers of its blocks.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct StoredContent<'a> {
    language: Cow<'a, str>,
    blocks: String,
    ids: String,
    /// The references, one list for each field. Their values are shortened as the
    /// entry's targets are.
    values: Vec<Cow<'a, str>>,
    shared: Vec<usize>,
    kinds: Runs<'a>,
    labels: Runs<'a>,
    positions: Runs<'a>,
}

impl<'a> StoredContent<'a> {
    pub fn new(content: &'a Content) -> Self {
        let (shared, values) =
            without_shared_starts(content.references.iter().map(|seen| &seen.value));
        let mut stored = Self {
            language: content.language.as_str().into(),
            blocks: pack(&content.blocks),
            ids: pack(&content.ids.0),
            values,
            shared,
            ..Self::default()
        };
        for seen in &content.references {
            stored.kinds.push(seen.kind.name());
            stored.labels.push(&seen.label);
            stored.positions.push(seen.position.name());
        }
        stored
    }

    pub fn into_content(self) -> Content {
        let mut kinds = self.kinds.values();
        let mut labels = self.labels.values();
        let mut positions = self.positions.values();

        let mut references = Vec::new();
        for value in with_shared_starts(&self.shared, &self.values) {
            let label = labels.next().unwrap_or_default().into();
            let position = positions
                .next()
                .and_then(Position::named)
                .unwrap_or_default();
            if let Some(kind) = kinds.next().and_then(ReferenceKind::named) {
                references.push(SeenReference {
                    kind,
                    value,
                    label,
                    position,
                });
            }
        }
        Content {
            text: String::new(),
            blocks: unpack(&self.blocks).unwrap_or_default(),
            language: self.language.as_ref().into(),
            ids: Ids(unpack(&self.ids).unwrap_or_default()),
            references,
        }
    }
}
