//! The frame of a version 2 section: a tag, a length, a deflated body and a
//! checksum of those three.

use std::io::{self, BufRead, Read};

use flate2::bufread::DeflateDecoder;
use flate2::write::DeflateEncoder;
use flate2::{Compression, Crc, CrcReader};

use super::values::{Decoder, Encoder};
use crate::prelude::*;

/// Four ASCII letters that say what a section holds.
pub(super) type Tag = [u8; 4];

/// The tag and the length.
const HEAD_BYTES: usize = 12;

/// Higher levels take much longer and save little.
const COMPRESSION: Compression = Compression::new(3);

/// Pages' text, which is most of a file. At the usual level, packing it would take
/// a tenth of a fast crawl's time.
pub(super) const BLOCKS: Tag = *b"blok";

/// Whether a reader that does not know this section may pass over it.
pub(super) fn is_optional(tag: Tag) -> bool {
    tag[0].is_ascii_lowercase()
}

/// One section, whose body `fill` gives.
pub(super) fn framed(
    tag: Tag,
    fill: impl FnOnce(&mut Encoder) -> io::Result<()>,
) -> io::Result<Vec<u8>> {
    let mut frame = tag.to_vec();
    frame.resize(HEAD_BYTES, 0);

    let level = if tag == BLOCKS {
        Compression::fast()
    } else {
        COMPRESSION
    };
    let mut packer = DeflateEncoder::new(frame, level);
    let mut encoder = Encoder::new(&mut packer);
    fill(&mut encoder)?;
    encoder.finish()?;
    let mut frame = packer.finish()?;

    let length = (frame.len() - HEAD_BYTES) as u64;
    frame[tag.len()..HEAD_BYTES].copy_from_slice(&length.to_le_bytes());
    let mut checksum = Crc::new();
    checksum.update(&frame);
    frame.extend(checksum.sum().to_le_bytes());
    Ok(frame)
}

/// Cuts the first section off a run of them. None if it is not all there.
pub(super) fn split_first(sections: &[u8]) -> Option<(&[u8], &[u8])> {
    let length = sections.get(size_of::<Tag>()..)?.first_chunk()?;
    let length = usize::try_from(u64::from_le_bytes(*length)).ok()?;
    sections.split_at_checked(length.checked_add(HEAD_BYTES + size_of::<u32>())?)
}

/// A section whose tag has been read, and whose body comes next.
pub(super) struct Section<'a> {
    pub tag: Tag,
    body: io::Take<CrcReader<&'a mut dyn BufRead>>,
}

impl<'a> Section<'a> {
    /// Starts on the next section.
    pub fn open(input: &'a mut dyn BufRead) -> io::Result<Self> {
        let mut input = CrcReader::new(input);
        let mut tag = [0; 4];
        let mut length = [0; 8];
        input.read_exact(&mut tag)?;
        input.read_exact(&mut length)?;
        Ok(Self {
            tag,
            body: input.take(u64::from_le_bytes(length)),
        })
    }

    /// Unpacks the body for `read`, which must take all of it.
    pub fn read(mut self, read: impl FnOnce(&mut Decoder) -> io::Result<()>) -> io::Result<()> {
        let mut unpacked = DeflateDecoder::new(&mut self.body);
        let mut decoder = Decoder::new(&mut unpacked);
        read(&mut decoder)?;
        decoder.finish()?;
        self.skip()
    }

    /// Passes over the body without unpacking it, and checks the checksum.
    pub fn skip(mut self) -> io::Result<()> {
        io::copy(&mut self.body, &mut io::sink())?;
        let input = self.body.into_inner();
        let computed = input.crc().sum();

        let mut stored = [0; 4];
        input.into_inner().read_exact(&mut stored)?;
        if u32::from_le_bytes(stored) != computed {
            return Err(io::Error::other("a checksum does not match"));
        }
        Ok(())
    }
}
