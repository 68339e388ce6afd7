//! Link rankings with error bounds, for `no_std`, WebAssembly and native code.
//!
//! Data goes one way: [`Records`] hold what was seen, a [`View`] applies the
//! user's choices to them, and [`rank::rank`] scores the view. A
//! [`Workspace`](workspace::Workspace) keeps the three together. Nothing here
//! touches a path, a socket or a clock.
//!
//! ```
//! use eigensite_core::rank::{RankOptions, rank};
//! use eigensite_core::{Progress, Records, View, ViewOptions};
//!
//! let records = Records::from_links([("a", "b"), ("b", "a"), ("a", "c"), ("c", "a")])?;
//! let view = View::new(records, &ViewOptions::default())?;
//! let ranking = rank(&view, "pagerank", &RankOptions::default(), Progress::NONE)?;
//!
//! let a = view.find("a")? as usize;
//! assert!((ranking.scores()[a] - 18.0 / 37.0).abs() < 1e-9);
//! # Ok::<(), eigensite_core::Error>(())
//! ```

// What derives the TypeScript types needs the prelude of `std`.
#![cfg_attr(not(feature = "typescript"), no_std)]
#![warn(missing_docs)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[macro_use]
mod choice;
pub mod advice;
pub mod analysis;
#[cfg(feature = "app")]
#[doc(hidden)]
pub mod app;
mod content;
mod error;
mod findings;
#[cfg(feature = "std")]
pub mod formats;
pub mod graph;
pub mod metrics;
mod node;
mod ordering;
mod parallel;
mod pattern;
mod progress;
pub mod rank;
pub mod records;
mod solve;
mod sparse;
mod sum;
pub mod text;
pub mod url;
pub mod workspace;

pub use choice::Choice;
pub use error::{Error, Result};
pub use graph::{View, ViewOptions};
pub use node::NodeId;
pub use progress::Progress;
pub use records::Records;

/// What `std`'s prelude would have brought.
mod prelude {
    pub(crate) use alloc::string::{String, ToString};
    pub(crate) use alloc::vec::Vec;
    pub(crate) use alloc::{format, vec};

    pub(crate) use serde::{Deserialize, Serialize};

    pub(crate) use crate::ordering::OrderBy;
    pub(crate) use crate::{Choice, Error, NodeId, Progress, Result};
}
