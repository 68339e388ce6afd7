//! Undoes a body's content encoding, within a limit.

use std::io::Read;

use flate2::bufread::{DeflateDecoder, MultiGzDecoder, ZlibDecoder};

/// The most of one page that is read, before and after decompression.
pub(crate) const MAX_PAGE: usize = 32 << 20;

pub(crate) fn too_large(limit: usize) -> String {
    format!("the body is larger than the limit of {} MB", limit >> 20)
}

pub(crate) fn read_limited(reader: impl Read, limit: usize) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    match reader.take(limit as u64 + 1).read_to_end(&mut bytes) {
        Ok(length) if length > limit => Err(too_large(limit)),
        Ok(_) => Ok(bytes),
        Err(cause) => Err(format!("the body cannot be read: {cause}")),
    }
}

pub(crate) fn is_gzip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x1f\x8b")
}

/// `encodings` is the `Content-Encoding` header.
pub(crate) fn decompress(
    mut body: Vec<u8>,
    encodings: &str,
    limit: usize,
) -> Result<Vec<u8>, String> {
    for encoding in encodings
        .rsplit(',')
        .take(4)
        .map(|encoding| encoding.trim().to_ascii_lowercase())
    {
        body = match (encoding.as_str(), body.as_slice()) {
            (_, []) => break,
            // Archives often keep the header after they have undone the encoding.
            ("gzip" | "x-gzip", bytes) if is_gzip(bytes) => {
                read_limited(MultiGzDecoder::new(bytes), limit)?
            }
            // "deflate" should mean zlib, but some servers send the raw stream.
            ("deflate", bytes @ [method, flags, ..])
                if method & 15 == 8 && u16::from_be_bytes([*method, *flags]) % 31 == 0 =>
            {
                read_limited(ZlibDecoder::new(bytes), limit)?
            }
            ("deflate", bytes) => read_limited(DeflateDecoder::new(bytes), limit)?,
            ("br", bytes) => read_limited(
                brotli_decompressor::Decompressor::new(bytes, 1 << 14),
                limit,
            )?,
            ("zstd" | "compress", _) => {
                return Err(format!(
                    "the body is encoded as {encoding}, which was not asked for"
                ));
            }
            _ => continue,
        };
    }
    Ok(body)
}
