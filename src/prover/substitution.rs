//! Matching and unification.

use super::term::{MOST_VARIABLES, Node, Term, arguments, measured, substituted, subterm};

/// A unifier can make a term exponentially larger. One that would have more nodes is not built.
const LARGEST_INSTANCE: usize = 250;
/// For the same reason, unification gives up after visiting this many nodes.
const MOST_VISITS: usize = 20 * LARGEST_INSTANCE;

/// Values for the variables of two equations.
#[derive(Default)]
pub(super) struct Substitution<'a> {
    values: [Option<&'a Term>; 2 * MOST_VARIABLES],
    /// How many nodes unification has visited.
    visits: usize,
}

impl<'a> Substitution<'a> {
    /// Gives the first variables these values.
    pub fn of(values: &[&'a Term]) -> Self {
        let values = std::array::from_fn(|variable| values.get(variable).copied());
        Self { values, visits: 0 }
    }

    /// Adds the values with which `pattern` is `term`. Says whether there are any.
    pub fn matches(&mut self, pattern: &Term, term: &'a Term) -> bool {
        let mut position = 0;
        pattern.iter().all(|node| {
            let part = subterm(term, position);
            match node.variable() {
                Some(variable) => {
                    position += part.len();
                    *self.values[variable].get_or_insert(part) == part
                }
                None => {
                    position += 1;
                    node.head == part[0].head
                }
            }
        })
    }

    /// `pattern` with the values that were matched, and `otherwise` for any other variable.
    pub fn instance(&self, pattern: &Term, otherwise: &Term) -> Vec<Node> {
        substituted(pattern, |node| {
            Some(self.values[node.variable()?].unwrap_or(otherwise))
        })
    }

    /// Adds the values with which `a` and `b` are one term. Says whether there are any.
    /// The values may hold variables that have values in turn.
    pub fn unifies(&mut self, a: &'a Term, b: &'a Term) -> bool {
        let (a, b) = (self.resolved(a), self.resolved(b));
        self.visits += 1;
        match (a[0].variable(), b[0].variable()) {
            _ if self.visits > MOST_VISITS => false,
            (Some(x), Some(y)) if x == y => true,
            (Some(variable), _) => self.bind(variable, b),
            (_, Some(variable)) => self.bind(variable, a),
            _ => {
                let mut pairs = arguments(a).zip(arguments(b));
                a[0].head == b[0].head && pairs.all(|(a, b)| self.unifies(a, b))
            }
        }
    }

    /// `term` under the unifier, unless that is too large.
    pub fn unified(&self, term: &Term) -> Option<Vec<Node>> {
        let mut nodes = Vec::with_capacity(2 * term.len());
        self.write(term, &mut nodes).then(|| measured(nodes))
    }

    fn write(&self, term: &Term, nodes: &mut Vec<Node>) -> bool {
        term.iter().all(|&node| match self.value(node) {
            Some(value) => self.write(value, nodes),
            None => {
                nodes.push(node);
                nodes.len() <= LARGEST_INSTANCE
            }
        })
    }

    fn value(&self, node: Node) -> Option<&'a Term> {
        self.values[node.variable()?]
    }

    fn resolved(&self, term: &'a Term) -> &'a Term {
        self.value(term[0])
            .map_or(term, |value| self.resolved(value))
    }

    fn bind(&mut self, variable: usize, term: &'a Term) -> bool {
        let is_free = !self.may_occur(variable, term);
        self.values[variable] = is_free.then_some(term);
        is_free
    }

    fn may_occur(&mut self, variable: usize, term: &Term) -> bool {
        self.visits += term.len();
        self.visits > MOST_VISITS
            || term.iter().any(|&node| match self.value(node) {
                Some(value) => self.may_occur(variable, value),
                None => node.variable() == Some(variable),
            })
    }
}
