//! Makes one request, and reads its response within limits of size and time.

use std::error::Error;
use std::io;
use std::time::Duration;

use eigensite_core::records::{Cause, Failure, Skip};
use reqwest::{RequestBuilder, Version};
use tokio::time::{Instant, timeout, timeout_at};

use super::guard::PrivateAddress;
use super::tls::certificate_fault;
use crate::page::html::looks_like_html;
use crate::protocol::body::{MAX_FILE, MAX_PAGE, shows_its_end, too_large};
use crate::protocol::response::Response;
use crate::source::fetch_error::FetchError;

/// An unwanted body is read anyway if it is this small and comes this soon,
/// which keeps the connection open.
const MAX_DRAINED_BYTES: u64 = 32 << 10;
const MAX_DRAIN_TIME: Duration = Duration::from_millis(100);

/// The most memory that is set aside on the word of `Content-Length`.
const MAX_RESERVED_BYTES: u64 = 4 << 20;

/// After a third of the timeout, a body must have averaged this many bytes a
/// second.
const SLOWEST_BODY: f64 = 2000.0;

/// A script is given what a stream of events has brought in this time.
const LISTENING_TIME: Duration = Duration::from_secs(2);

/// A body of no declared type shows within this many bytes if it is a page.
const SNIFFED_BYTES: usize = 1024;

/// What a request is for, which decides whether its body is read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Want {
    /// Only a body that may be HTML is read.
    Page,
    /// A body of any type is read.
    File,
    /// As for a page, but that of a 404 or a 410 is read too.
    ErrorPage,
    /// The request is a HEAD.
    Head,
    /// It is a GET, but no body is read.
    Status,
    /// A script asks, so a body of any type and status is read.
    Anything,
}

impl Want {
    pub fn accept_header(self) -> &'static str {
        match self {
            Self::Page | Self::ErrorPage => "text/html,application/xhtml+xml,*/*;q=0.8",
            Self::File | Self::Head | Self::Status | Self::Anything => "*/*",
        }
    }

    fn wants_body(self, head: &Response) -> bool {
        match self {
            Self::Page => head.may_be_page(),
            Self::File => head.is_success(),
            Self::ErrorPage => head.may_be_page() || head.is_error_page(),
            Self::Head | Self::Status => false,
            Self::Anything => !(300..400).contains(&head.status),
        }
    }

    fn max_bytes(self) -> usize {
        match self {
            Self::File => MAX_FILE,
            _ => MAX_PAGE,
        }
    }
}

/// A response whose head has come, and whose body has not been read.
pub(super) struct Download {
    /// How long the head took.
    pub latency: Duration,
    incoming: reqwest::Response,
    declared_length: Option<u64>,
    /// The time allowed for head and body together, and when that is over.
    allowed: Duration,
    deadline: Instant,
}

impl Download {
    /// Sends the request, and waits for the head of its response.
    pub async fn start(request: RequestBuilder, allowed: Duration) -> Result<Self, FetchError> {
        let started = Instant::now();
        let deadline = started + allowed;

        let Ok(answer) = timeout_at(deadline, request.send()).await else {
            // Each further try would cost the whole timeout again.
            let cause = Cause::with_detail(Failure::NoAnswer, format!("{allowed:?}"));
            return Err(FetchError {
                retries: 1,
                ..FetchError::permanent(cause)
            });
        };
        let incoming = answer.map_err(connection_error)?;

        Ok(Self {
            latency: started.elapsed(),
            declared_length: incoming.content_length(),
            incoming,
            allowed,
            deadline,
        })
    }

    /// The response, with its body if that is wanted.
    pub async fn finish(mut self, want: Want) -> Result<Response, FetchError> {
        let headers = std::mem::take(self.incoming.headers_mut());
        let mut response = Response::with_head(self.incoming.status().as_u16(), headers);

        if want.wants_body(&response) {
            response.body = self.read_body(&response, want).await?;
        } else {
            self.drain().await;
        }
        Ok(response)
    }

