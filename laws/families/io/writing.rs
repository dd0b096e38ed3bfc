//! The calls by which some bytes are handed to a writer in pieces.

use std::io::{self, IoSlice, Write};

use super::{MOST_CALLS, sizes, uninterrupted};
use crate::Domain;

/// A call of a method of `Write`, with the most bytes that each of its buffers holds.
#[derive(Clone, Copy, Debug)]
pub(super) enum WriteCall {
    Write(usize),
    WriteAll(usize),
    WriteVectored(usize, usize),
}

impl WriteCall {
    pub fn all() -> Domain<Self> {
        Domain::one_of([
            sizes().map(Self::Write),
            sizes().map(Self::WriteAll),
            sizes()
                .zip(sizes())
                .map(|(first, second)| Self::WriteVectored(first, second)),
        ])
    }

    fn size(self) -> usize {
        match self {
            Self::Write(size) | Self::WriteAll(size) => size,
            Self::WriteVectored(first, second) => first + second,
        }
    }

    /// Offers the `piece` to the `writer`, and gives how many bytes that says it has taken.
    fn make(self, writer: &mut dyn Write, piece: &[u8]) -> io::Result<usize> {
        match self {
            Self::Write(_) => uninterrupted(|| writer.write(piece)),
            Self::WriteAll(_) => writer.write_all(piece).map(|()| piece.len()),
            Self::WriteVectored(first, _) => {
                let (first, second) = piece.split_at(first.min(piece.len()));
                uninterrupted(|| {
                    writer.write_vectored(&[IoSlice::new(first), IoSlice::new(second)])
                })
            }
        }
    }
}

/// Repeats the `script` until the `bytes` are written. An `Err` describes a call that went wrong.
pub(super) fn write_in_pieces(
    writer: &mut dyn Write,
    bytes: &[u8],
    script: &[WriteCall],
) -> Result<(), String> {
    let calls = script.iter().copied().cycle().take(MOST_CALLS);
    let mut position = 0;
    for call in calls.chain([WriteCall::WriteAll(bytes.len())]) {
        let piece = &bytes[position..bytes.len().min(position + call.size())];
        match call.make(writer, piece) {
            Ok(taken) if taken <= piece.len() && (taken > 0 || piece.is_empty()) => {
                position += taken
            }
            answer => return Err(format!("{answer:?}, by {call:?}, after {position} bytes")),
        }
        if position == bytes.len() {
            break;
        }
    }
    Ok(())
}
