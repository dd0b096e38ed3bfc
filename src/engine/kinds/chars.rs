//! All characters.

use super::ints;
use crate::engine::dice::Dice;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Bias, Fuel, Sampler, Style};
use crate::engine::space::{Candidates, Facts, Kind};

pub(crate) struct Chars;

/// The characters of the smallest cases, in order.
pub(crate) const PLAIN: &str = "abA01 B";

/// One character of each class that code for text tends to treat apart.
#[rustfmt::skip]
const CORNERS: [char; 30] = [
    'a', 'A', '0', ' ', 'é', '中', '\0', '-', '\n', '😀', 'ß', '.', '/', '\\', '"', char::MAX,
    // Readers drop U+FEFF, some end a line at U+2028, and U+FFFD replaces invalid bytes.
    '\u{FEFF}', '\u{2028}', '\u{FFFD}',
    // These are the two ends of the gap that the surrogates leave.
    '\u{D7FF}', '\u{E000}',
    // A change of case makes the first longer and the second shorter, and the third has two small
    // forms. Then come a combining mark, and a space and a digit from outside ASCII.
    'İ', '\u{212A}', 'Σ', '\u{301}', '\u{A0}', '٣',
    // A joiner, a skin tone and a variation selector each make one emoji with their neighbours.
    '\u{200D}', '\u{1F3FB}', '\u{FE0F}',
];

/// Characters that mean something together: in numbers, paths, markup, escapes, blank space and
/// brackets. The first ones of each alphabet matter most.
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

/// Words that chance would not spell, and that have a meaning in `std` or in common formats. A word
/// that the code under test spells out needs no entry, since it is read from the source.
#[rustfmt::skip]
pub(super) const WORDS: [&str; 26] = [
    "null", "true", "false", "NaN", "inf", "-0", "+1", "00", "0x1", "1e3", "1.0", "1_0",
    "4294967296", "18446744073709551616", "\r\n", "..", "../", "://", "\\n", "\\u", "%20", "%25",
    "&amp;", "&lt;", "👍\u{1F3FB}", "👩\u{200D}💻",
];

/// Orders characters: small letters, capitals, digits, other visible ASCII, and then the rest.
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

pub(crate) fn code(c: char) -> i128 {
    u32::from(c).into()
}

pub(crate) fn from_code(code: i128) -> Option<char> {
    char::from_u32(code.try_into().ok()?)
}

/// `c` in the other case, or `c` itself if it has no case.
pub(crate) fn other_case(c: char) -> char {
    let mut cases = c.to_uppercase().take(1).chain(c.to_lowercase().take(1));
    cases.find(|&other| other != c).unwrap_or(c)
}

/// One of a few neighbours in one alphabet. The bits of `group` say which few.
fn in_group(group: u64, dice: &mut Dice) -> char {
    let [alphabet, start, width, ..] = group.to_le_bytes().map(usize::from);
    let alphabet = ALPHABETS[alphabet % ALPHABETS.len()].as_bytes();
    let start = (start % 16).saturating_sub(8);
    let offset = dice.below([2, 2, 3, 4, 8][width % 5]);
    alphabet[(start + offset) % alphabet.len()].into()
}

fn in_style(style: Style, dice: &mut Dice) -> char {
    let (low, high) = match (style, dice.below(10)) {
        (Style::Sparse, 0..=4) => ('0', '0'),
        (Style::Sparse, 5..=6) => ('0', '9'),
        (Style::Corner | Style::Sparse, _) => return *dice.pick(&CORNERS),
        (Style::Tiny, 0..=5) => ('a', 'c'),
        (Style::Tiny, 6..=7) => ('A', 'C'),
        (Style::Tiny, _) => ('0', '2'),
        (Style::Small, 0..=2) => ('a', 'z'),
        (Style::Small, 3) => ('A', 'Z'),
        (Style::Small, 4..=5) => ('0', '9'),
        (Style::Small, _) | (Style::Uniform, 0..=6) => (' ', '~'),
        (Style::Scaled, 0..=3) => ('\0', '\u{7F}'),
        (Style::Scaled, 4..=6) => ('\u{80}', '\u{24F}'),
        (Style::Scaled | Style::Uniform, 7..=8) => ('\u{100}', '\u{FFFF}'),
        (Style::Scaled | Style::Uniform, _) => ('\0', char::MAX),
    };
    char::from_u32(dice.between(low as usize, high as usize) as u32).unwrap_or(low)
}

impl Kind for Chars {
    fn facts(&self) -> Facts {
        Facts::new("chars", [])
    }

    fn contains(&self, value: &Raw) -> bool {
        matches!(value, Raw::Char(_))
    }

    fn simplest(&self) -> Option<Raw> {
        Some(Raw::Char('a'))
    }

    fn draw(&self, sampler: &mut Sampler, bias: Bias, _: Fuel) -> Raw {
        Raw::Char(match bias.group {
            Some(group) => in_group(group, &mut sampler.dice),
            None => in_style(bias.style, &mut sampler.dice),
        })
    }

    fn simpler(&self, value: &Raw) -> Candidates<'_> {
        let c = value.char();
        // After ASCII come the first cased letters past it, and the first of each length in UTF-8.
        let landmarks = "abcAB01 !\0\u{80}Àà\u{100}\u{800}\u{10000}".chars();
        let lower = ints::towards(0, code(c)).into_iter().filter_map(from_code);
        let candidates = landmarks.chain([other_case(c)]).chain(lower);
        Box::new(
            candidates
                .filter(move |&d| rank(d) < rank(c))
                .map(Raw::Char),
        )
    }

    fn successors(&self, value: &Raw) -> Vec<Raw> {
        let next = PLAIN.chars().skip_while(|&c| c != value.char()).nth(1);
        Vec::from_iter(next.map(Raw::Char))
    }

    fn corners(&self, limit: usize) -> Vec<Raw> {
        let corners = CORNERS.into_iter().chain('\0'..='\u{80}');
        corners.take(limit).map(Raw::Char).collect()
    }

    fn numbered(&self, number: usize) -> Option<Raw> {
        // The numbers start again before they reach the surrogates.
        char::from_u32('a' as u32 + (number % 0xD000) as u32).map(Raw::Char)
    }

    fn mutate(&self, value: &Raw, sampler: &mut Sampler) -> Option<Raw> {
        let c = value.char();
        Some(Raw::Char(match sampler.dice.below(6) {
            0..=2 if other_case(c) != c => other_case(c),
            0 | 3 => from_code(code(c) + 1)?,
            1 | 4 => from_code(code(c) - 1)?,
            _ => *sampler.dice.pick(&CORNERS),
        }))
    }
}

#[test]
fn conforms() {
    use crate::engine::space::{Space, conformance};

    conformance::check(&Space::new(Chars));
}
