//! A byte stream that can be looked into before it is read, and unpacked.

use std::boxed::Box;
use std::io::{self, BufRead, Read};

use flate2::bufread::MultiGzDecoder;

use crate::prelude::*;

/// How much is read at once, and how much of a text its format is judged by.
pub(crate) const BUFFER: usize = 1 << 18;

/// The most that is held in memory of a format that cannot be read in a stream.
const MAX_WHOLE_FILE: u64 = 512 << 20;

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";
const MAX_GZIP_LAYERS: usize = 3;

/// A buffered reader that can look ahead by any length.
pub(crate) struct Stream<'a> {
    source: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    /// How much of the buffer has been consumed.
    position: usize,
}

impl<'a> Stream<'a> {
    pub fn new(source: impl Read + 'a) -> Self {
        Self {
            source: Box::new(source),
            buffer: Vec::new(),
            position: 0,
        }
    }

    /// Takes off any layers of gzip.
    pub fn unpacked(mut self) -> io::Result<Self> {
        for _ in 0..MAX_GZIP_LAYERS {
            if self.peek(GZIP_MAGIC.len())?.starts_with(GZIP_MAGIC) {
                self = Self::new(Gunzip {
                    decoder: MultiGzDecoder::new(self),
                });
            }
        }
        Ok(self)
    }

    /// What comes next: at least `length` bytes, unless the stream ends first.
    pub fn peek(&mut self, length: usize) -> io::Result<&[u8]> {
        let held = self.buffer.len() - self.position;
        if held < length {
            self.buffer.drain(..self.position);
            self.position = 0;

            let wanted = length.max(BUFFER) - held;
            self.buffer.reserve(wanted.min(BUFFER));
            let mut next = self.source.by_ref().take(wanted as u64);
            next.read_to_end(&mut self.buffer)?;
        }
        Ok(self.buffered())
    }

    /// What has been peeked at and not yet consumed.
    pub fn buffered(&self) -> &[u8] {
        &self.buffer[self.position..]
    }

    /// All the rest, for a format that cannot be read in a stream.
    pub fn whole(self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.take(MAX_WHOLE_FILE + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > MAX_WHOLE_FILE {
            return Err(Error::input(
                "this format is read up to 512 MB; save so large a graph as an edge list",
            ));
        }
        Ok(bytes)
    }

    /// All the rest of a decoded stream.
    pub fn whole_text(self) -> Result<String> {
        String::from_utf8(self.whole()?).map_err(|error| Error::input(error.to_string()))
    }
}

impl BufRead for Stream<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.peek(1)
    }

    fn consume(&mut self, amount: usize) {
        self.position += amount;
    }
}

impl Read for Stream<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(into)?;
        self.consume(count);
        Ok(count)
    }
}

/// Unpacks gzip, and words its errors for the user.
struct Gunzip<'a> {
    decoder: MultiGzDecoder<Stream<'a>>,
}

impl Read for Gunzip<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        self.decoder.read(into).map_err(|cause| {
            io::Error::other(format!(
                "the gzip data is truncated or damaged ({cause}); copy or download it again"
            ))
        })
    }
}
