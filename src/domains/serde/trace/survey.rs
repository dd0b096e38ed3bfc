//! Offers a part random data of its form, to find examples and to see how many it rejects.

use std::collections::HashSet;

use itertools::Itertools;

use super::super::datum::Datum;
use super::super::form::{Form, PartId, dictionary};
use super::super::log::Complaint;
use super::{Gap, Part, Trace};
use crate::engine::dice::Dice;

/// How many data are drawn for a part that rejects none, some, and nearly all.
const DRAWS: [usize; 3] = [32, 300, 5_000];
const MOST_EXAMPLES: usize = 16;
/// Examples are built of examples, and would grow without a limit.
const LARGEST_EXAMPLE: usize = 80;

/// How a part took different data whose own parts were valid.
#[derive(Default)]
pub(in super::super) struct Tally {
    pub tried: usize,
    pub accepted: usize,
    /// The last complaint about the first datum that was rejected.
    pub reason: Option<String>,
    /// Whether it asked for something else than its form has.
    pub is_inconsistent: bool,
    /// Whether it refused the type of something whose parts it accepts one by one.
    is_mistyped: bool,
}

impl Tally {
    /// Whether so little was accepted that the part is as good as never searched.
    pub fn is_hopeless(&self) -> bool {
        self.accepted < MOST_EXAMPLES && self.share() < 0.01
    }

    pub fn share(&self) -> f64 {
        match self.tried {
            0 => 1.0,
            tried => self.accepted as f64 / tried as f64,
        }
    }
}

/// The size of the numbers and lists in one datum.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scale {
    Simplest,
    Tiny,
    Small,
    Any,
    /// Another for each number.
    Mixed,
}

pub(super) struct Sampler<'a> {
    parts: &'a [Part],
    dice: Dice,
    scale: Scale,
    /// A part that is to occur, with its datum.
    planted: Option<(PartId, Datum)>,
}

impl<'a> Sampler<'a> {
    /// The seed is fixed, so that a type's domain is the same in every run.
    pub fn new(parts: &'a [Part]) -> Self {
        Self {
            parts,
            dice: Dice::new(0),
            scale: Scale::Simplest,
            planted: None,
        }
    }

    /// A datum of the form, unless it needs a part that has no example.
    pub fn draw(&mut self, form: &Form) -> Option<Datum> {
        let scale = *self
            .dice
            .pick(&[Scale::Tiny, Scale::Small, Scale::Any, Scale::Mixed]);
        self.at(scale, form)
    }

    pub fn at(&mut self, scale: Scale, form: &Form) -> Option<Datum> {
        self.scale = scale;
        self.datum(form)
    }

    /// A datum of the form in which the part `id` is `inner`.
    pub fn around(&mut self, form: &Form, id: PartId, inner: Datum) -> Option<Datum> {
        self.planted = Some((id, inner));
        let datum = self.draw(form);
        self.planted = None;
        datum
    }

    fn is_planted_in(&self, form: &Form) -> bool {
        self.planted
            .as_ref()
            .is_some_and(|(id, _)| form.parts().contains(id))
    }

    fn below(&mut self, count: usize) -> usize {
        if self.scale == Scale::Simplest {
            0
        } else {
            self.dice.below(count)
        }
    }

    fn int(&mut self, low: i128, high: i128) -> i128 {
        let distance = match self.scale {
            Scale::Simplest | Scale::Tiny => self.below(4) as i128,
            Scale::Small => self.below(40) as i128,
            Scale::Mixed if self.dice.percent(60) => self.below(13) as i128,
            Scale::Any | Scale::Mixed => (self.dice.bits() >> self.dice.below(64)).into(),
        };
        let origin = 0.clamp(low, high);
        let is_down = origin > low && (origin == high || self.below(4) == 3);
        let room = origin
            .abs_diff(if is_down { low } else { high })
            .saturating_add(1);
        let distance = (distance as u128 % room) as i128;
        if is_down {
            origin - distance
        } else {
            origin + distance
        }
    }

    fn float(&mut self, bounds: Option<(f64, f64)>) -> f64 {
        let x =
            self.int(i64::MIN.into(), i64::MAX.into()) as f64 / [1.0, 4.0, 100.0][self.below(3)];
        bounds.map_or(x, |(low, high)| x.max(low).min(high))
    }

    fn char(&mut self) -> char {
        match self.scale {
            Scale::Simplest | Scale::Tiny => (b'a' + self.below(26) as u8).into(),
            Scale::Any if self.dice.percent(20) => *self.dice.pick(&['é', 'ß', '中', '\n', '\0']),
            _ => (b' ' + self.below(95) as u8).into(),
        }
    }

    fn length(&mut self, min: usize, max: usize) -> usize {
        let spread = if self.scale == Scale::Any { 9 } else { 4 };
        max.min(min + self.below(spread))
    }

    fn items(&mut self, item: &Form, min: usize, max: usize) -> Option<Vec<Datum>> {
        let length = self.length(min.max(self.is_planted_in(item).into()), max);
        let items = Vec::from_iter((0..length).filter_map(|_| self.datum(item)));
        (items.len() >= min).then_some(items)
    }

