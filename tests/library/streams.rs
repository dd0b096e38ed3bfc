//! The families on `Read`, `BufRead` and `Write`.

use std::collections::VecDeque;
use std::io::{
    self, BufRead, BufReader, BufWriter, Cursor, ErrorKind, IoSlice, IoSliceMut, LineWriter, Read,
    Write,
};

use expect_test::expect;
use lawcheck::{Domain, Suite, laws};

use crate::snapshot::assert_snapshot;
use crate::{refuted, result};

#[derive(Clone, Copy, PartialEq)]
enum Fault {
    /// It is lawful, but every other call is interrupted.
    Interrupts,
    LosesByteInEmptyBuffer,
    SkipsSecondSlice,
    ClearsBufferAtEnd,
    ConsumesAll,
    KeepsDelimiter,
}

struct Reader {
    bytes: Cursor<Vec<u8>>,
    fault: Fault,
    calls: usize,
}

impl Read for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.calls += 1;
        match self.fault {
            Fault::Interrupts if self.calls % 2 == 1 => return Err(ErrorKind::Interrupted.into()),
            Fault::LosesByteInEmptyBuffer if buffer.is_empty() => self.bytes.consume(1),
            _ => {}
        }
        self.bytes.read(buffer)
    }

    fn read_vectored(&mut self, slices: &mut [IoSliceMut]) -> io::Result<usize> {
        match self.fault {
            Fault::SkipsSecondSlice => self.read(&mut slices[0]),
            _ => self.bytes.read_vectored(slices),
        }
    }

    fn read_to_end(&mut self, buffer: &mut Vec<u8>) -> io::Result<usize> {
        if self.fault == Fault::ClearsBufferAtEnd {
            buffer.clear();
        }
        self.bytes.read_to_end(buffer)
    }
}

impl BufRead for Reader {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.bytes.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        let all = self.bytes.get_ref().len();
        self.bytes.consume(if self.fault == Fault::ConsumesAll {
            all
        } else {
            count
        });
    }

    fn skip_until(&mut self, delimiter: u8) -> io::Result<usize> {
        let count = self.bytes.skip_until(delimiter)?;
        if self.fault == Fault::KeepsDelimiter && count > 0 {
            self.bytes.set_position(self.bytes.position() - 1);
        }
        Ok(count)
    }
}

fn readers(fault: Fault) -> Suite {
    laws::buf_read(Domain::<Vec<u8>>::any(), move |bytes| Reader {
        bytes: Cursor::new(bytes.clone()),
        fault,
        calls: 0,
    })
}

#[test]
fn each_fault_of_a_reader_is_found() {
    for (fault, laws) in [
        (Fault::Interrupts, &[][..]),
        (Fault::SkipsSecondSlice, &["read.chunks"]),
        (Fault::ClearsBufferAtEnd, &["read.chunks"]),
        (Fault::ConsumesAll, &["buf-read.chunks"]),
        (Fault::KeepsDelimiter, &["buf-read.chunks"]),
        (
            Fault::LosesByteInEmptyBuffer,
            &["read.chunks", "buf-read.chunks"],
        ),
    ] {
        assert_eq!(refuted(readers(fault).cases(1_000)), laws);
    }
    assert_snapshot(
        &result(readers(Fault::ConsumesAll).only("buf-read.chunks")).to_string(),
        expect![[r#"
            refuted  buf-read.chunks on Reader   (expected to hold)
              the script, repeated to the end, reads the bytes that large reads do
              x      = [0]
              script = [Consume(0)]
              left   = [], by Consume(0), after 0 bytes
              right  = [0], by large reads
              No trait promises this law, but callers usually expect it.
              replay: suite.only("buf-read.chunks").seed(0).assert();
        "#]],
    );
}

/// Writes each pair of bytes swapped. With the fault, it forgets a byte that was left over.
struct Swapper {
    written: Vec<u8>,
    held: Option<u8>,
    forgets: bool,
}

impl Write for Swapper {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.held = self.held.filter(|_| !self.forgets);
        for &byte in bytes {
            match self.held.take() {
                Some(first) => self.written.extend([byte, first]),
                None => self.held = Some(byte),
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Says that it has taken all the slices, but takes only the first.
struct Boaster(Vec<u8>);

impl Write for Boaster {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn write_vectored(&mut self, slices: &[IoSlice]) -> io::Result<usize> {
        self.0.write_all(&slices[0])?;
        Ok(slices.iter().map(|slice| slice.len()).sum())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn each_fault_of_a_writer_is_found() {
    let swappers = |forgets| {
        let open = move || Swapper {
            written: Vec::new(),
            held: None,
            forgets,
        };
        laws::write(Domain::any(), open, |swapper| {
            (swapper.written, swapper.held)
        })
        .cases(1_000)
    };
    swappers(false).assert();
    assert_snapshot(
        &result(swappers(true)).to_string(),
        expect![[r#"
        refuted  write.chunks on Swapper   (expected to hold)
          the script, repeated to the end, writes what one write_all does
          bytes  = [0, 0]
          script = [Write(1)]
          left   = ([], Some(0))
          right  = ([0, 0], None)
          No trait promises this law, but callers usually expect it.
          replay: suite.only("write.chunks").seed(0).cases(1000).assert();
    "#]],
    );
    let boasters = laws::write(Domain::any(), || Boaster(Vec::new()), |boaster| boaster.0);
    assert_eq!(refuted(boasters), ["write.chunks"]);
}

#[test]
fn the_streams_of_std_pass() {
    let bytes = Domain::<Vec<u8>>::any;
    let cursor = |bytes: &Vec<u8>| Cursor::new(bytes.clone());
    for suite in [
        laws::buf_read(bytes(), cursor),
        laws::buf_read(bytes(), move |bytes| {
            BufReader::with_capacity(3, cursor(bytes))
        }),
        laws::buf_read(bytes(), move |bytes| {
            cursor(bytes).take(5).chain(cursor(bytes))
        }),
        laws::buf_read(bytes(), |bytes| VecDeque::from(bytes.clone())),
        laws::buf_read(Domain::<u8>::any(), |&byte| {
            BufReader::new(io::repeat(byte))
        }),
        laws::read(Domain::range(262_140..262_150), |&length| {
            io::repeat(0).take(length)
        }),
        laws::buf_read(Domain::of([()]), |()| io::empty()),
        laws::write(bytes(), Vec::new, |written| written),
        laws::write(bytes(), || Cursor::new([0; 40]), Cursor::into_inner),
        laws::write(
            bytes(),
            || BufWriter::with_capacity(5, Vec::new()),
            |w| w.into_inner().unwrap(),
        ),
        laws::write(
            bytes(),
            || LineWriter::with_capacity(5, Vec::new()),
            |w| w.into_inner().unwrap(),
        ),
    ] {
        suite.cases(300).assert();
    }
}
