//! Splits and compares `Debug` texts.
//!
//! A type may print anything, so what is read here only names a thing or helps to find it again.

use std::collections::HashMap;
use std::iter::from_fn;

use itertools::Itertools;

/// Each word, quoted string, quoted character and other character of `text`, with its offset.
pub(crate) fn tokens(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut end = 0;
    from_fn(move || {
        let (start, rest) = (end, &text[end..]);
        let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
        let first = rest.chars().next()?;
        end += match first {
            _ if is_in_word(first) => rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()),
            _ => quoted_length(rest, first).unwrap_or(first.len_utf8()),
        };
        Some((start, &text[start..end]))
    })
}

/// The length of the string or the character that `text` starts with, if it starts with one.
fn quoted_length(text: &str, quote: char) -> Option<usize> {
    let inside = text.strip_prefix(['"', '\''])?;
    let mut is_escaped = false;
    let closing = inside.find(|c| {
        let closes = c == quote && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        closes
    })?;
    // A single quote around more than one character is an apostrophe.
    let is_literal =
        quote == '"' || inside.starts_with('\\') || inside[..closing].chars().count() == 1;
    is_literal.then_some(closing + 2)
}

/// Whether `word` looks like a pointer, which differs from run to run.
pub(crate) fn is_address(word: &str) -> bool {
    word.starts_with("0x") && word.len() > "0x12345678".len()
}

/// How far one text is from another, where both are given as words.
pub(crate) type Distance = fn(&[&str], &[&str]) -> usize;

/// The first distance suits a value that prints its items in the order in which they were generated.
/// The second suits a value that reorders them, such as a set.
pub(crate) const DISTANCES: [Distance; 2] =
    [words_after_first_difference, unshared_words_and_pairs];

/// The words of the values in a `text` such as `a = 1, b = [2]`. The names of the variables are left out, since a rename
/// does not change a case.
pub(crate) fn words(text: &str) -> Vec<&str> {
    let pieces = text.split_inclusive(is_separator).flat_map(|piece| {
        let (word, sign) = piece.split_at(piece.trim_end_matches(is_separator).len());
        [word, sign]
    });
    let all = pieces.filter(|word| !word.is_empty() && *word != " ");
    let with_next = all.chain([""]).tuple_windows();
    let kept = with_next.filter(|&(_, next)| next != "=");
    kept.map(|(word, _)| word).collect()
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || "()[]{},".contains(c)
}

fn words_after_first_difference(given: &[&str], wanted: &[&str]) -> usize {
    let shared = given.iter().zip(wanted).take_while(|(a, b)| a == b);
    wanted.len() - shared.count()
}

/// How many words, and pairs of words two apart such as `Del` and `7` in `Del(7)`, only one has.
fn unshared_words_and_pairs(given: &[&str], wanted: &[&str]) -> usize {
    let mut surplus: HashMap<(&str, &str), isize> = HashMap::new();
    for (words, sign) in [(given, 1), (wanted, -1)] {
        let singles = words.iter().map(|word| (*word, ""));
        let pairs = words.windows(3).map(|run| (run[0], run[2]));
        for piece in singles.chain(pairs) {
            *surplus.entry(piece).or_default() += sign;
        }
    }
    surplus.values().map(|count| count.unsigned_abs()).sum()
}
