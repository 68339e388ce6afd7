use crate::prelude::*;

/// Hears how far a long computation has come, and can stop it.
#[derive(Clone, Copy)]
pub struct Progress<'a>(Option<&'a (dyn Fn(f64) -> bool + Sync)>);

impl<'a> Progress<'a> {
    /// Reports nothing and never cancels.
    pub const NONE: Progress<'static> = Progress(None);

    /// `callback` gets the share of the current step that is done, from 0 to 1, and returns whether to go on.
    pub fn new(callback: &'a (dyn Fn(f64) -> bool + Sync)) -> Self {
        Self(Some(callback))
    }

    pub(crate) fn report(self, done: f64) -> Result<()> {
        match self.0 {
            Some(callback) if !callback(done.clamp(0.0, 1.0)) => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }

    /// Reports an iteration's progress. Errors fall geometrically, so it is measured in digits.
    pub(crate) fn report_error(self, error: f64, tolerance: f64) -> Result<()> {
        self.report(libm::log(error.max(tolerance)) / libm::log(tolerance.min(0.5)))
    }
}
