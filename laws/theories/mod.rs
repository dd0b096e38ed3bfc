//! The usual theories, as text. Each is made of some of the files in this folder.

use crate::names::UnknownName;
use crate::text::Theory;

macro_rules! text {
    ($($file:literal)+) => { concat!($(include_str!(concat!($file, ".laws")), "\n"),+) };
}

macro_rules! semiring {
    ($($file:literal)*) => {
        text!("addition" "zero" "semigroup" "monoid" "distributive" "annihilation" $($file)*)
    };
}

macro_rules! lattice {
    ($($file:literal)*) => {
        text!("addition" "add-idempotent" "semigroup" "commutative" "idempotent" "lattice" $($file)*)
    };
}

/// The name, the description and the text of each theory.
#[rustfmt::skip]
const ALL: &[(&str, &str, &str)] = &[
    ("semigroup", "an associative *", text!("semigroup")),
    ("commutative-semigroup", "a semigroup with x * y = y * x", text!("semigroup" "commutative")),
    ("idempotent-semigroup", "a semigroup with x * x = x: a band", text!("semigroup" "idempotent")),
    ("semilattice", "a commutative and idempotent semigroup", text!("semigroup" "commutative" "idempotent")),
    ("monoid", "a semigroup with the identity 1", text!("semigroup" "monoid")),
    ("commutative-monoid", "a monoid with x * y = y * x", text!("semigroup" "monoid" "commutative")),
    ("idempotent-monoid", "a monoid with x * x = x", text!("semigroup" "monoid" "idempotent")),
    ("bounded-semilattice", "a commutative and idempotent monoid", text!("semigroup" "monoid" "commutative" "idempotent")),
    ("group", "a monoid with the inverse inv(x)", text!("semigroup" "monoid" "group")),
    ("commutative-group", "a group with x * y = y * x: an abelian group", text!("semigroup" "monoid" "group" "commutative")),
    ("quasigroup", "a * that cancels on both sides", text!("quasigroup")),
    ("loop", "a quasigroup with the identity 1", text!("quasigroup" "monoid")),
    ("lattice", "the join + and the meet *", lattice!()),
    ("bounded-lattice", "a lattice with the bottom 0 and the top 1", lattice!("zero" "monoid")),
    ("modular-lattice", "a lattice with x * (y + x * z) = x * y + x * z", lattice!("modular")),
    ("distributive-lattice", "a lattice in which * distributes over +", lattice!("distributive")),
    ("boolean-algebra", "a bounded distributive lattice with the complement not(x)", lattice!("zero" "monoid" "distributive" "boolean")),
    ("semiring", "a commutative monoid (+, 0), and a monoid (*, 1) that distributes over it", semiring!()),
    ("commutative-semiring", "a semiring with x * y = y * x", semiring!("commutative")),
    ("idempotent-semiring", "a semiring with x + x = x", semiring!("add-idempotent")),
    ("commutative-idempotent-semiring", "a semiring with both", semiring!("commutative" "add-idempotent")),
    ("ring", "a semiring with the negative neg(x): a ring with one", semiring!("ring")),
    ("commutative-ring", "a ring with x * y = y * x", semiring!("ring" "commutative")),
    ("rng", "a ring that need not have a one", text!("addition" "zero" "semigroup" "distributive" "annihilation" "ring")),
    ("field", "a commutative ring with the reciprocal inv(x), where inv(0) = 0", semiring!("ring" "commutative" "field")),
    ("kleene-algebra", "an idempotent semiring with the repetition star(x)", semiring!("add-idempotent" "kleene")),
];

/// Other words for those in the names above. Spelling alone would not suggest the right theory.
const SYNONYMS: [(&str, &str); 3] = [
    ("abelian", "commutative"),
    ("band", "idempotent-semigroup"),
    ("dioid", "idempotent-semiring"),
];

/// The name and the description of each theory.
pub fn all() -> impl Iterator<Item = (&'static str, &'static str)> {
    ALL.iter()
        .map(|&(name, description, _)| (name, description))
}

/// The laws that are known by a name, which is their id. Their operations are placeholders.
pub(crate) fn laws_with_names() -> Theory {
    let mut laws = Theory::new();
    let added = laws.add("laws with names", text!("with-names"));
    added.expect("the laws with names are well formed");
    laws
}

/// The theory of this name.
///
/// # Errors
///
/// If there is none.
pub fn named(name: &str) -> Result<Theory, UnknownName> {
    let Some((_, _, text)) = ALL.iter().find(|(known, ..)| *known == name) else {
        let ours = SYNONYMS
            .iter()
            .fold(name.to_lowercase(), |name, (other, ours)| {
                name.replace(other, ours)
            });
        return Err(UnknownName {
            given: name.to_owned(),
            ..UnknownName::new("theory", &ours, all().map(|(name, _)| name))
        });
    };
    let mut theory = Theory::new();
    theory
        .add(name, text)
        .expect("the named theories are well formed");
    Ok(theory)
}
