//! Checks a calculation, step by step. A proof is trusted only because this file accepts it.
//!
//! It shares no code with the prover, and works on the terms of the language itself.

use std::collections::HashMap;

use super::calculation::Calculation;
use crate::text::{Law, Term};

/// An equation that a step may use.
struct Known<'a> {
    id: String,
    sides: [&'a Term; 2],
    /// The variables that stand for one fixed element each, and so cannot be given a value.
    constants: &'a [&'a str],
}

/// Checks that `calculation` proves `law` from the `hypotheses`. The error says where it does not.
pub(crate) fn replay(
    calculation: &Calculation,
    hypotheses: &[Law],
    law: &Law,
) -> Result<(), String> {
    // A premise is assumed only for the law's own variables, so no step may substitute for them
    // in a premise or in a lemma.
    let constants = if law.premises.is_empty() {
        Vec::new()
    } else {
        law.variables()
    };
    let mut known = Vec::new();
    for hypothesis in hypotheses {
        let equation = &hypothesis.conclusion;
        if hypothesis.is_plain_equation() {
            let id = hypothesis
                .id
                .clone()
                .unwrap_or_else(|| equation.to_string());
            known.push(Known {
                id,
                sides: [&equation.left, &equation.right],
                constants: &[],
            });
        }
    }
    for (number, premise) in (1..).zip(&law.premises) {
        if premise.is_equation {
            let id = format!("premise-{number}");
            known.push(Known {
                id,
                sides: [&premise.left, &premise.right],
                constants: &constants,
            });
        }
    }
    let mut shown = None;
    for chain in &calculation.0 {
        let mut term = &chain.start;
        for (number, step) in (1..).zip(&chain.steps) {
            let mut cited = known.iter().filter(|equation| equation.id == step.by);
            if !cited.any(|equation| equation.leads(term, &step.term)) {
                return Err(format!(
                    "step {number} of {} does not follow from {}",
                    chain.id, step.by
                ));
            }
            term = &step.term;
        }
        let sides = [&chain.start, term];
        known.push(Known {
            id: chain.id.clone(),
            sides,
            constants: &constants,
        });
        shown = Some(sides);
    }
    let wanted = &law.conclusion;
    match wanted.is_equation && shown == Some([&wanted.left, &wanted.right]) {
        true => Ok(()),
        false => Err("the last chain does not show the law".to_owned()),
    }
}

impl<'a> Known<'a> {
    /// Whether one use of this equation, at one place, turns `from` into `to`.
    fn leads(&self, from: &'a Term, to: &'a Term) -> bool {
        let [left, right] = self.sides;
        let at_root = [[left, right], [right, left]]
            .into_iter()
            .any(|[old, new]| {
                let mut values = HashMap::new();
                self.matches(old, from, &mut values) && self.matches(new, to, &mut values)
            });
        let (Term::Apply(name, olds), Term::Apply(same, news)) = (from, to) else {
            return at_root;
        };
        let changed = Vec::from_iter(olds.iter().zip(news).filter(|(old, new)| old != new));
        let is_alike = name == same && olds.len() == news.len();
        at_root || is_alike && matches!(changed[..], [(old, new)] if self.leads(old, new))
    }

    fn matches(
        &self,
        pattern: &'a Term,
        term: &'a Term,
        values: &mut HashMap<&'a str, &'a Term>,
    ) -> bool {
        match (pattern, term) {
            (Term::Variable(name), _) if self.constants.contains(&name.as_str()) => pattern == term,
            (Term::Variable(name), _) => *values.entry(name).or_insert(term) == term,
            (Term::Apply(name, patterns), Term::Apply(same, terms)) => {
                let mut pairs = patterns.iter().zip(terms);
                name == same
                    && patterns.len() == terms.len()
                    && pairs.all(|(pattern, term)| self.matches(pattern, term, values))
            }
            (Term::Apply(..), Term::Variable(_)) => false,
        }
    }
}
