//! The built-in structures: their domains, and the properties that each lacks.

use super::{NamedSemiring, Structure};
use crate::Domain;
use crate::algebra::Axiom::{self, *};
use crate::algebra::Semiring;
use crate::algebra::monads::SetOf;
use crate::algebra::semirings::free::{Free, Polynomial, Symbol};
use crate::algebra::semirings::*;

const SELECTIVE: &[Axiom] = &[];
const COUNTING: &[Axiom] = &[AddIdempotent];
const ORDERED: &[Axiom] = &[MulCommutative];
const INEXACT: &[Axiom] = &[
    AddAssociative,
    AddIdempotent,
    MulAssociative,
    LeftDistributive,
    RightDistributive,
];

pub(super) fn semirings() -> Vec<NamedSemiring> {
    let known = NamedSemiring::known;
    vec![
        known(
            "sum-product",
            "exact integers, with + and ×",
            COUNTING,
            || Structure::of(SumProduct, integers()),
        ),
        known(
            "max-plus",
            "integers and −∞, with max and +",
            SELECTIVE,
            || {
                Structure::of(
                    MaxPlus::new(),
                    integers().map(OrBottom::Finite).with([OrBottom::Bottom]),
                )
            },
        ),
        known(
            "min-plus",
            "integers and +∞, with min and +",
            SELECTIVE,
            || {
                Structure::of(
                    MinPlus::new(),
                    integers().map(OrTop::Finite).with([OrTop::Top]),
                )
            },
        ),
        known(
            "max-min",
            "integers and ±∞, with max and min",
            SELECTIVE,
            || {
                let finite = integers().map(|n| OrBottom::Finite(OrTop::Finite(n)));
                Structure::of(
                    MaxMin::new(),
                    finite.with([OrBottom::Bottom, OrTop::Top.into()]),
                )
            },
        ),
        known("boolean", "booleans, with or and and", SELECTIVE, || {
            Structure::of(Boolean, Domain::arbitrary())
        }),
        known(
            "powerset",
            "subsets of three elements, with ∪ and ∩",
            SELECTIVE,
            || Structure::of(Powerset, Domain::<[bool; 3]>::arbitrary().map(Subset)),
        ),
        known(
            "mod-6",
            "integers modulo 6, with + and ×",
            COUNTING,
            || Structure::of(Modular::<6>, Domain::range(0..6)),
        ),
        known(
            "matrix",
            "2×2 matrices of exact integers",
            &[AddIdempotent, MulCommutative],
            || {
                // Zeros and ones give singular matrices, whose products coincide. The entries are
                // drawn as a list, so that trying all small entries is not mistaken for a proof on
                // the whole carrier.
                let entries = [0..=1, -9..=9].map(|range| Domain::range(range).map(Integer::from));
                let entries = Domain::one_of(entries.map(|entry| entry.vec_of(4..=4)));
                Structure::of(
                    Matrices(SumProduct),
                    entries.map(|entries| matrix(&entries)),
                )
            },
        ),
        known(
            "boolean-matrix",
            "2×2 matrices of booleans",
            ORDERED,
            || {
                Structure::of(
                    Matrices(Boolean),
                    Domain::<[bool; 4]>::arbitrary().map(|entries| matrix(&entries)),
                )
            },
        ),
        known(
            "language",
            "finite sets of words over a, b, with ∪ and concatenation",
            ORDERED,
            || {
                Structure::of(Language, words().vec_of(..=3).map(SetOf::from))
                    .sized_by(|words: &SetOf<Word>| words.as_slice().len())
            },
        ),
        known(
            "pareto",
            "sets of undominated integer pairs, with the maxima of unions and of sums",
            SELECTIVE,
            || {
                let points = small_integers(9).zip(small_integers(9));
                Structure::of(Pareto, points.vec_of(..=3).map(Frontier::from_iter))
                    .sized_by(|frontier: &Frontier| frontier.points().len())
            },
        ),
        known(
            "first-best",
            "a score and a word; a tie goes to the left one",
            &[AddCommutative, MulCommutative],
            || Structure::of(FirstBest, scored_words()),
        ),
        known(
            "shortlex-best",
            "a score and a word; a tie goes to the shorter word, then the smaller",
            ORDERED,
            || Structure::of(ShortlexBest, scored_words()),
        ),
        known(
            "lex-best",
            "a score and a word; a tie goes to the lexically smaller word (no semiring)",
            &[MulCommutative, RightDistributive],
            || Structure::of(LexBest, scored_words()),
        ),
        known(
            "nat-max-plus",
            "naturals, with max and + (no semiring)",
            &[ZeroAnnihilates],
            || Structure::of(NatMaxPlus, Domain::<u64>::arbitrary().map(Natural::from)),
        ),
        known(
            "f64",
            "finite floats, with + and × (no semiring)",
            INEXACT,
            || Structure::of(Floats, Domain::range(..).map(Float)),
        ),
        known(
            "saturating-i8",
            "i8, with saturating + and × (no semiring)",
            INEXACT,
            || Structure::of(Saturating, Domain::arbitrary()),
        ),
        known(
            "free",
            "polynomials with natural coefficients, in symbols that do not commute",
            &[AddIdempotent, MulCommutative],
            || polynomials(Free::Counting),
        ),
        known(
            "free-idempotent",
            "finite sets of words in those symbols, written as sums",
            ORDERED,
            || polynomials(Free::Idempotent),
        ),
    ]
}

/// Single symbols count as the smallest values, so that a counterexample reads as algebra.
fn polynomials(free: Free) -> Structure {
    let symbols = Domain::of(b"abc".map(Symbol::plain));
    let words = symbols.clone().vec_of(..=2).map(Polynomial::word);
    let sums = words.vec_of(1..=3).map(move |words| free.sum(words.iter()));
    let values = Domain::one_of([symbols.map(Polynomial::from), sums]);
    Structure::freely(free, values.with([free.zero(), free.one()]))
}

fn integers() -> Domain<Integer> {
    Domain::<i64>::arbitrary().map(Integer::from)
}

fn small_integers(bound: i64) -> Domain<Integer> {
    Domain::range(-bound..=bound).map(Integer::from)
}

fn matrix<T: Clone>(entries: &[T]) -> Matrix<T> {
    Matrix([0, 2].map(|row| [0, 1].map(|column| entries[row + column].clone())))
}

/// The empty word hides the order of its neighbours, so it is only a corner.
fn words() -> Domain<Word> {
    let letters = Domain::of(*b"ab").vec_of(1..=3).with([Vec::new()]);
    letters.map(|letters| Word::from(&*String::from_utf8_lossy(&letters)))
}

/// The three structures on these differ only in how they break ties, so most scores are zero.
fn scored_words() -> Domain<Scored> {
    let scores = Domain::one_of([small_integers(0), small_integers(2)]);
    let solutions = scores
        .zip(words())
        .map(|(score, word)| Scored::Some(score, word));
    solutions.with([Scored::None])
}
