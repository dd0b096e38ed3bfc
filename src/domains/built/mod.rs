//! The domain of the values that a type's own API can build. [`built!`](crate::built) makes one.
//!
//! A raw value is a single constructor, or else a *chain* of two parts. The first is a *term*: a tree of calls, which is a single constructor
//! unless some call takes several values of the domain. The second is a list of *simple steps*, each of
//! which takes just the value so far. So the search treats the term as it does a recursive type, and
//! the steps as it does the history of a state machine.

mod annotation;
mod call;
pub(super) mod composite;
mod literal;
mod macros;
pub mod probes;
pub(super) mod rust;
mod template;

use std::any::type_name;
use std::ops::Bound;
use std::rc::Rc;

use super::outline::{Extent, Outline};
use super::{Domain, identity};
use crate::engine::panics::catch;
use crate::engine::raw::Raw;
use crate::engine::variable::Maker;
use crate::type_names::short_name;
use call::Call;
pub use call::{Arguments, Calls, Made, Variable, Watcher};
use rust::Rust;

/// The most simple steps at the end of a value, unless the user gives another number.
pub const DEFAULT_STEPS: usize = 100;
/// The most levels of calls in a term.
const TERM_DEPTH: usize = 16;

/// The domain of the calls that `list` adds. It is called once for each level of recursion, with
/// the domain that stands for the name between the bars.
/// `written_type` is the type as the user has written it, or else it is empty.
pub fn domain<T: 'static>(
    most_steps: usize,
    written_type: &str,
    list: &dyn Fn(&Domain<T>, &mut Calls<T>),
) -> Domain<T> {
    let type_name = match written_type {
        "" => short_name(type_name::<T>()),
        written => written.to_owned(),
    };
    let origin = identity::fresh();
    let calls_on = |own: &Domain<T>| {
        let mut own = own.clone();
        // The lowest level is empty, but needs a writer so that an empty vector of it prints as Rust.
        own.values
            .outline
            .rust
            .get_or_insert_with(|| Rc::new(|_| None));
        let mut calls = Calls::new(&own, &type_name);
        // Each level makes the domains of the other variables anew, and they must count as the same.
        identity::derived_from(origin, || list(&own, &mut calls));
        calls.finish()
    };
    let nothing = Domain::from_outline(Outline::empty(), |_| None);
    let constructed = one_call_of(calls_on(&nothing));
    // If an argument's space changes with the level, that argument contains this domain, so terms must nest.
    let spaces = |calls: &[Call<T>]| {
        let outlines = calls.iter().flat_map(Call::outlines_without_receiver);
        Vec::from_iter(outlines.map(|outline| outline.space().key()))
    };
    let terms = match spaces(&calls_on(&nothing)) == spaces(&calls_on(&constructed)) {
        true => constructed.clone(),
        false => {
            let depth = TERM_DEPTH.min(most_steps.saturating_add(1));
            Domain::recursive(depth, |below| one_call_of(calls_on(&below)))
        }
    };
    let mut steps = calls_on(&terms);
    steps.retain(Call::is_simple_step);
    match steps.is_empty() {
        true => terms,
        false => {
            with_bare_constructors(constructed, Chains { terms, steps }.into_domain(most_steps))
        }
    }
}

/// Draws bare constructors in a branch of their own, because `chains` seldom have no steps. Many steps
/// normalise their result, and so would hide an odd value that a constructor has made.
fn with_bare_constructors<T: 'static>(constructed: Domain<T>, chains: Domain<T>) -> Domain<T> {
    let outlines = [constructed.outline.clone(), chains.outline.clone()];
    let outline = as_built(Outline::unnamed_choice(&outlines), move |raw| {
        let (branch, inner) = raw.taken();
        outlines[branch]
            .to_rust(inner)
            .expect("both are made of calls")
    });
    let builders = [constructed.values.build, chains.values.build];
    Domain::from_outline(outline, move |raw| {
        let (branch, inner) = raw.taken();
        builders[branch](inner)
    })
}

