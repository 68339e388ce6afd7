//! Fetches a whole file from any source, through its redirects.

use eigensite_core::records::{Cause, Failure};
use url::Url;

use super::fetch_error::FetchError;
use super::interface::Source;
use crate::protocol::address::is_http;
use crate::protocol::body::MAX_FILE;

/// RFC 9309 asks that five redirects be followed.
const MAX_REDIRECTS: usize = 5;

/// What was found at a file's address.
pub(super) enum File {
    Found(Vec<u8>),
    Missing,
    /// The server would not give it, and answered with this status.
    Refused(u16),
    /// It redirects here, which was not followed.
    Moved(Url),
}

/// Follows the redirects that `may_follow` allows.
pub(super) async fn fetch_file(
    source: &dyn Source,
    url: &str,
    may_follow: impl Fn(&str) -> bool,
) -> Result<File, FetchError> {
    let Ok(mut url) = Url::parse(url) else {
        return Ok(File::Missing);
    };

    for _ in 0..=MAX_REDIRECTS {
        let mut response = source.get(&url).await?;
        if response.is_challenge() {
            return Ok(File::Refused(response.status));
        }
        if response.is_success() {
            let body = response.take_body(MAX_FILE);
            return body.map(File::Found).map_err(FetchError::permanent);
        }
        if matches!(response.status, 429 | 500..) {
            let cause = Cause::with_detail(Failure::ServerError, response.status);
            return Err(FetchError::transient(cause));
        }

        match response.location(&url) {
            Some(next) if is_http(&next) && may_follow(next.as_str()) => url = next,
            Some(next) => return Ok(File::Moved(next)),
            None if matches!(response.status, 404 | 410) => return Ok(File::Missing),
            None => return Ok(File::Refused(response.status)),
        }
    }
    Ok(File::Moved(url))
}
