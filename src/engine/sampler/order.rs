//! Puts the numbers of a list or a term in order, as many preconditions want them.

use itertools::Itertools;

use crate::engine::dice::Dice;
use crate::engine::kinds::ints::Ints;
use crate::engine::kinds::recursive::Recursive;
use crate::engine::raw::Raw;
use crate::engine::space::{Kind, Path};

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

/// `term` with the first integer of each node changed, so that those ascend strictly in a
/// traversal. It is `None` if they do so already, or if they do not fit.
pub(crate) fn ordered_term(terms: &Recursive, term: &Raw, dice: &mut Dice) -> Option<Raw> {
    // These give preorder, inorder and postorder.
    let subterms_first = *dice.pick(&[0, 1, 1, 1, 1, 1, 1, usize::MAX]);
    let mut paths = Vec::new();
    traverse(terms, term, &[], subterms_first, &mut paths);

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

/// Adds the path of each node's first integer, after those of so many of the node's subterms.
fn traverse(
    terms: &Recursive,
    term: &Raw,
    path: &[usize],
    subterms_first: usize,
    paths: &mut Vec<Path>,
) {
    let members = terms.members(term);
    let own = members
        .iter()
        .find(|member| !member.is_subterm() && member.space.as_kind::<Ints>().is_some());
    let mut own_path = own.map(|member| [path, &member.path].concat());
    let subterms = members
        .iter()
        .filter_map(|member| Some((member.space.as_kind()?, &member.path)));
    for (index, (level, inner_path)) in subterms.enumerate() {
        paths.extend(own_path.take_if(|_| index == subterms_first));
        traverse(
            level,
            term.at(inner_path),
            &[path, inner_path].concat(),
            subterms_first,
            paths,
        );
    }
    paths.extend(own_path);
}
