//! Chooses the instances of a generic type.
//!
//! The first instance is the one to which the most impls apply. Each further one must add an impl, as
//! `Complex<f64>` adds those for floats to `Complex<i32>`.

use std::collections::BTreeSet;

use itertools::{Itertools, chain};

use super::bounds;
use crate::api::{Api, Definition, Impl, Origin, Substitution, Type};

const MOST_INSTANCES: usize = 3;
/// How many of the types that implement a trait of the crate are tried for a parameter.
const MOST_IMPLEMENTORS: usize = 4;

pub(super) fn choose(api: &Api, definition: &Definition) -> Vec<Type> {
    let chooser = Chooser::new(api, definition);
    let mut candidates = Vec::from_iter(
        chooser
            .candidates()
            .into_iter()
            .map(|named| (chooser.impls_of(&named), named)),
    );
    candidates
        .retain(|(_, named)| chooser.meets_declared_bounds(named) && can_be_written(api, named));
    let (mut chosen, mut covered) = (Vec::new(), BTreeSet::new());
    while chosen.len() < MOST_INSTANCES {
        let gain = |impls: &BTreeSet<usize>| impls.difference(&covered).count();
        let best = candidates.iter().rev().max_by_key(|(impls, _)| gain(impls));
        let Some((impls, named)) = best.filter(|(impls, _)| gain(impls) > 0) else {
            break;
        };
        chosen.push(named.clone());
        covered.extend(impls);
    }
    chosen
}

/// Whether a crate that depends on just this one can name the type.
fn can_be_written(api: &Api, named: &Type) -> bool {
    let has_no_name = |part: &Type| match part {
        Type::Named { path, .. } => {
            path.origin == Origin::Foreign
                || path.text.starts_with("core::")
                || path.text.starts_with("alloc::")
        }
        Type::Private | Type::Other | Type::Impl(_) => true,
        _ => false,
    };
    let written = &named.arguments()[..named.arguments().len() - api.trailing_defaults(named)];
    named.is_concrete()
        && !written
            .iter()
            .any(|argument| argument.any_part(&has_no_name))
}

struct Chooser<'a> {
    api: &'a Api,
    definition: &'a Definition,
    /// The impls for the type.
    impls: Vec<&'a Impl>,
}

impl<'a> Chooser<'a> {
    fn new(api: &'a Api, definition: &'a Definition) -> Self {
        let impls = api
            .impls
            .iter()
            .filter(|item| item.for_type.path() == Some(&definition.path));
        Self {
            api,
            definition,
            impls: impls.collect(),
        }
    }

    fn with(&self, arguments: Vec<Type>) -> Type {
        Type::Named {
            path: self.definition.path.clone(),
            arguments,
        }
    }

    /// The positions of the impls that apply to the `named` type.
    fn impls_of(&self, named: &Type) -> BTreeSet<usize> {
        let applies = |item: &Impl| {
            let substitution = item.for_type.matched_to(named);
            substitution.is_some_and(|substitution| {
                bounds::all_hold(self.api, &item.generics, &substitution)
            })
        };
        // We call no method of another crate's trait, so such an impl is no reason for an instance.
        let is_foreign = |item: &Impl| {
            item.of_trait
                .as_ref()
                .is_some_and(|bound| bound.path.origin == Origin::Foreign)
        };
        self.impls
            .iter()
            .positions(|item| !is_foreign(item) && applies(item))
            .collect()
    }

    fn substitution(&self, arguments: &[Type]) -> Substitution {
        let names = self
            .definition
            .generics
            .parameters
            .iter()
            .map(|parameter| parameter.name.clone());
        names.zip(arguments.iter().cloned()).collect()
    }

    fn meets_declared_bounds(&self, named: &Type) -> bool {
        bounds::all_hold(
            self.api,
            &self.definition.generics,
            &self.substitution(named.arguments()),
        )
    }

    /// The best instance that is found by choosing one argument at a time, those that differ from it in
    /// one argument, and those that the crate itself names.
    fn candidates(&self) -> Vec<Type> {
        let mut options: Vec<Vec<Type>> = Vec::new();
        for position in 0..self.definition.generics.parameters.len() {
            let earlier = Vec::from_iter(options.iter().map(|values| values[0].clone()));
            options.push(self.options(position, &earlier));
        }
        let mut best = Vec::from_iter(options.iter().map(|values| values[0].clone()));
        let variations = |best: &[Type], position: usize| {
            let vary = |value: &Type| {
                let mut arguments = best.to_vec();
                arguments[position] = value.clone();
                self.with(arguments)
            };
            Vec::from_iter(options[position].iter().map(vary))
        };
        for position in 0..options.len() {
            let score = |named: &Type| {
                (
                    self.meets_declared_bounds(named),
                    self.impls_of(named).len(),
                )
            };
            let better = variations(&best, position)
                .into_iter()
                .rev()
                .max_by_key(score);
            best = better.map_or(best, |named| named.arguments().to_vec());
        }
        let varied = (0..options.len()).flat_map(|position| variations(&best, position));
        let in_source = chain(
            self.impls.iter().map(|item| &item.for_type),
            &self.api.aliased,
        );
        let in_source = in_source
            .filter(|named| named.path() == Some(&self.definition.path))
            .cloned();
        chain!([self.with(best.clone())], varied, in_source)
            .unique()
            .collect()
    }

    /// The values for the parameter at a `position`, the best first. There is at least one.
    fn options(&self, position: usize, earlier: &[Type]) -> Vec<Type> {
        let parameter = &self.definition.generics.parameters[position];
        let default = parameter
            .default
            .as_ref()
            .map(|default| default.substituted(&self.substitution(earlier)));
        // A default of 0 for a capacity would leave no room for any item.
        if let Some(default) = default.filter(|default| *default != Type::Constant("0".to_owned()))
        {
            return vec![default];
        }
        let own_traits = self.impls.iter().flat_map(|item| {
            let predicates = item.generics.predicates.iter();
            predicates.filter(move |(bounded, _)| {
                item.for_type.arguments().get(position) == Some(bounded)
            })
        });
        let own_traits = own_traits
            .map(|(_, bound)| &bound.path)
            .filter(|path| path.origin == Origin::Local)
            .unique();
        let implementors = own_traits.flat_map(|path| {
            let impls =
                self.api.impls.iter().filter(move |item| {
                    item.of_trait.as_ref().is_some_and(|own| own.path == *path)
                });
            let types = impls.filter_map(|item| self.implementor(item));
            types
                .sorted_by_key(bounds::distance_from_usual_length)
                .take(MOST_IMPLEMENTORS)
        });
        chain(bounds::usual_values(parameter), implementors)
            .unique()
            .collect()
    }

    fn implementor(&self, item: &Impl) -> Option<Type> {
        let mut substitution = Substitution::new();
        bounds::complete(self.api, &item.generics, &mut substitution)
            .then(|| item.for_type.substituted(&substitution))
    }
}
