//! Characters: their order of simplicity, corners, neighbours and shrinks.

use super::{Style, ints};
use crate::engine::dice::Dice;

pub(crate) const SIMPLEST: char = 'a';

/// One character of each kind that text code tends to treat apart.
const CORNERS: [char; 18] = [
    'a',
    'A',
    '0',
    ' ',
    'é',
    '中',
    '\0',
    '-',
    '\n',
    '😀',
    'ß',
    '.',
    '/',
    '\\',
    '"',
    char::MAX,
    // The two ends of the gap that surrogates leave.
    '\u{D7FF}',
    '\u{E000}',
];

/// Characters whose case, width or class surprises: they change length when
/// their case changes, combine, or are digits and spaces outside ASCII.
const AWKWARD: [char; 20] = [
    'ß', 'İ', 'ı', 'ſ', '\u{212A}', 'Σ', 'ς', 'ǅ', 'ﬁ', '\u{301}', '\u{A0}', '\u{3000}', '٣', '²',
    '\u{200B}', '\u{FEFF}', '\u{FFFD}', '\u{7F}', '\u{80}', '\r',
];

/// The characters of the smallest cases, in order.
pub(crate) const PLAIN: &str = "abA01 B";

/// Characters that mean something together: in numbers, paths, markup, escapes,
/// blank space and brackets.
const ALPHABETS: [&str; 8] = [
    "0129-.e+",
    "019a.-",
    "./a\\:~",
    "<>&;/=#a",
    "\\\"'na",
    "%20+?&=",
    " \n\r\ta",
    "()[]{},:*",
];

/// Words that parsers and escapers treat apart, and that chance would not spell.
pub(crate) const WORDS: [&str; 32] = [
    "null",
    "true",
    "false",
    "None",
    "NaN",
    "inf",
    "-0",
    "+1",
    "00",
    "0x1",
    "1e3",
    "1.0",
    "1_0",
    "4294967296",
    "18446744073709551616",
    "\r\n",
    "..",
    "../",
    "://",
    "--",
    "/*",
    "*/",
    "${",
    "{}",
    "\\n",
    "\\u",
    "%20",
    "%25",
    "&amp;",
    "&lt;",
    "</",
    "]]>",
];

/// Every character that is worth a case of its own.
pub(crate) fn corners() -> impl Iterator<Item = char> {
    CORNERS.into_iter().chain(AWKWARD).chain('\0'..='~')
}

/// One of a few characters of one alphabet; `choice` says which few.
pub(crate) fn related(choice: u64, dice: &mut Dice) -> char {
    let [which, start, width, ..] = choice.to_le_bytes().map(usize::from);
    let alphabet = ALPHABETS[which % ALPHABETS.len()];
    // The first of an alphabet matter most.
    let start = (start % 16).saturating_sub(8);
    let offset = dice.below([2, 2, 3, 4, 8][width % 5]);
    alphabet
        .chars()
        .cycle()
        .nth(start + offset)
        .unwrap_or(SIMPLEST)
}

/// Orders characters: small letters, capitals, digits, other visible ASCII, the rest.
pub(crate) fn rank(c: char) -> (u8, char) {
    let class = match c {
        'a'..='z' => 0,
        'A'..='Z' => 1,
        '0'..='9' => 2,
        ' '..='~' => 3,
        _ => 4,
    };
    (class, c)
}

/// The next of a few plain characters, for the smallest cases.
pub(crate) fn after(c: char) -> Option<char> {
    PLAIN.chars().skip_while(|&plain| plain != c).nth(1)
}

/// Simpler characters to try in place of `c`, the boldest first.
pub(crate) fn simpler(c: char) -> Vec<char> {
    let mut candidates = vec!['a', 'b', 'c', 'A', 'B', '0', '1', ' ', '!', '\0'];
    // The first character of each length in UTF-8, and the first cased letters past ASCII.
    candidates.extend([
        '\u{80}',
        'À',
        'à',
        '\u{100}',
        '\u{800}',
        '\u{10000}',
        other_case(c),
    ]);
    let lower = ints::simpler(u32::from(c).into(), 0).into_iter();
    candidates.extend(lower.filter_map(from_code));
    candidates.retain(|&d| rank(d) < rank(c));
    candidates
}

pub(crate) fn from_code(code: i128) -> Option<char> {
    char::from_u32(code.try_into().ok()?)
}

/// `c` in the other case, or `c` if it has none.
pub(crate) fn other_case(c: char) -> char {
    let mut cases = c.to_uppercase().take(1).chain(c.to_lowercase().take(1));
    cases.find(|&d| d != c).unwrap_or(c)
}

fn in_range(dice: &mut Dice, low: char, high: char) -> char {
    from_code(dice.between(low as usize, high as usize) as i128).unwrap_or(low)
}

pub(crate) fn draw(style: Style, dice: &mut Dice) -> char {
    let (low, high) = match (style, dice.below(10)) {
        (Style::Sparse, 0..=4) => ('0', '0'),
        (Style::Sparse, 5..=6) => ('0', '9'),
        (Style::Tiny, 0..=5) => ('a', 'c'),
        (Style::Tiny, 6..=7) => ('A', 'C'),
        (Style::Tiny, _) => ('0', '2'),
        (Style::Small, 0..=2) => ('a', 'z'),
        (Style::Small, 3) => ('A', 'Z'),
        (Style::Small, 4..=5) => ('0', '9'),
        (Style::Small, _) | (Style::Uniform, 0..=6) => (' ', '~'),
        (Style::Corner, 0..=2) => return *dice.pick(&AWKWARD),
        (Style::Corner | Style::Sparse, _) => return *dice.pick(&CORNERS),
        (Style::Scaled, 0..=3) => ('\0', '\u{7F}'),
        (Style::Scaled, 4..=6) => ('\u{80}', '\u{24F}'),
        (Style::Scaled, 7..=8) | (Style::Uniform, 7..=8) => ('\u{100}', '\u{FFFF}'),
        (Style::Scaled | Style::Uniform, _) => ('\0', char::MAX),
    };
    in_range(dice, low, high)
}

/// A character related to `c`.
pub(crate) fn near(c: char, dice: &mut Dice) -> char {
    let code = i128::from(u32::from(c));
    match dice.below(6) {
        0..=2 if other_case(c) != c => other_case(c),
        0 | 3 => from_code(code + 1).unwrap_or(c),
        1 | 4 => from_code(code - 1).unwrap_or(c),
        _ => *dice.pick(&CORNERS),
    }
}
