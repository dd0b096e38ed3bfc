//! The orders on terms that decide in which direction an equation rewrites.

use std::cmp::Ordering;

use super::term::{Head, LEAST, MOST_VARIABLES, Term, arguments};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    /// The Knuth–Bendix order, in which a term with more nodes is greater. It keeps terms small.
    BySize,
    /// The lexicographic path order, in which an operation of higher rank is greater than any
    /// number of lower ones. It unfolds definitions, and multiplies products out.
    ByRank,
}

/// What a comparison may assume of the values of the variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Variables {
    /// A variable may be any term, so the answer holds of every instance.
    Unknown,
    /// Every variable is greater than the least term.
    AboveLeast,
    /// Every variable is greater than the least term, and than each with a lower number.
    Ascending,
}

impl Order {
    pub fn is_greater(self, a: &Term, b: &Term, variables: Variables) -> bool {
        match self {
            Self::BySize => is_greater_by_size(a, b, variables),
            Self::ByRank => is_greater_by_rank(a, b, variables),
        }
    }
}

/// The answer if either term is a variable. Both orders give the same one.
fn with_variable(a: &Term, b: &Term, variables: Variables) -> Option<bool> {
    Some(match (a[0].variable(), b[0].variable()) {
        (None, None) => return None,
        (Some(_), None) => variables != Variables::Unknown && b == [LEAST],
        (Some(x), Some(y)) => variables == Variables::Ascending && x > y,
        (None, Some(y)) => {
            let mut inside = a.iter().filter_map(|node| node.variable());
            inside.any(|x| x == y || variables == Variables::Ascending && x > y)
        }
    })
}

fn first_different_arguments<'a>(a: &'a Term, b: &'a Term) -> Option<(&'a Term, &'a Term)> {
    arguments(a).zip(arguments(b)).find(|(a, b)| a != b)
}

fn is_greater_by_size(a: &Term, b: &Term, variables: Variables) -> bool {
    if let Some(answer) = with_variable(a, b, variables) {
        return answer;
    }
    let wins = match a.len().cmp(&b.len()).then(a[0].head.cmp(&b[0].head)) {
        Ordering::Equal => first_different_arguments(a, b)
            .is_some_and(|(a, b)| is_greater_by_size(a, b, variables)),
        order => order.is_gt(),
    };
    wins && covers_variables(a, b, variables)
}

/// Whether no values of the variables make `b` grow by more nodes than `a`.
fn covers_variables(a: &Term, b: &Term, variables: Variables) -> bool {
    let mut surplus = [0_i32; 2 * MOST_VARIABLES];
    for (term, sign) in [(a, 1), (b, -1)] {
        for node in term {
            if let Head::Variable(number) = node.head {
                surplus[usize::from(number)] += sign;
            }
        }
    }
    if variables != Variables::Ascending {
        return surplus.iter().all(|&count| count >= 0);
    }
    // A spare use of a greater variable makes up for a missing use of a lesser one.
    let mut spare = 0;
    surplus.iter().rev().all(|count| {
        spare += count;
        spare >= 0
    })
}

/// The cases of the definition are arranged so that no pair of subterms is compared twice.
fn is_greater_by_rank(a: &Term, b: &Term, variables: Variables) -> bool {
    if let Some(answer) = with_variable(a, b, variables) {
        return answer;
    }
    let is_greater = |a: &Term, b: &Term| is_greater_by_rank(a, b, variables);
    let beats_arguments_from = |first| arguments(b).skip(first).all(|of_b| is_greater(a, of_b));
    let has_winner_from = |first| {
        let mut own = arguments(a).skip(first);
        own.any(|of_a| of_a == b || is_greater(of_a, b))
    };
    match a[0].head.cmp(&b[0].head) {
        Ordering::Greater => beats_arguments_from(0),
        Ordering::Less => has_winner_from(0),
        Ordering::Equal => {
            let mut pairs = arguments(a).zip(arguments(b)).enumerate();
            match pairs.find(|(_, (of_a, of_b))| of_a != of_b) {
                Some((index, (of_a, of_b))) if is_greater(of_a, of_b) => {
                    beats_arguments_from(index + 1)
                }
                Some((index, _)) => has_winner_from(index + 1),
                None => false,
            }
        }
    }
}
