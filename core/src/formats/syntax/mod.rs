//! The parsing that formats other than tables share.

pub(super) mod attributes;
pub(super) mod cursor;
pub(super) mod entities;
pub(super) mod errors;
pub(super) mod escapes;
pub(super) mod words;
pub(super) mod xml;
