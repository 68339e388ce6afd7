//! Undoes a body's content encoding, within a limit.

use std::io::{ErrorKind, Read};

use brotli_decompressor::Decompressor as BrotliDecoder;
use eigensite_core::records::{Cause, Failure};
use flate2::bufread::{DeflateDecoder, GzDecoder, ZlibDecoder};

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

/// Unpacks gzip as browsers do: what follows the data is passed over, and the
/// checksum at its end may be missing. Fails if some of the data is.
pub(crate) fn gunzip(packed: &[u8], limit: usize) -> Result<Vec<u8>, Cause> {
    // What a compressor writes when it flushes all that it has been given.
    const FLUSH_MARK: &[u8] = b"\x00\x00\xff\xff";

    let mut bytes = Vec::new();
    let mut rest = packed;
    while is_gzip(rest) {
        let member = rest;
        let room = (limit + 1 - bytes.len()) as u64;
        let outcome = GzDecoder::new(&mut rest).take(room).read_to_end(&mut bytes);
        if bytes.len() > limit {
            return Err(too_large(limit));
        }

        if let Err(error) = outcome {
            let lacks_only_checksum = error.kind() == ErrorKind::UnexpectedEof
                && (member.ends_with(FLUSH_MARK) || has_last_block(member, limit));
            if !lacks_only_checksum {
                return Err(Cause::with_detail(Failure::UnreadableBody, error));
            }
            break;
        }
    }
    Ok(bytes)
}

/// Whether a gzip member's data comes to its end, whatever follows.
fn has_last_block(member: &[u8], limit: usize) -> bool {
    // Making a decoder reads the header and no more.
    let data = GzDecoder::new(member).into_inner();
    read_limited(DeflateDecoder::new(data), limit).is_ok()
}

/// Whether a body that is still encoded can be seen to be whole, whatever
/// length was promised.
pub(crate) fn shows_its_end(body: &[u8]) -> bool {
    const END_TAG: &[u8] = b"</html>";

    if is_gzip(body) {
        return has_last_block(body, MAX_FILE);
    }
    let text = body.trim_ascii_end();
    text[text.len().saturating_sub(END_TAG.len())..].eq_ignore_ascii_case(END_TAG)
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
            "gzip" | "x-gzip" if is_gzip(bytes) => gunzip(bytes, limit)?,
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

#[cfg(test)]
mod tests {
    use std::io::Write;

    use flate2::Compression;
    use flate2::write::GzEncoder;

    use super::*;

    const PAGE: &[u8] = b"<title>A page</title><p>Some words, and then some more words.";

    #[test]
    fn gzip_may_have_a_bad_end_but_must_have_all_its_data() {
        let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
        encoder.write_all(PAGE).unwrap();
        encoder.flush().unwrap();
        let flushed = encoder.get_ref().clone();
        let whole = encoder.finish().unwrap();

        for packed in [
            [&whole[..], b"<!-- cached -->"].concat(),
            whole[..whole.len() - 2].into(),
            whole[..whole.len() - 8].into(),
            flushed,
        ] {
            assert_eq!(gunzip(&packed, 100).unwrap(), PAGE);
        }
        assert_eq!(gunzip(&whole.repeat(2), 200).unwrap(), PAGE.repeat(2));
        assert_eq!(gunzip(&whole.repeat(2), 100), Err(too_large(100)));

        let half = &whole[..whole.len() / 2];
        assert!(gunzip(half, 100).is_err());
        assert!(shows_its_end(&whole) && !shows_its_end(half));
    }
}
