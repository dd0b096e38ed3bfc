//! Forms: sets of data, and the datum that each raw value stands for.

use super::datum::Datum;
use crate::engine::raw::Raw;

/// The position of a part among those of its type.
pub(super) type PartId = usize;

/// The data that a type may accept.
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
    /// Text of so many characters from an alphabet.
    Word {
        alphabet: Vec<char>,
        min: usize,
        max: usize,
    },
    /// A number as text, with zeros in front up to a width.
    Digits {
        low: i128,
        high: i128,
        width: usize,
    },
    Bytes {
        min: usize,
        max: usize,
    },
    Some(Box<Form>),
    List {
        item: Box<Form>,
        min: usize,
        max: usize,
    },
    /// A map of any number of these pairs, which are tuples.
    Dictionary(Box<Form>),
    /// A map with one entry: a field, or a variant.
    Entry(Datum, Box<Form>),
    Product(Join, Vec<Form>),
    OneOf(Vec<Form>),
    /// A form and one more datum, such as the absence of a field, which is tried as a corner.
    WithCorner(Box<Form>, Datum),
    Part(PartId),
}

/// What the factors of a product make together.
#[derive(Clone, Copy, Debug)]
pub(super) enum Join {
    Seq,
    /// A map with the entries of all.
    Map,
    /// Their texts, end to end.
    Text,
}

impl Join {
    pub fn of(self, factors: impl Iterator<Item = Datum>) -> Datum {
        match self {
            Self::Seq => Datum::Seq(factors.collect()),
            Self::Map => {
                let mut entries = Vec::with_capacity(factors.size_hint().0);
                for factor in factors {
                    if let Datum::Map(more) = factor {
                        entries.extend(more);
                    }
                }
                Datum::Map(entries)
            }
            Self::Text => Datum::text(String::from_iter(factors.filter_map(|f| match f {
                Datum::Text(text) => Some(text),
                _ => None,
            }))),
        }
    }
}

/// The map of these pairs.
pub(super) fn dictionary(pairs: Vec<Datum>) -> Datum {
    let entry = |pair| match pair {
        Datum::Seq(pair) => <[Datum; 2]>::try_from(pair).ok().map(Into::into),
        _ => None,
    };
    Datum::Map(pairs.into_iter().filter_map(entry).collect())
}

impl Form {
    pub const NOTHING: Self = Self::Listed(Vec::new());

    pub fn just(datum: Datum) -> Self {
        Self::Listed(vec![datum])
    }

    pub fn bools() -> Self {
        Self::Listed(vec![Datum::Bool(false), Datum::Bool(true)])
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

    /// These entries, or none.
    pub fn or_absent(self) -> Self {
        Self::WithCorner(self.into(), Datum::Map(Vec::new()))
    }

    pub fn dictionary(key: Self, value: Self) -> Self {
        Self::Dictionary(Self::Product(Join::Seq, vec![key, value]).into())
    }

    pub fn one_of(mut forms: Vec<Self>) -> Self {
        let constants = forms.iter().map(|form| form.constant().cloned());
        match constants.collect() {
            Some(constants) => Self::Listed(constants),
            None if forms.len() == 1 => forms.remove(0),
            None => Self::OneOf(forms),
        }
    }

    /// The datum, if there is just one. As a factor, it takes no raw value.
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
            | Self::List { item: inner, .. }
            | Self::Dictionary(inner)
            | Self::WithCorner(inner, _)
            | Self::Entry(_, inner) => std::slice::from_ref(inner),
            Self::Product(_, forms) | Self::OneOf(forms) => forms,
            _ => &[],
        }
    }

    /// The parts that this form names.
    pub fn parts(&self) -> Vec<PartId> {
        match self {
            Self::Part(id) => vec![*id],
            _ => self.inner().iter().flat_map(Self::parts).collect(),
        }
    }
}

/// Turns raw values into data.
pub(super) struct Translator<'a> {
    /// The form of each part.
    pub forms: &'a [Form],
    /// Whether an item of this form stays in its list or dictionary.
    pub keeps: &'a dyn Fn(&Form, &Datum) -> bool,
}

impl Translator<'_> {
    pub fn datum(&self, form: &Form, raw: &Raw) -> Datum {
        let items = |form: &Form| {
            let mut items = Vec::with_capacity(raw.parts().len());
            let data = raw.parts().iter().map(|item| self.datum(form, item));
            items.extend(data.filter(|datum| (self.keeps)(form, datum)));
            items
        };
        let ints = || raw.parts().iter().map(Raw::int);
        match form {
            Form::Listed(data) if data.len() == 1 => data[0].clone(),
            Form::Listed(data) => data[raw.int() as usize].clone(),
            Form::Ints(..) => Datum::Int(raw.int()),
            Form::U128 => Datum::U128(ints().fold(0, |high, low| high << 64 | low as u128)),
            Form::Floats { .. } => Datum::Float(raw.float()),
            Form::Char => Datum::Char(raw.char()),
            Form::Text => Datum::text(String::from_iter(raw.parts().iter().map(Raw::char))),
            Form::Word { alphabet, .. } => {
                Datum::text(String::from_iter(ints().map(|n| alphabet[n as usize])))
            }
            Form::Digits { width, .. } => Datum::text(format!("{:0width$}", raw.int())),
            Form::Bytes { .. } => Datum::Bytes(ints().map(|n| n as u8).collect()),
            Form::Some(inner) => Datum::Some(self.datum(inner, raw).into()),
            Form::List { item, .. } => Datum::Seq(items(item)),
            Form::Dictionary(pair) => dictionary(items(pair)),
            Form::Entry(key, value) => Datum::entry(key.clone(), self.datum(value, raw)),
            Form::Product(join, factors) => {
                let is_bare = factors.iter().filter(|f| f.constant().is_none()).count() == 1;
                let raws = if is_bare {
                    std::slice::from_ref(raw)
                } else {
                    raw.parts()
                };
                let mut next = 0;
                join.of(factors.iter().map(|factor| match factor.constant() {
                    Some(datum) => datum.clone(),
                    None => {
                        next += 1;
                        self.datum(factor, &raws[next - 1])
                    }
                }))
            }
            Form::OneOf(forms) => {
                let (index, inner) = raw.taken();
                self.datum(&forms[index], inner)
            }
            Form::WithCorner(form, corner) => match raw.taken() {
                (0, _) => corner.clone(),
                (_, inner) => self.datum(form, inner),
            },
            Form::Part(id) => self.datum(&self.forms[*id], raw),
        }
    }
}
