//! Eigensite's core for JavaScript. This crate only converts values; the work
//! is done in [`eigensite_core::app`].
//!
//! `types.d.ts` describes the values that go in and out. A test generates it
//! from the Rust types.

#![expect(
    clippy::missing_errors_doc,
    reason = "these comments are read in JavaScript, where any failure throws an Error"
)]

mod graph;
mod pieces;
mod progress;
mod spelling;
mod values;
mod views;

use eigensite_core::app::{Catalogue, Sketch};
use wasm_bindgen::prelude::*;

pub use self::graph::Graph;
pub use self::progress::on_progress;
use self::values::{Result, options_from_js, to_js};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("../types.d.ts");

/// Every ranking, parameter, export format and kind of finding.
#[wasm_bindgen(unchecked_return_type = "Catalogue")]
pub fn catalogue() -> Result<JsValue> {
    to_js(&Catalogue::default())
}

/// Ranks a small typed graph, and gives each step of the power method.
#[wasm_bindgen(unchecked_return_type = "Lesson")]
pub fn lesson(#[wasm_bindgen(unchecked_param_type = "Sketch")] sketch: JsValue) -> Result<JsValue> {
    let sketch: Sketch = options_from_js(sketch)?;
    to_js(&sketch.lesson()?)
}