    async fn drain(self) {
        let is_small = |length| length <= MAX_DRAINED_BYTES;
        if self.declared_length.is_some_and(is_small) {
            // If this fails, only the connection is lost.
            let _ = timeout(MAX_DRAIN_TIME, self.incoming.bytes()).await;
        }
    }

    async fn read_body(mut self, head: &Response, want: Want) -> Result<Vec<u8>, FetchError> {
        let limit = want.max_bytes();
        let declared_length = self.declared_length.unwrap_or(0);

        // A large file of no declared type is no failure if it is no page.
        let must_sniff = want == Want::Page
            && head.media_type().is_empty()
            && head.header("content-encoding").is_empty();
        let is_declared_too_large = declared_length > limit as u64 && !must_sniff;
        let is_listening = want == Want::Anything && head.is_event_stream();

        let started = Instant::now();
        let mut body = Vec::with_capacity(declared_length.min(MAX_RESERVED_BYTES) as usize);
        loop {
            let earned = Duration::from_secs_f64(body.len() as f64 / SLOWEST_BODY);
            let patience = if is_listening {
                LISTENING_TIME.min(self.allowed / 3)
            } else {
                self.allowed / 3 + earned
            };
            let deadline = self.deadline.min(started + patience);

            let Ok(next) = timeout_at(deadline, self.incoming.chunk()).await else {
                if is_listening {
                    return Ok(body);
                }
                return Err(FetchError::permanent(Cause::new(Failure::SlowBody)));
            };
            let chunk = match next {
                Ok(Some(chunk)) => chunk,
                Ok(None) => return Ok(body),
                Err(error) if self.is_whole_despite(&error, head, &body) => return Ok(body),
                Err(error) => return Err(connection_error(error)),
            };
            body.extend_from_slice(&chunk);

            if must_sniff && body.len() > SNIFFED_BYTES && !looks_like_html(&body) {
                return Ok(body);
            }
            if body.len() > limit || is_declared_too_large {
                return Err(FetchError::permanent(too_large(limit)));
            }
        }
    }

    /// Whether a body is all there, though its connection ended badly.
    fn is_whole_despite(&self, error: &reqwest::Error, head: &Response, body: &[u8]) -> bool {
        // Many servers end a body by closing, and do not tell TLS first.
        let ends_by_closing = self.declared_length.is_none()
            && self.incoming.version() <= Version::HTTP_11
            && head.header("transfer-encoding").is_empty();
        let was_closed = causes(error)
            .filter_map(|cause| cause.downcast_ref::<io::Error>())
            .any(|cause| cause.kind() == io::ErrorKind::UnexpectedEof);

        (ends_by_closing && was_closed) || shows_its_end(body)
    }
}

/// An error and all that lie under it, the innermost last.
fn causes(error: &reqwest::Error) -> impl Iterator<Item = &(dyn Error + 'static)> {
    std::iter::successors(Some(error as &dyn Error), |&cause| {
        // An I/O error's own source skips the error that it wraps.
        match cause.downcast_ref::<io::Error>() {
            Some(wrapper) => wrapper.get_ref().map(|inner| inner as &dyn Error),
            None => cause.source(),
        }
    })
}

/// Keeps only the innermost error, which says the most and names no URL.
fn connection_error(error: reqwest::Error) -> FetchError {
    let error = error.without_url();
    let detail = causes(&error).last().unwrap_or(&error);

    if detail.is::<PrivateAddress>() {
        return FetchError::not_sent(Cause::new(Skip::PrivateAddress));
    }
    if let Some(fault) = detail.downcast_ref().and_then(certificate_fault) {
        return FetchError::not_sent(Cause::with_detail(Failure::Certificate, fault));
    }

    let failure = if error.is_connect() {
        Failure::CannotConnect
    } else {
        Failure::ConnectionBroke
    };
    FetchError {
        is_unreachable: error.is_connect(),
        ..FetchError::transient(Cause::with_detail(failure, detail))
    }
}
