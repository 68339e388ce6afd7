//! The frame of a version 2 section: a tag, a length, a deflated body and a
//! checksum of those three.

use std::io::{self, BufRead, Read, Write};

use flate2::bufread::DeflateDecoder;
use flate2::write::DeflateEncoder;
use flate2::{Compression, CrcReader, CrcWriter};

use super::values::{Decoder, Encoder};
use crate::prelude::*;

/// Four ASCII letters that say what a section holds.
pub(super) type Tag = [u8; 4];

/// Higher levels take much longer and save little.
const COMPRESSION: Compression = Compression::new(3);

/// Whether a reader that does not know this section may pass over it.
pub(super) fn is_optional(tag: Tag) -> bool {
    tag[0].is_ascii_lowercase()
}

/// Writes one section, whose body `fill` gives.
pub(super) fn write(
    output: &mut dyn Write,
    tag: Tag,
    fill: impl FnOnce(&mut Encoder) -> io::Result<()>,
) -> io::Result<()> {
    let mut packer = DeflateEncoder::new(Vec::new(), COMPRESSION);
    let mut encoder = Encoder::new(&mut packer);
    fill(&mut encoder)?;
    encoder.finish()?;
    let body = packer.finish()?;

    let mut output = CrcWriter::new(output);
    output.write_all(&tag)?;
    output.write_all(&(body.len() as u64).to_le_bytes())?;
    output.write_all(&body)?;
    let checksum = output.crc().sum();
    output.into_inner().write_all(&checksum.to_le_bytes())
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
