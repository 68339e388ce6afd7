//! The index by which a view finds its nodes by name.

use hashbrown::HashMap;

use crate::prelude::*;
use crate::records::strings::StringIndex;

/// Built the first time that a name is looked up.
#[derive(Debug)]
pub(super) struct Lookup {
    /// Finds a page among the records' names.
    pub names: StringIndex,
    /// Other names that nodes go by: groups' names, ids in the source file,
    /// and URLs.
    pub aliases: HashMap<String, NodeId>,
    /// The folder that all URLs share.
    pub base: String,
    /// The folder that all but a few strays share, against which paths are read.
    pub main_folder: String,
}
