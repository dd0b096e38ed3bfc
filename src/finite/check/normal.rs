//! Decides equations by normal forms: words for a semigroup, and polynomials for a semiring.
//!
//! Any other operation or constant is a letter, whose arguments are in normal form.

use std::collections::BTreeMap;

use dashu_int::UBig;
use indexmap::IndexMap;
use itertools::{Itertools, iproduct};

use super::axioms::{Semigroup, Semiring, is_given, semigroups, semiring};
use crate::finite::Halt;
use crate::text::operators::{is_infix, written};
use crate::text::{Law, Term, Theory};

/// The most pairs of words that one product of polynomials multiplies out.
const MOST_PAIRS: usize = 100_000;

/// What normal forms say of a law.
pub(super) enum Decision {
    /// It follows, for this reason.
    Follows(String),
    /// It does not follow: its sides have these different normal forms.
    Differs([String; 2]),
    Unknown,
}

/// Decides whether `law` follows from `theory`, where normal forms can do so before `halt`.
pub(super) fn decide(theory: &Theory, law: &Law, halt: &Halt) -> Decision {
    if is_given(theory, law) {
        return Decision::Follows("It is one of the hypotheses.".to_owned());
    }
    let semigroups = semigroups(theory);
    let as_semiring = semiring(theory, &semigroups).map(Axioms::Semiring);
    let mut decision = Decision::Unknown;
    for axioms in as_semiring.iter().chain([&Axioms::Semigroups(semigroups)]) {
        let mut forms = Forms {
            axioms,
            halt,
            known: IndexMap::new(),
        };
        let Some([left, right]) = forms.of_sides(law) else {
            continue;
        };
        if left == right {
            return Decision::Follows(format!(
                "Both sides have the normal form {}.",
                forms.text(left)
            ));
        }
        // The forms tell all only if the axioms that they rest on imply every hypothesis.
        let is_whole = !matches!(axioms, Axioms::Semigroups(several) if several.len() > 1);
        let mut implies = |given: &Law| forms.of_sides(given).is_some_and(|[a, b]| a == b);
        if is_whole && law.premises.is_empty() && theory.laws().iter().all(&mut implies) {
            decision = Decision::Differs([left, right].map(|form| forms.text(form)));
        }
    }
    decision
}

enum Axioms {
    Semigroups(Vec<Semigroup>),
    Semiring(Semiring),
}

/// The position of a normal form among those known. Equal terms get the same one.
type Id = usize;

/// Each word, with how often it is added.
type Polynomial = BTreeMap<Vec<Id>, UBig>;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Form {
    Variable(String),
    Call(String, Vec<Id>),
    /// Two or more factors of an associative operation.
    Word(String, Vec<Id>),
    /// A word of an idempotent operation that does not commute; see [`Forms::band`].
    Band(String, [Option<Id>; 4]),
    Sum(Polynomial),
}

struct Forms<'a> {
    axioms: &'a Axioms,
    halt: &'a Halt,
    /// Each form. If it is a word, with factors whose product it is.
    known: IndexMap<Form, Vec<Id>>,
}