/// The values of any one of these `calls`.
fn one_call_of<T: 'static>(calls: Vec<Call<T>>) -> Domain<T> {
    let mut branches = Vec::new();
    let mut most_nodes = 0;
    for call in &calls {
        let mut fields = call.outlines();
        // The shrinker prefers fewer nodes. So each constructor is padded with `()` fields to the size
        // of the earlier ones, and the order of the list decides.
        if let (None, Some(simplest)) =
            (call.receiver(), Outline::tuple(&fields).space().simplest())
        {
            most_nodes = simplest.nodes().max(most_nodes);
            fields.resize(
                fields.len() + most_nodes - simplest.nodes(),
                Outline::tuple(&[]),
            );
        }
        branches.push(Outline::tuple(&fields));
    }
    let calls = Rc::new(calls);
    let written = Rc::clone(&calls);
    let outline = as_built(Outline::unnamed_choice(&branches), move |raw| {
        let (position, arguments) = raw.taken();
        written[position].to_rust(None, arguments)
    });
    Domain::from_outline(outline, move |raw| {
        let (position, arguments) = raw.taken();
        calls[position].make(None, arguments)
    })
}

/// The `outline` of a domain whose values are made by the calls that `to_rust` writes.
fn as_built(outline: Outline, to_rust: impl Fn(&Raw) -> Rust + 'static) -> Outline {
    let to_rust = Rc::new(to_rust);
    let mut outline = outline.made_by(Maker::TheUser);
    // The calls say which values there are, so the families must not add results of their own.
    outline.extent = Extent::Bounded;
    let shown = Rc::clone(&to_rust);
    // Writing a value builds its arguments, which is the user's code.
    let show = move |raw: &Raw| catch(|| shown(raw).to_string()).ok();
    outline.profile_mut().space = outline.space().clone().shown_by(Box::new(show));
    outline.set_rust(move |raw| Some(to_rust(raw)));
    outline
}

/// The values of some terms, each followed by simple steps.
struct Chains<T> {
    terms: Domain<T>,
    steps: Vec<Call<T>>,
}

impl<T: 'static> Chains<T> {
    fn into_domain(self, most_steps: usize) -> Domain<T> {
        let arguments = self
            .steps
            .iter()
            .map(|call| Outline::tuple(&call.outlines_without_receiver()));
        let step = Outline::unnamed_choice(&Vec::from_iter(arguments));
        let (steps, _) = step.vectors(Bound::Unbounded, Bound::Included(&most_steps));
        let outline = Outline::tuple(&[self.terms.outline.clone(), steps]);

        let chains = Rc::new(self);
        let written = Rc::clone(&chains);
        let outline = as_built(outline, move |raw| written.to_rust(raw));
        Domain::from_outline(outline, move |raw| {
            let (value, _) = chains.build(raw, &|skipped| step.leave_out(skipped))?;
            Some(value)
        })
    }

    /// The value of `raw`, and the steps that have made it. A step that gives no value is left out and
    /// is passed to `skip`, since long chains would be rare if one such step lost the whole value.
    fn build<'a>(&self, raw: &'a Raw, skip: &dyn Fn(&Raw)) -> Option<(T, Vec<&'a Raw>)> {
        let (term, mut steps) = (&raw.parts()[0], Vec::from_iter(raw.parts()[1].parts()));
        loop {
            let start = (self.terms.build)(term)?;
            let end = steps
                .iter()
                .enumerate()
                .try_fold(start, |value, (number, step)| {
                    let (position, arguments) = step.taken();
                    self.steps[position]
                        .make(Some(value), arguments)
                        .ok_or(number)
                });
            match end {
                Ok(value) => return Some((value, steps)),
                // The step has used up the value, which may have no `Clone`, so the chain starts again.
                Err(number) => skip(steps.remove(number)),
            }
        }
    }

    fn to_rust(&self, raw: &Raw) -> Rust {
        // Under isolation a step may abort. All steps are shown then, since that one is among them.
        let built = catch(|| self.build(raw, &|_| {}).map(|(_, steps)| steps));
        let steps =
            (built.ok().flatten()).unwrap_or_else(|| raw.parts()[1].parts().iter().collect());
        let term = self.terms.outline.to_rust(&raw.parts()[0]);
        let term = term.expect("a term is made of calls");
        steps.into_iter().fold(term, |so_far, step| {
            let (position, arguments) = step.taken();
            self.steps[position].to_rust(Some(so_far), arguments)
        })
    }
}
