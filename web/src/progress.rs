//! Tells JavaScript how far a long step has come, and lets it cancel.

use std::cell::RefCell;

use eigensite_core::Progress;
use js_sys::Function;
use wasm_bindgen::prelude::*;

thread_local! {
    static LISTENER: RefCell<Option<Function>> = const { RefCell::new(None) };
}

/// Has `listener` called with the share of the current step that is done. It
/// cancels by returning false.
#[wasm_bindgen(js_name = onProgress)]
pub fn on_progress(
    #[wasm_bindgen(unchecked_param_type = "(done: number) => unknown")] listener: Function,
) {
    LISTENER.set(Some(listener));
}

/// Returns whether to go on.
pub(crate) fn report(done: f64) -> bool {
    LISTENER.with_borrow(|listener| match listener {
        Some(listener) => listener.call1(&JsValue::NULL, &done.into()) != Ok(JsValue::FALSE),
        None => true,
    })
}

/// The listener, as core takes it.
pub(crate) fn progress() -> Progress<'static> {
    Progress::new(&report)
}