impl Forms<'_> {
    /// `None` unless the conclusion is an equation whose forms are small enough, and are found in time.
    fn of_sides(&mut self, law: &Law) -> Option<[Id; 2]> {
        let relation = Some(&law.conclusion).filter(|relation| relation.is_equation)?;
        Some([self.of(&relation.left)?, self.of(&relation.right)?])
    }

    fn of(&mut self, term: &Term) -> Option<Id> {
        let (name, terms) = match term {
            Term::Variable(name) => return Some(self.enter(Form::Variable(name.clone()), &[])),
            Term::Apply(name, terms) => (name, terms),
        };
        let arguments: Vec<_> = terms
            .iter()
            .map(|term| self.of(term))
            .collect::<Option<_>>()?;
        match self.axioms {
            _ if self.halt.is_due() => None,
            Axioms::Semiring(semiring) if ["+", "*", "0", "1"].contains(&name.as_str()) => {
                self.sum(*semiring, name, &arguments)
            }
            Axioms::Semigroups(all) if all.iter().any(|s| s.operation == *name) => {
                Some(self.word(all.iter().find(|s| s.operation == *name)?, &arguments))
            }
            _ => Some(self.enter(Form::Call(name.clone(), arguments), &[])),
        }
    }

    fn enter(&mut self, form: Form, factors: &[Id]) -> Id {
        let entry = self.known.entry(form);
        let id = entry.index();
        entry.or_insert_with(|| factors.to_vec());
        id
    }

    fn word(&mut self, semigroup: &Semigroup, operands: &[Id]) -> Id {
        let mut factors = Vec::new();
        for &operand in operands {
            match self.known.get_index(operand) {
                Some((Form::Word(name, _) | Form::Band(name, _), own))
                    if *name == semigroup.operation =>
                {
                    factors.extend(own);
                }
                Some((Form::Call(name, _), _)) if semigroup.identity.as_ref() == Some(name) => {}
                _ => factors.push(operand),
            }
        }
        if semigroup.commutes {
            factors.sort_unstable();
        }
        if semigroup.is_idempotent {
            factors.dedup();
        }
        let name = &semigroup.operation;
        match factors[..] {
            // Both operands are the identity.
            [] => operands[0],
            [only] => only,
            _ if semigroup.is_idempotent && !semigroup.commutes => self
                .band(name, &factors, &mut BTreeMap::new())
                .unwrap_or(operands[0]),
            _ => self.enter(Form::Word(name.clone(), factors.clone()), &factors),
        }
    }

    /// The form of a word where `x * x = x`, by the theorem of Green and Rees. It is fixed by the
    /// longest prefix that lacks a letter, that letter, and the same two from the other end.
    fn band<'w>(
        &mut self,
        name: &str,
        word: &'w [Id],
        seen: &mut BTreeMap<&'w [Id], Id>,
    ) -> Option<Id> {
        if word.iter().all_equal() {
            return word.first().copied();
        }
        if let Some(&known) = seen.get(word) {
            return Some(known);
        }
        // From each end, the place of the letter that is met last.
        let front = (0..word.len()).rfind(|&at| !word[..at].contains(&word[at]))?;
        let back = (0..word.len()).find(|&at| !word[at + 1..].contains(&word[at]))?;
        let (prefix, suffix) = (
            self.band(name, &word[..front], seen),
            self.band(name, &word[back + 1..], seen),
        );
        let parts = [prefix, Some(word[front]), Some(word[back]), suffix];
        let id = self.enter(Form::Band(name.to_owned(), parts), word);
        seen.insert(word, id);
        Some(id)
    }

    fn sum(&mut self, semiring: Semiring, name: &str, operands: &[Id]) -> Option<Id> {
        let polynomial = |&id: &Id| match self.known.get_index(id) {
            Some((Form::Sum(polynomial), _)) => polynomial.clone(),
            _ => Polynomial::from([(vec![id], UBig::ONE)]),
        };
        let summands = match (
            name,
            operands.iter().map(polynomial).collect_vec().as_slice(),
        ) {
            ("+", [p, q]) => p.clone().into_iter().chain(q.clone()).collect(),
            ("*", [p, q]) if p.len() * q.len() > MOST_PAIRS => return None,
            ("*", [p, q]) => iproduct!(p, q)
                .map(|((u, m), (v, n))| ([&u[..], v].concat(), m * n))
                .collect(),
            ("1", _) => vec![(Vec::new(), UBig::ONE)],
            _ => Vec::new(),
        };
        let mut sum = Polynomial::new();
        for (mut word, times) in summands {
            if semiring.commutes {
                word.sort_unstable();
            }
            let total = sum.entry(word).or_default();
            *total = if semiring.is_idempotent {
                UBig::ONE
            } else {
                &*total + times
            };
        }
        Some(match sum.iter().exactly_one() {
            Ok((word, times)) if word.len() == 1 && times.is_one() => word[0],
            _ => self.enter(Form::Sum(sum), &[]),
        })
    }

    /// The form as a term, with coefficients as numbers. A long one is cut short.
    fn text(&self, id: Id) -> String {
        // A form comes after its parts. It may use one many times, so each text is made only once.
        let mut texts = Vec::new();
        for (form, factors) in self.known.iter().take(id + 1) {
            texts.push(self.text_from_parts(form, factors, &texts));
        }
        texts.pop().unwrap_or_default()
    }

    /// The text of a `form`, given the `texts` of all forms before it.
    fn text_from_parts(&self, form: &Form, factors: &[Id], texts: &[String]) -> String {
        const SHOWN: usize = 400;
        let product = |name: &str, factors: &[Id]| {
            let factor = |&id: &Id| match self.known.get_index(id) {
                Some((Form::Word(..) | Form::Band(..), _)) => format!("({})", texts[id]),
                Some((Form::Sum(_), _)) if is_infix(name) => format!("({})", texts[id]),
                Some((Form::Call(name, _), _)) if is_infix(name) => {
                    format!("({})", texts[id])
                }
                _ => texts[id].clone(),
            };
            let mut factors = factors.iter().map(factor);
            if is_infix(name) {
                factors.join(&format!(" {name} "))
            } else {
                format!("{}({})", written(name), factors.join(", "))
            }
        };
        let summand = |(word, times): (&Vec<Id>, &UBig)| match product("*", word) {
            text if text.is_empty() => times.to_string(),
            text if times.is_one() => text,
            text => format!("{times} * {text}"),
        };
        let text = match form {
            Form::Variable(name) => name.clone(),
            Form::Call(name, arguments) if arguments.is_empty() => name.clone(),
            Form::Call(name, arguments) => product(name, arguments),
            Form::Word(name, _) | Form::Band(name, _) => product(name, factors),
            Form::Sum(sum) if sum.is_empty() => "0".to_owned(),
            Form::Sum(sum) => sum
                .iter()
                .take(SHOWN / 8)
                .map(summand)
                .chain((sum.len() > SHOWN / 8).then(|| "…".to_owned()))
                .join(" + "),
        };
        text.get(..SHOWN)
            .map_or(text.clone(), |start| format!("{start}…"))
    }
}
