//! Undoes a body's content encoding, within a limit.

use std::io::Read;

use brotli_decompressor::Decompressor as BrotliDecoder;
use eigensite_core::records::{Cause, Failure};
use flate2::bufread::{DeflateDecoder, MultiGzDecoder, ZlibDecoder};

/// The most of one page that is read, before and after decompression.
pub(crate) const MAX_PAGE: usize = 32 << 20;

/// The same for any other file. The sitemap protocol allows 50 MB.
pub(crate) const MAX_FILE: usize = 64 << 20;

/// The most encodings, one on top of another, that are undone.
const MAX_ENCODINGS: usize = 4;

const BROTLI_BUFFER: usize = 1 << 14;

/// The failure of a body that is longer than `limit` bytes.
pub(crate) fn too_large(limit: usize) -> Cause {
    Cause::with_detail(Failure::TooLarge, limit >> 20)
}

/// Reads to the end, which must come within `limit` bytes.
pub(crate) fn read_limited(reader: impl Read, limit: usize) -> Result<Vec<u8>, Cause> {
    let mut bytes = Vec::new();
    match reader.take(limit as u64 + 1).read_to_end(&mut bytes) {
        Ok(length) if length > limit => Err(too_large(limit)),
        Ok(_) => Ok(bytes),
        Err(error) => Err(Cause::with_detail(Failure::UnreadableBody, error)),
    }
}

pub(crate) fn is_gzip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x1f\x8b")
}

/// Whether the bytes start with a zlib header (RFC 1950).
fn is_zlib(bytes: &[u8]) -> bool {
    const DEFLATE_METHOD: u8 = 8;

    let &[method, flags, ..] = bytes else {
        return false;
    };
    method & 15 == DEFLATE_METHOD && u16::from_be_bytes([method, flags]) % 31 == 0
}

/// Undoes `encodings`, which is the `Content-Encoding` header. Names that mean
/// nothing are passed over, as browsers do.
pub(super) fn decompress(
    mut body: Vec<u8>,
    encodings: &str,
    limit: usize,
) -> Result<Vec<u8>, Cause> {
    for encoding in encodings.rsplit(',').take(MAX_ENCODINGS) {
        let bytes = body.as_slice();
        if bytes.is_empty() {
            break;
        }

        let encoding = encoding.trim().to_ascii_lowercase();
        body = match encoding.as_str() {
            // Archives often keep the header after they have undone it.
            "gzip" | "x-gzip" if is_gzip(bytes) => read_limited(MultiGzDecoder::new(bytes), limit)?,
            // "deflate" should mean zlib, but some servers send the raw stream.
            "deflate" if is_zlib(bytes) => read_limited(ZlibDecoder::new(bytes), limit)?,
            "deflate" => read_limited(DeflateDecoder::new(bytes), limit)?,
            "br" => read_limited(BrotliDecoder::new(bytes, BROTLI_BUFFER), limit)?,
            "zstd" | "compress" => {
                return Err(Cause::with_detail(Failure::UnexpectedEncoding, encoding));
            }
            _ => continue,
        };
    }
    Ok(body)
}
