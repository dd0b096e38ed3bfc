//! Puts the numbers of a list or a term in order, as many premises want them.

use itertools::Itertools;

use crate::engine::dice::Dice;
use crate::engine::kinds::ints::Ints;
use crate::engine::kinds::recursive::Recursive;
use crate::engine::raw::Raw;
use crate::engine::space::{Kind, Path, Space};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    Any,
    Ascending,
    Descending,
}

impl Order {
    /// The `list`, sorted by the first number in each item.
    pub fn applied_to(self, list: Raw) -> Raw {
        let sorted = || list.parts().iter().cloned().sorted_by_key(first_number);
        match self {
            Self::Any => list,
            Self::Ascending => sorted().collect(),
            Self::Descending => sorted().rev().collect(),
        }
    }
}

fn first_number(item: &Raw) -> Option<i128> {
    match item {
        Raw::Int(n) => Some(*n),
        // The bits of floats with one sign are in the order of their magnitudes.
        Raw::Float(x) => Some(i128::from(x.abs().to_bits()) * x.signum() as i128),
        _ => first_number(item.parts().first()?),
    }
}

/// `term` with one integer of each node changed, so that those ascend strictly in a
/// traversal. It is `None` if they do so already, or if they do not fit.
pub(crate) fn ordered_term(terms: &Recursive, term: &Raw, dice: &mut Dice) -> Option<Raw> {
    let traversal = Traversal {
        subterms_first: *dice.pick(&[0, 1, 1, 1, 1, 1, 1, usize::MAX]),
        integer: dice.percent(10).into(),
    };
    let paths = traversal.paths(terms, term, &[]);
    let mut numbers = paths
        .iter()
        .map(|path| term.at(path).int())
        .sorted()
        .collect_vec();
    // A gap of two leaves room for a new key between any two.
    let gap = dice.between(1, 2) as i128;
    for index in 1..numbers.len() {
        numbers[index] = numbers[index].max(numbers[index - 1].saturating_add(gap));
    }
    let edits = paths
        .iter()
        .map(Vec::as_slice)
        .zip(numbers.into_iter().map(Raw::Int));
    let edits = edits.filter(|(path, new)| term.at(path) != new);
    let edits = edits.sorted_by_key(|(path, _)| *path).collect_vec();
    let ordered = (!edits.is_empty()).then(|| term.edited(&edits))?;
    terms.contains(&ordered).then_some(ordered)
}

/// An order in which to visit one integer of each node.
struct Traversal {
    /// How many of a node's subterms come before it: none in preorder, and one in inorder.
    subterms_first: usize,
    /// Which of a node's integers is visited, counting from 0.
    integer: usize,
}

impl Traversal {
    /// The paths of the integers in `term`, which is at `path` itself.
    fn paths(&self, terms: &Recursive, term: &Raw, path: &[usize]) -> Vec<Path> {
        let (mut of_subterms, mut own) = (Vec::new(), Vec::new());
        for member in terms.members(term) {
            let (value, path) = (term.at(&member.path), [path, &member.path].concat());
            match member.space.as_kind() {
                Some(level) => of_subterms.push(self.paths(level, value, &path)),
                None => find_integers(&member.space, value, path, &mut own),
            }
        }
        let own = Vec::from_iter(own.into_iter().nth(self.integer));
        of_subterms.insert(self.subterms_first.min(of_subterms.len()), own);
        of_subterms.into_iter().flatten().collect()
    }
}

/// Adds the paths of the integers in `value`, which is at `path` itself.
fn find_integers(space: &Space, value: &Raw, path: Path, found: &mut Vec<Path>) {
    if space.as_kind::<Ints>().is_some() {
        found.push(path);
    } else if !space.has_sizes() {
        for (index, (space, part)) in space.parts(value).enumerate() {
            find_integers(&space, part, [&path[..], &[index]].concat(), found);
        }
    }
}
