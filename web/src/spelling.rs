//! Warns of misspelt names, which would otherwise be ignored in silence.
//!
//! They are not errors, since released programs may pass keys of their own.

use js_sys::{Array, Object, Reflect};
use wasm_bindgen::prelude::*;

pub(crate) fn warn(message: &str) {
    web_sys::console::warn_1(&format!("Eigensite: {message}").into());
}

/// Warns unless `name` is one of the `known` names for a `thing`.
pub(crate) fn warn_unless_known(thing: &str, name: &str, known: &[&str]) {
    if known.contains(&name) {
        return;
    }
    if let Some(nearest) = known.iter().min_by_key(|other| distance(name, other)) {
        warn_of_unknown(thing, name, nearest);
    }
}

/// Warns of each key in `given`, at any depth, that `defaults` do not have.
pub(crate) fn warn_of_unknown_keys(given: &JsValue, defaults: &JsValue) {
    let known = key_paths(defaults, defaults);
    for path in key_paths(given, defaults) {
        if known.contains(&path) {
            continue;
        }
        // By the last key alone, so that a right name in a wrong place is found.
        let nearest = known
            .iter()
            .min_by_key(|other| distance(last_key(&path), last_key(other)));
        if let Some(nearest) = nearest {
            warn_of_unknown("option", &path, nearest);
        }
    }
}

fn warn_of_unknown(thing: &str, name: &str, nearest: &str) {
    warn(&format!(
        "there is no {thing} {name:?}; the nearest is {nearest:?}"
    ));
}

/// An object's keys, with those of the groups in it as `view.reverse`. What is
/// a group is told from `defaults`, so that any other object is left alone.
fn key_paths(object: &JsValue, defaults: &JsValue) -> Vec<String> {
    let mut paths = Vec::new();
    if !is_group(object) || !is_group(defaults) {
        return paths;
    }
    for key in Object::keys(object.unchecked_ref::<Object>()) {
        let name = key.as_string().unwrap_or_default();
        let value = Reflect::get(object, &key).unwrap_or_default();
        let default = Reflect::get(defaults, &key).unwrap_or_default();
        for inner in key_paths(&value, &default) {
            paths.push(format!("{name}.{inner}"));
        }
        paths.push(name);
    }
    paths
}

/// Whether a value holds options by name.
pub(crate) fn is_group(value: &JsValue) -> bool {
    value.is_object() && !Array::is_array(value)
}

fn last_key(path: &str) -> &str {
    path.rsplit('.').next().unwrap_or(path)
}

/// Letter case does not count, so `selfLinks` is next to `self-links`.
fn distance(name: &str, other: &str) -> usize {
    strsim::osa_distance(&name.to_ascii_lowercase(), &other.to_ascii_lowercase())
}
