//! The fast path for the commonest large input: two whole numbers a line.
//!
//! Lines are parsed in parallel with no hashing, and nodes are numbered in the
//! order of their names, which keeps the locality that crawled graphs have. The
//! first line of any other shape ends the fast path.

use std::io::BufRead;

use super::renumber::renumber;
use super::room;
use crate::formats::input::lines::Lines;
use crate::formats::table::row::Row;
use crate::formats::table::rows::Rows;
use crate::formats::table::split::Separator;
use crate::prelude::*;
use crate::records::builder::check_room;
use crate::records::{Kind, Records};

/// Any number of this many digits fits a `u32`.
const MAX_DIGITS: usize = 9;

/// A link's source and target.
type Pair = [u32; 2];

/// The pairs at the start of a piece.
struct Parsed {
    pairs: Vec<Pair>,
    /// The bytes that they take.
    length: usize,
    /// Whether that is all of the piece.
    is_whole: bool,
}

/// A number at the start of a text.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Number {
    value: u32,
    digits: usize,
}

/// Reads the leading rows that are pairs of numbers, if all of the sample is.
pub(super) fn read(rows: &mut Rows) -> Result<Option<Records>> {
    let sampled: Option<Vec<Pair>> = rows.sample.iter().map(pair_in_row).collect();
    let Some(mut ends) = sampled else {
        return Ok(None);
    };
    let Some(text) = &mut rows.text else {
        return Ok(None);
    };

    rows.sample.clear();
    read_pairs(&mut text.lines, text.separator, &mut ends)?;
    Ok(Some(into_records(ends)))
}

fn pair_in_row(row: &Row) -> Option<Pair> {
    if row.len() != 2 {
        return None;
    }
    Some([number_in_cell(row.get(0))?, number_in_cell(row.get(1))?])
}

fn number_in_cell(cell: &str) -> Option<u32> {
    let number = leading_number(cell.as_bytes())?;
    (number.digits == cell.len()).then_some(number.value)
}

/// Adds lines to `ends`, up to the first that is not a pair of numbers.
fn read_pairs(lines: &mut Lines, separator: Separator, ends: &mut Vec<Pair>) -> Result<()> {
    loop {
        let pieces = lines.parse_pieces(|piece| parse(piece, separator))?;
        if pieces.is_empty() {
            return Ok(());
        }

        for piece in pieces {
            check_room(ends.len() + piece.pairs.len(), "links")?;
            room::reserve(ends, piece.pairs.len());
            ends.extend_from_slice(&piece.pairs);
            lines.number += piece.pairs.len() as u64;
            lines.text.consume(piece.length);
            if !piece.is_whole {
                return Ok(());
            }
        }
    }
}

fn parse(piece: &[u8], separator: Separator) -> Parsed {
    let mark = separator.character() as u8;
    let other_mark = if separator == Separator::Space {
        b'\t'
    } else {
        mark
    };

    let mut pairs = Vec::with_capacity(piece.len() / 8);
    let mut length = 0;
    let mut start = LineStart::NONE;
    loop {
        let line = &piece[length..];
        if !start.is_repeated_in(line) {
            let Some(other) = LineStart::of(line, mark, other_mark) else {
                break;
            };
            start = other;
        }
        let Some(target) = last_number(&line[start.length..]) else {
            break;
        };
        pairs.push([start.source, target.value]);
        length += start.length + target.digits + 1;
    }
    Parsed {
        pairs,
        length,
        is_whole: length == piece.len(),
    }
}

/// A line's source and the mark after it. Most lists give all of a node's links
/// together, and comparing is much faster than parsing.
struct LineStart {
    source: u32,
    length: usize,
    /// Its bytes, and which bits of a word they take.
    bytes: u64,
    mask: u64,
}

impl LineStart {
    /// No line repeats this.
    const NONE: Self = Self {
        source: 0,
        length: 0,
        bytes: 1,
        mask: 0,
    };

    #[inline]
    fn of(line: &[u8], mark: u8, other_mark: u8) -> Option<Self> {
        let source = leading_number(line)?;
        let between = *line.get(source.digits)?;
        if between != mark && between != other_mark {
            return None;
        }

        let mut start = Self {
            source: source.value,
            length: source.digits + 1,
            ..Self::NONE
        };
        if let Some(&word) = line.first_chunk()
            && start.length <= word.len()
        {
            start.mask = u64::MAX >> (64 - 8 * start.length);
            start.bytes = u64::from_le_bytes(word) & start.mask;
        }
        Some(start)
    }

