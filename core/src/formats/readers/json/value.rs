//! One value of a JSON file, such as a node or a link.

use std::borrow::Cow;

use crate::prelude::*;

/// The keys under which an object may keep its further fields.
const NESTS: [&str; 3] = ["data", "attributes", "properties"];

/// The keys by which an object may stand for a node, where a name is expected.
const NAMING_KEYS: [&str; 8] = ["id", "target", "to", "url", "href", "node", "key", "name"];

#[derive(Clone, PartialEq)]
pub(super) enum Value {
    Null,
    Bool(bool),
    /// In one spelling, so that `2` and `2.0` are one node.
    Number(String),
    Text(String),
    List(Vec<Value>),
    Object(Vec<Field>),
}

#[derive(Clone, PartialEq)]
pub(super) struct Field {
    pub key: String,
    pub value: Value,
}

impl Value {
    /// An object's own fields, and then those that it keeps in one of its [`NESTS`].
    pub fn fields(&self) -> impl Iterator<Item = &Field> + Clone {
        let is_nest =
            |field: &&Field| field.value.is_object() && NESTS.contains(&field.key.as_str());
        let own = self.own_fields().iter();
        let nested = own
            .clone()
            .filter(is_nest)
            .flat_map(|nest| nest.value.own_fields());
        own.filter(move |field| !is_nest(field)).chain(nested)
    }

    pub fn own_fields(&self) -> &[Field] {
        match self {
            Self::Object(fields) => fields,
            _ => &[],
        }
    }

    /// A field that is not null. Its key may be in another letter case.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let mut fields = self.fields().filter(|field| field.value != Self::Null);
        let exact = fields.clone().find(|field| field.key == key);
        let field = exact.or_else(|| fields.find(|field| field.key.eq_ignore_ascii_case(key)))?;
        Some(&field.value)
    }

    pub fn is_object(&self) -> bool {
        matches!(self, Self::Object(_))
    }

    pub fn as_list(&self) -> Option<&[Self]> {
        match self {
            Self::List(items) => Some(items),
            _ => None,
        }
    }

    /// The text of a string, a number or a truth value.
    pub fn as_scalar(&self) -> Option<&str> {
        match self {
            Self::Text(text) | Self::Number(text) => Some(text),
            Self::Bool(true) => Some("true"),
            Self::Bool(false) => Some("false"),
            _ => None,
        }
    }

    /// The node that it stands for, or "" for none. An object stands for its id,
    /// as the ends of a link do once D3 has laid it out.
    pub fn name(&self) -> Cow<'_, str> {
        match self {
            Self::List(items) => list_text(items.iter().map(Some)).into(),
            Self::Object(_) => self.named().map_or("".into(), Self::name),
            scalar => scalar.as_scalar().unwrap_or_default().into(),
        }
    }

    /// What an object has for its id.
    fn named(&self) -> Option<&Self> {
        NAMING_KEYS.iter().find_map(|key| self.get(key))
    }

    /// About how many bytes it takes in memory.
    pub fn size(&self) -> usize {
        let inside = match self {
            Self::List(items) => items.iter().map(Self::size).sum(),
            Self::Object(fields) => fields.iter().map(|it| it.key.len() + it.value.size()).sum(),
            scalar => scalar.as_scalar().map_or(0, str::len),
        };
        size_of::<Field>() + inside
    }
}

/// A list of names as JSON writes it, and as a table's cell may hold it.
pub(super) fn list_text<'a>(items: impl Iterator<Item = Option<&'a Value>>) -> String {
    let items: Vec<String> = items.map(item_text).collect();
    format!("[{}]", items.join(","))
}

fn item_text(item: Option<&Value>) -> String {
    match item {
        None | Some(Value::Null) => "null".into(),
        Some(object @ Value::Object(_)) => item_text(object.named()),
        Some(Value::Text(text)) => {
            format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
        }
        Some(other) => other.name().into_owned(),
    }
}
