//! Tells from its first bytes what kind of file this is.

use crate::prelude::*;

/// How many bytes that takes. A tar archive has its mark furthest in.
pub(crate) const HEAD_LENGTH: usize = 512;

const ZIP_MAGIC: &[u8] = b"PK\x03\x04";
const TAR_MAGIC: &[u8] = b"ustar";
const TAR_MAGIC_PLACE: usize = 257;

const UNPACK: &str = "unpack it first";
const SAVE_AS_CSV: &str = "save its table of links as CSV";

/// A kind of file that is not read.
struct Refused {
    magic: &'static [u8],
    what: &'static str,
    remedy: &'static str,
}

const fn refused(magic: &'static [u8], what: &'static str, remedy: &'static str) -> Refused {
    Refused {
        magic,
        what,
        remedy,
    }
}

#[rustfmt::skip]
const REFUSED: [Refused; 18] = [
    refused(b"\xd0\xcf\x11\xe0", "an old or password-protected Excel file", "save it as xlsx or CSV"),
    refused(b"%PDF-", "a PDF, which holds no graph", "export the links as CSV"),
    refused(b"WARC/", "a web archive", "read it with `eigensite crawl FILE`"),
    refused(b"\x89PNG", "an image, which holds no graph", "give a table of links"),
    refused(b"\xff\xd8\xff", "an image, which holds no graph", "give a table of links"),
    refused(b"\xfd7zXZ", "compressed with xz", UNPACK),
    refused(b"\x28\xb5\x2f\xfd", "compressed with zstd", UNPACK),
    refused(b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    refused(b"Rar!\x1a", "a RAR archive", UNPACK),
    refused(b"PAR1\x15", "a Parquet file", SAVE_AS_CSV),
    refused(b"SQLite format 3\0", "an SQLite database", SAVE_AS_CSV),
    refused(b"ARROW1\0", "an Arrow or Feather file", SAVE_AS_CSV),
    refused(b"\x89HDF", "an HDF5 file", SAVE_AS_CSV),
    refused(b"\x93NUMPY", "a NumPy array", SAVE_AS_CSV),
    refused(b"\x80\x04\x95", "a Python pickle", SAVE_AS_CSV),
    refused(b"\x80\x05\x95", "a Python pickle", SAVE_AS_CSV),
    refused(b"X\n\0\0\0", "R's saved data", SAVE_AS_CSV),
    refused(b"MATLAB 5.0 MAT-file", "a MATLAB file", "save its matrix as CSV or Matrix Market"),
];

/// What holds a file's text or tables.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Container {
    /// A zip archive, which an xlsx workbook is too.
    Zip,
    Tar,
    /// Nothing: it is text, or a binary format of ours.
    None,
}

impl Container {
    /// Looks at the first bytes, and refuses the kinds of file that are not read.
    pub fn of(head: &[u8]) -> Result<Self> {
        if let Some(Refused { what, remedy, .. }) =
            REFUSED.iter().find(|kind| head.starts_with(kind.magic))
        {
            return Err(Error::input(format!("this is {what}; {remedy}")));
        }
        if let [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] = head {
            return Err(Error::input(format!(
                "this is compressed with bzip2; {UNPACK}"
            )));
        }

        let tar_mark = head.get(TAR_MAGIC_PLACE..).unwrap_or_default();
        if head.starts_with(ZIP_MAGIC) {
            Ok(Self::Zip)
        } else if tar_mark.starts_with(TAR_MAGIC) && head[..TAR_MAGIC_PLACE].contains(&0) {
            Ok(Self::Tar)
        } else {
            Ok(Self::None)
        }
    }
}
