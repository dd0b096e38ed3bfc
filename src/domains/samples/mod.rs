//! Texts that resemble some samples.
//!
//! Random characters hardly ever make a text with a syntax. So most values here are a sample with a
//! few edits, which move whole *pieces*: words, and the single *signs* between them,
//! such as punctuation and spaces.

mod numbers;

use std::borrow::Cow;
use std::ops::Range;

use itertools::Itertools;

use super::{Domain, Extent};
use crate::engine::dice::{Dice, mix};
use crate::engine::kinds::chars::Chars;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Bias, Fuel, Plan, Sampler, Width};
use crate::engine::space::{Candidates, Dimensions, Facts, Kind, Space, Swept, interleaved};
use crate::engine::stored::{Reader, Stored};

/// An edit makes a text no longer than this, or than twice the longest sample.
const LONGEST: usize = 64;
/// How many places in the samples get one literal from the source.
const MOST_TEXTS_OF_WORD: usize = 24;

impl Domain<String> {
    /// The `samples`, edited and spliced: for a text that has a syntax. Those edits that a filter
    /// accepts are kept and edited further. With no samples, this is all strings.
    ///
    /// ```
    /// use std::net::SocketAddr;
    /// use lawcheck::{Domain, equal, law};
    ///
    /// let texts = Domain::like(["127.0.0.1:80", "[::1]:8080"]);
    /// let addresses = texts.filter_map(|text| text.parse::<SocketAddr>().ok());
    /// law!("text", (a in addresses) => equal(a.to_string().parse(), Ok(*a))).strict().assert();
    /// ```
    pub fn like(samples: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let characters = Space::new(Chars);
        let texts = Space::list(characters.clone(), 0, usize::MAX);
        let samples = samples
            .into_iter()
            .map(|sample| sample.as_ref().chars().map(Raw::Char).collect());
        let space = match samples.collect_vec() {
            samples if samples.is_empty() => texts,
            samples => Space::new(Samples {
                samples,
                texts,
                characters,
            }),
        };
        Self::new(space, Extent::Subset, |raw| {
            Some(raw.parts().iter().map(Raw::char).collect())
        })
    }
}

/// Contains all `texts`, but draws only edits of the `samples`.
struct Samples {
    samples: Vec<Raw>,
    texts: Space,
    characters: Space,
}

impl Samples {
    fn edited(&self, text: &Raw, sampler: &mut Sampler) -> Raw {
        let dice = &mut sampler.dice;
        let (text, sample) = (text.parts(), dice.pick(&self.samples).parts());
        let (here, there) = (some_pieces(text, dice), some_pieces(sample, dice));
        let letter = dice.below(text.len());
        let visible = vec![Raw::Char(char::from(dice.between(0x20, 0x7E) as u8))];
        let (cut, new): (Range<usize>, Vec<Raw>) = match dice.below(19) {
            0 | 1 => (here, Vec::new()),
            2 => (here.start..text.len(), Vec::new()),
            3 | 4 => (here.start..here.start, sample[there].to_vec()),
            5 => (here, sample[there].to_vec()),
            6 => (here.start..here.start, text[here].to_vec()),
            7 => (here.start..text.len(), sample[there.start..].to_vec()),
            // Parsers go wrong where signs meet with no word between them.
            8..=11 => (here.start..here.start, some_signs(sample, dice)),
            12 | 13 => (here, some_signs(sample, dice)),
            14 => (here.clone(), signs(&text[here])),
            15 => (letter..letter, visible),
            16 => (letter..text.len().min(letter + 1), visible),
            17 => (0..text.len(), numbers::with_random_corners(text, dice)),
            _ => (
                letter..letter,
                vec![sampler.draw_part(&self.characters, None)],
            ),
        };
        let edited = [&text[..cut.start], &new, &text[cut.end..]].concat();
        let longest = self.samples.iter().map(|sample| 2 * sample.parts().len());
        match edited.len() <= longest.fold(LONGEST, usize::max) {
            true => Raw::from_parts(edited),
            false => Raw::from_parts(text),
        }
    }
}

impl Kind for Samples {
    fn facts(&self) -> Facts {
        let texts = *self.texts.facts();
        let key = self
            .samples
            .iter()
            .map(Raw::fingerprint)
            .fold(texts.key, mix);
        Facts {
            key,
            has_sweep: true,
            ..texts
        }
    }

    fn contains(&self, value: &Raw) -> bool {
        self.texts.contains(value)
    }

    fn simplest(&self) -> Option<Raw> {
        self.texts.simplest()
    }

    fn draw(&self, sampler: &mut Sampler, _: Bias, _: Fuel) -> Raw {
        if let Some(long) = self
            .texts
            .as_kind()
            .and_then(|list| sampler.planned_list(list))
        {
            return long;
        }
        let sample = sampler.dice.pick(&self.samples).clone();
        let edits = *sampler.dice.pick(&[1, 1, 2, 2, 3, 4, 6, 9]);
        (0..edits).fold(sample, |text, _| self.edited(&text, sampler))
    }

    /// A sample in which a few pieces are repeated, such as the segments of a path.
    fn draw_wide(&self, sampler: &mut Sampler, width: Width) -> Option<Raw> {
        let sample = sampler.dice.pick(&self.samples).parts();
        let pieces = some_pieces(sample, &mut sampler.dice);
        if pieces.is_empty() || sampler.dice.percent(30) {
            return self.texts.kind().draw_wide(sampler, width);
        }
        let (before, after) = sample.split_at(pieces.start);
        let copies = sample[pieces.clone()]
            .iter()
            .cycle()
            .take(width.size.next_multiple_of(pieces.len()));
        Some(before.iter().chain(copies).chain(after).cloned().collect())
    }

