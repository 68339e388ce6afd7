//! Tells a firewall, an outage or a lost login from pages that are simply
//! closed or broken.
//!
//! An answer with a [symptom] is only a doubt. When doubts pile up, and at the
//! end, a page that had worked is asked for again. If that witness now has the
//! same symptom, the site has changed its behaviour, and the doubted pages are
//! lost. If it still works, the answers were the pages' own.

mod inquiry;
mod symptom;
mod watch;

pub(super) use inquiry::{Finding, inquire};
pub(super) use symptom::Symptom;
pub(super) use watch::{Doubt, Watch};
