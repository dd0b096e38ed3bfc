//! A law that was typed as text, as a claim about a semiring.

use super::claim::{S, claim};
use super::{Claim, Element, Inputs, Scope};
use crate::Outcome;
use crate::algebra::Semiring;
use crate::engine::Variables;
use crate::engine::forgive_failed_comparisons;
use crate::text::{Law, Relation, Term};

/// The most parts of a product, on a carrier whose products multiply their sizes.
const WIDEST_PRODUCT: usize = 4_096;

/// The claim of a law in `+`, `*`, `0` and `1`. A law without an id uses its statement as one.
pub(crate) fn conjecture(law: &'static Law) -> Claim {
    let statement = law.statement();
    let id = law.id().unwrap_or(&statement);
    let symbolic = statement.replace('+', "⊕").replace('*', "⊗");
    let mut conjecture = claim(id, symbolic, S, move |c| {
        let mut variables = Variables::default();
        // Drawn variables share one domain, so that they often coincide.
        let add = |name| (name, variables.add(name, &c.variable(name, c.values())));
        let keys: Vec<_> = law.variables().into_iter().map(add).collect();
        // Two different polynomials may be equal in some semiring, so symbols cannot decide an
        // inequality.
        let is_undecidable =
            matches!(c.inputs(), Inputs::Symbols(_)) && !law.conclusion.is_equation;
        variables.check(move |case| {
            let value = |name: &str| {
                let key = keys.iter().find(|(known, _)| *known == name);
                key.map(|&(_, key)| case.get(key).clone())
            };
            let outcome = |relation| c.relation(relation, &value);
            let is_met = !case.premised() || law.premises.iter().all(|p| outcome(p).holds());
            if is_met && !is_undecidable {
                outcome(&law.conclusion)
            } else {
                forgive_failed_comparisons();
                Outcome::Unmet
            }
        })
    })
    .at("a conjecture", &[]);
    conjecture.typed = Some(law.to_string());
    conjecture
}

impl Scope {
    /// Evaluates `relation`, or gives `Unmet` if a side is too large to compute.
    fn relation(&self, relation: &Relation, value: &impl Fn(&str) -> Option<Element>) -> Outcome {
        match (
            self.term(&relation.left, value),
            self.term(&relation.right, value),
        ) {
            (Some(left), Some(right)) => Outcome::sides(
                self.same(&left, &right) == relation.is_equation,
                &left,
                &right,
            ),
            _ => Outcome::Unmet,
        }
    }

    fn term(&self, term: &Term, value: &impl Fn(&str) -> Option<Element>) -> Option<Element> {
        term.evaluate(
            value,
            &mut |name, arguments| match (name, arguments.as_slice()) {
                ("0", []) => Some(self.zero()),
                ("1", []) => Some(self.one()),
                ("+", [Some(a), Some(b)]) => Some(self.add(a, b)),
                ("*", [Some(a), Some(b)]) => {
                    let width = self.semiring().width(a) * self.semiring().width(b);
                    (width <= WIDEST_PRODUCT).then(|| self.mul(a, b))
                }
                _ => None,
            },
        )
    }
}
