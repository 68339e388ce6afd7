//! Reads JavaScript's files in pieces, so that a large one is never held whole in
//! wasm's memory.

use std::io::{self, Read};

use js_sys::Uint8Array;
use wasm_bindgen::JsValue;
use web_sys::{Blob, FileReaderSync};

use crate::progress;

const PIECE_BYTES: f64 = (4 << 20) as f64;

#[derive(Clone, Copy)]
pub(crate) enum File<'a> {
    /// It can be read only in a worker, where reading may block.
    Blob(&'a Blob),
    Bytes(&'a Uint8Array),
}

impl File<'_> {
    fn size(self) -> f64 {
        match self {
            Self::Blob(blob) => blob.size(),
            Self::Bytes(bytes) => bytes.length().into(),
        }
    }

    fn piece(self, start: f64, end: f64) -> Result<Vec<u8>, JsValue> {
        match self {
            Self::Blob(blob) => {
                let slice = blob.slice_with_f64_and_f64(start, end)?;
                let buffer = FileReaderSync::new()?.read_as_array_buffer(&slice)?;
                Ok(Uint8Array::new(&buffer.into()).to_vec())
            }
            Self::Bytes(bytes) => Ok(bytes.subarray(start as u32, end as u32).to_vec()),
        }
    }
}

pub(crate) struct PieceReader<'a> {
    file: File<'a>,
    /// Where the next piece starts.
    position: f64,
    piece: io::Cursor<Vec<u8>>,
}

impl<'a> PieceReader<'a> {
    pub fn new(file: File<'a>) -> Self {
        Self {
            file,
            position: 0.0,
            piece: io::Cursor::default(),
        }
    }

    fn next_piece(&mut self) -> Result<Vec<u8>, JsValue> {
        let size = self.file.size();
        let start = self.position;
        progress::report(start / size);
        self.position = size.min(start + PIECE_BYTES);
        self.file.piece(start, self.position)
    }
}

impl Read for PieceReader<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let is_used_up = self.piece.position() == self.piece.get_ref().len() as u64;
        if is_used_up && self.position < self.file.size() {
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
