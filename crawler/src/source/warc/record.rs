//! The records of a WARC file, and the HTTP responses in them.

use std::io::{self, BufRead, Read};

use http::{HeaderMap, HeaderName, HeaderValue};

use crate::response::Response;

const MAX_LINE: u64 = 1 << 16;
const MAX_FIELDS: usize = 1000;

pub(super) struct Header {
    fields: HeaderMap,
    pub length: u64,
}

impl Header {
    pub fn field(&self, name: &str) -> String {
        let value = self
            .fields
            .get(name)
            .map(|value| String::from_utf8_lossy(value.as_bytes()));
        // WARC 1.0 as wget writes it has angle brackets round URIs.
        value.unwrap_or_default().trim_matches(['<', '>']).into()
    }
}

fn read_line(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut line = Vec::new();
    Ok(
        (input.take(MAX_LINE).read_until(b'\n', &mut line)? > 0)
            .then(|| line.trim_ascii().to_vec()),
    )
}

fn read_fields(input: &mut impl BufRead) -> io::Result<HeaderMap> {
    let mut fields = HeaderMap::new();
    for _ in 0..MAX_FIELDS {
        let Some(line) = read_line(input)?.filter(|line| !line.is_empty()) else {
            return Ok(fields);
        };
        let (name, value) = line.split_at(memchr::memchr(b':', &line).unwrap_or(0));
        if let (Ok(name), Ok(value)) = (
            HeaderName::from_bytes(name),
            HeaderValue::from_bytes(value[1..].trim_ascii()),
        ) {
            fields.append(name, value);
        }
    }
    Err(io::Error::other("a header never ends"))
}

/// The next record's header, or none at the end of the file.
pub(super) fn read_header(input: &mut impl BufRead) -> io::Result<Option<Header>> {
    // Some writers get a record's length wrong by a byte or two, so a little may come before the next.
    for _ in 0..16 {
        let Some(line) = read_line(input)? else {
            return Ok(None);
        };
        if line.starts_with(b"WARC/") {
            let mut header = Header {
                fields: read_fields(input)?,
                length: 0,
            };
            header.length = header
                .field("content-length")
                .parse()
                .map_err(|_| io::Error::other("a record has no length"))?;
            return Ok(Some(header));
        } else if line.len() > 8 {
            break;
        }
    }
    Err(io::Error::other("a record does not start with WARC/"))
}

/// The status and headers of the response in a block, which is left at the body.
pub(super) fn read_response_head(block: &mut impl BufRead) -> io::Result<Option<Response>> {
    loop {
        let line = String::from_utf8_lossy(&read_line(block)?.unwrap_or_default()).into_owned();
        let status = line
            .strip_prefix("HTTP/")
            .and_then(|rest| rest.split_whitespace().nth(1)?.parse().ok());
        let Some(status) = status else {
            return Ok(None);
        };
        let headers = read_fields(block)?;
        if status >= 200 {
            return Ok(Some(Response {
                status,
                headers,
                body: Vec::new(),
            }));
        }
    }
}

/// Undoes chunking, or gives nothing if the body is not chunked after all.
pub(super) fn unchunked(mut body: &[u8]) -> Option<Vec<u8>> {
    let mut joined = Vec::new();
    while !body.is_empty() {
        let (line, rest) = body.split_at(memchr::memchr(b'\n', body)? + 1);
        let size = usize::from_str_radix(
            std::str::from_utf8(line).ok()?.split(';').next()?.trim(),
            16,
        )
        .ok()?;
        if size == 0 {
            break;
        }
        let (chunk, rest) = rest.split_at(size.min(rest.len()));
        joined.extend_from_slice(chunk);
        body = rest.trim_ascii_start();
    }
    Some(joined)
}
