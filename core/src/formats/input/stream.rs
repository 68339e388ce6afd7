//! A byte stream that can be looked into before it is read, and unpacked.

use std::boxed::Box;
use std::io::{self, BufRead, Read};

use flate2::bufread::MultiGzDecoder;

use crate::parallel;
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
    ahead: Ahead,
}

/// What has been read while the buffer was being worked on.
#[derive(Default)]
struct Ahead {
    /// They start with the buffer's last `overlap` bytes. If just those are left of it,
    /// the two change places and nothing is copied.
    bytes: Vec<u8>,
    overlap: usize,
    /// It is reported only once the bytes before it are wanted no more.
    failure: Option<io::Error>,
}

impl<'a> Stream<'a> {
    pub fn new(source: impl Read + 'a) -> Self {
        Self {
            source: Box::new(source),
            buffer: Vec::new(),
            position: 0,
            ahead: Ahead::default(),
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
        if self.buffered().len() < length {
            self.take_in_ahead();
        }
        let held = self.buffered().len();
        if held < length {
            if let Some(failure) = self.ahead.failure.take() {
                return Err(failure);
            }
            self.buffer.drain(..self.position);
            self.position = 0;

            let wanted = length.max(BUFFER) - held;
            self.buffer.reserve(wanted.min(BUFFER));
            let mut next = self.source.by_ref().take(wanted as u64);
            next.read_to_end(&mut self.buffer)?;
        }
        Ok(self.buffered())
    }

    /// Has other threads `work` on the first `length` of the buffered bytes, while this
    /// one reads `more`.
    pub fn read_beside<R: Send>(
        &mut self,
        length: usize,
        more: usize,
        work: impl FnOnce(&[u8]) -> R + Send,
    ) -> R {
        let (worked_on, rest) = self.buffer[self.position..].split_at(length);
        let (ahead, source) = (&mut self.ahead, &mut self.source);
        let mut read_on = || {
            if ahead.bytes.is_empty() && ahead.failure.is_none() {
                ahead.bytes.extend_from_slice(rest);
                ahead.overlap = rest.len();
                ahead.failure = source.take(more as u64).read_to_end(&mut ahead.bytes).err();
            }
        };
        parallel::beside(|| work(worked_on), &mut read_on)
    }

    fn take_in_ahead(&mut self) {
        if self.ahead.bytes.is_empty() {
            return;
        }
        if self.buffered().len() == self.ahead.overlap {
            core::mem::swap(&mut self.buffer, &mut self.ahead.bytes);
        } else {
            self.buffer.drain(..self.position);
            self.buffer
                .extend_from_slice(&self.ahead.bytes[self.ahead.overlap..]);
        }
        self.position = 0;
        self.ahead.bytes.clear();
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

#[cfg(test)]
mod tests {
    use super::*;

    /// Fails once, and then seems to have ended.
    struct Failing(bool);

    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            if core::mem::take(&mut self.0) {
                return Err(io::Error::other("cut off"));
            }
            Ok(0)
        }
    }

    #[test]
    fn reading_ahead_loses_no_byte_and_no_error() {
        let bytes: Vec<u8> = (0..BUFFER + 50).map(|place| (place % 251) as u8).collect();
        for more in [0, 20, 100] {
            for consumed in [0, 7, BUFFER - 10, BUFFER - 3, BUFFER] {
                let mut stream = Stream::new(bytes.as_slice().chain(Failing(true)));
                stream.peek(BUFFER).unwrap();
                assert_eq!(
                    stream.read_beside(BUFFER - 10, more, <[u8]>::len),
                    BUFFER - 10
                );
                stream.consume(consumed);

                if more == 100 {
                    let rest = &bytes[consumed..];
                    assert_eq!(stream.peek(rest.len()).unwrap(), rest);
                }
                assert!(stream.peek(2 * BUFFER).is_err());
                assert_eq!(stream.buffered(), &bytes[consumed..]);
            }
        }
    }
}
