//! Finds the rules whose left side matches a term, without looking at the others.
//!
//! This is a perfect discrimination tree: a trie of left sides, in which each variable is bound
//! or checked on the way down.

use std::cell::Cell;

use smallvec::SmallVec;

use super::term::{Head, Term, subterm};

/// The position of a rule among those of its system.
pub(super) type RuleId = usize;

#[derive(Clone, Default)]
pub(super) struct Index {
    /// The rules whose left side ends at this node of the trie.
    rules: Vec<RuleId>,
    children: Vec<(Head, Index)>,
}

/// One look into an index.
struct Lookup<'a, 'b, F> {
    term: &'a Term,
    /// The value of each variable so far.
    values: SmallVec<[&'a Term; 8]>,
    work: &'b Cell<u64>,
    accept: F,
}

impl Index {
    /// The variables of `left` must be numbered in the order in which they first appear.
    pub fn insert(&mut self, left: &Term, rule: RuleId) {
        self.leaf(left).rules.push(rule);
    }

    pub fn remove(&mut self, left: &Term, rule: RuleId) {
        let Some((first, rest)) = left.split_first() else {
            return self.rules.retain(|&other| other != rule);
        };
        self.children.retain_mut(|(head, child)| {
            if *head == first.head {
                child.remove(rest, rule);
            }
            !child.rules.is_empty() || !child.children.is_empty()
        });
    }

    fn leaf(&mut self, left: &Term) -> &mut Self {
        left.iter().fold(self, |index, node| {
            let known = index
                .children
                .iter()
                .position(|(head, _)| *head == node.head);
            let position = known.unwrap_or_else(|| {
                index.children.push((node.head, Self::default()));
                index.children.len() - 1
            });
            &mut index.children[position].1
        })
    }

    /// The first answer that `accept` gives for a rule that matches `term`, with the values of
    /// its variables. Each node of the trie that is visited adds one to `work`.
    pub fn find<'a, T>(
        &self,
        term: &'a Term,
        work: &Cell<u64>,
        accept: impl FnMut(RuleId, &[&'a Term]) -> Option<T>,
    ) -> Option<T> {
        let values = SmallVec::new();
        Lookup {
            term,
            values,
            work,
            accept,
        }
        .below(self, 0)
    }
}

impl<'a, T, F: FnMut(RuleId, &[&'a Term]) -> Option<T>> Lookup<'a, '_, F> {
    /// Goes on in `index` with the nodes of the term from this `position`.
    fn below(&mut self, index: &Index, position: usize) -> Option<T> {
        self.work.set(self.work.get() + 1);
        if position == self.term.len() {
            return index
                .rules
                .iter()
                .find_map(|&rule| (self.accept)(rule, &self.values));
        }
        let part = subterm(self.term, position);
        index.children.iter().find_map(|(head, child)| match *head {
            Head::Variable(number) if usize::from(number) == self.values.len() => {
                self.values.push(part);
                let answer = self.below(child, position + part.len());
                self.values.pop();
                answer
            }
            Head::Variable(number) if self.values[usize::from(number)] == part => {
                self.below(child, position + part.len())
            }
            Head::Apply(_) if *head == part[0].head => self.below(child, position + 1),
            _ => None,
        })
    }
}
