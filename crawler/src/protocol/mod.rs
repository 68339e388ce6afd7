//! The web's conventions: URL spelling, HTTP responses, robots.txt, sitemaps
//! and `_redirects`. Nothing here fetches anything.

pub(crate) mod address;
pub(crate) mod body;
pub(crate) mod escape;
pub(crate) mod link_header;
mod plain_link;
pub(crate) mod redirects_file;
pub(crate) mod request;
pub(crate) mod response;
pub(crate) mod robots;
pub(crate) mod sitemap;
