//! The free semirings: polynomials in symbols that do not commute.
//!
//! Any choice of values for the symbols maps a free semiring into another
//! semiring, and keeps ⊕, ⊗, zero and one. So an equation between polynomials
//! holds in all of them.

use std::fmt;
use std::rc::Rc;

use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

use super::Natural;
use crate::algebra::Semiring;

/// A letter, with a subscript unless that is 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Symbol {
    pub letter: u8,
    pub subscript: u16,
}

impl Symbol {
    pub fn plain(letter: u8) -> Self {
        Self {
            letter,
            subscript: 0,
        }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
        let number = self.subscript.to_string();
        let digits = number.trim_start_matches('0').bytes();
        let subscript = digits.map(|digit| DIGITS[usize::from(digit - b'0')]);
        write!(f, "{}{}", char::from(self.letter), subscript.format(""))
    }
}

/// A product of symbols, with the positive coefficient `times`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Summand {
    word: SmallVec<[Symbol; 12]>,
    times: Natural,
}

impl Summand {
    /// The key by which summands are sorted. Shorter words come first.
    fn place(&self) -> (usize, &[Symbol]) {
        (self.word.len(), &self.word)
    }
}

impl fmt::Display for Summand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_shown = self.word.is_empty() || !self.times.is_one();
        let coefficient = is_shown.then(|| self.times.to_string());
        let symbols = self.word.iter().map(Symbol::to_string);
        coefficient.into_iter().chain(symbols).format("·").fmt(f)
    }
}

/// A sum of different words, in the order of [`Summand::place`].
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Polynomial(SmallVec<[Rc<Summand>; 2]>);

impl Polynomial {
    /// The product of these symbols.
    pub fn word(symbols: impl IntoIterator<Item = Symbol>) -> Self {
        Self(smallvec![Rc::new(Summand {
            word: symbols.into_iter().collect(),
            times: Natural::ONE,
        })])
    }

    /// How many different words it has.
    pub fn summands(&self) -> usize {
        self.0.len()
    }
}

impl From<Symbol> for Polynomial {
    fn from(symbol: Symbol) -> Self {
        Self::word([symbol])
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.as_slice() {
            [] => f.write_str("0"),
            summands => write!(f, "{}", summands.iter().format(" + ")),
        }
    }
}

/// One of the two free semirings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Free {
    /// Coefficients are natural numbers.
    Counting,
    /// A word is there or it is not, so `a ⊕ a = a`.
    Idempotent,
}

impl Free {
    /// The sum of two summands with the same word.
    fn merged(self, p: &Rc<Summand>, q: &Summand) -> Rc<Summand> {
        match self {
            Self::Idempotent => Rc::clone(p),
            Self::Counting => Rc::new(Summand {
                word: p.word.clone(),
                times: &p.times + &q.times,
            }),
        }
    }
}

impl Semiring for Free {
    type Value = Polynomial;

    fn zero(&self) -> Polynomial {
        Polynomial::default()
    }

    fn one(&self) -> Polynomial {
        Polynomial::word([])
    }

    fn add(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        // Most sums add one word to many, which then need not all be compared.
        let mut sum = SmallVec::with_capacity(a.0.len() + b.0.len());
        let mut rest = b.0.as_slice();
        for p in &a.0 {
            let (earlier, later) = rest.split_at(rest.partition_point(|q| q.place() < p.place()));
            sum.extend(earlier.iter().cloned());
            rest = later;
            sum.push(match later {
                [q, others @ ..] if q.word == p.word => {
                    rest = others;
                    self.merged(p, q)
                }
                _ => Rc::clone(p),
            });
        }
        sum.extend(rest.iter().cloned());
        Polynomial(sum)
    }

    fn mul(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        let mut products = SmallVec::with_capacity(a.0.len() * b.0.len());
        for p in a.0.iter() {
            for q in b.0.iter() {
                let mut word = SmallVec::from_slice(&p.word);
                word.extend_from_slice(&q.word);
                let times = &p.times * &q.times;
                products.push(Rc::new(Summand { word, times }));
            }
        }
        // If either factor has a single word, the products are distinct and in order already.
        if a.0.len() == 1 || b.0.len() == 1 {
            return Polynomial(products);
        }
        products.sort_by(|p, q| p.place().cmp(&q.place()));
        let merged = products
            .into_iter()
            .coalesce(|p, q| match p.word == q.word {
                true => Ok(self.merged(&p, &q)),
                false => Err((p, q)),
            });
        Polynomial(merged.collect())
    }
}
