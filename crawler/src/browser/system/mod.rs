//! What differs between operating systems in starting and ending the browser.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
pub(super) use unix::{can_sandbox, kill, spawn};
#[cfg(windows)]
pub(super) use windows::{can_sandbox, kill, spawn};
