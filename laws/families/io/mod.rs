//! `Read`, `BufRead` and `Write`, which give the same bytes however the calls are cut.

mod reading;
mod writing;

use std::fmt::Debug;
use std::io::{self, BufRead, ErrorKind, Read, Write};

use super::rows::family;
use super::sides::broken;
use crate::{Domain, Outcome, Suite, for_all};
use reading::{BufReadCall, ReadCall};
use writing::WriteCall;

/// A script has up to this many calls. It is repeated until the stream ends, or for [`MOST_CALLS`].
const LONGEST_SCRIPT: usize = 8;
/// After this many calls, the rest of the stream goes in large pieces.
const MOST_CALLS: usize = 1_000;

/// The reader that `open` makes of a value gives the same bytes for any mixture of `read`,
/// `read_exact`, `read_vectored` and `read_to_end`, with buffers of any size.
///
/// A case whose reader gives an error even when it is read in large pieces is discarded. A reader may
/// be endless, since only its first 256 KiB are compared.
///
/// ```
/// use lawcheck::{Domain, laws};
/// use std::io::{Cursor, Read};
///
/// let twice = |bytes: &Vec<u8>| Cursor::new(bytes.clone()).chain(Cursor::new(bytes.clone()));
/// laws::read(Domain::any(), twice).cases(500).assert();
/// ```
pub fn read<T: Debug + 'static, R: Read, E>(
    domain: Domain<T, E>,
    open: impl Fn(&T) -> R + 'static,
) -> Suite {
    let scripts = ReadCall::all().vec_of(1..=LONGEST_SCRIPT);
    let law = for_all!((x in domain, script in scripts) => {
        reading::check(&|| open(x), script, |call, reader, remaining| call.make(reader, remaining))
    });
    let statement = "the script, repeated to the end, reads the bytes that large reads do";
    family("std::io::Read", [("read.chunks", statement, law)])
        .about::<R>()
        .advisory()
}

/// The law of [`read`], and any mixture of `fill_buf` with `consume`, `read_until`, `skip_until` and
/// `read` gives the same bytes too.
pub fn buf_read<T: Debug + 'static, R: BufRead, E>(
    domain: Domain<T, E>,
    open: impl Fn(&T) -> R + 'static,
) -> Suite {
    let (open, scripts) = (
        std::rc::Rc::new(open),
        BufReadCall::all().vec_of(1..=LONGEST_SCRIPT),
    );
    let own_open = open.clone();
    let law = for_all!((x in domain, script in scripts) => {
        reading::check(&|| own_open(x), script, |call, reader, remaining| call.make(reader, remaining))
    });
    let statement = "the script, repeated to the end, reads the bytes that large reads do";
    let own = family("std::io::BufRead", [("buf-read.chunks", statement, law)]);
    read(domain, move |x| open(x)).and(own.about::<R>().advisory())
}

/// The writer that `open` makes comes to the same result for any mixture of `write`, `write_all` and
/// `write_vectored` as for one `write_all`. `finish` ends the writer, and gives what it has written.
///
/// A case in which the one `write_all` gives an error is discarded.
///
/// ```
/// use lawcheck::{Domain, laws};
/// use std::io::LineWriter;
///
/// let open = || LineWriter::with_capacity(4, Vec::new());
/// laws::write(Domain::any(), open, |writer| writer.into_inner().unwrap()).cases(500).assert();
/// ```
pub fn write<W: Write, O: PartialEq + Debug, E>(
    bytes: Domain<Vec<u8>, E>,
    open: impl Fn() -> W + 'static,
    finish: impl Fn(W) -> O + 'static,
) -> Suite {
    let scripts = WriteCall::all().vec_of(1..=LONGEST_SCRIPT);
    let law = for_all!((bytes in bytes, script in scripts) => {
        let mut at_once = open();
        if at_once.write_all(bytes).is_err() {
            return Outcome::Unmet;
        }
        let (expected, mut in_pieces) = (finish(at_once), open());
        match writing::write_in_pieces(&mut in_pieces, bytes, script) {
            Ok(()) => crate::equal(finish(in_pieces), expected),
            Err(fault) => broken(fault, format!("{expected:?}")),
        }
    });
    let statement = "the script, repeated to the end, writes what one write_all does";
    family("std::io::Write", [("write.chunks", statement, law)])
        .about::<W>()
        .advisory()
}

/// The sizes of buffers. Most are tiny, so that even a short stream is cut in many places.
fn sizes() -> Domain<usize> {
    Domain::weighted([(4, Domain::range(0..=8)), (1, Domain::range(0..=20_000))])
}

/// Makes a `call` again as long as it is interrupted, as callers must.
fn uninterrupted<T>(mut call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match call() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}