    fn datum(&mut self, form: &Form) -> Option<Datum> {
        Some(match form {
            Form::Listed(data) => data.get(self.below(data.len()))?.clone(),
            Form::Ints(low, high) => Datum::Int(self.int(*low, *high)),
            Form::U128 => Datum::U128(self.int(0, i128::MAX) as u128),
            Form::Floats { bounds, .. } => Datum::Float(self.float(*bounds)),
            Form::Char => Datum::Char(self.char()),
            Form::Text => {
                let length = self.length(0, usize::MAX);
                Datum::text(String::from_iter((0..length).map(|_| self.char())))
            }
            Form::Word { alphabet, min, max } => {
                let length = self.length(*min, *max);
                let letters = (0..length).map(|_| alphabet[self.below(alphabet.len())]);
                Datum::text(String::from_iter(letters))
            }
            Form::Digits { low, high, width } => {
                Datum::text(format!("{:0width$}", self.int(*low, *high)))
            }
            Form::Bytes { min, max } => {
                let length = self.length(*min, *max);
                Datum::Bytes((0..length).map(|_| self.int(0, 255) as u8).collect_vec())
            }
            Form::Some(inner) => Datum::Some(self.datum(inner)?.into()),
            Form::List { item, min, max } => Datum::Seq(self.items(item, *min, *max)?),
            Form::Dictionary(pair) => dictionary(self.items(pair, 0, usize::MAX)?),
            Form::Entry(key, value) => Datum::entry(key.clone(), self.datum(value)?),
            Form::Product(join, factors) => {
                let data: Option<Vec<_>> = factors.iter().map(|form| self.datum(form)).collect();
                join.of(data?.into_iter())
            }
            Form::OneOf(forms) => {
                let planted = forms.iter().position(|form| self.is_planted_in(form));
                let first = planted.unwrap_or_else(|| self.below(forms.len()));
                let mut in_turn = forms.iter().cycle().skip(first).take(forms.len());
                in_turn.find_map(|form| self.datum(form))?
            }
            Form::WithCorner(form, corner) => {
                let wants_corner = !self.is_planted_in(form) && self.below(4) == 3;
                let usual = if wants_corner { None } else { self.datum(form) };
                usual.unwrap_or_else(|| corner.clone())
            }
            Form::Part(id) => self.part(*id)?,
        })
    }

    fn part(&mut self, id: PartId) -> Option<Datum> {
        if let Some((_, datum)) = self.planted.take_if(|(planted, _)| *planted == id) {
            return Some(datum);
        }
        let Part {
            form,
            examples,
            tally,
            ..
        } = &self.parts[id];
        // Fresh leaves give a check on several fields more to choose from.
        let is_free = tally.accepted == tally.tried
            && form.inner().is_empty()
            && !matches!(form, Form::Part(_));
        match is_free && !examples.is_empty() {
            true => self.datum(form),
            false => examples.get(self.below(examples.len())).cloned(),
        }
    }
}

impl Trace {
    pub(super) fn survey(&mut self, id: PartId) {
        let Part {
            place,
            form,
            examples,
            ..
        } = &self.parts[id];
        let (mut sampler, mut seen) = (Sampler::new(&self.parts), HashSet::new());
        let (mut tally, mut found) = (Tally::default(), Vec::from_iter(examples.first().cloned()));
        for draws in 0.. {
            let enough = match tally.accepted {
                all if all == tally.tried => DRAWS[0],
                ..MOST_EXAMPLES => DRAWS[2],
                _ => DRAWS[1],
            };
            let datum = match draws {
                0 => sampler.at(Scale::Simplest, form),
                _ if draws < enough => sampler.draw(form),
                _ => break,
            };
            let Some(datum) = datum.filter(|datum| seen.insert(datum.identity())) else {
                continue;
            };
            let log = place.offer(datum.clone());
            let is_admitted = log.is_accepted || log.has_panicked;
            tally.tried += 1;
            tally.accepted += usize::from(is_admitted);
            if !is_admitted {
                tally.is_inconsistent |= log.complaints.contains(&Complaint::Mismatch);
                tally.is_mistyped |= !form.parts().is_empty()
                    && log
                        .complaints
                        .iter()
                        .any(|c| matches!(c, Complaint::WrongType(_)));
                tally.reason = tally
                    .reason
                    .or_else(|| log.complaints.last().map(Complaint::to_string));
            }
            let fits = found.len() < MOST_EXAMPLES && datum.size() <= LARGEST_EXAMPLE;
            if log.is_accepted && (fits || found.is_empty()) {
                found.push(datum);
            }
        }
        let part = &mut self.parts[id];
        if tally.is_mistyped && part.gap.is_none() {
            part.gap = Some(Gap::Partial(
                "its variants could not be told apart".to_owned(),
            ));
        }
        part.may_lack_values |= tally.is_mistyped;
        (part.tally, part.examples) = (tally, found);
    }
}
