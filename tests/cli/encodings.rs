//! Decoding the files that users save.

use lawcheck::files::decode;
use quickcheck::{Gen, QuickCheck};

fn reads_the_same(lines: Vec<String>) {
    let lines = lines.iter().map(|line| line.replace(['\r', '\n'], ""));
    let text: String = lines.fold("{ ".to_owned(), |text, line| text + &line + "\n");
    for mark in ["", "\u{FEFF}"] {
        let saved = format!("{mark}{}", text.replace('\n', "\r\n"));
        let little = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [little, big, saved.into_bytes()] {
            assert_eq!(decode(&bytes).as_ref(), Ok(&text));
        }
    }
}

#[test]
fn every_encoding_reads_the_same() {
    let mut check = QuickCheck::new().rng(Gen::from_size_and_seed(20, 0));
    check.quickcheck(reads_the_same as fn(Vec<String>));
}

#[test]
fn other_bytes_get_their_cause() {
    let cause = |bytes: &[u8]| decode(bytes).unwrap_err();
    assert!(cause(b"a\ncaf\xE9 au lait").contains("line 2 is neither UTF-8"));
    assert!(cause(b"ab\xE2\x8A").contains("cut short"));
    assert!(cause(b"\xFF\xFEa").contains("cut short"));
    assert!(cause(b"\xFF\xFE\x00\xD8a\x00").contains("not valid UTF-16"));
    assert!(cause(b"\xFF\xFE\0\0a\0\0\0").contains("UTF-32"));
}
