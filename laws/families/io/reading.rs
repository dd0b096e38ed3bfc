//! The calls that are made on a reader, each held against the bytes that large reads give.

use std::fmt::Debug;
use std::io::{self, BufRead, ErrorKind, IoSliceMut, Read};

use super::{MOST_CALLS, sizes, uninterrupted};
use crate::laws::families::sides::broken;
use crate::{Domain, Outcome};

/// Only this many bytes of a reader are compared, since it may be endless.
const MOST_BYTES: usize = 1 << 18;
/// A buffer is full of this byte before a call, so that a reader which relies on zeros is noticed.
const FILLER: u8 = 0xA5;

/// The bytes that a reader has yet to give.
#[derive(Clone, Copy)]
pub(super) struct Remaining<'a> {
    bytes: &'a [u8],
    /// Whether the reader ends after them. If not, nothing is known of what follows.
    reaches_eof: bool,
}

/// How many bytes a call has taken, or else why the script stops there.
type Taken = Result<usize, Stop>;

pub(super) enum Stop {
    /// The call gave this, which is wrong.
    Wrong(String),
    /// The call was right, but `Read` does not say how much it has used up.
    Unspecified,
}

impl Remaining<'_> {
    /// Checks that a call which `gave` these bytes gave the next ones. It must give some if it `has_room`.
    fn begins_with(self, gave: &[u8], has_room: bool) -> Taken {
        let is_next =
            self.bytes.starts_with(gave) || !self.reaches_eof && gave.starts_with(self.bytes);
        let ends_early = has_room && gave.is_empty() && !self.bytes.is_empty();
        match is_next && !ends_early {
            true => Ok(gave.len().min(self.bytes.len())),
            false => Err(Stop::Wrong(format!("{gave:?}"))),
        }
    }

    /// Checks a call that says that it has put this `count` of bytes into the `buffer`.
    fn filled(self, buffer: &[u8], count: io::Result<usize>) -> Taken {
        let count = count.map_err(failed)?;
        let gave = buffer
            .get(..count)
            .ok_or_else(|| Stop::Wrong(format!("Ok({count})")))?;
        self.begins_with(gave, !buffer.is_empty())
    }

    /// Checks a call that must add exactly the first `length` bytes to a buffer, and count them.
    fn appended(
        self,
        length: usize,
        call: impl FnOnce(&mut Vec<u8>) -> io::Result<usize>,
    ) -> Taken {
        let mut buffer = vec![FILLER];
        let count = call(&mut buffer).map_err(failed)?;
        match count == length && buffer.split_first() == Some((&FILLER, &self.bytes[..length])) {
            true => Ok(length),
            false => Err(Stop::Wrong(format!(
                "Ok({count}), and the buffer [{FILLER}] became {buffer:?}"
            ))),
        }
    }

    /// How many bytes there are up to and with the `delimiter`, if that is known.
    fn length_through(self, delimiter: u8) -> Option<usize> {
        let found = self.bytes.iter().position(|&byte| byte == delimiter);
        (found.map(|position| position + 1)).or(self.reaches_eof.then_some(self.bytes.len()))
    }
}

fn failed(error: io::Error) -> Stop {
    Stop::Wrong(format!("Err({error:?})"))
}

/// A call of a method of `Read`, with the sizes of its buffers.
#[derive(Clone, Copy, Debug)]
pub(super) enum ReadCall {
    Read(usize),
    ReadExact(usize),
    ReadVectored(usize, usize),
    ReadToEnd,
}

impl ReadCall {
    pub fn all() -> Domain<Self> {
        Domain::one_of([
            sizes().map(Self::Read),
            sizes().map(Self::ReadExact),
            sizes()
                .zip(sizes())
                .map(|(first, second)| Self::ReadVectored(first, second)),
            Domain::of([Self::ReadToEnd]),
        ])
    }

    pub fn make(self, reader: &mut dyn Read, remaining: Remaining) -> Taken {
        match self {
            Self::Read(size) => {
                let mut buffer = vec![FILLER; size];
                let count = uninterrupted(|| reader.read(&mut buffer));
                remaining.filled(&buffer, count)
            }
            Self::ReadExact(size) => {
                let mut buffer = vec![FILLER; size];
                let is_too_long = size > remaining.bytes.len();
                match reader.read_exact(&mut buffer) {
                    Ok(()) => remaining.begins_with(&buffer, false),
                    Err(error) if is_too_long && error.kind() == ErrorKind::UnexpectedEof => {
                        Err(Stop::Unspecified)
                    }
                    Err(error) => Err(failed(error)),
                }
            }
            Self::ReadVectored(first, second) => {
                let mut buffer = vec![FILLER; first + second];
                let (first, second) = buffer.split_at_mut(first);
                let mut slices = [IoSliceMut::new(first), IoSliceMut::new(second)];
                let count = uninterrupted(|| reader.read_vectored(&mut slices));
                remaining.filled(&buffer, count)
            }
            Self::ReadToEnd if !remaining.reaches_eof => Ok(0),
            Self::ReadToEnd => {
                remaining.appended(remaining.bytes.len(), |buffer| reader.read_to_end(buffer))
            }
        }
    }
}

