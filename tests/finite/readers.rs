//! No input makes the reader of a structure, a shape or a baseline panic.
//!
//! Random text rarely gets past a parser's first token, so the inputs are good texts after a
//! few random edits. Whatever is accepted must also survive being written and read again.

use std::fmt::{Debug, Display};

use lawcheck::algebra::Shape;
use lawcheck::files::decode;
use lawcheck::finite::FiniteStructure;
use lawcheck::report::Baseline;
use quickcheck::{Arbitrary, Gen};

use crate::files::{ACCESS, modulo};

const INPUTS: usize = 20_000;

/// What some reader gives a meaning to, and what readers tend to trip on.
const PIECES: &str = "[ ] { } ( ) , : = . # \" ' \"\"\" \\ \\u0000 \\uD800 + * ^ - _ a x 0 1 -1 \
    256 0x 1e999 nan null true 99999999999999999999 1979-05-27 [x] [[add]] \"read\" \"proved\" \
    \n \r \t \0 é 読 \u{FEFF} \u{202E} 🦀";

fn below(bound: usize, rng: &mut Gen) -> usize {
    // Integers come with a bias to their extremes; a choice is uniform.
    let byte = |rng: &mut Gen| usize::from(*rng.choose(&Vec::from_iter(0..=u8::MAX)).unwrap());
    (byte(rng) << 8 | byte(rng)) % bound
}

fn edited(sample: &str, rng: &mut Gen) -> Vec<u8> {
    let pieces = Vec::from_iter(PIECES.split(' '));
    let mut bytes = sample.as_bytes().to_vec();
    for _ in 0..=below(3, rng) {
        let start = below(bytes.len() + 1, rng);
        let end = bytes.len().min(start + below(8, rng));
        let piece = pieces[below(pieces.len(), rng)];
        let (range, new) = match below(12, rng) {
            0 => (start..bytes.len(), Vec::new()),
            1 => (start..end, Vec::arbitrary(rng)),
            2 => (start..end, String::arbitrary(rng).into_bytes()),
            3 => (start..start, piece.repeat(below(2000, rng)).into_bytes()),
            4 | 5 => (start..start, bytes[start..end].to_vec()),
            6 | 7 => (start..end, Vec::new()),
            8 | 9 => (start..end, piece.into()),
            _ => (start..start, piece.into()),
        };
        bytes.splice(range, new);
    }
    bytes
}

fn assert_reads_or_explains<T: PartialEq + Debug, E: Display + Debug>(
    samples: &[&str],
    read: impl Fn(&str) -> Result<T, E>,
    write: impl Fn(&T) -> String,
) {
    let mut rng = Gen::from_size_and_seed(12, 7);
    let (mut accepted, mut refused) = (0, 0);
    for sample in samples.iter().cycle().take(INPUTS) {
        let Ok(text) = decode(&edited(sample, &mut rng)) else {
            continue;
        };
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| read(&text)));
        match outcome.unwrap_or_else(|_| panic!("the reader panicked on {text:?}")) {
            Ok(value) => {
                assert_eq!(read(&write(&value)).unwrap(), value, "from {text:?}");
                accepted += 1;
            }
            Err(error) => {
                assert!(!error.to_string().is_empty(), "no cause for {text:?}");
                refused += 1;
            }
        }
    }
    assert!(
        accepted > INPUTS / 100 && refused > INPUTS / 100,
        "the edits must reach both outcomes: {accepted} accepted, {refused} refused"
    );
}

#[test]
fn the_structure_reader_never_panics() {
    assert_reads_or_explains(
        &[ACCESS, &modulo(2), &modulo(3)],
        |text| FiniteStructure::from_toml(text, &[]),
        FiniteStructure::to_string,
    );
}

#[test]
fn the_shape_reader_never_panics() {
    assert_reads_or_explains(
        &["1 + a*x*a*x", "a*[x]", "a + x*(1 + a*x)*[a*x]", "leaf-tree"],
        str::parse::<Shape>,
        Shape::to_string,
    );
}

#[test]
fn the_baseline_reader_never_panics() {
    let compact = r#"{"format": 1, "verdicts": {"a/b": "proved", "a/c": "refuted"}}"#;
    let full = r#"{"format": 1, "seed": 0, "results": [{"id": "a/b", "verdict": "passed"}]}"#;
    assert_reads_or_explains(&[compact, full], Baseline::from_json, Baseline::to_json);
}
