//! Finds the earlier terms that may be equal to a new one, without trying them all.
//!
//! Values have an equality but no hash, so this is a decision tree. An inner node has a test case, and a
//! branch for each value that a term has had on it. A term that panics on a case may still be equal
//! to any other where both return, so it is looked for in every branch.

use std::rc::Rc;

use super::sort::{Sort, Value};
use super::term::Term;
use super::test_cases::TestCase;
use super::vocabulary::Vocabulary;

/// The terms of one sort that are not equal to any earlier one.
pub(super) enum Classes {
    /// No case has told these terms apart. There are several only if they seldom return together.
    Leaf(Vec<Term>),
    Split(Rc<TestCase>, Vec<Branch>),
}

pub(super) struct Branch {
    /// `None` stands for a panic.
    value: Option<Value>,
    classes: Classes,
}

/// A term, and its values on the cases so far. Many nodes have the same case.
pub(super) struct Probe<'a> {
    vocabulary: &'a Vocabulary,
    term: &'a Term,
    values: Vec<(Rc<TestCase>, Option<Value>)>,
}

impl<'a> Probe<'a> {
    pub fn new(vocabulary: &'a Vocabulary, term: &'a Term) -> Self {
        Self {
            vocabulary,
            term,
            values: Vec::new(),
        }
    }

    fn value_on(&mut self, case: &Rc<TestCase>) -> Option<Value> {
        if let Some((_, value)) = self
            .values
            .iter()
            .find(|(known, _)| Rc::ptr_eq(known, case))
        {
            return value.clone();
        }
        let value = case.value_of(self.vocabulary, self.term);
        self.values.push((Rc::clone(case), value.clone()));
        value
    }

    fn sort(&self) -> &'a (dyn Sort + 'static) {
        &*self.vocabulary.sorts[self.vocabulary.sort_of(self.term)]
    }
}

impl Default for Classes {
    fn default() -> Self {
        Self::Leaf(Vec::new())
    }
}

impl Classes {
    /// Adds to `found` the terms that agree with the probe's on each case in the tree on which both
    /// return.
    pub fn lookalikes(&self, probe: &mut Probe, found: &mut Vec<Term>) {
        let (case, branches) = match self {
            Self::Leaf(terms) => return found.extend_from_slice(terms),
            Self::Split(case, branches) => (case, branches),
        };
        let (own, sort) = (probe.value_on(case), probe.sort());
        for branch in branches {
            let may_agree = match (&own, &branch.value) {
                (Some(own), Some(other)) => sort.alike(&**own, &**other),
                _ => true,
            };
            if may_agree {
                branch.classes.lookalikes(probe, found);
            }
        }
    }

    /// Adds the probe's term. `differences` has lookalikes, each with a case on which it differs from
    /// that term.
    pub fn insert(&mut self, probe: &mut Probe, differences: &[(Term, Rc<TestCase>)]) {
        match self {
            Self::Split(case, branches) => {
                let (own, sort) = (probe.value_on(case), probe.sort());
                let position = branches
                    .iter()
                    .position(|branch| match (&own, &branch.value) {
                        (Some(own), Some(other)) => sort.alike(&**own, &**other),
                        (own, other) => own.is_none() && other.is_none(),
                    });
                match position {
                    Some(position) => branches[position].classes.insert(probe, differences),
                    None => branches.push(Branch {
                        value: own,
                        classes: Self::Leaf(vec![probe.term.clone()]),
                    }),
                }
            }
            Self::Leaf(terms) => {
                let difference = differences.iter().find(|(other, _)| terms.contains(other));
                let Some((_, case)) = difference else {
                    return terms.push(probe.term.clone());
                };
                // A term that is not even equal to itself, as NaN is not, can be in no law.
                if probe
                    .value_on(case)
                    .is_some_and(|own| !probe.sort().same(&*own, &*own))
                {
                    return;
                }
                let earlier = std::mem::take(terms);
                *self = Self::Split(Rc::clone(case), Vec::new());
                for term in &earlier {
                    self.insert(&mut Probe::new(probe.vocabulary, term), &[]);
                }
                self.insert(probe, &[]);
            }
        }
    }
}
