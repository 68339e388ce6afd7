//! Reads a browser's `Blob` in pieces, so that a large file is never held whole.

use std::io::{self, Read};

use js_sys::Uint8Array;
use wasm_bindgen::JsValue;
use web_sys::{Blob, FileReaderSync};

use crate::progress;

const PIECE_BYTES: f64 = (4 << 20) as f64;

/// Works only in a worker, where reading may block.
pub(crate) struct BlobReader<'a> {
    blob: &'a Blob,
    /// Where the next piece starts.
    position: f64,
    piece: io::Cursor<Vec<u8>>,
}

impl<'a> BlobReader<'a> {
    pub fn new(blob: &'a Blob) -> Self {
        Self {
            blob,
            position: 0.0,
            piece: io::Cursor::default(),
        }
    }

    fn next_piece(&mut self) -> Result<Vec<u8>, JsValue> {
        progress::report(self.position / self.blob.size());
        let end = self.position + PIECE_BYTES;
        let slice = self.blob.slice_with_f64_and_f64(self.position, end)?;
        self.position = end;

        let buffer = FileReaderSync::new()?.read_as_array_buffer(&slice)?;
        Ok(Uint8Array::new(&buffer.into()).to_vec())
    }
}

impl Read for BlobReader<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let is_used_up = self.piece.position() == self.piece.get_ref().len() as u64;
        if is_used_up && self.position < self.blob.size() {
            let Ok(piece) = self.next_piece() else {
                return Err(io::Error::other(
                    "the browser cannot read it; it may be a folder, or have been moved",
                ));
            };
            self.piece = io::Cursor::new(piece);
        }
        self.piece.read(into)
    }
}
