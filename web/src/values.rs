//! Converts values between Rust and JavaScript.

use js_sys::{Array, Object, Reflect};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

use crate::spelling::{is_group, warn, warn_of_unknown_keys};

pub(crate) type Result<T> = std::result::Result<T, JsError>;

/// A plain object, such as `JSON.parse` would give.
pub(crate) fn to_js(value: &impl Serialize) -> Result<JsValue> {
    let serializer = Serializer::json_compatible();
    value
        .serialize(&serializer)
        .map_err(|error| JsError::new(&error.to_string()))
}

/// Takes `null` and `undefined` for the default.
pub(crate) fn from_js<T: DeserializeOwned + Default>(value: JsValue) -> Result<T> {
    let value: Option<T> =
        serde_wasm_bindgen::from_value(value).map_err(|error| JsError::new(&error.to_string()))?;
    Ok(value.unwrap_or_default())
}

/// Like [`from_js`], and warns of each key that is no option. An option that is
/// `undefined` counts as left out.
pub(crate) fn options_from_js<T>(value: JsValue) -> Result<T>
where
    T: Serialize + DeserializeOwned + Default,
{
    if Array::is_array(&value) {
        warn("options are an object, so this array has no effect");
    }
    let defaults = to_js(&T::default())?;
    warn_of_unknown_keys(&value, &defaults);
    from_js(with_defaults(value, &defaults))
}

/// A copy of a group of options, with the default for each that is `undefined`.
fn with_defaults(given: JsValue, defaults: &JsValue) -> JsValue {
    if given.is_undefined() {
        return defaults.clone();
    }
    if !is_group(&given) || !is_group(defaults) {
        return given;
    }
    let filled = Object::new();
    for key in Object::keys(defaults.unchecked_ref::<Object>()) {
        let value = Reflect::get(&given, &key).unwrap_or_default();
        let default = Reflect::get(defaults, &key).unwrap_or_default();
        // Setting a key of a plain object cannot fail.
        let _ = Reflect::set(&filled, &key, &with_defaults(value, &default));
    }
    filled.into()
}

/// A count that may be left out.
///
/// It arrives as a float, since `undefined` and `Infinity` would both become
/// the integer 0. A negative one is no limit.
pub(crate) fn count(number: Option<f64>) -> Option<usize> {
    match number? {
        number if number.is_nan() => None,
        number if number < 0.0 => Some(usize::MAX),
        number => Some(number as usize),
    }
}

/// The most entries in a list, which is all of them unless it is given.
pub(crate) fn limit_or_all(number: Option<f64>) -> usize {
    count(number).unwrap_or(usize::MAX)
}
