//! The web's conventions: URL spelling, HTTP responses, robots.txt and
//! sitemaps. Nothing here fetches anything.

pub(crate) mod address;
pub(crate) mod body;
pub(crate) mod escape;
pub(crate) mod link_header;
pub(crate) mod response;
pub(crate) mod robots;
pub(crate) mod sitemap;
