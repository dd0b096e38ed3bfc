//! A form describes the data that a type accepts, as a schema does. Each raw value of the form's
//! space stands for one datum.

use std::ops::RangeInclusive;

use super::datum::Datum;
use crate::engine::raw::Raw;

/// The index of a [`Part`](super::trace::Part) in its trace.
pub(super) type PartId = usize;

pub(super) type Lengths = RangeInclusive<usize>;

/// A set of data. The bounds in it are inclusive.
#[derive(Clone, Debug)]
pub(super) enum Form {
    Listed(Vec<Datum>),
    Ints(i128, i128),
    U128,
    Floats {
        single: bool,
        bounds: Option<(f64, f64)>,
    },
    Char,
    Text,
    /// Text whose characters are from an alphabet.
    Word(Vec<char>, Lengths),
    /// A number as text, padded with zeros to a width.
    Digits {
        low: i128,
        high: i128,
        width: usize,
    },
    Bytes(Lengths),
    Some(Box<Form>),
    List(Box<Form>, Lengths),
    /// A map, by the forms of its keys and of its values.
    Dictionary(Box<[Form; 2]>, Lengths),
    /// A map with one entry: a field, or a variant.
    Entry(Datum, Box<Form>),
    /// One datum of each factor. A constant factor takes no raw value, so the product's raw value
    /// is a tuple for the others. If just one varies, the product `is_bare` and has no tuple.
    Product {
        join: Join,
        factors: Vec<Form>,
        is_bare: bool,
    },
    OneOf(Vec<Form>),
    /// A form and one more datum, such as the absence of a field, which is tried as a corner.
    WithCorner(Box<Form>, Datum),
    /// The form of a part. Only this can make a form recursive.
    Part(PartId),
}

/// How the data of a product's factors are put together.
#[derive(Clone, Copy, Debug)]
pub(super) enum Join {
    Seq,
    /// The factors are maps, and their entries are merged.
    Map,
    /// The factors are texts, and are concatenated.
    Text,
}

impl Form {
    pub const NOTHING: Self = Self::Listed(Vec::new());

    pub fn just(datum: Datum) -> Self {
        Self::Listed(vec![datum])
    }

    pub fn option(self) -> Self {
        Self::OneOf(vec![Self::just(Datum::None), Self::Some(self.into())])
    }

    pub fn entry(key: Datum, value: Self) -> Self {
        match value.constant() {
            Some(value) => Self::just(Datum::entry(key, value.clone())),
            None => Self::Entry(key, value.into()),
        }
    }

    /// The entries of this form, or none.
    pub fn or_absent(self) -> Self {
        Self::WithCorner(self.into(), Datum::Map(Vec::new()))
    }

    pub fn dictionary(key: Self, value: Self) -> Self {
        Self::Dictionary(Box::new([key, value]), 0..=usize::MAX)
    }

    pub fn product(join: Join, factors: Vec<Self>) -> Self {
        let varying = factors.iter().filter(|form| form.constant().is_none());
        Self::Product {
            join,
            is_bare: varying.count() == 1,
            factors,
        }
    }

    pub fn one_of(mut forms: Vec<Self>) -> Self {
        let constants = forms.iter().map(|form| form.constant().cloned());
        match constants.collect() {
            Some(constants) => Self::Listed(constants),
            None if forms.len() == 1 => forms.remove(0),
            None => Self::OneOf(forms),
        }
    }

    /// The datum, if the form lists just one.
    pub fn constant(&self) -> Option<&Datum> {
        match self {
            Self::Listed(data) if data.len() == 1 => data.first(),
            _ => None,
        }
    }

    /// The forms directly inside this one.
    pub fn inner(&self) -> &[Self] {
        match self {
            Self::Some(inner)
            | Self::List(inner, _)
            | Self::WithCorner(inner, _)
            | Self::Entry(_, inner) => std::slice::from_ref(inner),
            Self::Dictionary(pair, _) => &pair[..],
            Self::Product { factors: forms, .. } | Self::OneOf(forms) => forms,
            _ => &[],
        }
    }

    /// A copy in which `change` has been applied to each of the [`inner`](Self::inner) forms.
    pub fn map_inner(&self, change: impl Fn(&Self) -> Self) -> Self {
        let mut copy = self.clone();
        match &mut copy {
            Self::Some(inner)
            | Self::List(inner, _)
            | Self::WithCorner(inner, _)
            | Self::Entry(_, inner) => **inner = change(inner),
            Self::Dictionary(pair, _) => **pair = pair.each_ref().map(change),
            Self::OneOf(forms) => *forms = forms.iter().map(change).collect(),
            Self::Product { join, factors, .. } => {
                return Self::product(*join, factors.iter().map(change).collect());
            }
            _ => {}
        }
        copy
    }

    /// The parts that this form refers to directly.
    pub fn parts(&self) -> Vec<PartId> {
        match self {
            Self::Part(id) => vec![*id],
            _ => self.inner().iter().flat_map(Self::parts).collect(),
        }
    }
}

