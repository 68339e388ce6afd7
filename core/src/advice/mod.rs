//! Why a page ranks as it does, and what would change that.
//!
//! All of it is about PageRank summing to 1.

mod backward;
mod diff;
#[cfg(feature = "std")]
pub(crate) mod digest;
mod exact;
mod explain;
mod follow_up;
mod new_link;
mod plan;
mod related;
mod site_text;
mod suggest;
pub(crate) mod what_if;

pub use diff::{Diff, FindingChange, LinkChange, StatusChange, diff};
pub use explain::{Explanation, Flow, explain};
pub use follow_up::{FollowUp, Intention, LinkState, follow_up};
pub use plan::{LinkPlan, PlanOptions, PlanTarget, PlannedLink, plan_links};
#[expect(deprecated, reason = "released programs call it")]
pub use suggest::suggest;
pub use suggest::{SuggestOptions, Suggestion, Suggestions, suggest_links};
pub use what_if::{Edit, WhatIf, what_if};
