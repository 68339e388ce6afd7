//! The syntax of a WARC file's records, and of the HTTP responses in them.

use std::io::{self, BufRead, Read};

use http::{HeaderMap, HeaderName, HeaderValue};
use memchr::memchr;

use crate::protocol::response::Response;

const MAX_LINE: u64 = 1 << 16;
const MAX_FIELDS: usize = 1000;

/// Some writers get a record's length wrong by a byte or two, so a few short
/// lines may come before the next.
const MAX_STRAY_LINES: usize = 16;
const MAX_STRAY_BYTES: usize = 8;

/// The fields at the start of a record.
#[derive(Clone)]
pub(super) struct Header {
    fields: HeaderMap,
    /// The bytes in the block that follows.
    pub length: u64,
}

impl Header {
    /// A field's value, or an empty string.
    pub fn field(&self, name: &str) -> String {
        field(&self.fields, name)
    }

    /// The ids of the records that were made by the same exchange.
    pub fn concurrent_ids(&self) -> impl Iterator<Item = String> {
        self.fields.get_all("warc-concurrent-to").iter().map(text)
    }
}

fn field(fields: &HeaderMap, name: &str) -> String {
    fields.get(name).map(text).unwrap_or_default()
}

fn text(value: &HeaderValue) -> String {
    // WARC 1.0 as wget writes it has angle brackets round URIs.
    let value = String::from_utf8_lossy(value.as_bytes());
    value.trim_matches(['<', '>']).into()
}

/// The next line, trimmed, or none at the end of the input.
fn read_line(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut line = Vec::new();
    if input.take(MAX_LINE).read_until(b'\n', &mut line)? == 0 {
        return Ok(None);
    }
    Ok(Some(line.trim_ascii().to_vec()))
}

/// Reads `Name: value` lines up to an empty one, passing over any others.
fn read_fields(input: &mut impl BufRead) -> io::Result<HeaderMap> {
    let mut fields = HeaderMap::new();
    for _ in 0..MAX_FIELDS {
        let line = read_line(input)?.unwrap_or_default();
        if line.is_empty() {
            return Ok(fields);
        }

        if let Some(colon) = memchr(b':', &line)
            && let Ok(name) = HeaderName::from_bytes(&line[..colon])
            && let Ok(value) = HeaderValue::from_bytes(line[colon + 1..].trim_ascii())
        {
            fields.append(name, value);
        }
    }
    Err(io::Error::other("a header never ends"))
}

/// The next record's header, or none at the end of the file.
pub(super) fn read_header(input: &mut impl BufRead) -> io::Result<Option<Header>> {
    for _ in 0..MAX_STRAY_LINES {
        let Some(line) = read_line(input)? else {
            return Ok(None);
        };

        if line.starts_with(b"WARC/") {
            let fields = read_fields(input)?;
            let Ok(length) = field(&fields, "content-length").parse() else {
                return Err(io::Error::other("a record has no length"));
            };
            return Ok(Some(Header { fields, length }));
        }
        if line.len() > MAX_STRAY_BYTES {
            break;
        }
    }
    Err(io::Error::other("a record does not start with WARC/"))
}

/// The status and headers of the response in a block, which is left at the
/// body. Interim responses, such as `100 Continue`, are passed over.
pub(super) fn read_response_head(block: &mut impl BufRead) -> io::Result<Option<Response>> {
    loop {
        let line = read_line(block)?.unwrap_or_default();
        let Some(status) = status_in(&String::from_utf8_lossy(&line)) else {
            return Ok(None);
        };

        let headers = read_fields(block)?;
        if status >= 200 {
            return Ok(Some(Response::with_head(status, headers)));
        }
    }
}

/// Whether the request in a block is by a method other than GET.
pub(super) fn is_other_method(block: &mut impl BufRead) -> io::Result<bool> {
    let line = read_line(block)?.unwrap_or_default();
    Ok(!line.is_empty() && !line.starts_with(b"GET "))
}

/// The code in a line such as `HTTP/1.1 200 OK`.
fn status_in(line: &str) -> Option<u16> {
    let code = line.strip_prefix("HTTP/")?.split_whitespace().nth(1)?;
    code.parse().ok()
}

/// Undoes chunking, or gives nothing if the body is not chunked after all.
pub(super) fn unchunked(mut body: &[u8]) -> Option<Vec<u8>> {
    let mut joined = Vec::new();
    while !body.is_empty() {
        let (line, rest) = body.split_at(memchr(b'\n', body)? + 1);
        let size = chunk_size(line)?;
        if size == 0 {
            break;
        }

        let (chunk, rest) = rest.split_at(size.min(rest.len()));
        joined.extend_from_slice(chunk);
        body = rest.trim_ascii_start();
    }
    Some(joined)
}

/// The hexadecimal number that starts a chunk, before any `;extension`.
fn chunk_size(line: &[u8]) -> Option<usize> {
    let digits = std::str::from_utf8(line).ok()?.split(';').next()?;
    usize::from_str_radix(digits.trim(), 16).ok()
}
