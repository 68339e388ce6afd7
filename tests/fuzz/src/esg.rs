//! Makes graph files whose framing and checksums are sound, so that the
//! fuzzer's mutations reach the decoders.

use std::io::{Read, Write};
use std::sync::LazyLock;

use eigensite_core::formats::{self, ReadOptions};
use flate2::read::DeflateDecoder;
use flate2::write::{DeflateEncoder, GzEncoder};
use flate2::{Compression, Crc};

/// The magic number, and the version.
const VERSION_1_HEADER: &[u8] = b"\x89ESG\r\n\x1a\n\x01\0\0\0";
const VERSION_2_HEADER: &[u8] = b"\x89ESG\r\n\x1a\n\x02\0\0\0";

/// The sections of a sound file, as they are written today.
static SAMPLE: LazyLock<Vec<Section>> = LazyLock::new(sample_sections);

#[derive(Clone)]
struct Section {
    tag: [u8; 4],
    /// Unpacked.
    body: Vec<u8>,
}

/// A version 1 file with these bytes as its body.
pub fn version_1_around(bytes: &[u8]) -> Vec<u8> {
    let mut file = GzEncoder::new(VERSION_1_HEADER.to_vec(), Compression::none());
    file.write_all(bytes).unwrap();
    file.finish().unwrap()
}

/// The sample as a version 2 file, with some of its bytes changed. Each four of
/// `changes` give a section, a place in it (two bytes) and a new value. A place
/// past the end adds a byte.
pub fn version_2_changed_by(changes: &[u8]) -> Vec<u8> {
    let mut sections = SAMPLE.clone();
    let (changes, _) = changes.as_chunks();
    for &[section, low, high, value] in changes {
        let body = &mut sections[usize::from(section) % SAMPLE.len()].body;
        let place = usize::from(u16::from_le_bytes([low, high])) % (body.len() + 1);
        match body.get_mut(place) {
            Some(byte) => *byte = value,
            None => body.push(value),
        }
    }

    let mut file = VERSION_2_HEADER.to_vec();
    for section in &sections {
        file.extend(framed(section));
    }
    file
}

/// The tag, the length, the deflated body, and a checksum of those three.
fn framed(section: &Section) -> Vec<u8> {
    let mut packer = DeflateEncoder::new(Vec::new(), Compression::none());
    packer.write_all(&section.body).unwrap();
    let packed = packer.finish().unwrap();

    let mut frame = section.tag.to_vec();
    frame.extend((packed.len() as u64).to_le_bytes());
    frame.extend(packed);

    let mut checksum = Crc::new();
    checksum.update(&frame);
    frame.extend(checksum.sum().to_le_bytes());
    frame
}

fn sample_sections() -> Vec<Section> {
    let stored = include_bytes!("../../fixtures/v2-content.esg").as_slice();
    let loaded = formats::read(stored, &ReadOptions::default()).unwrap();
    let mut file = Vec::new();
    formats::write_esg(&loaded.records, &mut file).unwrap();

    let mut sections = Vec::new();
    let mut rest = file.strip_prefix(VERSION_2_HEADER).unwrap();
    while let Some((&tag, after_tag)) = rest.split_first_chunk() {
        let (&length, after_length) = after_tag.split_first_chunk().unwrap();
        let (packed, after_body) = after_length.split_at(u64::from_le_bytes(length) as usize);
        let checksum_length = size_of::<u32>();
        rest = &after_body[checksum_length..];

        let mut body = Vec::new();
        DeflateDecoder::new(packed).read_to_end(&mut body).unwrap();
        sections.push(Section { tag, body });
    }
    sections
}
