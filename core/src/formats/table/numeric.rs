//! The fast path for the commonest large input: two whole numbers a line.
//!
//! Lines are parsed in parallel with no hashing, and nodes are numbered in the order of their names, which
//! keeps the locality that crawled graphs have. The first line of any other shape ends the fast path.

use std::io::BufRead;

use super::rows::Rows;
use super::split::Separator;
use crate::parallel;
use crate::prelude::*;
use crate::records::builder::check_room;
use crate::records::{Kind, Records};

const BLOCK: usize = 1 << 20;
const PIECE: usize = BLOCK / 8;

/// Reads the leading rows that are pairs of numbers, if all of the sample is.
pub(super) fn read(rows: &mut Rows) -> Result<Option<Records>> {
    let pair = |row: &super::split::Row| {
        let whole = |cell: &str| {
            number(cell.as_bytes())
                .filter(|found| found.1 == cell.len())
                .map(|found| found.0)
        };
        Some([whole(row.get(0))?, whole(row.get(1))?]).filter(|_| row.len() == 2)
    };
    let (Some(mut ends), Some(text)) = (
        rows.sample.iter().map(pair).collect::<Option<Vec<_>>>(),
        &mut rows.text,
    ) else {
        return Ok(None);
    };
    rows.sample.clear();
    let separator = text.separator;
    'blocks: loop {
        let block = text.lines.text.peek(BLOCK)?;
        let pieces = parallel::map(pieces(block), |piece| {
            (parse(piece, separator), piece.len())
        });
        if pieces.is_empty() {
            break;
        }
        for ((pairs, parsed), length) in pieces {
            check_room(ends.len() + pairs.len(), "links")?;
            ends.extend_from_slice(&pairs);
            text.lines.number += pairs.len() as u64;
            text.lines.text.consume(parsed);
            if parsed < length {
                break 'blocks;
            }
        }
    }
    Ok(Some(renumbered(ends)))
}

/// Cuts the whole lines of a block into pieces.
fn pieces(mut block: &[u8]) -> Vec<&[u8]> {
    let mut pieces = Vec::new();
    while let Some(end) = memchr::memrchr(b'\n', &block[..block.len().min(PIECE)]) {
        let (piece, rest) = block.split_at(end + 1);
        pieces.push(piece);
        block = rest;
    }
    pieces
}

/// The pairs at the start of `text`, and the bytes that they take.
fn parse(text: &[u8], separator: Separator) -> (Vec<[u32; 2]>, usize) {
    let mark = separator.character() as u8;
    let other_mark = if separator == Separator::Space {
        b'\t'
    } else {
        mark
    };
    let line = |line: &[u8]| {
        let (source, gap) = number(line)?;
        line.get(gap)
            .filter(|&&byte| byte == mark || byte == other_mark)?;
        let (target, length) = number(&line[gap + 1..])?;
        (line.get(gap + 1 + length) == Some(&b'\n')).then_some(([source, target], gap + length + 2))
    };
    let (mut pairs, mut parsed) = (Vec::with_capacity(text.len() / 8), 0);
    while let Some((pair, length)) = line(&text[parsed..]) {
        pairs.push(pair);
        parsed += length;
    }
    (pairs, parsed)
}

/// The number that `text` starts with, and its length. `007` is a name of its own, so it is not one.
#[inline]
fn number(text: &[u8]) -> Option<(u32, usize)> {
    let (value, length) = text
        .first_chunk()
        .and_then(short_number)
        .unwrap_or_else(|| {
            let digits = text
                .iter()
                .take(10)
                .take_while(|byte| byte.is_ascii_digit());
            digits.fold((0u32, 0), |(value, length), digit| {
                (
                    value.wrapping_mul(10).wrapping_add(u32::from(digit - b'0')),
                    length + 1,
                )
            })
        });
    (length == 1 || ((2..=9).contains(&length) && text[0] != b'0')).then_some((value, length))
}

/// Up to seven digits at once and without a branch, by arithmetic on all eight bytes.
#[inline]
fn short_number(bytes: &[u8; 8]) -> Option<(u32, usize)> {
    const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
    let digits = u64::from_le_bytes(*bytes) ^ (EACH_BYTE * u64::from(b'0'));
    let above_nine = (digits | digits.wrapping_add(EACH_BYTE * 6)) & (EACH_BYTE * 0xf0);
    let length = above_nine.trailing_zeros() as usize / 8;
    let mut value = (1..8)
        .contains(&length)
        .then(|| digits << (64 - 8 * length))?;
    // Neighbours are joined into pairs, the pairs into fours, and those into one.
    value = (value.wrapping_mul(10) + (value >> 8)) & 0x00ff_00ff_00ff_00ff;
    value = (value.wrapping_mul(100) + (value >> 16)) & 0x0000_ffff_0000_ffff;
    Some(((value.wrapping_mul(10_000) + (value >> 32)) as u32, length))
}

/// Replaces numbers by their places among all the numbers used.
fn renumbered(mut ends: Vec<[u32; 2]>) -> Records {
    let numbers = ends.as_flattened_mut();
    let span = numbers
        .iter()
        .copied()
        .max()
        .map_or(0, |highest| highest as usize + 1);
    let used: Vec<u32> = if span <= 4 * numbers.len() {
        let mut is_used = vec![false; span];
        numbers
            .iter()
            .for_each(|&number| is_used[number as usize] = true);
        let used: Vec<u32> = (0..span as u32)
            .filter(|&number| is_used[number as usize])
            .collect();
        if used.len() < span {
            let mut places = vec![0; span];
            used.iter()
                .zip(0..)
                .for_each(|(&number, place)| places[number as usize] = place);
            numbers
                .iter_mut()
                .for_each(|number| *number = places[*number as usize]);
        }
        used
    } else {
        let mut used = numbers.to_vec();
        used.sort_unstable();
        used.dedup();
        numbers
            .iter_mut()
            .for_each(|number| *number = used.partition_point(|other| other < number) as u32);
        used
    };
    let mut records = Records::empty(Kind::Plain);
    let mut digits = itoa::Buffer::new();
    for number in used {
        records.names.push(digits.format(number));
    }
    ends.shrink_to_fit();
    records.ends = ends;
    records
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_of_every_length() {
        for length in 1..=9 {
            let digits = &"907654321"[..length];
            for rest in ["", "\t12345678", ":aaaaaaaa", "/aaaaaaaa", "éaaaaaaaa"] {
                assert_eq!(
                    super::number([digits, rest].concat().as_bytes()),
                    Some((digits.parse().unwrap(), length))
                );
            }
        }
        for text in ["007 45678", "1234567890", "x23456789", ""] {
            assert_eq!(super::number(text.as_bytes()), None);
        }
    }
}
