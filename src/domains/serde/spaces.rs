//! Gives a form its space. A recursive type is unrolled to a fixed depth.
//!
//! Users' remembered cases are stored as raw values of these spaces, so a form must keep its space
//! from one release to the next.

use std::collections::{BTreeSet, HashMap};

use itertools::Itertools;

use super::datum::Datum;
use super::form::{Form, Lengths, PartId};
use crate::domains::identity;
use crate::engine::kinds::chars::Chars;
use crate::engine::kinds::choice::{Branch, Choice, Role};
use crate::engine::kinds::floats::Floats;
use crate::engine::kinds::listed::Listed;
use crate::engine::kinds::recursive::Recursive;
use crate::engine::space::Space;

/// The most levels that a value of a recursive type has.
const DEPTH: usize = 16;
/// The most levels for a type whose nodes have at most one child, as in a linked list.
const CHAIN_DEPTH: usize = 128;

/// The parts that can be reached from `start` in one step or more.
pub(super) fn reachable(forms: &[Form], start: PartId) -> BTreeSet<PartId> {
    let (mut found, mut open) = (BTreeSet::new(), vec![start]);
    while let Some(id) = open.pop() {
        open.extend(forms[id].parts().into_iter().filter(|id| found.insert(*id)));
    }
    found
}

pub(super) fn space(forms: &[Form], root: PartId) -> Space {
    let mut unroller = Unroller {
        forms,
        reachable: (0..forms.len())
            .map(|id| reachable(forms, id))
            .collect_vec(),
        families: HashMap::new(),
        spaces: HashMap::new(),
    };
    unroller.find_families(root, &mut Vec::new(), &mut BTreeSet::new());
    unroller.part(root, unroller.depth_of(root))
}

struct Unroller<'a> {
    forms: &'a [Form],
    /// For each part, the parts that can be reached from it.
    reachable: Vec<BTreeSet<PartId>>,
    /// The parts that count as a level of recursion, each with the id that its levels share. Every
    /// cycle goes through one of them.
    families: HashMap<PartId, u64>,
    /// The space of each part at each depth. Without sharing, unrolling would take exponential
    /// time.
    spaces: HashMap<(PartId, usize), Space>,
}

impl Unroller<'_> {
    /// Searches depth first, and makes a family of each part that is met again inside itself.
    fn find_families(&mut self, id: PartId, outer: &mut Vec<PartId>, seen: &mut BTreeSet<PartId>) {
        if outer.contains(&id) {
            self.families.insert(id, identity::fresh());
        } else if seen.insert(id) {
            outer.push(id);
            for inner in self.forms[id].parts() {
                self.find_families(inner, outer, seen);
            }
            outer.pop();
        }
    }

    /// How many levels the recursion through this part gets.
    fn depth_of(&self, id: PartId) -> usize {
        let mut cycle = self.reachable[id]
            .iter()
            .filter(|&&part| self.reachable[part].contains(&id));
        match cycle.all(|&part| self.most_subterms(&self.forms[part], part) <= 1) {
            true => CHAIN_DEPTH,
            false => DEPTH,
        }
    }

    /// How many places in one datum of `form` may lead back to the part `owner`.
    /// A list counts as two of its items.
    fn most_subterms(&self, form: &Form, owner: PartId) -> usize {
        let inner = form
            .inner()
            .iter()
            .map(|form| self.most_subterms(form, owner));
        match form {
            Form::Part(id) => self.reachable[*id].contains(&owner).into(),
            Form::OneOf(_) => inner.max().unwrap_or(0),
            Form::List(..) | Form::Dictionary(..) => 2 * inner.sum::<usize>(),
            _ => inner.sum(),
        }
    }

    fn part(&mut self, id: PartId, depth: usize) -> Space {
        if let Some(space) = self.spaces.get(&(id, depth)) {
            return space.clone();
        }
        let form = &self.forms[id];
        let space = match self.families.get(&id).copied() {
            None => self.form(form, id, depth),
            Some(recursion_id) => {
                let body = match depth {
                    0 => Space::new(Listed(0)),
                    _ => self.form(form, id, depth - 1),
                };
                Space::new(Recursive {
                    body,
                    recursion_id,
                    depth,
                    most_nodes: usize::MAX,
                })
            }
        };
        self.spaces.insert((id, depth), space.clone());
        space
    }

    /// The space of a form within the part `owner`, with `depth` levels left.
    fn form(&mut self, form: &Form, owner: PartId, depth: usize) -> Space {
        let ints = Space::ints;
        let list = |item, lengths: &Lengths| Space::list(item, *lengths.start(), *lengths.end());
        let mut inner = |form: &Form| self.form(form, owner, depth);
        match form {
            Form::Listed(data) if data.len() == 1 => Space::tuple([]),
            Form::Listed(data) => {
                let names = data.iter().map(|datum| name_in(datum).map(Some));
                Space::with_variants(Listed(data.len()), names.collect())
            }
            Form::Ints(low, high) | Form::Digits { low, high, .. } => ints(*low, *high),
            Form::U128 => Space::tuple(vec![ints(0, u64::MAX.into()); 2]),
            &Form::Floats { single, bounds } => Space::new(Floats { single, bounds }),
            Form::Char => Space::new(Chars),
            Form::Text => Space::list(Space::new(Chars), 0, usize::MAX),
            Form::Word(letters, lengths) => list(ints(0, letters.len() as i128 - 1), lengths),
            Form::Bytes(lengths) => list(ints(0, 255), lengths),
            Form::Some(form) | Form::Entry(_, form) => inner(form),
            Form::List(item, lengths) => list(inner(item), lengths),
            Form::Dictionary(pair, lengths) => list(product(&pair[..], inner), lengths),
            Form::Product { factors, .. } => product(factors, inner),
            Form::OneOf(forms) => {
                let branches = forms
                    .iter()
                    .map(|form| Branch::new(Role::Plain, inner(form)));
                let names = forms.iter().map(|form| variant_name(form).map(Some));
                Space::with_variants(Choice(branches.collect()), names.collect())
            }
            Form::WithCorner(form, _) => Space::new(Choice(vec![
                Branch::new(Role::Corner, Space::tuple([])),
                Branch::new(Role::Plain, inner(form)),
            ])),
            Form::Part(id) if self.reachable[*id].contains(&owner) => self.part(*id, depth),
            Form::Part(id) => self.part(*id, self.depth_of(*id)),
        }
    }
}

/// The name of the variant that a form stands for, unless it is untagged or no variant at all.
fn variant_name(form: &Form) -> Option<String> {
    match form {
        Form::Entry(Datum::Text(name), _) => Some(name.to_string()),
        Form::Some(_) => Some("Some".to_owned()),
        Form::Product { factors, .. } => name_in(factors.first()?.constant()?),
        _ => name_in(form.constant()?),
    }
}

/// The name of a variant without data, or the value of a tag.
fn name_in(datum: &Datum) -> Option<String> {
    match datum {
        Datum::None => Some("None".to_owned()),
        Datum::Map(entries) => match &entries[..] {
            [(_, Datum::Text(name)) | (Datum::Text(name), _)] => Some(name.to_string()),
            _ => None,
        },
        _ => None,
    }
}

/// The tuple of the factors that vary, or the only such factor by itself.
fn product(factors: &[Form], space: impl FnMut(&Form) -> Space) -> Space {
    let varying = factors.iter().filter(|form| form.constant().is_none());
    let spaces = varying.map(space);
    spaces.exactly_one().unwrap_or_else(Space::tuple)
}