/// Turns raw values into data. It must agree with the spaces that `spaces.rs` gives to forms.
///
/// This runs for every test case, mostly in an unoptimised build. There allocations are the main
/// cost, so each collection is allocated once, and no datum is built only to be taken apart.
pub(super) struct Translator<'a> {
    /// The form of each part.
    forms: &'a [Form],
    /// If there is a filter, lists and dictionaries keep only the items that pass it.
    pub filter: Option<&'a Filter<'a>>,
}

type Filter<'a> = dyn Fn(&Form, &Datum) -> bool + 'a;

impl<'a> Translator<'a> {
    pub fn new(forms: &'a [Form]) -> Self {
        let filter = None;
        Self { forms, filter }
    }

    pub fn datum(&self, form: &Form, raw: &Raw) -> Datum {
        match form {
            Form::Listed(data) => match data.as_slice() {
                [constant] => constant.clone(),
                data => data[raw.int() as usize].clone(),
            },
            Form::Ints(..) => Datum::Int(raw.int()),
            Form::U128 => Datum::U128(ints(raw).fold(0, |high, low| high << 64 | low as u128)),
            Form::Floats { .. } => Datum::Float(raw.float()),
            Form::Char => Datum::Char(raw.char()),
            Form::Text => {
                let chars = raw.parts();
                let mut text = String::with_capacity(chars.len());
                for c in chars {
                    text.push(c.char());
                }
                Datum::text(text)
            }
            Form::Word(alphabet, _) => {
                Datum::text(String::from_iter(ints(raw).map(|n| alphabet[n as usize])))
            }
            Form::Digits { width, .. } => Datum::text(format!("{:0width$}", raw.int())),
            Form::Bytes(_) => Datum::Bytes(ints(raw).map(|n| n as u8).collect()),
            Form::Some(inner) => Datum::Some(Box::new(self.datum(inner, raw))),
            Form::List(item, _) => self.list(item, raw.parts()),
            Form::Dictionary(pair, _) => self.dictionary(pair, raw.parts()),
            Form::Entry(key, value) => Datum::entry(key.clone(), self.datum(value, raw)),
            Form::Product {
                join,
                factors,
                is_bare,
            } => self.product(*join, factors, *is_bare, raw),
            Form::OneOf(forms) => {
                let (index, inner) = raw.taken();
                self.datum(&forms.as_slice()[index], inner)
            }
            Form::WithCorner(form, corner) => match raw.taken() {
                (0, _) => corner.clone(),
                (_, inner) => self.datum(form, inner),
            },
            Form::Part(id) => self.datum(&self.forms[*id], raw),
        }
    }

    fn list(&self, item: &Form, raws: &[Raw]) -> Datum {
        let mut items = Vec::with_capacity(raws.len());
        for raw in raws {
            items.push(self.datum(item, raw));
        }
        if let Some(keeps) = self.filter {
            items.retain(|datum| keeps(item, datum));
        }
        Datum::Seq(items)
    }

    fn dictionary(&self, [key, value]: &[Form; 2], raws: &[Raw]) -> Datum {
        // A constant ignores its raw value, so beside one, both sides can be given the same.
        let has_tuples = key.constant().is_none() && value.constant().is_none();
        let mut entries = Vec::with_capacity(raws.len());
        for raw in raws {
            entries.push(match raw.parts() {
                [k, v] if has_tuples => (self.datum(key, k), self.datum(value, v)),
                _ => (self.datum(key, raw), self.datum(value, raw)),
            });
        }
        if let Some(keeps) = self.filter {
            entries.retain(|(k, v)| keeps(key, k) && keeps(value, v));
        }
        Datum::Map(entries)
    }

    fn product(&self, join: Join, factors: &[Form], is_bare: bool, raw: &Raw) -> Datum {
        let mut fields = raw.parts().iter();
        let mut raw_of = |factor: &Form| {
            if is_bare || factor.constant().is_some() {
                return raw;
            }
            fields.next().expect("each varying factor has a raw value")
        };
        match join {
            Join::Seq => {
                let mut items = Vec::with_capacity(factors.len());
                for factor in factors {
                    items.push(self.datum(factor, raw_of(factor)));
                }
                Datum::Seq(items)
            }
            Join::Map => {
                let mut entries = Vec::with_capacity(factors.len());
                for factor in factors {
                    let raw = raw_of(factor);
                    if let Form::Entry(key, value) = factor {
                        entries.push((key.clone(), self.datum(value, raw)));
                    } else if let Datum::Map(more) = self.datum(factor, raw) {
                        entries.extend(more);
                    }
                }
                Datum::Map(entries)
            }
            Join::Text => {
                let mut text = String::new();
                for factor in factors {
                    if let Datum::Text(piece) = self.datum(factor, raw_of(factor)) {
                        text.push_str(&piece);
                    }
                }
                Datum::text(text)
            }
        }
    }
}

fn ints(raw: &Raw) -> impl Iterator<Item = i128> {
    raw.parts().iter().map(Raw::int)
}
