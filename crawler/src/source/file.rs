//! Fetches a whole file from any source, through its redirects.

use eigensite_core::records::{Cause, Failure};
use url::Url;

use super::fetch_error::FetchError;
use super::interface::Source;
use crate::protocol::address::is_http;
use crate::protocol::body::MAX_FILE;

/// RFC 9309 asks that five redirects be followed.
const MAX_REDIRECTS: usize = 5;

/// A file's bytes, or none if there is no such file, or if `may_follow` refuses
/// a redirect on the way to it.
pub(super) async fn fetch_file(
    source: &dyn Source,
    url: &str,
    may_follow: impl Fn(&str) -> bool,
) -> Result<Option<Vec<u8>>, FetchError> {
    let Ok(mut url) = Url::parse(url) else {
        return Ok(None);
    };

    for _ in 0..=MAX_REDIRECTS {
        let mut response = source.get(&url).await?;
        if response.is_success() {
            let body = response.take_body(MAX_FILE);
            return body.map(Some).map_err(FetchError::permanent);
        }
        if matches!(response.status, 429 | 500..) {
            let cause = Cause::with_detail(Failure::ServerError, response.status);
            return Err(FetchError::transient(cause));
        }

        match response.location(&url) {
            Some(next) if is_http(&next) && may_follow(next.as_str()) => url = next,
            _ => break,
        }
    }
    Ok(None)
}
