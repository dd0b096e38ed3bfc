//! Puts the corners of integers in place of the numbers in a text.

use std::ops::Range;

use itertools::{Itertools, chain, iproduct};

use crate::engine::dice::Dice;
use crate::engine::raw::Raw;
use crate::engine::space::Swept;

/// The limits of the common integer types, and the factors between common units.
#[rustfmt::skip]
const CORNERS: [u64; 10] = [
    u64::MAX, i64::MAX as u64, u32::MAX as u64, i32::MAX as u64, u16::MAX as u64, u8::MAX as u64,
    0, 1_000, 1_000_000, 1_000_000_000,
];

/// The positions of each run of characters in `text` that have some property.
pub(super) fn runs(text: &[Raw], has_property: fn(&char) -> bool) -> Vec<Range<usize>> {
    let is_in_run = |c: &Raw| has_property(&c.char());
    let (mut runs, mut start) = (Vec::new(), 0);
    for chunk in text.chunk_by(|a, b| is_in_run(a) == is_in_run(b)) {
        runs.extend(is_in_run(&chunk[0]).then_some(start..start + chunk.len()));
        start += chunk.len();
    }
    runs
}

/// The `text` with `new` in place of a `run`.
pub(super) fn replaced(text: &[Raw], run: &Range<usize>, new: &str) -> Vec<Raw> {
    let new = new.chars().map(Raw::Char).collect_vec();
    [&text[..run.start], &new, &text[run.end..]].concat()
}

fn on_and_beside(corner: u64) -> [u128; 3] {
    let corner = u128::from(corner);
    [corner, corner + 1, corner.saturating_sub(1)]
}

/// The `text` with some of its numbers on or beside a corner.
pub(super) fn with_random_corners(text: &[Raw], dice: &mut Dice) -> Vec<Raw> {
    // Going from the end leaves the positions of the earlier runs as they are.
    let numbers = runs(text, char::is_ascii_digit).into_iter().rev();
    numbers.fold(text.to_vec(), |text, run| {
        let near = on_and_beside(*dice.pick(&CORNERS));
        match dice.percent(60) {
            true => replaced(&text, &run, &dice.pick(&near).to_string()),
            false => text,
        }
    })
}

/// Replaces one number of the `sample` at a time with a corner or its neighbour. A corner often
/// stands for a part that is missing, so each such text is compared with the text without that part.
/// Then replaces two consecutive numbers with a pair of corners, since a parser may overflow as it
/// adds them up.
pub(super) fn sweep(sample: &Raw) -> impl Iterator<Item = Swept> {
    let text = sample.parts();
    let numbers = runs(text, char::is_ascii_digit);
    let singles = iproduct!(CORNERS.into_iter().flat_map(on_and_beside), numbers.clone());
    let singles = singles.map(|(n, run)| {
        let is_corner = CORNERS.iter().any(|&corner| n == corner.into());
        let parts = [run.clone(), with_prefix(text, &run)]
            .into_iter()
            .filter(|_| is_corner);
        let without = parts.map(|part| replaced(text, &part, ""));
        chain!([replaced(text, &run, &n.to_string())], without)
            .map(Raw::from_parts)
            .collect()
    });
    let neighbours = numbers.into_iter().tuple_windows().collect_vec();
    let pairs = iproduct!(CORNERS, CORNERS, neighbours).map(|(m, n, (first, second))| {
        replaced(
            &replaced(text, &second, &n.to_string()),
            &first,
            &m.to_string(),
        )
    });
    singles.chain(pairs.map(|text| vec![Raw::from_parts(text)]))
}

/// A `number` with the letters and the punctuation character before it, as `.dev4` is for the 4 in `1.0.dev4`.
fn with_prefix(text: &[Raw], number: &Range<usize>) -> Range<usize> {
    let before = &text[..number.start];
    let letters = before.iter().rev().take_while(|c| c.char().is_alphabetic());
    let start = number.start - letters.count();
    let has_sign = before[..start].last().is_some_and(super::is_sign);
    start - usize::from(has_sign)..number.end
}
