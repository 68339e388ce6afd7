//! How a caller watches a long computation, and cancels it.

use crate::error::{Error, Result};

/// Hears how far a long computation has come, and can stop it.
#[derive(Clone, Copy)]
pub struct Progress<'a> {
    callback: Option<&'a (dyn Fn(f64) -> bool + Sync)>,
}

impl<'a> Progress<'a> {
    /// Reports nothing and never cancels.
    pub const NONE: Progress<'static> = Progress { callback: None };

    /// `callback` gets the share of the current step that is done, from 0 to 1,
    /// and returns whether to go on. If it returns `false`, the computation
    /// fails with [`Error::Cancelled`].
    pub fn new(callback: &'a (dyn Fn(f64) -> bool + Sync)) -> Self {
        Self {
            callback: Some(callback),
        }
    }

    /// Reports the share that is done, and fails if the caller cancels.
    pub(crate) fn report(self, done: f64) -> Result<()> {
        if let Some(callback) = self.callback
            && !callback(done.clamp(0.0, 1.0))
        {
            return Err(Error::Cancelled);
        }
        Ok(())
    }

    /// Reports an iteration's progress. Errors fall geometrically, so it is
    /// measured in digits.
    pub(crate) fn report_error(self, error: f64, tolerance: f64) -> Result<()> {
        let reached = libm::log(error.max(tolerance));
        let wanted = libm::log(tolerance.min(0.5));
        self.report(reached / wanted)
    }
}