    fn simpler<'a>(&'a self, value: &'a Raw) -> Candidates<'a> {
        self.texts.kind().simpler(value)
    }

    fn successors(&self, value: &Raw) -> Vec<Raw> {
        self.texts.kind().successors(value)
    }

    fn corners(&self, limit: usize) -> Vec<Raw> {
        let mut corners = self.texts.kind().corners(limit);
        corners.splice(1..1, self.samples.iter().cloned());
        corners
    }

    /// Each visible character at each place in the templates of the samples, shortest first.
    /// A parser's special forms, such as `0x1` and `1e3`, are mostly one character from a plain one.
    /// Up to a third of the sweep puts corners in place of the numbers in the samples.
    fn sweep(&self, limit: usize) -> Vec<Swept> {
        let templates = self
            .samples
            .iter()
            .flat_map(templates)
            .unique()
            .sorted_by_key(Vec::len);
        let texts = templates.flat_map(|template| {
            (0..=template.len())
                .cartesian_product(' '..='~')
                .map(move |(place, c)| {
                    let text = [&template[..place], &[c], &template[place..]].concat();
                    vec![text.into_iter().map(Raw::Char).collect()]
                })
        });
        let share = limit / 3 / self.samples.len();
        let of_sample = |sample| numbers::sweep(sample).take(share).collect();
        let with_corners = interleaved(&self.samples.iter().map(of_sample).collect_vec());
        with_corners.into_iter().chain(texts).take(limit).collect()
    }

    /// The samples with the `word` in place of each of their numbers, or else of each of their words.
    fn texts_with(&self, word: &str) -> Vec<Raw> {
        let is_replaced: fn(&char) -> bool = match word.parse::<f64>() {
            Ok(_) => char::is_ascii_digit,
            Err(_) => |c| c.is_alphabetic(),
        };
        let texts = self.samples.iter().map(Raw::parts).flat_map(|text| {
            let runs = numbers::runs(text, is_replaced).into_iter();
            runs.map(|run| numbers::replaced(text, &run, word))
        });
        texts
            .take(MOST_TEXTS_OF_WORD)
            .map(Raw::from_parts)
            .collect()
    }

    fn numbered(&self, number: usize) -> Option<Raw> {
        self.texts.kind().numbered(number)
    }

    fn mutate(&self, value: &Raw, sampler: &mut Sampler) -> Option<Raw> {
        // A change to one character seldom leads from a valid text to a new form of text.
        match sampler.plan() == Plan::Mutations || sampler.dice.percent(75) {
            true => Some(self.edited(value, sampler)),
            false => self.texts.kind().mutate(value, sampler),
        }
    }

    fn nearest(&self, value: &Raw) -> Option<Raw> {
        self.texts.kind().nearest(value)
    }

    fn part(&self, value: &Raw, index: usize) -> Cow<'_, Space> {
        self.texts.part(value, index)
    }

    fn dimensions(&self, value: &Raw) -> Dimensions {
        self.texts.dimensions(value)
    }

    fn wrapped(&self) -> Option<&Space> {
        Some(&self.texts)
    }

    fn show(&self, value: &Raw, parts: String) -> String {
        self.texts.kind().show(value, parts)
    }

    fn read(&self, stored: &Stored, _: &Space, reader: &mut Reader) -> Option<Raw> {
        self.texts.kind().read(stored, &self.texts, reader)
    }
}

fn is_sign(c: &Raw) -> bool {
    !c.char().is_alphanumeric()
}

fn signs(text: &[Raw]) -> Vec<Raw> {
    text.iter().filter(|c| is_sign(c)).cloned().collect()
}

/// A few of the signs of `sample`, in any order.
fn some_signs(sample: &[Raw], dice: &mut Dice) -> Vec<Raw> {
    let signs = signs(sample);
    let count = dice.between(1, 3).min(signs.len());
    (0..count).map(|_| dice.pick(&signs).clone()).collect()
}

/// The positions of a few neighbouring pieces of `text`. At its end there may be none.
fn some_pieces(text: &[Raw], dice: &mut Dice) -> Range<usize> {
    let is_edge =
        |&i: &usize| i == 0 || i == text.len() || is_sign(&text[i - 1]) || is_sign(&text[i]);
    let edges = (0..=text.len()).filter(is_edge).collect_vec();
    let first = dice.below(edges.len());
    let last = first + *dice.pick(&[1, 1, 1, 2, 2, 3, 4, 6]);
    edges[first]..edges[last.min(edges.len() - 1)]
}

/// The template of each word of `sample`, and of the whole. In a template, a run of digits is `00`,
/// a run of letters is `aa`, and a run of one sign is that sign.
fn templates(sample: &Raw) -> Vec<Vec<char>> {
    let classes = sample.parts().iter().map(|letter| match letter.char() {
        c if c.is_ascii_digit() => '0',
        c if c.is_alphabetic() => 'a',
        sign => sign,
    });
    let runs = classes
        .dedup()
        .map(|c| vec![c; 1 + usize::from(c.is_alphanumeric())])
        .collect_vec();
    let whole = runs.concat();
    runs.into_iter()
        .filter(|run| run.len() > 1)
        .chain([whole])
        .collect()
}

#[test]
fn conforms() {
    let texts = Domain::like(["127.0.0.1:80", ""]);
    crate::engine::space::conformance::check(texts.outline.space());
}
