//! Eigensite's core for JavaScript. `types.d.ts` describes the values that go in and out.

mod advice;
mod analyses;
mod files;
mod graph;
mod input;
mod table;

use std::cell::RefCell;

use eigensite_core::formats::Export;
use eigensite_core::rank::{CATALOGUE, PARAMETERS};
use eigensite_core::{Choice, Progress};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

pub use self::graph::Graph;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("../types.d.ts");

type Result<T> = std::result::Result<T, JsError>;

thread_local! {
    static LISTENER: RefCell<Option<js_sys::Function>> = const { RefCell::new(None) };
}

/// Has `listener` called with the share of the current step that is done. It cancels by returning false.
#[wasm_bindgen(js_name = onProgress)]
pub fn on_progress(
    #[wasm_bindgen(unchecked_param_type = "(done: number) => unknown")] listener: js_sys::Function,
) {
    LISTENER.set(Some(listener));
}

fn report_progress(done: f64) -> bool {
    let answer = LISTENER
        .with_borrow(|listener| listener.as_ref()?.call1(&JsValue::NULL, &done.into()).ok());
    answer != Some(JsValue::FALSE)
}

fn progress() -> Progress<'static> {
    Progress::new(&report_progress)
}

/// Every ranking, parameter and export format.
#[wasm_bindgen(unchecked_return_type = "Catalogue")]
pub fn catalogue() -> Result<JsValue> {
    #[derive(Serialize)]
    struct Catalogue<A, P> {
        algorithms: A,
        parameters: P,
        exports: &'static [&'static str],
    }
    to_js(&Catalogue {
        algorithms: CATALOGUE,
        parameters: PARAMETERS,
        exports: Export::NAMES,
    })
}

fn to_js(value: &impl Serialize) -> Result<JsValue> {
    value
        .serialize(&serde_wasm_bindgen::Serializer::json_compatible())
        .map_err(|error| JsError::new(&error.to_string()))
}

fn from_js<T: DeserializeOwned + Default>(value: JsValue) -> Result<T> {
    let value: Option<T> =
        serde_wasm_bindgen::from_value(value).map_err(|error| JsError::new(&error.to_string()))?;
    Ok(value.unwrap_or_default())
}