/// A call of a method of `BufRead`, or a plain `read` between such calls.
#[derive(Clone, Copy, Debug)]
pub(super) enum BufReadCall {
    /// `fill_buf`, and then `consume` of up to this many of its bytes.
    Consume(usize),
    ReadUntil(u8),
    SkipUntil(u8),
    Read(usize),
}

impl BufReadCall {
    pub fn all() -> Domain<Self> {
        let bytes = Domain::<u8>::arbitrary().with([b'\n']);
        Domain::one_of([
            sizes().map(Self::Consume),
            bytes.clone().map(Self::ReadUntil),
            bytes.map(Self::SkipUntil),
            sizes().map(Self::Read),
        ])
    }

    pub fn make(self, reader: &mut dyn BufRead, remaining: Remaining) -> Taken {
        match self {
            Self::Consume(most) => {
                let shown = uninterrupted(|| Ok(remaining.begins_with(reader.fill_buf()?, true)));
                let taken = shown.map_err(failed)??.min(most);
                reader.consume(taken);
                Ok(taken)
            }
            Self::ReadUntil(delimiter) => {
                remaining.length_through(delimiter).map_or(Ok(0), |length| {
                    remaining.appended(length, |buffer| reader.read_until(delimiter, buffer))
                })
            }
            Self::SkipUntil(delimiter) => {
                remaining.length_through(delimiter).map_or(Ok(0), |length| {
                    match reader.skip_until(delimiter).map_err(failed)? {
                        count if count == length => Ok(length),
                        count => Err(Stop::Wrong(format!("Ok({count})"))),
                    }
                })
            }
            Self::Read(size) => ReadCall::Read(size).make(reader, remaining),
        }
    }
}

/// The first bytes of a `reader`, by plain reads into large buffers.
fn first_bytes(reader: &mut dyn Read, most: usize) -> io::Result<Vec<u8>> {
    let (mut bytes, mut buffer) = (Vec::new(), [0; 1 << 13]);
    while bytes.len() < most {
        let room = buffer.len().min(most - bytes.len());
        match uninterrupted(|| reader.read(&mut buffer[..room]))? {
            0 => break,
            count => bytes.extend_from_slice(&buffer[..count]),
        }
    }
    Ok(bytes)
}

/// Repeats the `script` on a new reader, and then reads the rest. `make` makes one of its calls.
pub(super) fn check<R: Read, C: Copy + Debug>(
    open: &dyn Fn() -> R,
    script: &[C],
    make: fn(C, &mut R, Remaining) -> Taken,
) -> Outcome {
    let Ok(expected) = first_bytes(&mut open(), MOST_BYTES) else {
        return Outcome::Unmet;
    };
    let (mut reader, mut position) = (open(), 0);
    let remaining_at = |position: usize| Remaining {
        bytes: &expected[position..],
        reaches_eof: expected.len() < MOST_BYTES,
    };
    let differs = |position: usize, gave: String, by: String| {
        let left = format!("{gave}, by {by}, after {position} bytes");
        broken(
            left,
            format!("{:?}, by large reads", remaining_at(position).bytes),
        )
    };
    for &call in script.iter().cycle().take(MOST_CALLS) {
        let was_at_end = position == expected.len();
        match make(call, &mut reader, remaining_at(position)) {
            Ok(_) if was_at_end => return Outcome::Holds,
            Ok(taken) => position += taken,
            Err(Stop::Unspecified) => return Outcome::Holds,
            Err(Stop::Wrong(gave)) => return differs(position, gave, format!("{call:?}")),
        }
    }
    match first_bytes(&mut reader, MOST_BYTES - position) {
        Ok(rest) if rest == expected[position..] => Outcome::Holds,
        Ok(rest) => differs(position, format!("{rest:?}"), "large reads".to_owned()),
        Err(error) => differs(
            position,
            format!("Err({error:?})"),
            "large reads".to_owned(),
        ),
    }
}
