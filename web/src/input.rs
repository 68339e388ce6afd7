//! Reads a browser's `Blob` in pieces, so that a large file is never held whole.

use std::io::{self, Read};

use js_sys::Uint8Array;
use web_sys::{Blob, FileReaderSync};

const PIECE: f64 = (4 << 20) as f64;

/// Works only in a worker, where reading may block.
pub(crate) struct BlobReader<'a> {
    blob: &'a Blob,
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

    fn next_piece(&mut self) -> Result<Vec<u8>, wasm_bindgen::JsValue> {
        crate::report_progress(self.position / self.blob.size());
        let slice = self
            .blob
            .slice_with_f64_and_f64(self.position, self.position + PIECE)?;
        self.position += PIECE;
        Ok(Uint8Array::new(&FileReaderSync::new()?.read_as_array_buffer(&slice)?.into()).to_vec())
    }
}

impl Read for BlobReader<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        if self.piece.position() == self.piece.get_ref().len() as u64
            && self.position < self.blob.size()
        {
            let unreadable = |_| {
                io::Error::other(
                    "the browser cannot read it; it may be a folder, or have been moved",
                )
            };
            self.piece = io::Cursor::new(self.next_piece().map_err(unreadable)?);
        }
        self.piece.read(into)
    }
}
