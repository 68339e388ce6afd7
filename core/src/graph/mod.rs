//! The graph that gets ranked: a [`View`] applies the user's [`ViewOptions`] to
//! [`Records`].

mod evaporation;
mod find;
mod group;
mod lookup;
mod options;
mod placement;
mod segmenting;
pub(crate) mod segments;
mod selection;
mod summary;
mod url_family;
mod view;

pub(crate) use group::Groups;
pub use options::{Fold, Grouping, Keep, ViewOptions};
pub use selection::LinkSelection;
pub use view::View;

pub use crate::node::NodeId;
pub use crate::sparse::Duplicates;
// Released programs find these here.
#[doc(no_inline)]
pub use crate::records::{
    CrawlSummary, Kind, Link, LinkDetail, Page, Position, Records, RecordsBuilder, Status, Text,
};
#[doc(no_inline)]
pub use crate::url;