    #[inline]
    fn is_repeated_in(&self, line: &[u8]) -> bool {
        let is_same = |&word| u64::from_le_bytes(word) & self.mask == self.bytes;
        line.first_chunk().is_some_and(is_same)
    }
}

/// The number that `text` starts with, if it ends its line.
#[inline]
fn last_number(text: &[u8]) -> Option<Number> {
    let number = leading_number(text)?;
    (*text.get(number.digits)? == b'\n').then_some(number)
}

/// The number that `text` starts with. `007` is a name of its own, so it is not
/// one.
#[inline]
fn leading_number(text: &[u8]) -> Option<Number> {
    let number = match text.first_chunk().and_then(short_number) {
        Some(number) => number,
        None => long_number(text),
    };
    match number.digits {
        1 => Some(number),
        2..=MAX_DIGITS if text[0] != b'0' => Some(number),
        _ => None,
    }
}

/// Up to seven digits at once and without a branch, by arithmetic on all eight
/// bytes.
#[inline]
fn short_number(bytes: &[u8; 8]) -> Option<Number> {
    const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

    // A digit's byte now holds its value, and any other byte more than nine.
    let values = u64::from_le_bytes(*bytes) ^ (EACH_BYTE * u64::from(b'0'));
    let above_nine = (values | values.wrapping_add(EACH_BYTE * 6)) & (EACH_BYTE * 0xf0);
    let digits = above_nine.trailing_zeros() as usize / 8;
    if !(1..8).contains(&digits) {
        return None;
    }

    // Neighbours are joined into pairs, the pairs into fours, and those into one.
    let singles = values << (64 - 8 * digits);
    let pairs = (singles.wrapping_mul(10) + (singles >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100) + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    let value = (fours.wrapping_mul(10_000) + (fours >> 32)) as u32;
    Some(Number { value, digits })
}

/// A digit at a time, up to one too many, so that the caller can tell.
#[inline]
fn long_number(text: &[u8]) -> Number {
    let mut value: u32 = 0;
    let mut digits = 0;
    while digits <= MAX_DIGITS
        && let Some(digit @ b'0'..=b'9') = text.get(digits)
    {
        value = value.wrapping_mul(10).wrapping_add(u32::from(digit - b'0'));
        digits += 1;
    }
    Number { value, digits }
}

/// Makes a node of each number that is used, in their order.
fn into_records(mut ends: Vec<Pair>) -> Records {
    let used = renumber(ends.as_flattened_mut());

    let mut records = Records::empty(Kind::Plain);
    let mut digits = itoa::Buffer::new();
    let longest = used.last().map_or(0, |&last| digits.format(last).len());
    records.names.reserve(used.len(), longest);
    for number in used {
        records.names.push(digits.format(number));
    }
    records.ends = ends;
    records
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_length_are_read() {
        for digits in 1..=MAX_DIGITS {
            let number = &"907654321"[..digits];
            let expected = Number {
                value: number.parse().unwrap(),
                digits,
            };
            for rest in ["", "\t12345678", ":aaaaaaaa", "/aaaaaaaa", "éaaaaaaaa"] {
                let text = [number, rest].concat();
                assert_eq!(leading_number(text.as_bytes()), Some(expected), "{text}");
            }
        }
    }

    #[test]
    fn a_source_is_repeated_only_by_all_its_digits() {
        let text =
            b"12 3\n12 4\n123 5\n12\t6\n1234567 7\n1234567 8\n12345678 9\n12345679 1\n1 2x\n";
        let parsed = parse(text, Separator::Space);
        let sources: Vec<u32> = parsed.pairs.iter().map(|pair| pair[0]).collect();
        assert_eq!(
            sources,
            [
                12, 12, 123, 12, 1_234_567, 1_234_567, 12_345_678, 12_345_679
            ]
        );
        assert_eq!(&text[parsed.length..], b"1 2x\n");
    }

    #[test]
    fn padded_and_overlong_numbers_are_names() {
        for text in ["007 45678", "1234567890", "x23456789", ""] {
            assert_eq!(leading_number(text.as_bytes()), None, "{text}");
        }
    }
}
